"""Table 1 of Prolo (2002), "Fast LR parsing using rich (Tree Adjoining) Grammars"."""

import json
import re
from pathlib import Path

from . import measure, trees
from .command import Adjoin
from .setting import Setting
from .tables import Row, Table

SETTINGS = {"the paper's": ["--paper"], "default": []}
# The grammar tells two nodes with one label and one span apart by a prime.
PRIMED = re.compile(r"(\(\w+)'+(?= \()")


def measure_all(setting: Setting) -> list[Table]:
    dev = setting.dev
    return [table(setting.adjoin, setting.model("counts"), dev.tagged, dev.gold)]


def table(adjoin: Adjoin, model: Path, tagged: Path, gold: list[str]) -> Table:
    rows = [row(adjoin, model, tagged, gold, name) for name in SETTINGS]
    return Table("table1", rows)


def row(adjoin: Adjoin, model: Path, tagged: Path, gold: list[str], name: str) -> Row:
    """As in the paper, throughput leaves out loading, and the scores leave out failures."""
    flags = SETTINGS[name]
    lines = adjoin.trees(model, "tagged", tagged, *flags, "--output", "json")
    records = [json.loads(line) for line in lines]
    flat = [record["tree"] for record in records]
    derived = adjoin.trees(model, "tagged", tagged, *flags, "--output", "derived")
    unflattened = [PRIMED.sub(r"\1", tree) for tree in derived]
    parsed = [at for at, record in enumerate(records) if record["status"] == "parsed"]
    if not parsed:
        raise SystemExit("no sentence was parsed, so there is nothing to score")

    def of_parsed(all_trees: list[str]) -> list[str]:
        return [all_trees[at] for at in parsed]

    command = adjoin.parse(model, "tagged", *flags, "--threads", "1")
    first_token = trees.read_lines(tagged)[0].split(" ")[0]
    load = measure.first_line_seconds(command, first_token, runs=3)
    seconds = measure.typical(command, tagged, cores=1).seconds
    score = adjoin.score(of_parsed(flat), of_parsed(gold))
    return {
        "Settings": name,
        "Failed, %": round(100 * (1 - len(parsed) / len(gold)), 1),
        "Sentences a second": round(len(gold) / (seconds - load)) if seconds > load else None,
        "Unflattened recall": adjoin.score(of_parsed(unflattened), of_parsed(gold)).recall,
        "Recall": score.recall,
        "Precision": score.precision,
        "F1": score.f1,
        "F1, failures too": adjoin.score(flat, gold).f1,
    }
