"""The default English model in each way of using it: raw text, two cores, Rust, Python, spaCy."""

import subprocess
from pathlib import Path

from . import measure, rounds
from .english import EMBEDDED
from .setting import Setting
from .tables import Row, Table

TOKENS, TWO_CORES = "The command, from tokens", "The command, from tokens, on two cores"
RAW_TEXT = "The command, from raw text"
RUST_CALLS = {"Rust, `parse_batch`": "batch", "Rust, `parse` for each sentence": "singly"}
PYTHON_CALLS = {
    "Python, `parse_batch`": "batch",
    "Python, `parse_batch` and `str`": "printed",
    "Python, `parse` for each sentence": "singly",
    "spaCy, `nlp.pipe`": "spacy",
    "spaCy, `nlp.pipe` and every constituent's `_.labels`": "labels",
}


def measure_all(setting: Setting) -> list[Table]:
    timed, adjoin = setting.timed, setting.adjoin
    python: measure.Command = [setting.python, Path(__file__).with_name("time_python.py")]
    as_json = adjoin.parse(None, "tokens", "--output", "json")
    runners = {
        TOKENS: rounds.by_lines(adjoin.parse(None, "tokens"), timed.tokens),
        TWO_CORES: rounds.by_lines(adjoin.parse(None, "tokens"), timed.tokens, cores=2),
        "The command, from tokens to JSON": rounds.by_lines(as_json, timed.tokens),
        RAW_TEXT: rounds.whole_process(adjoin.parse(None, "text"), setting.prose, len(timed.gold)),
        **{name: timer(setting, [adjoin.timers, it, EMBEDDED]) for name, it in RUST_CALLS.items()},
        **{name: timer(setting, [*python, it]) for name, it in PYTHON_CALLS.items()},
    }
    timings = rounds.take_turns(runners)
    rounds.expect_no_faster(timings, TWO_CORES, TOKENS, times=2)
    rounds.expect_no_faster(timings, RAW_TEXT, TOKENS)
    rows: list[Row] = [
        {"Use": name, **it.speed(), "÷ the first row": round(it.over(timings[TOKENS]), 2)}
        for name, it in timings.items()
    ]
    return [Table("usage", rows)]


def timer(setting: Setting, program: measure.Command) -> rounds.Runner:
    """The program parses a file of tokens, and prints how many seconds that took."""
    command = measure.on_cores([*program, setting.timed.tokens], 1)

    def lap(_round: int) -> rounds.Lap:
        return rounds.Lap(len(setting.timed.gold) / float(subprocess.check_output(command)), 0)

    return lap
