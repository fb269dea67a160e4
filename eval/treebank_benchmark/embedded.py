"""The embedded English model: its speed from raw text and from Python."""

import json
import subprocess
from pathlib import Path

from . import measure, trees
from .setting import Setting
from .tables import Row, Table


def measure_all(setting: Setting) -> list[Table]:
    row: Row = {"Measure": "Raw text to trees, tokens a second", "Value": raw_text_speed(setting)}
    return [Table("embedded-speed", [row])]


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
