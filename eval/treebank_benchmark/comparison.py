"""The English models beside the parsers that one might run instead, all from bare tokens."""

import statistics
from contextlib import ExitStack
from pathlib import Path

from . import english, measure, opennlp, rounds, spacy_peer, trees, warm, zpar
from .command import ROOT
from .setting import TESTS, Setting
from .tables import BASELINE, Row, Table

SPACY = f"spaCy `{spacy_peer.MODEL}`"
TEACHER = "The teacher (RoBERTa)"
WARM_UP_SENTENCES = 300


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
    if setting.spacy_python:
        runners[SPACY] = in_spacy(setting, setting.spacy_python)
    found = {name: setting.output(it, timed.tokens) for name, it in commands.items()}
    # ZPar needs tags, and gets those of the default model for nothing.
    asked, warm_up = found[name_of("default")], setting.dev.gold[:WARM_UP_SENTENCES]
    with ExitStack() as stack:
        peers = {
            name: stack.enter_context(
                warm.started(it, asked, warm_up, setting.work / f"{name}.log")
            )
            for name, it in programs(setting).items()
        }
        timings = rounds.take_turns(runners | {name: it.lap for name, it in peers.items()})
    found |= {name: it.trees() for name, it in peers.items()}
    rounds.expect_no_faster(timings, name_of("large"), name_of("default"))
    rounds.expect_no_faster(timings, TEACHER, name_of("large"))
    rows: list[Row] = [
        {"Parser": name, **scores(setting, found.get(name)), **timing.speed(), **timing.memory()}
        for name, timing in timings.items()
    ]
    return [Table("headline", rows), ratios(commands, timings)]


def in_spacy(setting: Setting, python: Path) -> rounds.Runner:
    """Like the other peers, it reads a share of the sentences in each round."""

    def lap(number: int) -> rounds.Lap:
        share = trees.read_lines(setting.timed.tokens)[number :: rounds.ROUNDS]
        tokens = trees.write_lines(setting.work / "spacy.txt", share)
        return spacy_peer.lap(python, spacy_peer.MODEL, tokens)

    return lap


def programs(setting: Setting) -> dict[str, warm.Program]:
    found = {"ZPar": zpar.peer(setting)} if setting.zpar else {}
    found["OpenNLP"] = opennlp.peer(setting)
    return found | ({TEACHER: teacher(setting)} if setting.teacher else {})


def teacher(setting: Setting) -> warm.Program:
    assert setting.teacher
    environment = ["env", f"PYTHONPATH={ROOT / 'training'}", "OMP_NUM_THREADS=1"]
    command: measure.Command = [*environment, setting.teacher_python, "-m", "teacher", "parse"]
    return warm.Program([*command, setting.teacher], trees.text, trees.with_leaves_of, "\n")


def scores(setting: Setting, found: list[str] | None) -> Row:
    """The timed sentences are the test sets, one after the other."""
    row: Row = {}
    if found is None:
        return row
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
            row[f"Speed ÷ {BASELINE}"] = round(timings[name].over(timings[BASELINE]), 2)
        row["First tree, ms"] = round(statistics.median(times))
        rows.append(row | {"Fastest to slowest": f"{min(times):.0f} to {max(times):.0f}"})
    return Table("english-speed", rows)
