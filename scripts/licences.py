#!/usr/bin/env python3
"""Writes the dependencies' licences into NOTICE.md. With --check, fails if that would change it."""

import argparse
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Macros, build scripts and the page's build tool are in nothing that is published.
TREE = """cargo tree --locked --workspace --exclude adjoin-bindgen --target all
    --edges normal,no-proc-macro --prefix none"""


def table() -> str:
    command = [*TREE.split(), "--format", "{l}|{p}"]
    listed = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout
    crates = defaultdict(set)
    for licence, crate in re.findall(r"^(.*)\|(?!adjoin)(\S+)", listed, re.MULTILINE):
        if "(" not in licence:
            licence = " OR ".join(sorted(re.split(" OR | ?/ ?", licence)))
        crates[licence].add(f"`{crate}`")
    rows = (f"| {licence} | {', '.join(sorted(crates[licence]))} |\n" for licence in sorted(crates))
    return "| Licence | Crates |\n| --- | --- |\n" + "".join(rows)


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("--check", action="store_true")
    checks = cli.parse_args().check
    notice = ROOT / "NOTICE.md"
    old = notice.read_text(encoding="utf-8")
    new = re.sub("(?s)(?<=<!-- crates -->\n).*(?=<!-- /crates -->)", table(), old)
    if not checks:
        notice.write_text(new, encoding="utf-8")
    elif new != old:
        sys.exit("NOTICE.md does not list the present dependencies; run scripts/licences.py")


if __name__ == "__main__":
    main()
