"""Measure the models of other languages, and the tokenisers that they learn.

    training/languages.py TREEBANKS --split-only
    python eval/other_languages.py target/languages

Tables go to standard output. docs/benchmarks.md gives the method.
"""

import argparse
import itertools
import json
import os
from collections.abc import Iterable
from pathlib import Path

from treebank_benchmark import rounds, trees
from treebank_benchmark.command import RELEASE_BINARY, ROOT, Adjoin
from treebank_benchmark.tables import Row, Table

# Each timed text is repeated to so many tokens, so that loading counts alike for all.
TIMED_TOKENS = 250_000
FULL_TAGS = "spanish-full-tags"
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


def f1(gold: Iterable[str], found: Iterable[str]) -> float:
    right, given = spans(gold), spans(found)
    return round(200 * len(right & given) / (len(right) + len(given)), 2)


def tokenised(adjoin: Adjoin, model: Path, form: str, text: str) -> list[list[str]]:
    """The tokens of each sentence, as they stand in the text."""
    path = adjoin.work / "text.txt"
    path.write_text(text, encoding="utf-8")
    lines = adjoin.output("tokenise", "--model", model, "--input", form, "--output", "json", path)
    return [[text[a:b] for a, b in json.loads(it)["offsets"]] for it in lines.splitlines()]


def trained(adjoin: Adjoin, name: str, ranker: str) -> Path:
    model = adjoin.work / f"{name}-{ranker}.bin"
    if not model.exists():
        treebank = adjoin.work / f"{name}-train.mrg"
        adjoin.output("train", treebank, "--ranker", ranker, "--plain", "--out", model)
    return model


def running_text(name: str, gold: list[list[str]]) -> str:
    """A sentence with no final stop, such as a heading, ends its paragraph."""
    lines = [joined(tokens, SPACES[name]) for tokens in gold]
    gaps = (SPACES[name] if it.rstrip("\"')」").endswith(STOPS) else "\n\n" for it in lines)
    return "".join(map(str.__add__, lines, gaps))


def splitting(adjoin: Adjoin, model: Path, name: str, gold: list[list[str]]) -> Row:
    lines = [joined(tokens, SPACES[name]) for tokens in gold]
    by_line = tokenised(adjoin, model, "lines", "\n".join(lines) + "\n")
    running = tokenised(adjoin, model, "text", running_text(name, gold))
    return {
        "Tokens": f1(map(as_typed, itertools.chain(*gold)), itertools.chain(*by_line)),
        "Sentences": f1(lines, map("".join, running)),
    }


def sentences_of(adjoin: Adjoin, treebank: Path) -> list[list[str]]:
    return [line.split() for line in adjoin.convert("tokens", treebank)]


def measure_accuracy(adjoin: Adjoin, args: argparse.Namespace) -> Table:
    rows = []
    for name in SPACES:
        treebank, model = adjoin.work / f"{name}-{args.part}.mrg", args.models / f"{name}.bin"
        gold = sentences_of(adjoin, treebank)
        row: Row = {"Language": name.capitalize()}
        if model.exists():
            tokens = trees.write_lines(adjoin.work / "tokens.txt", map(" ".join, gold))
            found = adjoin.trees(model, "tokens", tokens)
            row["F1"] = adjoin.score(found, adjoin.convert("clean", treebank), "--model", model).f1
            row["MB"] = round(model.stat().st_size / 1e6, 1)
        else:
            model = trained(adjoin, name, "counts")
        rows.append(row | splitting(adjoin, model, name, gold))
    return Table("languages", rows)


def measure_speed(adjoin: Adjoin, args: argparse.Namespace) -> Table:
    """In tokens a second, since the languages' sentences differ in length."""
    runners = {}

    def add(name: str, form: str, model: Path | None, gold: list[list[str]]) -> None:
        gold = gold * -(-TIMED_TOKENS // sum(map(len, gold)))
        lines = map(" ".join, gold) if form == "tokens" else [running_text(name, gold)]
        text = trees.write_lines(adjoin.work / f"timed-{name}-{form}.txt", lines)
        tokens = sum(map(len, gold))
        runners[name, form] = rounds.whole_process(adjoin.parse(model, form), text, tokens)

    add("english", "tokens", None, sentences_of(adjoin, args.data / "craft/test.mrg"))
    names = [name for name in SPACES if (args.models / f"{name}.bin").exists()]
    for name, form in itertools.product(names, ("tokens", "text")):
        gold = sentences_of(adjoin, adjoin.work / f"{name}-{args.part}.mrg")
        add(name, form, args.models / f"{name}.bin", gold)
    timings = rounds.take_turns(runners, rounds=3)
    rows: list[Row] = [
        {
            "Model": f"`{name}`",
            "Speed ÷ `english`": round(
                timings[name, "tokens"].over(timings["english", "tokens"]), 2
            ),
            "Time of raw text ÷ tokens": round(
                timings[name, "tokens"].over(timings[name, "text"]), 2
            ),
        }
        for name in names
    ]
    return Table("languages-speed", rows)


def measure_stitching(adjoin: Adjoin, args: argparse.Namespace) -> Table:
    treebank = adjoin.work / f"{FULL_TAGS}-{args.part}.mrg"
    rows = []
    for ranker in ("counts", "fast"):
        row: Row = {"Ranker": f"`{ranker}`"}
        for form in ("tagged", "tokens"):
            sentences = trees.write_lines(adjoin.work / "full.txt", adjoin.convert(form, treebank))
            model = trained(adjoin, FULL_TAGS, ranker)
            parses = [json.loads(it) for it in adjoin.trees(model, form, sentences, "-o", "json")]
            stitched = sum(it["status"] != "parsed" for it in parses)
            row[f"Stitched from `{form}`, %"] = round(100 * stitched / len(parses), 1)
        rows.append(row)
    return Table("languages-stitched", rows)


PARTS = {"accuracy": measure_accuracy, "speed": measure_speed, "stitching": measure_stitching}


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("work", type=Path, help="the folder of NAME-train.mrg and the other parts")
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    add("--adjoin", type=Path, default=RELEASE_BINARY, help="the command")
    add("--models", type=Path, default=ROOT / "models", help="the folder of NAME.bin")
    add("--data", type=Path, default=os.environ.get("ADJOIN_DATA"), help="holds the corpora")
    add("--part", choices=["dev", "test"], default="test", help="of each treebank (default: test)")
    add("--publish", action="store_true", help="update the manual and eval/results")
    args = cli.parse_intermixed_args()
    if unknown := set(args.parts) - set(PARTS):
        cli.error(f"no part is called {unknown.pop()}; choose from {', '.join(PARTS)}")
    if "speed" in (args.parts or PARTS) and not args.data:
        cli.error("speed is compared on CRAFT; give --data, or set ADJOIN_DATA")
    if args.publish and args.part != "test":
        cli.error("the manual has the test parts")
    adjoin = Adjoin.at(args.adjoin, args.work)
    for part in args.parts or PARTS:
        table = PARTS[part](adjoin, args)
        print(table.markdown())
        if args.publish:
            table.record()


if __name__ == "__main__":
    main()
