"""A treebank with other labels than Penn's, for which the head rules are induced."""

from pathlib import Path

from . import trees
from .setting import Setting
from .tables import Row, Table


def trained(setting: Setting) -> tuple[Path, int, Path]:
    """A counts model, how many trees it learned from, and the file of every tenth, held out."""
    adjoin, work = setting.adjoin, setting.work
    rest = adjoin.convert("full", setting.data / "icepahc")
    held_out = trees.write_lines(work / "icepahc-test.mrg", rest[9::10])
    del rest[9::10]
    train, model = trees.write_lines(work / "icepahc-train.mrg", rest), work / "icepahc.bin"
    adjoin.output("train", "--treebank", train, "--out", model)
    return model, len(rest), held_out


def measure_all(setting: Setting) -> list[Table]:
    adjoin, (model, learned, held_out) = setting.adjoin, trained(setting)
    test = setting.text("icepahc", adjoin.convert("clean", held_out))
    row: Row = {
        "Parser": "counts",
        "Training trees": learned,
        "Held-out trees": len(test.gold),
        "F1": adjoin.score(adjoin.trees(model, "tagged", test.tagged), test.gold).f1,
    }
    return [Table("icepahc", [row])]
