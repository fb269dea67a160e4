"""Function tags and gaps: how right they are, and what they cost."""

import csv
import re
from pathlib import Path

from . import english, icelandic, rounds, trees
from .setting import Setting
from .tables import Row, Table

SETS = ("masc3/dev", "masc3/test")
INDEX_ON_LABEL = re.compile(r"(-\d+) \(-NONE- (\*|\*[A-Z]+\*)\)")
FLAGS = {"Plain trees": [], "`--functions`": ["--functions"], "`--gaps`": ["--gaps"]}


def measure_accuracy(setting: Setting) -> list[Table]:
    rows = [
        scored(setting, f"English, {name}", model, "tokens", setting.treebank(f"{it}.mrg"), it)
        for name, model in english.MODELS.items()
        for it in SETS
    ]
    written = trees.read_lines(setting.treebank("craft/test.mrg"))
    moved = (INDEX_ON_LABEL.sub(r" (-NONE- \2\1)", tree) for tree in written)
    craft = trees.write_lines(setting.work / "craft-test.mrg", moved)
    for ranker in setting.rankers:
        model = setting.work / f"whole-{ranker}.bin"
        flags = ("--treebank", setting.treebank("craft/train.mrg"), "--out", model)
        setting.adjoin.output("train", "--keep-parser", setting.model(ranker), *flags)
        rows.append(scored(setting, f"`{ranker}` on CRAFT", model, "tagged", craft, "craft/test"))
    other, _, held_out = icelandic.trained(setting)
    rows.append(scored(setting, "`counts` on IcePaHC", other, "tagged", held_out, "held out"))
    return [Table("whole-accuracy", rows)]


def scored(
    setting: Setting, name: str, model: Path | None, form: str, gold: Path, corpus: str
) -> Row:
    adjoin = setting.adjoin
    text = setting.text("whole", adjoin.convert("clean", gold))
    found = adjoin.trees(model, form, text.form(form), "--gaps")
    test = trees.write_lines(setting.work / "whole.test", found)
    flags = ("--summary", "--csv", "--count-failures", "--gold-punctuation", "--annotation")
    report = csv.DictReader(adjoin.output("evalb", *flags, gold, test).splitlines())
    rows = [it for it in report if it["table"] == "annotation"]
    row: Row = {"Model": name, "Set": corpus}
    return row | {
        it["name"].capitalize(): float(it["f1"]) if int(it["gold"]) else None for it in rows
    }


def measure_cost(setting: Setting) -> list[Table]:
    rows: list[Row] = []
    for name, model in english.MODELS.items():
        text = setting.quarter if model else setting.timed
        commands = {it: setting.adjoin.parse(model, "tokens", *FLAGS[it]) for it in FLAGS}
        timings = rounds.take_turns(
            {it: rounds.by_lines(commands[it], text.tokens) for it in FLAGS}
        )
        plain = timings["Plain trees"]
        for trees_asked, timing in list(timings.items())[1:]:
            more = max(it.peak_mb for it in timing.laps) - max(it.peak_mb for it in plain.laps)
            row: Row = {"Model": name, "Flag": trees_asked}
            rows.append(
                row | {"Speed ÷ plain": round(timing.over(plain), 2), "MB more": round(more)}
            )
    return [Table("whole-cost", rows)]
