"""The trees of whatever may be searched or measured."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from ._documents import is_document, is_span, nodes_over, parsed_sentences
from ._parse import Parse
from ._tree import Tree
from ._treebanks import is_nltk_tree

if TYPE_CHECKING:
    import nltk
    from spacy.tokens import Doc, Span

    Part: TypeAlias = Tree | Parse | nltk.Tree | Doc | Span
    Text: TypeAlias = Part | Iterable["Text"]


class Numbered(NamedTuple):
    """A sentence's number among all that were given, from 0, its tree, and any parse of it."""

    number: int
    tree: Tree
    parse: Parse | None


def trees_of(text: object) -> Iterator[Numbered]:
    """A parse without words has a number but no tree."""
    for number, part in enumerate(parts_of(text)):
        if isinstance(part, Tree):
            yield Numbered(number, part, None)
        elif part.words:
            yield Numbered(number, part.tree, part)


def parts_of(part: Any) -> Iterable[Tree | Parse]:
    if isinstance(part, Tree | Parse):
        return [part]
    if is_nltk_tree(part):
        return [Tree.from_nltk(part)]
    if is_document(part):
        return (sentence.tree for sentence in parsed_sentences(part))
    if is_span(part):
        return trees_of_span(part)
    if isinstance(part, Iterable) and not isinstance(part, str | bytes):
        return (each for inner in part for each in parts_of(inner))
    raise TypeError(
        f"give a Tree, a Parse, an nltk.Tree, or a Doc or a Span of spaCy, not {type(part)}; "
        "for raw text, give Parser().parse_text(text)"
    )


def trees_of_span(span: Span) -> list[Tree]:
    sentences = list(parsed_sentences(span))
    if all(span.start <= it.indices[0] and it.indices[-1] < span.end for it in sentences):
        return [sentence.tree for sentence in sentences]
    if nodes := nodes_over(span)[1]:
        return nodes[:1]
    raise ValueError(f"the span is neither whole sentences nor a phrase: {span}")
