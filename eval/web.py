"""The web page in Chromium: its speed beside the command's, its download, memory and trees.

    web/build && python eval/web.py --data corpora --publish

docs/benchmarks.md gives the method. It needs Linux, Node.js and Chromium.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from itertools import cycle, zip_longest
from pathlib import Path

from treebank_benchmark import measure, trees
from treebank_benchmark.command import RELEASE_BINARY, ROOT, Adjoin
from treebank_benchmark.setting import as_typed
from treebank_benchmark.tables import Row, Table

WORDS = 1_000_000
ROUNDS = 3
# Each matches every whole tree. The page adds gaps for a pattern that names one.
PATTERNS = {"TOP": [], r"TOP ?<< /^\*T\*/": ["--gaps"]}
SPEED, DOWNLOAD, MEMORY = "Speed ÷ `parse`", "First tree, MB", "Memory, MB"
DIFFERENT = "Trees unlike the command's"
LEAST_SPEED = 0.2
MOST = {DOWNLOAD: 10, MEMORY: 1000, DIFFERENT: 0}


@dataclass(frozen=True)
class Visit:
    version: str
    first_tree_bytes: int
    seconds: float
    peak_bytes: int


def write_text(adjoin: Adjoin, data: Path, words: int) -> Path:
    """MASC's and CRAFT's sentences as they would be typed, a paragraph each."""
    sentences = adjoin.convert("tokens", data / "masc3/train.mrg", data / "craft/train.mrg")
    paragraphs = []
    for sentence in cycle(sentences):
        paragraphs.append(as_typed(sentence.split(" ")) + "\n")
        words -= len(paragraphs[-1].split())
        if words <= 0:
            break
    return trees.write_lines(adjoin.work / "text.txt", paragraphs)


def visit(text: Path, saved: dict[str, Path]) -> Visit:
    searches = [part for pair in saved.items() for part in pair]
    command: measure.Command = ["node", ROOT / "web/tools/measure.js", text, *map(str, searches)]
    costs = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    return Visit(costs["version"], costs["firstTreeBytes"], costs["seconds"], costs["peakBytes"])


def differences(adjoin: Adjoin, text: Path, pattern: str, found: Path) -> int:
    flags = ["--output", "csv", *PATTERNS[pattern]]
    command: measure.Command = [adjoin.binary, "grep", *flags, pattern, text.name]
    done = subprocess.run(command, cwd=text.parent, capture_output=True, check=True)
    pairs = zip_longest(done.stdout.splitlines(), found.read_bytes().splitlines())
    return sum(wanted != row for wanted, row in pairs)


def figures(adjoin: Adjoin, text: Path, rounds: int) -> Row:
    saved = {it: adjoin.work / f"matches-{place}.csv" for place, it in enumerate(PATTERNS)}
    visits, ratios = [], []
    for number in range(rounds):
        cost = measure.run([adjoin.binary, "parse", "--threads", "1", text], cores=1)
        visits.append(visit(text, saved if number == 0 else {}))
        ratios.append(cost.seconds / visits[-1].seconds)
    return {
        "Chromium": visits[0].version.split(".")[0],
        SPEED: round(statistics.median(ratios), 3),
        DOWNLOAD: round(visits[0].first_tree_bytes / 1e6, 2),
        MEMORY: round(max(it.peak_bytes for it in visits) / 1e6),
        DIFFERENT: sum(differences(adjoin, text, *pair) for pair in saved.items()),
    }


def missed(row: Row) -> list[str]:
    names = [name for name, most in MOST.items() if float(row[name] or 0) > most]
    return names + [SPEED] * (float(row[SPEED] or 0) < LEAST_SPEED)


def main() -> None:
    cli = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = cli.add_argument
    add("--adjoin", type=Path, default=RELEASE_BINARY, help="the command")
    add("--data", type=Path, default=os.environ.get("ADJOIN_DATA"), help="holds the corpora")
    add("--words", type=int, default=WORDS, help="the length of the text")
    add("--rounds", type=int, default=ROUNDS)
    add("--publish", action="store_true", help="update the manual and eval/results")
    args = cli.parse_args()
    if not args.data:
        cli.error("give --data, or set ADJOIN_DATA")
    if args.publish and args.words != WORDS:
        cli.error(f"the manual has the figures of {WORDS:,} words")
    if not (ROOT / "web/dist/index.html").exists():
        cli.error("the page is not built; run web/build")
    with tempfile.TemporaryDirectory() as folder:
        adjoin = Adjoin.at(args.adjoin, Path(folder))
        row = figures(adjoin, write_text(adjoin, args.data, args.words), args.rounds)
    table = Table("web", [row])
    print(table.markdown())
    if args.publish:
        table.record()
    if names := missed(row):
        raise SystemExit(f"Targets that are missed: {'; '.join(names)}")


if __name__ == "__main__":
    main()
