"""The extensions that code written for benepar expects.

To benepar a constituent is a span: a word, or all the phrases of a unary chain. It has no `TOP`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from spacy.tokens import Span, Token

from ._documents import Parsed, has_trees, nodes_over, sentence_of
from ._tree import EMPTY_TAG, Tree

ESCAPES = str.maketrans(
    dict(zip("(){}[]", ["-LRB-", "-RRB-", "-LCB-", "-RCB-", "-LSB-", "-RSB-"], strict=True))
)


class NonConstituentException(ValueError):
    """The span is neither a phrase nor a word."""


def as_span(place: Span | Token) -> Span:
    return place.doc[place.i : place.i + 1] if isinstance(place, Token) else place


def chain_of(span: Span) -> tuple[Parsed, int] | None:
    """Its sentence, and its number among that sentence's constituents. White space has none."""
    sentence = Parsed.latest
    if sentence and sentence.still_has(span):
        number = sentence.chain_numbers.get((span.start, span.end))
        if number is not None:
            return sentence, number
    tokens = [token for token in span if not token.is_space]
    if tokens:
        sentence = sentence_of(tokens[0])
        number = sentence.chain_numbers.get((tokens[0].i, tokens[-1].i + 1))
        if number is not None:
            return sentence, number
    elif len(span):
        return None
    raise NonConstituentException(f"Span is not a constituent: {span}")


def labels(place: Span | Token) -> tuple[str, ...]:
    found = chain_of(as_span(place))
    return found[0].chains[found[1]][2] if found else ()


def parse_string(place: Span | Token) -> str:
    found = chain_of(as_span(place))
    if not found:
        return ""
    indices, top = found[0].indices, nodes_over(as_span(place))[1][0]
    # None stands for a closing bracket.
    waiting: list[Tree | None] = [top] if top.parent else [*reversed(top.children)]
    pieces = []
    while waiting:
        node = waiting.pop()
        if node is None:
            pieces.append(")")
        elif node.label == EMPTY_TAG:
            pieces.append(f" {node}")
        elif node.is_tag:
            token = place.doc[indices[node.span[0]]]
            pieces.append(" (" + f"{token.tag_ or node.label} {token}".translate(ESCAPES) + ")")
        else:
            pieces.append(f" ({node.label}")
            waiting += [None, *reversed(node.children)]
    return "".join(pieces).lstrip()


def within(span: Span, only_children: bool) -> Iterator[Span]:
    if found := chain_of(span):
        doc, (sentence, number) = span.doc, found
        limit = sentence.chains[number][1]
        for start, end, _, above in sentence.chains[number:]:
            if start >= limit:
                break
            if above == number or not only_children:
                yield Span(doc, start, end)


def constituents(span: Span) -> Iterator[Span]:
    return within(span, only_children=False)


def children(span: Span) -> Iterator[Span]:
    return within(span, only_children=True)


def parent(place: Span | Token) -> Span | None:
    found = chain_of(as_span(place))
    above = found[0].chains[found[1]][3] if found else None
    if not found or above is None:
        return None
    start, end, _, _ = found[0].chains[above]
    span = Span(place.doc, start, end)
    # This raises an error if the rest of the parent has changed.
    chain_of(span)
    return span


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
