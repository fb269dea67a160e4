"""How well the tokeniser that a model learns cuts the text of other languages.

    training/languages.py TREEBANKS --split-only
    python eval/other_languages.py target/languages > eval/results/languages.csv

The treebanks keep no running text, so it is their tokens joined again by the rules below. A token
or a sentence is right if its span is exactly right. The ranker has no part in this, so each model
is trained with `counts`, unless the folder has NAME.bin already.
"""

import argparse
import csv
import itertools
import json
import sys
from collections.abc import Iterable
from pathlib import Path

from treebank_benchmark.command import RELEASE_BINARY, Adjoin

SPACES = {"spanish": " ", "dutch": " ", "indonesian": " ", "japanese": ""}
BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]"}
INDONESIAN_CLITICS = {"nya", "lah", "kah"}
NO_SPACE_BEFORE = {*",.;:!?)]»%-", "...", *INDONESIAN_CLITICS}
NO_SPACE_AFTER = set("([«¿¡-")
STOPS = (".", "?", "!", "。")


def as_typed(token: str) -> str:
    for name, bracket in BRACKETS.items():
        token = token.replace(name, bracket)
    return token.replace("_", " ").strip() or token


def joined(tokens: list[str], space: str) -> str:
    pieces, quotes, leans = [], 0, True
    for token in map(as_typed, tokens):
        quotes += token == '"'
        opens, closes = token == '"' and quotes % 2 == 1, token == '"' and quotes % 2 == 0
        is_suffix = token.startswith("-") and token[1:].isalpha()
        pieces += ["" if leans or closes or is_suffix or token in NO_SPACE_BEFORE else space, token]
        leans = opens or token in NO_SPACE_AFTER or token.endswith("'") and token != "'"
    return "".join(pieces)


def spans(pieces: Iterable[str]) -> set[tuple[int, int]]:
    """Counted in the characters that are not spaces."""
    lengths = (len("".join(piece.split())) for piece in pieces)
    return set(itertools.pairwise(itertools.accumulate(lengths, initial=0)))


def f1(gold: Iterable[str], found: Iterable[str]) -> str:
    right, given = spans(gold), spans(found)
    return f"{200 * len(right & given) / (len(right) + len(given)):.2f}"


def tokenised(adjoin: Adjoin, model: Path, form: str, text: str) -> list[list[str]]:
    """The tokens of each sentence, as they stand in the text."""
    path = adjoin.work / "text.txt"
    path.write_text(text, encoding="utf-8")
    lines = adjoin.output("tokenise", "--model", model, "--input", form, "--output", "json", path)
    return [[text[a:b] for a, b in json.loads(it)["offsets"]] for it in lines.splitlines()]


def measure(adjoin: Adjoin, name: str, part: str) -> dict[str, str]:
    model, trees = adjoin.work / f"{name}.bin", adjoin.work / f"{name}-{part}.mrg"
    if not model.exists():
        adjoin.output("train", adjoin.work / f"{name}-train.mrg", "--plain", "--out", model)
    gold = [line.split() for line in adjoin.convert("tokens", trees)]
    lines = [joined(tokens, SPACES[name]) for tokens in gold]
    by_line = tokenised(adjoin, model, "lines", "\n".join(lines) + "\n")
    # A sentence with no final stop, such as a heading, ends its paragraph.
    gaps = (SPACES[name] if it.rstrip("\"')」").endswith(STOPS) else "\n\n" for it in lines)
    running = tokenised(adjoin, model, "text", "".join(map(str.__add__, lines, gaps)))
    return {
        "Language": name.capitalize(),
        "Tokens": f1(map(as_typed, itertools.chain(*gold)), itertools.chain(*by_line)),
        "Sentences": f1(lines, map("".join, running)),
    }


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    options.add_argument("work", type=Path, help="the folder of NAME-train.mrg and the other parts")
    options.add_argument("--adjoin", type=Path, default=RELEASE_BINARY)
    options.add_argument("--part", choices=["dev", "test"], default="test")
    given = options.parse_args()
    adjoin = Adjoin.at(given.adjoin, given.work)
    rows = [measure(adjoin, name, given.part) for name in SPACES]
    table = csv.DictWriter(sys.stdout, list(rows[0]), lineterminator="\n")
    table.writeheader()
    table.writerows(rows)


if __name__ == "__main__":
    main()
