"""Training a parser on a treebank."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _models, _native
from ._parser import Parser
from ._treebanks import treebank_of

if TYPE_CHECKING:
    from ._treebanks import Trees


class Progress(NamedTuple):
    """How far training has come. `done` is a share of the run; `dev_f1` comes as an epoch ends."""

    epoch: int
    epochs: int
    done: float
    loss: float
    ends_epoch: bool
    dev_f1: float | None


def train(
    treebank: Trees,
    *,
    ranker: Literal["counts", "fast", "accurate"] = "counts",
    dev: Trees | None = None,
    silver: Trees | None = None,
    from_model: _models.Model = None,
    profile: str | os.PathLike[str] | None = None,
    max_trees: int | None = None,
    epochs: int | None = None,
    width: int | None = None,
    layers: int | None = None,
    beam: int | None = None,
    networks: int | None = None,
    untagged: float | None = None,
    recased: float | None = None,
    sparsity: float | None = None,
    vocabulary: int | None = None,
    vectors: str | os.PathLike[str] | None = None,
    seed: int = 0,
    threads: int | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | bool = True,
) -> Parser:
    """Train on paths, or on trees in memory. The options are the flags of `adjoin train`.

    `from_model` is `--from`, and is given as a `Parser`'s model is.
    `progress` is a function to call now and then, or whether to print a line for each epoch.
    Ctrl-C, or an exception from that function, stops the run. Given the same `checkpoint` file, it
    goes on from its last whole epoch.
    """
    counts = {
        "max_trees": max_trees,
        "epochs": epochs,
        "width": width,
        "layers": layers,
        "beam": beam,
        "networks": networks,
        "vocabulary": vocabulary,
        "seed": seed,
        "threads": threads,
    }
    for name, count in counts.items():
        if count is not None and count < 0:
            raise ValueError(f"{name} cannot be negative")
    settings = counts | {
        "ranker": ranker,
        "dev": None if dev is None else treebank_of(dev),
        "silver": None if silver is None else treebank_of(silver),
        "from_model": None if from_model is None else _models.load(from_model),
        "profile": profile,
        "untagged": untagged,
        "recased": recased,
        "sparsity": sparsity,
        "vectors": vectors,
        "checkpoint": checkpoint,
    }

    def report(*fields: Any) -> None:
        if callable(progress):
            progress(Progress(*fields))
        elif progress:
            show(Progress(*fields))

    return Parser(_native.train(treebank_of(treebank), settings, report).to_bytes())


def show(progress: Progress) -> None:
    line = f"epoch {progress.epoch} of {progress.epochs}: loss {progress.loss:.4f}"
    if progress.ends_epoch:
        f1 = "" if progress.dev_f1 is None else f", dev F1 {progress.dev_f1:.2f}"
        print(f"{line}{f1}".ljust(len(line) + 12), file=sys.stderr)
    elif sys.stderr.isatty():
        print(f"{line}, {progress.done:.0%} done", end="\r", file=sys.stderr)
