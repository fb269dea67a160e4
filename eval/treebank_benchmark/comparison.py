"""The English models beside the parsers that one might run instead, all from bare tokens."""

import statistics
from contextlib import ExitStack

from . import english, measure, rounds, trees, warm
from .command import ROOT
from .setting import TESTS, Setting
from .tables import Row, Table

BASELINE = "adjoin's earlier model"
TEACHER = "The teacher (RoBERTa)"
WARM_UP_SENTENCES = 200


def name_of(model: str) -> str:
    return "adjoin `english`" if model == "default" else f"adjoin `english-{model}`"


def measure_all(setting: Setting) -> list[Table]:
    timed = setting.timed
    commands = {
        name_of(name): setting.adjoin.parse(model, "tokens")
        for name, model in english.MODELS.items()
    }
    if setting.baseline:
        commands[BASELINE] = [setting.baseline, "parse", "--input", "tokens"]
    runners = {name: rounds.by_lines(it, timed.tokens) for name, it in commands.items()}
    found = {name: output(setting, command) for name, command in commands.items()}
    with ExitStack() as stack:
        peers = {}
        if setting.teacher:
            peers[TEACHER] = stack.enter_context(warm.started(*teacher(setting), ending="\n"))
        timings = rounds.take_turns(runners | {name: it.lap for name, it in peers.items()})
    found |= {name: [it.trees[at] for at in sorted(it.trees)] for name, it in peers.items()}
    rounds.expect_no_faster(timings, name_of("large"), name_of("default"))
    rounds.expect_no_faster(timings, TEACHER, name_of("large"))
    rows: list[Row] = [
        {"Parser": name, **scores(setting, found[name]), **timing.speed(), **timing.memory()}
        for name, timing in timings.items()
    ]
    return [Table("headline", rows), ratios(commands, timings)]


def output(setting: Setting, command: measure.Command) -> list[str]:
    measure.run(command, setting.timed.tokens, setting.work / "timed.out")
    return trees.read_lines(setting.work / "timed.out")


def teacher(setting: Setting) -> tuple[measure.Command, list[str], list[str]]:
    assert setting.teacher
    environment = ["env", f"PYTHONPATH={ROOT / 'training'}", "OMP_NUM_THREADS=1"]
    command: measure.Command = [*environment, setting.teacher_python, "-m", "teacher", "parse"]
    warm_up = trees.read_lines(setting.dev.tokens)[:WARM_UP_SENTENCES]
    return [*command, setting.teacher], trees.read_lines(setting.timed.tokens), warm_up


def scores(setting: Setting, found: list[str]) -> Row:
    """The timed sentences are the test sets, one after the other."""
    row: Row = {}
    for name in TESTS:
        gold = setting.gold(f"{name}.mrg")
        row[f"F1, `{name}`"] = setting.adjoin.score(found[: len(gold)], gold).f1
        found = found[len(gold) :]
    return row


def ratios(commands: dict[str, measure.Command], timings: dict[str, rounds.Timing]) -> Table:
    loads: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(rounds.ROUNDS):
        for name, command in commands.items():
            loads[name].append(1e3 * measure.first_line_seconds(command, "She is here .", runs=5))
    rows: list[Row] = []
    for name, times in loads.items():
        row: Row = {"Parser": name}
        if BASELINE in timings:
            row["Speed ÷ the earlier model's"] = round(timings[name].over(timings[BASELINE]), 2)
        row["First tree, ms"] = round(statistics.median(times))
        rows.append(row | {"Fastest to slowest": f"{min(times):.0f} to {max(times):.0f}"})
    return Table("english-speed", rows)
