"""Run by the interpreter that has the package. Prints the seconds that a file of tokens takes."""

import json
import sys
import time
from pathlib import Path

import adjoin


def main() -> None:
    lines = Path(sys.argv[1]).read_text(encoding="utf-8").removesuffix("\n").split("\n")
    sentences = [line.split(" ") for line in lines]
    start = time.perf_counter()
    parses = adjoin.Parser(threads=1).parse_batch(sentences)
    parsed = time.perf_counter()
    "\n".join(map(str, parses))
    printed = time.perf_counter()
    print(json.dumps({"parse_batch": parsed - start, "parse_batch, then str": printed - start}))


if __name__ == "__main__":
    main()
