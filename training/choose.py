#!/usr/bin/env python3
"""Order raw text for a teacher, so that any first part of it is the best to spend its time on.

It prints tokens, a sentence a line. Sentences are drawn at random, and one is likelier to come
early the less sure a student is of it, and the smaller the file that it is from.
"""

import argparse
import json
import math
import os
import random
import subprocess
import sys
from collections.abc import Iterator

# A longer one is most often a list or a fault of splitting, and costs the teacher the most.
MOST_TOKENS = 70
# The student is sometimes sure and wrong, so even its surest sentences have a chance.
LEAST_DOUBT = 0.04
ESCAPES = {"(": "-LRB-", ")": "-RRB-"}


def adjoin(*arguments: str) -> Iterator[str]:
    command = [os.environ.get("ADJOIN", "adjoin"), *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        yield from (line.decode().rstrip("\n") for line in process.stdout or ())
    if process.returncode:
        sys.exit(f"`{' '.join(command)}` failed")


def letters(sentence: str) -> str:
    """What is the same however a sentence is cased and tokenised."""
    return "".join(filter(str.isalnum, sentence.lower()))


def doubts(student: str, form: str, file: str) -> Iterator[tuple[str, float]]:
    """Each sentence, with the share of its brackets that the student expects to be wrong."""
    for line in adjoin("parse", "--quiet", "-m", student, "--input", form, "-o", "json", file):
        record = json.loads(line)
        sure = [bracket["confidence"] for bracket in record["brackets"][1:]]
        if sure and len(record["tokens"]) <= MOST_TOKENS:
            sentence = " ".join(record["tokens"]).translate(str.maketrans(ESCAPES))
            yield sentence, 1 - sum(sure) / len(sure)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("student", help="a model that `adjoin train` made from the gold trees alone")
    add("files", nargs="+", metavar="FILE", help="text; each file counts as a kind of its own")
    add("--input", default="auto", metavar="FORM", help="as for `adjoin parse`")
    add("--avoid", nargs="+", default=[], metavar="PATH", help="trees whose sentences to leave out")
    args = parser.parse_args()

    seen: set[str] = set()
    for path in args.avoid:
        seen.update(map(letters, adjoin("treebank", "--to", "tokens", path)))
    chance, drawn = random.Random(0), []
    for file in args.files:
        new = []
        for sentence, doubt in doubts(args.student, args.input, file):
            if (key := letters(sentence)) not in seen:
                seen.add(key)
                new.append((sentence, doubt))
        size = math.sqrt(sum(sentence.count(" ") + 1 for sentence, _ in new))
        # Sorting by exponential waiting times draws without replacement, by the weights.
        drawn += [(chance.expovariate((LEAST_DOUBT + doubt) / size), it) for it, doubt in new]
    sys.stdout.buffer.writelines(f"{sentence}\n".encode() for _, sentence in sorted(drawn))


if __name__ == "__main__":
    main()
