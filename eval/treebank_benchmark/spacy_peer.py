"""spaCy as a peer. It finds dependencies and no phrases, so it has a speed but no F1."""

from pathlib import Path

from . import measure, rounds

MODEL = "en_core_web_sm"
PIPELINE = Path(__file__).with_name("spacy_pipeline.py")


def lap(python: str | Path, pipeline: str, tokens: Path) -> rounds.Lap:
    printed = tokens.with_suffix(".speed")
    cost = measure.run([python, PIPELINE, pipeline, tokens], stdout=printed, cores=1)
    return rounds.Lap(float(printed.read_text()), cost.peak_mb)
