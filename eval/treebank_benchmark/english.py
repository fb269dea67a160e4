"""The English models, from bare tokens: accuracy, letter case, confidence, and training."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from itertools import islice
from pathlib import Path

from . import calibration, measure, trees
from .command import ROOT
from .setting import Setting, Text
from .tables import BASELINE, Row, Table

EMBEDDED = ROOT / "models/english.bin"
# No path is the embedded model.
MODELS: dict[str, Path | None] = {"default": None, "large": ROOT / "models/english-large.bin"}
SETS = ("masc3/dev", "masc/dev", "craft/dev", "masc3/test", "craft/test")
BANDS = (0.0, 0.5, 0.7, 0.9, 0.99, 1.01)
CHANGES: dict[str, Callable[[str], str]] = {
    "As written": str,
    "Lower case": str.lower,
    "Upper case": str.upper,
    "Title Case": lambda word: word[0].upper() + word[1:],
}
TRAINING_ROUNDS = 3


def text(setting: Setting, name: str) -> Text:
    return setting.text(name.replace("/", "-"), setting.gold(f"{name}.mrg"))


def measure_accuracy(setting: Setting) -> list[Table]:
    return [
        Table("english-accuracy", [accuracy(setting, name) for name in SETS]),
        Table("english-case", [by_case(setting, *model) for model in MODELS.items()]),
        Table("english-confidence", by_confidence(setting)),
    ]


def accuracy(setting: Setting, corpus: str) -> Row:
    sentences = text(setting, corpus)
    row: Row = {"Set": f"`{corpus}`"}
    for name, model in MODELS.items():
        found = setting.adjoin.trees(model, "tokens", sentences.tokens)
        row[f"F1, {name}"] = setting.adjoin.score(found, sentences.gold).f1
        row[f"Tags right, {name}, %"] = round(trees.tag_accuracy(found, sentences.gold), 2)
    return row


def by_case(setting: Setting, name: str, model: Path | None) -> Row:
    written = setting.gold("masc/dev.mrg")
    row: Row = {"Model": name}
    for column, change in CHANGES.items():
        changed = setting.text("recased", [reworded(tree, change) for tree in written])
        found = setting.adjoin.trees(model, "tokens", changed.tokens)
        row[column] = setting.adjoin.score(found, changed.gold).f1
    return row


def reworded(tree: str, change: Callable[[str], str]) -> str:
    """An escaped bracket, such as -LRB-, has no case."""
    return trees.LEAF.sub(
        lambda leaf: leaf[0] if leaf[2].endswith("B-") else f"({leaf[1]} {change(leaf[2])})", tree
    )


def by_confidence(setting: Setting) -> list[Row]:
    test = text(setting, "masc3/test")
    rows: list[Row] = []
    for name, model in MODELS.items():
        records = setting.adjoin.trees(model, "tokens", test.tokens, "--output", "json")
        pairs = zip(records, test.gold, strict=True)
        verdicts = [it for record, gold in pairs for it in calibration.judge(record, gold)]
        for low, high in zip(BANDS, BANDS[1:], strict=False):
            if band := [it for it in verdicts if low <= it[0] < high]:
                said, right = (
                    round(100 * statistics.mean(it), 1) for it in zip(*band, strict=True)
                )
                place: Row = {"Model": name, "Confidence": f"{low:g} to {min(high, 1):g}"}
                rows.append(place | {"Brackets": len(band), "Mean, %": said, "Right, %": right})
    return rows


def measure_training(setting: Setting) -> list[Table]:
    """One network of the default model's size, on two cores, with the trainers taking turns."""
    treebank = setting.treebank("craft/train.mrg")
    tokens = sum(len(trees.tags(tree)) for tree in setting.gold("craft/train.mrg"))
    flags = ["train", "--ranker", "fast", "--width", "128", "--untagged", "0.95"]
    # A run as long as those of the English models takes larger steps.
    flags += ["--epochs", "60", "--treebank"]
    named = (("this build", setting.adjoin.binary), (BASELINE, setting.baseline))
    binaries = {name: binary for name, binary in named if binary}
    rounds = [
        [second_epoch_seconds([binary, *flags, treebank]) for binary in binaries.values()]
        for _ in range(TRAINING_ROUNDS)
    ]
    rows: list[Row] = []
    for name, seconds in zip(binaries, zip(*rounds, strict=True), strict=True):
        speeds = sorted(round(tokens / it) for it in seconds)
        rows.append(
            {
                "Trainer": name,
                "Tokens a second": speeds[TRAINING_ROUNDS // 2],
                "Slowest to fastest": f"{speeds[0]:,} to {speeds[-1]:,}",
            }
        )
    return [Table("english-training", rows)]


def second_epoch_seconds(training: measure.Command) -> float:
    """The run is then ended."""
    with tempfile.TemporaryDirectory() as folder:
        command = measure.on_cores([*training, "--out", Path(folder, "m.bin")], 2)
        with subprocess.Popen(command, stderr=subprocess.PIPE) as run:
            ends = (time.perf_counter() for line in run.stderr or () if b": epoch " in line)
            first, second = islice(ends, 2)
            run.kill()
    return second - first
