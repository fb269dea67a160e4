"""How often a bracket is right, by the confidence that the parser gives it."""

import json
from collections import Counter
from itertools import accumulate
from pathlib import Path

from . import trees
from .setting import Setting
from .tables import Row, Table

THRESHOLDS = (0.5, 0.9, 0.99)
# Collins' settings, as in `adjoin evalb`.
PUNCTUATION = {",", ":", "``", "''", "."}
SAME_LABEL = {"PRT": "ADVP"}


def measure_all(setting: Setting) -> list[Table]:
    rows = [row(setting, ranker, setting.model(ranker), "tagged") for ranker in setting.rankers]
    return [Table("calibration", rows)]


def row(setting: Setting, name: str, model: Path | None, form: str) -> Row:
    records = setting.adjoin.trees(model, form, setting.dev.form(form), "--output", "json")
    pairs = zip(records, setting.dev.gold, strict=True)
    verdicts = [verdict for record, gold in pairs for verdict in judge(record, gold)]
    result: Row = {"Parser": name, "Input": form}
    for threshold in THRESHOLDS:
        sure = [is_right for confidence, is_right in verdicts if confidence >= threshold]
        result[f"≥ {threshold}: share, %"] = round(100 * len(sure) / len(verdicts), 1)
        result[f"≥ {threshold}: right, %"] = round(100 * sum(sure) / len(sure), 1) if sure else None
    return result


def judge(record: str, gold: str) -> list[tuple[float, bool]]:
    """For each scored bracket of a JSON record, its confidence and whether it is right."""
    before = list(accumulate((tag not in PUNCTUATION for tag in trees.tags(gold)), initial=0))

    def scored(label: str, start: int, end: int) -> trees.Bracket:
        return SAME_LABEL.get(label, label), before[start], before[end]

    unmatched = Counter(scored(*bracket) for bracket in trees.brackets(gold))
    verdicts = []
    for found in json.loads(record)["brackets"]:
        bracket = label, start, end = scored(found["label"], found["start"], found["end"])
        if label != "TOP" and start < end:
            verdicts.append((found["confidence"], unmatched[bracket] > 0))
            unmatched[bracket] -= 1
    return verdicts
