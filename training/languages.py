#!/usr/bin/env python3
"""Makes models of Spanish, Dutch and Indonesian from their treebanks, each with its card.

  training/languages.py TREEBANKS                  all three, into models/
  training/languages.py TREEBANKS dutch            only this one
  training/languages.py TREEBANKS --split-only     only their parts, and those of the benchmark

docs/languages.md says what TREEBANKS holds. Run it again to resume. The word vectors need the
packages of training/teacher/requirements.txt and wordfreq; --no-vectors does without.
"""

import argparse
import os
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENCODER = "FacebookAI/xlm-roberta-base"
MOST_BYTES = 10_000_000
COMMON_WORDS = 36_000
FLAGS = "--ranker accurate --networks 1 --untagged 0.95"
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
    code: str
    parts: Callable[[Path], Parts]
    # None if it is only for the benchmark.
    credit: str | None
    # How many letters of each tag are kept, if not all.
    tag_letters: int | None = None
    # As many words as the grammar and the tokeniser leave room for.
    vocabulary: int = 25_000


LANGUAGES = {
    "spanish": Language(
        "es",
        ancora,
        "AnCora 3.0.1, by CLiC, University of Barcelona, under the Open Database License",
        tag_letters=2,
        vocabulary=22_000,
    ),
    "dutch": Language(
        "nl", alpino, "the Alpino treebank, University of Groningen, under the LGPL 2.1"
    ),
    "indonesian": Language(
        "id", icon, "ICON, by AI Singapore, under CC BY-SA 4.0", vocabulary=40_000
    ),
    # The terms of some of its texts are unclear.
    "japanese": Language("ja", keyaki, None),
    "spanish-full-tags": Language("es", ancora, None),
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

    def words(self, name: str) -> list[str]:
        """Those of the training trees, in their usual case, and then the commonest others."""
        tokens = self.adjoin("treebank", "--to", "tokens", self.work / f"{name}-train.mrg")
        own = [word for word, _ in Counter(tokens.split()).most_common()]
        spellings: dict[str, str] = {}
        for word in own + import_module("wordfreq").top_n_list(LANGUAGES[name].code, COMMON_WORDS):
            spellings.setdefault(word.lower(), word)
        return list(spellings.values())

    def vectors(self, name: str) -> Path:
        words, vectors = (self.work / f"{name}-{it}.txt" for it in ("words", "vectors"))
        if not vectors.exists():
            words.write_text("\n".join(self.words(name)), encoding="utf-8")
            partial = vectors.with_suffix(".partial")
            command = [sys.executable, "-m", "teacher", "vectors", "--encoder", ENCODER]
            flags: list[str | Path] = ["--words", words, "--out", partial]
            subprocess.run([*command, *flags], cwd=ROOT / "training", check=True)
            partial.rename(vectors)
        return vectors

    def f1(self, model: Path, trees: Path) -> str:
        """From the gold tokens, with no tags."""
        tokens = self.adjoin("treebank", "--to", "tokens", trees)
        parsed = self.adjoin("parse", "--model", model, "--input", "tokens", given=tokens)
        flags = ["--summary", "--count-failures", "--gold-punctuation", "--model", model]
        report = self.adjoin("evalb", *flags, trees, given=parsed)
        return next(it for it in report.splitlines() if "FMeasure" in it).split()[-1]

    def train(self, name: str, out: Path, flags: list[str], has_vectors: bool) -> None:
        model = out / f"{name}.bin"
        if "--vocabulary" not in flags:
            flags = [*flags, "--vocabulary", str(LANGUAGES[name].vocabulary)]
        train, dev, test = (self.work / f"{name}-{it}.mrg" for it in ("train", "dev", "test"))
        if not model.exists():
            vectors: list[object] = ["--vectors", self.vectors(name)] if has_vectors else []
            self.adjoin("train", train, "--dev", dev, "--out", model, *flags, *vectors)
        if model.stat().st_size > MOST_BYTES:
            sys.exit(f"{model} has over {MOST_BYTES} bytes; put a lower --vocabulary in --flags")
        started = (
            f" Its word vectors start from `{ENCODER}` (Conneau and others, MIT), and its list of "
            "words from that of `wordfreq` (Robyn Speer and its sources, CC BY-SA 4.0)."
        )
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
