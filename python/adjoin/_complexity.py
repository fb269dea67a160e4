"""The measures of syntactic complexity of Lu (2010)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from . import _native
from ._documents import is_document, parsed_sentences
from ._parse import Parse
from ._tree import Tree

if TYPE_CHECKING:
    from spacy.tokens import Doc

    Text = Tree | Parse | Doc | Iterable[Tree | Parse]


class Unit(NamedTuple):
    """One thing that is counted, such as a `DC`, over `words[start:end]` of a sentence."""

    sentence: int
    structure: str
    label: str
    start: int
    end: int


def complexity(text: Text) -> dict[str, float]:
    """The 9 counts and 14 ratios, by the names of the columns of `adjoin complexity`.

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


def trees_of(text: object) -> Iterator[tuple[int, Tree]]:
    """Each tree with its number. A parse without words has a number but no tree."""
    if is_document(text):
        text = (tree for _, tree in parsed_sentences(text))
    elif isinstance(text, Tree):
        text = [text]
    for number, sentence in enumerate(text if isinstance(text, Iterable) else [text]):
        if isinstance(sentence, Tree):
            yield number, sentence
        elif not isinstance(sentence, Parse):
            raise TypeError(
                f"complexity is measured on trees, parses or a spaCy Doc, not {type(sentence)}; "
                "for raw text, give it Parser().parse_text(text)"
            )
        elif sentence.words:
            yield number, sentence.tree
