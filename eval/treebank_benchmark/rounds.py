"""Times parsers that take turns, so that a slow minute falls on them all alike."""

import statistics
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from . import measure, trees
from .tables import Row

ROUNDS = 7
# How far the median ratio of two speeds may go the wrong way before the run is thrown out.
NOISE = 1.08

Name = TypeVar("Name", bound=Hashable)


@dataclass(frozen=True)
class Lap:
    sentences_a_second: float
    peak_mb: float


# Takes the number of the round.
Runner = Callable[[int], Lap]


@dataclass(frozen=True)
class Timing:
    laps: tuple[Lap, ...]

    def speed(self) -> Row:
        speeds = sorted(round(lap.sentences_a_second) for lap in self.laps)
        return {
            "Sentences a second": speeds[len(speeds) // 2],
            "Slowest to fastest": f"{speeds[0]:,} to {speeds[-1]:,}",
        }

    def memory(self) -> Row:
        return {"Memory, MB": round(max(lap.peak_mb for lap in self.laps))}

    def over(self, other: "Timing") -> float:
        """The ratio of the speeds, taken within each round."""
        pairs = zip(self.laps, other.laps, strict=True)
        return statistics.median(it.sentences_a_second / to.sentences_a_second for it, to in pairs)


def whole_process(command: measure.Command, stdin: Path, sentences: int, cores: int = 1) -> Runner:
    def lap(_round: int) -> Lap:
        cost = measure.run([*command, "--threads", str(cores)], stdin, cores=cores)
        return Lap(sentences / cost.seconds, cost.peak_mb)

    return lap


def by_lines(command: measure.Command, stdin: Path, cores: int = 1) -> Runner:
    return whole_process(command, stdin, len(trees.read_lines(stdin)), cores)


def take_turns(runners: Mapping[Name, Runner], rounds: int = ROUNDS) -> dict[Name, Timing]:
    laps = [[runner(number) for runner in runners.values()] for number in range(rounds)]
    return dict(zip(runners, map(Timing, zip(*laps, strict=True)), strict=True))


def expect_no_faster(timings: Mapping[Name, Timing], one: Name, than: Name, times: int = 1) -> None:
    """Ends a run whose figures defy common sense."""
    if one in timings and than in timings:
        ratio = timings[one].over(timings[than])
        if ratio > times * NOISE:
            raise SystemExit(
                f"{one} ran at {ratio:.2f} times the speed of {than}; try again on a quiet machine"
            )
