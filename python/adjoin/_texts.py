"""The trees of whatever may be searched or measured."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeAlias

from ._documents import is_document, is_span, nodes_over, parsed_sentences
from ._parse import Parse
from ._tree import Tree
from ._treebanks import is_nltk_tree

if TYPE_CHECKING:
    import nltk
    from spacy.tokens import Doc, Span

    Part: TypeAlias = Tree | Parse | nltk.Tree | Doc | Span
    Text: TypeAlias = Part | Iterable[Part]


def trees_of(text: Any) -> Iterator[tuple[int, Tree]]:
    """Each tree with its number. A parse without words has a number but no tree."""
    is_one = is_nltk_tree(text) or is_document(text) or is_span(text)
    is_one = is_one or isinstance(text, Tree | str) or not isinstance(text, Iterable)
    trees = (tree for part in ([text] if is_one else text) for tree in trees_of_part(part))
    return ((number, tree) for number, tree in enumerate(trees) if tree is not None)


def trees_of_part(part: Any) -> Iterable[Tree | None]:
    if isinstance(part, Tree):
        return [part]
    if isinstance(part, Parse):
        return [part.tree if part.words else None]
    if is_nltk_tree(part):
        return [Tree.from_nltk(part)]
    if is_document(part):
        return (sentence.tree for sentence in parsed_sentences(part))
    if is_span(part):
        return trees_of_span(part)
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
