"""Accuracy, speed and resources of each ranker and beam, beside the peers."""

from dataclasses import dataclass
from pathlib import Path

from . import measure, opennlp, trees
from .setting import Setting, Text
from .tables import Row, Table

# Trained and scored on the same trees, in a run of its own; see docs/benchmarks.md.
ZPAR_NAME = "ZPar (stated)"
ZPAR_SENTENCES_A_SECOND = 142
ZPAR_SPEED: Row = {
    "Parser": ZPAR_NAME,
    "Beam": "16",
    "Input": "tagged",
    "F1": 83.3,
    "Sentences a second": ZPAR_SENTENCES_A_SECOND,
    "Memory, MB": 1500,
}
ZPAR_RESOURCES: Row = {
    "Parser": ZPAR_NAME,
    "Training, CPU s": 2100,
    "Model, MB": 225,
    "Load, ms": 11_000,
}


def train_all(setting: Setting) -> list[Table]:
    """Trains what the work folder lacks, so that the rest can be run at another time."""
    for ranker in setting.rankers:
        setting.model(ranker)
    opennlp.trained(setting)
    return []


def measure_all(setting: Setting) -> list[Table]:
    speeds: list[Row] = []
    resources: list[Row] = []
    cores: list[Row] = []
    for ranker in setting.rankers:
        runs = Runs(setting, ranker, setting.model(ranker))
        default = runs.cost(setting.timed, "tagged")
        speeds += speed_rows(runs, default)
        resources.append(resources_row(runs))
        cores.append(cores_row(runs, default))
    peer_speed, peer_resources = opennlp.measured(setting)
    return [
        Table("speed", [*speeds, peer_speed, ZPAR_SPEED]),
        Table("cores", cores),
        Table("resources", [*resources, peer_resources, ZPAR_RESOURCES]),
    ]


@dataclass(frozen=True)
class Runs:
    """Runs of the parser with one model."""

    setting: Setting
    ranker: str
    model: Path

    def dev_trees(self, form: str, *flags: str) -> list[str]:
        return self.setting.adjoin.trees(self.model, form, self.setting.dev.form(form), *flags)

    def cost(self, text: Text, form: str, *flags: str, cores: int = 1) -> measure.Cost:
        command = self.setting.adjoin.parse(self.model, form, *flags, "--threads", str(cores))
        return measure.typical(command, text.form(form), cores)

    def row(self, beam: str, form: str, found: list[str], text: Text, cost: measure.Cost) -> Row:
        gold = self.setting.dev.gold
        tags_right = round(trees.tag_accuracy(found, gold), 2) if form == "tokens" else None
        speed = len(text.gold) / cost.seconds
        return {
            "Parser": self.ranker,
            "Beam": beam,
            "Input": form,
            "F1": self.setting.adjoin.score(found, gold).f1,
            "Tags right, %": tags_right,
            "Sentences a second": round(speed),
            "× ZPar": round(speed / ZPAR_SENTENCES_A_SECOND, 1) if form == "tagged" else None,
            "Memory, MB": round(cost.peak_mb),
        }


def speed_rows(runs: Runs, default: measure.Cost) -> list[Row]:
    """The default flags on both kinds of input, and then the other beams."""
    timed, quarter = runs.setting.timed, runs.setting.quarter
    default_trees, default_beam = runs.dev_trees("tagged"), "default"
    others = []
    for beam in map(str, runs.setting.beams):
        found = runs.dev_trees("tagged", "--beam", beam)
        if found == default_trees and default_beam == "default":
            default_beam = f"{beam} (default)"
        else:
            cost = runs.cost(quarter, "tagged", "--beam", beam)
            others.append(runs.row(beam, "tagged", found, quarter, cost))
    untagged = runs.cost(timed, "tokens")
    return [
        runs.row(default_beam, "tagged", default_trees, timed, default),
        runs.row(default_beam, "tokens", runs.dev_trees("tokens"), timed, untagged),
        *others,
    ]


def resources_row(runs: Runs) -> Row:
    command = runs.setting.adjoin.parse(runs.model, "tagged", "--threads", "1")
    return {
        "Parser": runs.ranker,
        **runs.setting.model_figures(runs.ranker),
        "Load, ms": round(1000 * measure.first_line_seconds(command, "Yes/UH ./."), 1),
    }


def cores_row(runs: Runs, one_core: measure.Cost) -> Row:
    dev, timed = runs.setting.dev, runs.setting.timed
    two_cores = runs.cost(timed, "tagged", cores=2)
    return {
        "Parser": runs.ranker,
        "Development set, one core": round(len(dev.gold) / runs.cost(dev, "tagged").seconds),
        "Timed set, two cores": round(len(timed.gold) / two_cores.seconds),
        "Two cores ÷ one": round(one_core.seconds / two_cores.seconds, 2),
    }
