"""The measures of syntactic complexity of Lu (2010)."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from . import _native
from ._texts import trees_of

if TYPE_CHECKING:
    from ._texts import Text


class Unit(NamedTuple):
    """One thing that is counted, such as a `DC`, over `words[start:end]` of a sentence."""

    sentence: int
    structure: str
    label: str
    start: int
    end: int


def complexity(text: Text) -> dict[str, float]:
    """The 9 counts and 14 ratios, by the names of the columns of `adjoin complexity`.

    >>> from adjoin import Tree
    >>> measures = complexity(Tree.from_string("(S (NP (NNP Kim)) (VP (VBD left)))"))
    >>> measures["C"], measures["MLT"]
    (1, 2.0)
    """
    counts, ratios = _native.complexity(tree._nodes() for _, tree in trees_of(text))
    return {**dict(counts), **dict(ratios)}


def complexity_units(text: Text) -> list[Unit]:
    """What `complexity` counts. The sentences are numbered from 0."""
    return [
        Unit(sentence, *unit)
        for sentence, tree in trees_of(text)
        for unit in _native.complexity_units(tree._nodes())
    ]
