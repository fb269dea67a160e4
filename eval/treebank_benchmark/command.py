"""The `adjoin` command, as the benchmarks call it."""

import csv
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from . import trees
from .measure import Command

ROOT = Path(__file__).resolve().parents[2]
RELEASE_BINARY = ROOT / "target/release/adjoin"


@dataclass(frozen=True)
class Score:
    recall: float
    precision: float
    f1: float


@dataclass(frozen=True)
class Adjoin:
    binary: Path
    work: Path

    @staticmethod
    def at(binary: Path, work: Path) -> "Adjoin":
        found = shutil.which(binary)
        if not found:
            raise SystemExit(
                f"{binary} is not there; run `cargo build --release`, or give --adjoin"
            )
        work.mkdir(parents=True, exist_ok=True)
        return Adjoin(Path(found).resolve(), work)

    @property
    def timers(self) -> Path:
        """The Rust program that times the library, from the same build."""
        program = self.binary.parent / "examples/timers"
        if not program.exists():
            raise SystemExit(f"{program} is not there; run `cargo build --release --examples`")
        return program

    def output(self, *arguments: str | Path) -> str:
        done = subprocess.run([self.binary, *arguments], capture_output=True, check=False)
        if done.returncode != 0:
            raise SystemExit(done.stderr.decode(errors="replace"))
        return done.stdout.decode()

    def convert(self, form: str, *treebanks: str | Path) -> list[str]:
        """The treebanks' sentences as `tagged`, `tokens` or `clean`."""
        return self.output("treebank", "--to", form, *treebanks).removesuffix("\n").split("\n")

    def parse(self, model: Path | None, form: str, *flags: str) -> Command:
        """The command that parses standard input. No model is the embedded one."""
        chosen: Command = ["--model", model] if model else []
        return [self.binary, "parse", *chosen, "--input", form, *flags]

    def trees(self, model: Path | None, form: str, sentences: Path, *flags: str) -> list[str]:
        arguments = self.parse(model, form, *flags)[1:]
        return self.output(*arguments, sentences).removesuffix("\n").split("\n")

    def score(self, found: list[str], gold: list[str], *flags: str | Path) -> Score:
        """Labelled brackets with Collins' settings, over every sentence given."""
        report = self.output(
            "evalb",
            *("--summary", "--csv", "--count-failures", "--gold-punctuation", *flags),
            trees.write_lines(self.work / "scored.gold", gold),
            trees.write_lines(self.work / "scored.test", found),
        )
        every = next(csv.DictReader(report.splitlines()))
        return Score(*(round(float(every[name]), 2) for name in ("recall", "precision", "f1")))
