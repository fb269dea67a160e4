"""The embedded English model: accuracy from bare tokens, and speed from raw text and Python."""

import json
import subprocess
from pathlib import Path

from . import measure, trees
from .setting import Setting
from .tables import Row, Table

FIRST_LINE = "Dr. Smith didn't leave. She's still here."


def measure_all(setting: Setting) -> list[Table]:
    first_tree = measure.first_line_seconds([setting.adjoin.binary, "parse"], FIRST_LINE)
    speeds: list[Row] = [
        {
            "Measure": "First tree from the start of the process, ms",
            "Value": round(1e3 * first_tree),
        },
        {"Measure": "Raw text to trees, tokens a second", "Value": raw_text_speed(setting)},
    ]
    accuracies = [accuracy(setting, corpus) for corpus in ("masc", "craft")]
    return [Table("embedded-accuracy", accuracies), Table("embedded-speed", speeds)]


def accuracy(setting: Setting, corpus: str) -> Row:
    dev = setting.text(f"{corpus}-dev", setting.gold(f"{corpus}/dev.mrg"))
    untagged = setting.adjoin.trees(None, "tokens", dev.tokens)
    tagged = setting.adjoin.trees(None, "tagged", dev.tagged)
    return {
        "Development set": corpus.upper(),
        "F1 from tokens": setting.adjoin.score(untagged, dev.gold).f1,
        "Tags right, %": round(trees.tag_accuracy(untagged, dev.gold), 2),
        "F1 from gold tags": setting.adjoin.score(tagged, dev.gold).f1,
    }


def raw_text_speed(setting: Setting) -> int:
    parsed = setting.work / "prose.out"
    command = setting.adjoin.parse(None, "text", "--threads", "1")
    cost = measure.run(command, setting.prose, parsed, cores=1)
    return round(sum(len(trees.tags(tree)) for tree in trees.read_lines(parsed)) / cost.seconds)


def measure_python(setting: Setting) -> list[Table]:
    """`parse_batch` beside the command, both from tokens on one core."""
    text = setting.timed
    command = setting.adjoin.parse(None, "tokens", "--threads", "1")
    whole = measure.typical(command, text.tokens, cores=1).seconds
    script = [setting.python, Path(__file__).with_name("time_parse_batch.py"), text.tokens]
    timed = subprocess.run(measure.on_cores(script, 1), stdout=subprocess.PIPE, check=True)
    seconds: dict[str, float] = {"adjoin parse": whole, **json.loads(timed.stdout)}
    rows: list[Row] = [
        {
            "Call": f"`{call}`",
            "Sentences a second": round(len(text.gold) / taken),
            "Of the command's speed, %": round(100 * whole / taken),
        }
        for call, taken in seconds.items()
    ]
    return [Table("python", rows)]
