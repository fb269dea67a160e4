"""Measures of syntactic complexity, and the clauses that they count."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple

from . import _native
from ._texts import trees_of

if TYPE_CHECKING:
    from ._texts import Text

Words = Literal["lu", "typed"]


class Unit(NamedTuple):
    """One thing that is counted, such as a `DC`, over `words[start:end]` of a sentence."""

    sentence: int
    structure: str
    label: str
    start: int
    end: int


class Segment(NamedTuple):
    """A T-unit or a clause. It has several spans of words if another clause interrupts it."""

    sentence: int
    spans: list[tuple[int, int]]
    text: str


def complexity(text: Text, *, words: Words = "lu", shape: bool = False) -> dict[str, float]:
    """The 9 counts and 14 ratios, with the options and the names of `adjoin complexity`.

    >>> from adjoin import Tree
    >>> measures = complexity(Tree.from_string("(S (NP (NNP Kim)) (VP (VBD left)))"))
    >>> measures["C"], measures["MLT"]
    (1, 2.0)
    """
    trees = (it.tree._typed() for it in trees_of(text))
    counts, ratios = _native.complexity(trees, is_as_typed(words), shape)
    return {**dict(counts), **dict(ratios)}


def complexity_units(text: Text, *, words: Words = "lu") -> list[Unit]:
    """What `complexity` counts. The sentences are numbered from 0."""
    return [
        Unit(sentence, *unit)
        for sentence, tree, _ in trees_of(text)
        for unit in _native.complexity_units(tree._typed(), is_as_typed(words))
    ]


def t_units(text: Text) -> list[Segment]:
    """Each main clause, with all that depends on it. No two overlap."""
    return segments(text, of_clauses=False)


def clauses(text: Text) -> list[Segment]:
    """Each main or finite clause, less the clauses inside it."""
    return segments(text, of_clauses=True)


def segments(text: Text, of_clauses: bool) -> list[Segment]:
    return [
        Segment(sentence, *segment)
        for sentence, tree, _ in trees_of(text)
        for segment in _native.segments(tree._typed(), of_clauses)
    ]


def is_as_typed(words: Words) -> bool:
    if words not in ("lu", "typed"):
        raise ValueError(f"words is 'lu' or 'typed', not {words!r}")
    return words == "typed"
