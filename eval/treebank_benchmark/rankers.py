"""Accuracy, speed and cost of each ranker and beam, trained and tested on CRAFT."""

from dataclasses import dataclass, replace
from itertools import pairwise

from . import english, measure, opennlp, rounds, trees, zpar
from .setting import Setting, Text
from .tables import BASELINE, Row, Table

USUAL_BEAMS = {"counts": 1, "fast": 1, "accurate": 4}


@dataclass(frozen=True)
class Run:
    ranker: str
    beam: int
    form: str = "tagged"
    # Whether it is the earlier release's, with a model that it trained itself.
    is_earlier: bool = False

    def command(self, setting: Setting) -> measure.Command:
        adjoin = setting.earlier if self.is_earlier else setting.adjoin
        beam = [] if self.beam == USUAL_BEAMS[self.ranker] else ["--beam", str(self.beam)]
        return adjoin.parse(setting.model(self.ranker, self.is_earlier), self.form, *beam)


def train_all(setting: Setting) -> list[Table]:
    """Trains what the work folder lacks, so that the rest can be run at another time."""
    for run in runs(setting):
        run.command(setting)
    opennlp.trained(setting)
    if setting.zpar:
        zpar.trained(setting)
    return []


def runs(setting: Setting) -> list[Run]:
    found = []
    for ranker in setting.rankers:
        usual = Run(ranker, USUAL_BEAMS[ranker])
        found += [replace(usual, is_earlier=True)] if setting.baseline else []
        found += [usual, replace(usual, form="tokens")]
        found += [Run(ranker, beam) for beam in setting.beams if beam != usual.beam]
    return found


def measure_all(setting: Setting) -> list[Table]:
    test = english.text(setting, "craft/test")
    runners = {it: rounds.by_lines(it.command(setting), test.form(it.form)) for it in runs(setting)}
    timings = rounds.take_turns(runners)
    for ranker in setting.rankers:
        for narrower, wider in pairwise(sorted({*setting.beams, USUAL_BEAMS[ranker]})):
            rounds.expect_no_faster(timings, Run(ranker, wider), Run(ranker, narrower))
    speeds = [speed_row(setting, run, test, timings) for run in timings]
    return [Table("speed", speeds), Table("resources", resources(setting))]


def speed_row(setting: Setting, run: Run, test: Text, timings: dict[Run, rounds.Timing]) -> Row:
    found = setting.output(run.command(setting), test.form(run.form))
    tags_right = round(trees.tag_accuracy(found, test.gold), 2) if run.form == "tokens" else None
    earlier = timings.get(replace(run, is_earlier=True))
    return {
        "Ranker": f"`{run.ranker}`" + (f", {BASELINE}" if run.is_earlier else ""),
        "Beam": run.beam,
        "Input": run.form,
        "F1": setting.adjoin.score(found, test.gold).f1,
        "Tags right, %": tags_right,
        **timings[run].speed(),
        f"÷ {BASELINE}": round(timings[run].over(earlier), 2) if earlier else None,
        **timings[run].memory(),
    }


def resources(setting: Setting) -> list[Row]:
    models = {f"`{ranker}`": ranker for ranker in setting.rankers}
    models |= {"OpenNLP": "opennlp", "ZPar": "zpar"}
    return [
        {"Parser": name, **setting.model_figures(model)}
        for name, model in models.items()
        if (setting.work / f"{model}.bin").exists()
    ]
