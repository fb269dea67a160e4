"""Searching trees with the patterns of Tregex."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._documents import is_document, is_span, parsed_sentences
from ._texts import trees_of
from ._tree import Phrase, Tree

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

    from ._texts import Text


@dataclass(frozen=True)
class Match(Phrase):
    """A phrase that a pattern matches. `match["name"]` is the phrase that it calls `=name`."""

    nodes: dict[str, Phrase] = field(hash=False)
    variables: dict[str, str] = field(hash=False)

    def __getitem__(self, name: str) -> Phrase:
        return self.nodes[name]


class Pattern:
    """A Tregex pattern. `profile` is a file with other head rules than Collins'.

    >>> tree = Tree.from_string("(S (NP (DT The) (NN dog)) (VP (VBD left)))")
    >>> [found["noun"].words for found in Pattern("NP < NN=noun").find(tree)]
    [['dog']]
    """

    def __init__(self, pattern: str, profile: str | os.PathLike[str] | None = None) -> None:
        self._native = _native.Pattern(pattern, profile)
        self._text = pattern
        self._profile = profile and os.path.abspath(profile)

    @property
    def names(self) -> list[str]:
        """The names that the pattern gives to nodes."""
        return self._native.names()

    @overload
    def find(  # type: ignore[overload-overlap]
        self, where: Doc | Span, *, every_way: bool = False, node: str | None = None
    ) -> list[Span]: ...

    @overload
    def find(self, where: Text, *, every_way: bool = False) -> list[Match]: ...

    def find(
        self, where: Text, *, every_way: bool = False, node: str | None = None
    ) -> list[Match] | list[Span]:
        """Each node that matches, once; or with `every_way`, once for each way in which it does.

        In a spaCy document a match is a labelled `Span`: that of the named `node`, if one is given.
        In a span, the matches are those of its sentences that lie within it.
        """
        if is_document(where):
            return self._spans(where[:], every_way, node)
        if is_span(where):
            return self._spans(where, every_way, node)
        if node is not None:
            raise TypeError("`node` is for a spaCy document; a Match has it as match[name]")
        return [found for _, tree in trees_of(where) for found in self._matches(tree, every_way)]

    def _matches(self, tree: Tree, every_way: bool) -> list[Match]:
        found = self._native.find(tree._nodes(), every_way)
        subtrees = list(tree.subtrees()) if found else []
        return [
            Match(
                subtrees[index],
                start,
                end,
                head,
                {name: Phrase(subtrees[place[0]], *place[1:]) for name, place in named},
                dict(variables),
            )
            for (index, start, end, head), named, variables in found
        ]

    def _spans(self, within: Span, every_way: bool, node: str | None) -> list[Span]:
        if node is not None and node not in self.names:
            raise ValueError(f"the pattern has no node named {node!r}")
        spans = []
        for sentence in parsed_sentences(within):
            matches = self._matches(sentence.tree, every_way or node is not None)
            phrases = [found if node is None else found.nodes.get(node) for found in matches]
            # An empty phrase lies before the next word, or at the end.
            starts = [*sentence.indices, sentence.indices[-1] + 1]
            for phrase in filter(None, phrases if every_way else dict.fromkeys(phrases)):
                start = starts[phrase.start]
                end = starts[phrase.end - 1] + 1 if phrase.end > phrase.start else start
                if within.start <= start and end <= within.end:
                    spans.append(type(within)(within.doc, start, end, phrase.label))
        return spans

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Pattern({self._text!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Pattern, (self._text, self._profile)
