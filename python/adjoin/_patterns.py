"""Searching trees with the patterns of Tregex."""

from __future__ import annotations

import os
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._documents import is_document, is_span, parsed_sentences
from ._texts import Numbered, trees_of
from ._tree import Phrase, described

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

    from ._texts import Text

Profile = str | os.PathLike[str] | None
# What a row says of a parse, and of each phrase.
PLACES = ("file", "line", "record", "id")
DETAILS = ("text", "length", "head_word", "head_lemma", "head_tag", "start", "end")
KEYS = {"text": "text", "head": "head_word", "lemma": "head_lemma", "label": "label"}


@dataclass(frozen=True)
class Match(Phrase):
    """A phrase that a pattern matches. `match["name"]` is the phrase that it calls `=name`."""

    nodes: dict[str, Phrase] = field(hash=False)
    variables: dict[str, str] = field(hash=False)

    def __getitem__(self, name: str) -> Phrase:
        return self.nodes[name]


class Pattern:
    """A Tregex pattern. `profile` is a file with other head rules than Collins'.

    >>> from adjoin import Tree
    >>> tree = Tree.from_string("(S (NP (DT The) (NN dog)) (VP (VBD left)))")
    >>> [found["noun"].words for found in Pattern("NP < NN=noun").find(tree)]
    [['dog']]
    """

    def __init__(self, pattern: str, profile: Profile = None, name: str | None = None) -> None:
        self._native = _native.Pattern(pattern, profile)
        self._text = pattern
        self._profile = profile and os.path.abspath(profile)
        self._needs = self._native.needs()
        self.name = name or self._native.title()

    @staticmethod
    def construction(name: str, profile: Profile = None) -> Pattern:
        """A ready-made search, such as "passive". Parse for it with `Parser(gaps=True)`."""
        return Pattern(_native.construction(name), profile, name)

    @staticmethod
    def constructions() -> list[Pattern]:
        return [Pattern(text, name=name) for name, text in _native.read_patterns(None)]

    @staticmethod
    def read_all(text: str, profile: Profile = None) -> list[Pattern]:
        """The patterns of a file's text, in which a line such as `[passive]` names one."""
        return [Pattern(own, profile, name) for name, own in _native.read_patterns(text)]

    @property
    def description(self) -> str | None:
        """The comment on its first line."""
        return self._native.description()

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
        return [found for _, matches in self._search(where, every_way) for found in matches]

    def rows(self, where: Text, *, every_way: bool = False) -> list[dict[str, Any]]:
        """A flat dict for each match, as `pandas.DataFrame` and `csv.DictWriter` take them."""
        rows = []
        for (sentence, tree, parse), matches in self._search(where, every_way):
            place = {name: getattr(parse, name, None) for name in PLACES}
            place |= {"sentence": sentence, "sentence_text": tree.text, "pattern": self.name}
            kept = parse.fields if parse else {}
            for found in matches:
                row = place | {name: getattr(found, name) for name in ("label", *DETAILS)}
                for name in self.names:
                    node = found.nodes.get(name)
                    row |= {f"{name}_{it}": getattr(node, it, None) for it in DETAILS}
                row |= {f"variable_{it}": text for it, text in found.variables.items()}
                # A field must not hide a column of the same name.
                rows.append(row | {f"field_{it}" if it in row else it: kept[it] for it in kept})
        return rows

    def concordance(self, where: Text, *, width: int = 40, node: str | None = None) -> list[str]:
        """A line for each match, or for each node with a name, as `grep --output kwic` prints."""
        self._check_name(node)
        lines = []
        for sentence, matches in self._search(where, node is not None):
            spans = [(it.start, it.end) for it in shown(matches, node)]
            parts = _native.concordance(sentence.tree._typed(), spans, width)
            lines += [f"{before} [{own}] {after}".rstrip() for before, own, after in parts]
        return lines

    def frequencies(
        self,
        where: Text,
        *,
        node: str | None = None,
        by: Literal["text", "head", "lemma", "label"] = "text",
    ) -> Counter[str]:
        """How often each match occurs, or each node with a name."""
        self._check_name(node)
        if by not in KEYS:
            raise ValueError(f"`by` is one of {', '.join(KEYS)}, not {by!r}")
        found = (shown(matches, node) for _, matches in self._search(where, node is not None))
        return Counter(getattr(it, KEYS[by]) or "" for phrases in found for it in phrases)

    def _check_name(self, node: str | None) -> None:
        if node is not None and node not in self.names:
            raise ValueError(f"the pattern has no node named {node!r}")

    def _check_needs(self, adds: tuple[bool, bool]) -> None:
        functions, gaps = (needs and not has for needs, has in zip(self._needs, adds, strict=True))
        if functions or gaps:
            what, option = ("empty elements", "gaps") if gaps else ("function tags", "functions")
            advice = f"the pattern looks for {what}, which a parse has only with {option}=True"
            warnings.warn(advice, stacklevel=1)

    def _search(self, where: Text, every_way: bool) -> Iterator[tuple[Numbered, list[Match]]]:
        """Each sentence that has a match."""
        for sentence in trees_of(where):
            if matches := self._matches(sentence, every_way):
                yield sentence, matches

    def _matches(self, sentence: Numbered, every_way: bool) -> list[Match]:
        if sentence.parse:
            self._check_needs(sentence.parse._adds)
        found = self._native.find(sentence.tree._typed(), every_way)
        subtrees = list(sentence.tree.subtrees()) if found else []
        return [
            Match(
                **described(subtrees, own),
                nodes={name: Phrase(**described(subtrees, place)) for name, place in named},
                variables=dict(variables),
            )
            for own, named, variables in found
        ]

    def _spans(self, within: Span, every_way: bool, node: str | None) -> list[Span]:
        self._check_name(node)
        spans = []
        for sentence in parsed_sentences(within):
            self._check_needs(sentence.adds)
            matches = self._matches(Numbered(0, sentence.tree, None), every_way or node is not None)
            # An empty phrase lies before the next word, or at the end.
            starts = [*sentence.indices, sentence.indices[-1] + 1]
            for phrase in shown(matches, node, every_way):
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
        return Pattern, (self._text, self._profile, self.name)


def shown(matches: list[Match], node: str | None, with_repeats: bool = False) -> list[Phrase]:
    """The matches themselves, or the nodes that have a name."""
    phrases = [found if node is None else found.nodes.get(node) for found in matches]
    present = [phrase for phrase in phrases if phrase is not None]
    return present if with_repeats else list({id(it.tree): it for it in present}.values())


def counts(patterns: Pattern | Iterable[Pattern], text: Text) -> dict[str, int]:
    """A text's `sentences` and `words`, and under each pattern's name the number of its matches."""
    listed = [patterns] if isinstance(patterns, Pattern) else list(patterns)
    named = {pattern.name: pattern for pattern in listed}
    found = dict.fromkeys(["sentences", "words", *named], 0)
    for sentence in trees_of(text):
        is_sentence, words = _native.size(sentence.tree._typed())
        found["sentences"] += is_sentence
        found["words"] += words
        for name, pattern in named.items():
            found[name] += len(pattern._matches(sentence, every_way=False))
    return found
