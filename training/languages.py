#!/usr/bin/env python3
"""Makes models of Spanish, Dutch and Indonesian from their treebanks, each with its card.

  training/languages.py TREEBANKS                  all three, into models/
  training/languages.py TREEBANKS dutch            only this one
  training/languages.py TREEBANKS --split-only     their train, dev and test parts, and Japanese's

docs/languages.md says what TREEBANKS holds. Run it again to resume. The word vectors need the
packages of training/teacher/requirements.txt; --no-vectors does without.
"""

import argparse
import os
import re
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENCODER = "FacebookAI/xlm-roberta-base"
MOST_BYTES = 10_000_000
# For raw text. The vocabulary is cut to leave room for the tokeniser.
FLAGS = "--ranker fast --untagged 0.95 --width 128 --beam 2 --vocabulary 24000"
# Files are named to the command so many at a time.
FILES_AT_ONCE = 500

Parts = dict[str, list[Path]]


def by_tens(files: list[Path]) -> Parts:
    """In the order of their paths, the 1st, 11th… are `test`, and the 2nd, 12th… `dev`."""
    files = sorted(files, key=Path.as_posix)
    train = [file for number, file in enumerate(files) if number % 10 >= 2]
    return {"train": train, "dev": files[1::10], "test": files[::10]}


def ancora(folder: Path) -> Parts:
    return by_tens(list(folder.glob("ancora-3.0.1es/*/*.xml")))


def alpino(folder: Path) -> Parts:
    """Only the news is scored."""
    parts = by_tens(list(folder.glob("alpino/Treebank/cdb/*.xml")))
    others = (it for it in folder.glob("alpino/Treebank/*/*.xml") if it.parent.name != "cdb")
    return parts | {"train": parts["train"] + sorted(others)}


def icon(folder: Path) -> Parts:
    return {part: list(folder.glob(f"icon/{part}.txt")) for part in ("train", "dev", "test")}


def keyaki(folder: Path) -> Parts:
    return by_tens(list(folder.glob("keyaki/treebank/*.psd")))


@dataclass(frozen=True)
class Language:
    parts: Callable[[Path], Parts]
    # None if no model is made, since the terms of some of its texts are unclear.
    credit: str | None
    # How many letters of each tag are kept, if not all.
    tag_letters: int | None = None


LANGUAGES = {
    "spanish": Language(
        ancora,
        "AnCora 3.0.1, by CLiC, University of Barcelona, under the Open Database License",
        tag_letters=2,
    ),
    "dutch": Language(alpino, "the Alpino treebank, University of Groningen, under the LGPL 2.1"),
    "indonesian": Language(icon, "ICON, by AI Singapore, under CC BY-SA 4.0"),
    "japanese": Language(keyaki, None),
}


@dataclass
class Maker:
    binary: Path
    work: Path

    def adjoin(self, *arguments: object, given: str = "") -> str:
        command = [str(it) for it in (self.binary, *arguments)]
        return subprocess.check_output(command, input=given, encoding="utf-8")

    def split(self, name: str, treebanks: Path) -> None:
        language = LANGUAGES[name]
        for part, files in language.parts(treebanks).items():
            if not files:
                sys.exit(f"{treebanks} has no treebank of {name}; see docs/languages.md")
            starts = range(0, len(files), FILES_AT_ONCE)
            groups = (files[start : start + FILES_AT_ONCE] for start in starts)
            trees = "".join(self.adjoin("treebank", "--to", "full", *it) for it in groups)
            if language.tag_letters:
                tag = rf"\((\w{{{language.tag_letters}}})[^ ()]+ (?=[^ ()]+\))"
                trees = re.sub(tag, r"(\1 ", trees)
            (self.work / f"{name}-{part}.mrg").write_text(trees, encoding="utf-8")

    def vectors(self, name: str) -> Path:
        """The encoder knows a hundred languages, so only the words of the training trees stay."""
        every, own = self.work / "vectors.txt", self.work / f"{name}-vectors.txt"
        if not every.exists():
            partial = every.with_suffix(".partial")
            command = [sys.executable, "-m", "teacher", "vectors", "--encoder", ENCODER]
            subprocess.run([*command, "--out", partial], cwd=ROOT / "training", check=True)
            partial.rename(every)
        tokens = self.adjoin("treebank", "--to", "tokens", self.work / f"{name}-train.mrg")
        words = set(tokens.lower().split())
        with every.open(encoding="utf-8") as lines:
            kept = "".join(line for line in lines if line.partition(" ")[0] in words)
        own.write_text(kept, encoding="utf-8")
        return own

    def f1(self, model: Path, trees: Path) -> str:
        """From the gold tokens, with no tags."""
        tokens = self.adjoin("treebank", "--to", "tokens", trees)
        parsed = self.adjoin("parse", "--model", model, "--input", "tokens", given=tokens)
        flags = ["--summary", "--count-failures", "--gold-punctuation", "--model", model]
        report = self.adjoin("evalb", *flags, trees, given=parsed)
        return next(it for it in report.splitlines() if "FMeasure" in it).split()[-1]

    def train(self, name: str, out: Path, flags: list[str], has_vectors: bool) -> None:
        model = out / f"{name}.bin"
        train, dev, test = (self.work / f"{name}-{it}.mrg" for it in ("train", "dev", "test"))
        if not model.exists():
            vectors: list[object] = ["--vectors", self.vectors(name)] if has_vectors else []
            self.adjoin("train", train, "--dev", dev, "--out", model, *flags, *vectors)
        if model.stat().st_size > MOST_BYTES:
            sys.exit(f"{model} has over {MOST_BYTES} bytes; lower --vocabulary in --flags")
        started = f" Its word vectors are from `{ENCODER}`, under the MIT licence."
        card = (
            f"# `{model.name}`\n\n"
            f"A parser of raw {name.capitalize()} for adjoin, trained with `{' '.join(flags)}` on "
            f"{LANGUAGES[name].credit}. Pass on this credit and those terms with the model."
            f"{started if has_vectors else ''}\n\n"
            f"From gold tokens without tags, its F1 is {self.f1(model, dev)} on `dev` and "
            f"{self.f1(model, test)} on `test`. Expect less on other kinds of text.\n"
        )
        model.with_suffix(".md").write_text(card, encoding="utf-8")


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("treebanks", type=Path, help="the folder of the treebanks")
    add("names", nargs="*", metavar="language", help=", ".join(LANGUAGES))
    add("--adjoin", type=Path, default=os.environ.get("ADJOIN", ROOT / "target/release/adjoin"))
    add("--work", type=Path, default=ROOT / "target/languages", help="where the parts go")
    add("--out", type=Path, default=ROOT / "models", help="where the models and cards go")
    add("--flags", type=str.split, default=FLAGS, help="other flags for `adjoin train`")
    add("--split-only", action="store_true")
    add("--no-vectors", action="store_true")
    args = cli.parse_intermixed_args()
    for name in set(args.names) - set(LANGUAGES):
        cli.error(f"no language is called {name}; choose from {', '.join(LANGUAGES)}")
    for folder in (args.work, args.out):
        folder.mkdir(parents=True, exist_ok=True)
    maker = Maker(args.adjoin.resolve(), args.work.resolve())
    usual = [name for name, it in LANGUAGES.items() if it.credit or args.split_only]
    for name in args.names or usual:
        maker.split(name, args.treebanks)
        if LANGUAGES[name].credit and not args.split_only:
            maker.train(name, args.out, args.flags, has_vectors=not args.no_vectors)


if __name__ == "__main__":
    main()
