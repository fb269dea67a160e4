"""The extensions that code written for benepar expects.

To benepar a constituent is a span: a word, or all the phrases of a unary chain. It has no `TOP`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from spacy.tokens import Doc, Span, Token

from ._documents import has_trees
from ._extensions import nodes_over
from ._tree import Tree

ESCAPES = str.maketrans(
    dict(zip("(){}[]", ["-LRB-", "-RRB-", "-LCB-", "-RCB-", "-LSB-", "-RSB-"], strict=True))
)


class NonConstituentException(ValueError):
    """The span is neither a phrase nor a word."""


def chain_of(place: Span | Token) -> tuple[list[int], list[Tree]]:
    span = place.doc[place.i : place.i + 1] if isinstance(place, Token) else place
    indices, nodes = nodes_over(span)
    # spaCy may make a token, or a whole sentence, of white space.
    if not nodes and not span.text.isspace():
        raise NonConstituentException(f"Span is not a constituent: {span}")
    return indices, nodes


def span_of(doc: Doc, indices: list[int], node: Tree) -> Span:
    start, end = node.span
    return doc[indices[start] : indices[end - 1] + 1]


def labels(place: Span | Token) -> tuple[str, ...]:
    return tuple(it.label for it in chain_of(place)[1] if it.parent and not it.is_tag)


def parse_string(place: Span | Token) -> str:
    indices, chain = chain_of(place)
    # None stands for a closing bracket.
    waiting: list[Tree | None] = []
    if chain:
        waiting += [chain[0]] if chain[0].parent else reversed(chain[0].children)
    pieces = []
    while waiting:
        node = waiting.pop()
        if node is None:
            pieces.append(")")
        elif node.is_tag:
            token = place.doc[indices[node.span[0]]]
            pieces.append(" (" + f"{token.tag_ or node.label} {token}".translate(ESCAPES) + ")")
        else:
            pieces.append(f" ({node.label}")
            waiting += [None, *reversed(node.children)]
    return "".join(pieces).lstrip()


def constituents(span: Span) -> Iterator[Span]:
    indices, chain = chain_of(span)
    for node in chain[-1].subtrees() if chain else ():
        if node.is_tag or len(node) > 1:
            yield span_of(span.doc, indices, node)


def children(span: Span) -> Iterator[Span]:
    indices, chain = chain_of(span)
    for node in chain[-1] if chain and not chain[-1].is_tag else ():
        yield span_of(span.doc, indices, node)


def parent(place: Span | Token) -> Span | None:
    indices, chain = chain_of(place)
    above = chain[0].parent if chain else None
    return span_of(place.doc, indices, above) if above else None


def ours_or_theirs(ours: Callable[[Any], Any], theirs: Callable[[Any], Any], place: Any) -> Any:
    return ours(place) if has_trees(place.doc) else theirs(place)


def register() -> None:
    """A name that benepar has taken serves the documents of both. Any other is left alone."""
    on_both: list[Callable[[Any], Any]] = [labels, parse_string, parent]
    on_spans: list[Callable[[Any], Any]] = [*on_both, constituents, children]
    kinds: list[tuple[Any, list[Callable[[Any], Any]]]] = [(Token, on_both), (Span, on_spans)]
    for kind, getters in kinds:
        for getter in getters:
            name = getter.__name__
            if not kind.has_extension(name):
                kind.set_extension(name, getter=getter)
                continue
            _, _, theirs, _ = kind.get_extension(name)
            if getattr(theirs, "__module__", "").startswith("benepar"):
                kind.set_extension(name, getter=partial(ours_or_theirs, getter, theirs), force=True)
