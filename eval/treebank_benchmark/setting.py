"""The corpora, the texts made from them, and the trained models that the work folder keeps."""

import json
import re
import sys
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path

from . import measure, trees
from .command import Adjoin
from .gold import in_our_convention
from .tables import Row

TESTS = ("masc3/test", "craft/test")
# The gold trees that the peers learn from.
PEERS_TRAINING = ("masc3/train.mrg", "craft/train.mrg")
# A trial run reads this many trees of each file.
TRIAL_TREES = 150
UNESCAPED = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "``": '"', "''": '"'}


@dataclass(frozen=True)
class Text:
    """The same sentences in each form, one to a line."""

    gold: list[str]
    tagged: Path
    tokens: Path

    def form(self, name: str) -> Path:
        return self.tagged if name == "tagged" else self.tokens


@dataclass
class Setting:
    adjoin: Adjoin
    data: Path
    rankers: list[str]
    beams: list[int]
    python: Path
    trial: bool
    # An earlier build of the command, to time beside this one.
    baseline: Path | None = None
    # The folder of a trained teacher, and an interpreter that can run it.
    teacher: Path | None = None
    teacher_python: Path = Path("python3")
    # The folder that has ZPar's `train` and `conparser`.
    zpar: Path | None = None
    # An interpreter that has spaCy and its small English model.
    spacy_python: Path | None = None

    @property
    def work(self) -> Path:
        return self.adjoin.work

    @property
    def earlier(self) -> Adjoin:
        assert self.baseline
        return replace(self.adjoin, binary=self.baseline)

    def output(self, command: measure.Command, sentences: Path) -> list[str]:
        measure.run(command, sentences, self.work / "printed.out")
        return trees.read_lines(self.work / "printed.out")

    def treebank(self, name: str) -> Path:
        path = self.data / name
        if self.trial:
            start = trees.read_lines(path)[:TRIAL_TREES]
            path = trees.write_lines(self.work / name.replace("/", "-"), start)
        return in_our_convention(self.adjoin, name.partition("/")[0], path)

    def text(self, name: str, gold: list[str]) -> Text:
        pairs = [trees.LEAF.findall(tree) for tree in gold]
        tagged = (" ".join(f"{word}/{tag}" for tag, word in sentence) for sentence in pairs)
        tokens = (" ".join(word for _, word in sentence) for sentence in pairs)
        return Text(
            gold,
            trees.write_lines(self.work / f"{name}.pos", tagged),
            trees.write_lines(self.work / f"{name}.txt", tokens),
        )

    def gold(self, *names: str) -> list[str]:
        return self.adjoin.convert("clean", *map(self.treebank, names))

    @cached_property
    def dev(self) -> Text:
        return self.text("craft-dev", self.gold("craft/dev.mrg"))

    @cached_property
    def timed(self) -> Text:
        return self.text("timed", self.gold(*(f"{name}.mrg" for name in TESTS)))

    @cached_property
    def quarter(self) -> Text:
        """Every fourth timed sentence."""
        return self.text("quarter", self.timed.gold[::4])

    @cached_property
    def prose(self) -> Path:
        """The timed sentences as running text, five to a paragraph."""
        sentences = [as_typed(trees.words(tree)) for tree in self.timed.gold]
        paragraphs = (" ".join(sentences[at : at + 5]) for at in range(0, len(sentences), 5))
        return trees.write_lines(self.work / "prose.txt", (f"{text}\n" for text in paragraphs))

    def training(self, ranker: str, treebank: Path, model: Path) -> measure.Command:
        """The arguments that train a model."""
        epochs = ["--epochs", "1"] if self.trial and ranker != "counts" else []
        return ["train", "--ranker", ranker, *epochs, "--treebank", treebank, "--out", model]

    def model(self, ranker: str, is_earlier: bool = False) -> Path:
        """`RANKER.bin` in the work folder, which is trained if it is not there."""
        model = self.work / (f"baseline-{ranker}.bin" if is_earlier else f"{ranker}.bin")
        if not model.exists():
            print(f"training {model}", file=sys.stderr)
            trainer = self.earlier if is_earlier else self.adjoin
            arguments = self.training(ranker, self.treebank("craft/train.mrg"), model)
            arguments = arguments if is_earlier else [*arguments, "--plain"]
            self.record_training(model.stem, measure.run([trainer.binary, *arguments], cores=2))
        return model

    def record_training(self, name: str, cost: measure.Cost, resumed: bool = False) -> None:
        record = self.work / f"{name}.json"
        if resumed:
            cost = measure.Cost(**json.loads(record.read_text())).then(cost)
        record.write_text(json.dumps(asdict(cost)))

    def model_figures(self, name: str) -> Row:
        """A model's size, and what its training cost unless it was trained elsewhere."""
        record = self.work / f"{name}.json"
        cost = measure.Cost(**json.loads(record.read_text())) if record.exists() else None
        return {
            "Training, CPU s": round(cost.cpu_seconds) if cost else None,
            "Training, MB": round(cost.peak_mb) if cost else None,
            "Model, MB": round((self.work / f"{name}.bin").stat().st_size / 1e6, 1),
        }


def as_typed(words: list[str]) -> str:
    text = " ".join(UNESCAPED.get(word, word) for word in words)
    return re.sub(r" (?=[.,;:?!%)\]/-]|n't|'[a-z])|(?<=[(\[$/-]) ", "", text)
