"""The default English model in each way of using it: raw text, two cores, Python and spaCy."""

import subprocess
from pathlib import Path

from . import measure, rounds
from .setting import Setting
from .tables import Row, Table

TOKENS, TWO_CORES = "The command, from tokens", "The command, from tokens, on two cores"
RAW_TEXT = "The command, from raw text"
PYTHON_CALLS = {
    "Python, `parse_batch`": "batch",
    "Python, `parse_batch` and `str`": "printed",
    "Python, `parse` for each sentence": "singly",
    "spaCy, `nlp.pipe`": "spacy",
}


def measure_all(setting: Setting) -> list[Table]:
    timed, adjoin = setting.timed, setting.adjoin
    runners = {
        TOKENS: rounds.by_lines(adjoin.parse(None, "tokens"), timed.tokens),
        TWO_CORES: rounds.by_lines(adjoin.parse(None, "tokens"), timed.tokens, cores=2),
        RAW_TEXT: rounds.whole_process(adjoin.parse(None, "text"), setting.prose, len(timed.gold)),
        **{name: from_python(setting, call) for name, call in PYTHON_CALLS.items()},
    }
    timings = rounds.take_turns(runners)
    rounds.expect_no_faster(timings, TWO_CORES, TOKENS, times=2)
    rounds.expect_no_faster(timings, RAW_TEXT, TOKENS)
    rows: list[Row] = [
        {"Use": name, **it.speed(), "÷ the first row": round(it.over(timings[TOKENS]), 2)}
        for name, it in timings.items()
    ]
    return [Table("usage", rows)]


def from_python(setting: Setting, call: str) -> rounds.Runner:
    script = Path(__file__).with_name("time_python.py")
    command = measure.on_cores([setting.python, script, call, setting.timed.tokens], 1)

    def lap(_round: int) -> rounds.Lap:
        return rounds.Lap(len(setting.timed.gold) / float(subprocess.check_output(command)), 0)

    return lap
