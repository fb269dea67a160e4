"""Written Tree Adjoining Grammars."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._features import Features
from ._tree import Drawing, Tree, from_nodes

Engine = Literal["earley", "left-corner", "left-corner-plain", "lr", "lia"]
Path = str | os.PathLike[str]


@dataclass(frozen=True)
class Derivation:
    """One derivation of a sentence. A notebook shows its derived tree."""

    derived_tree: Tree
    derivation_tree: Tree
    conllu: str
    _source: _native.Derivation | None = field(default=None, repr=False, compare=False)

    def features(self, limit: int = 4) -> list[Features]:
        """The features and the meaning, in up to `limit` of the lexicon's readings."""
        return [Features(found) for found in self._found().features(limit)]

    def draw(self, to: Drawing = "text") -> str:
        """The derivation tree, with dashed lines for substitution and solid ones for adjunction."""
        return self._found().draw(to)

    def _found(self) -> _native.Derivation:
        if self._source is None:
            raise ValueError("a copy of a derivation has only its trees; parse the sentence again")
        return self._source

    def __reduce__(self) -> tuple[Any, ...]:
        return Derivation, (self.derived_tree, self.derivation_tree, self.conllu)

    def _repr_svg_(self) -> str:
        return self.derived_tree.draw("svg")


class Anchoring:
    """An elementary tree with a word in its anchor, and the `lines` of the lexicon that chose it.

    `clash` says why no sentence can use it, if the word's features clash with the tree's.
    """

    def __init__(self, native: _native.Anchoring) -> None:
        self._native = native
        self.name, nodes, self.lines, self.clash = native.parts()
        self.tree = from_nodes(nodes)

    def draw(self, to: Drawing = "text", *, features: bool = True) -> str:
        """The tree with its lines and, unless they are not wanted, its features and meaning."""
        return self._native.draw(to, features)

    def __repr__(self) -> str:
        return f"<Anchoring {self.name}: {self.tree}>"

    def _repr_svg_(self) -> str:
        return self.draw("svg")


class Forest:
    """Every derivation of one sentence, packed. It is true if there is any."""

    def __init__(self, native: _native.Forest) -> None:
        self._native = native

    @cached_property
    def tokens(self) -> list[str]:
        """What was parsed, after the grammar split off any endings such as `'s`."""
        return self._native.tokens()

    @cached_property
    def count(self) -> int | float:
        """The exact number of derivations, or `math.inf`. They are not listed to find it."""
        digits = self._native.count()
        # `int` alone refuses a string of thousands of digits.
        return math.inf if digits == "inf" else int(Decimal(digits))

    @cached_property
    def rejection(self) -> str | None:
        """Why the sentence has no derivation."""
        return self._native.rejection()

    def derivations(self, limit: int = 100) -> list[Derivation]:
        """Up to `limit` derivations, those with the fewest trees first."""
        found = [(each, *each.parts()) for each in self._native.derivations(limit)]
        return [
            Derivation(from_nodes(derived), from_nodes(derivation), conllu, source)
            for source, derived, derivation, conllu in found
        ]

    def to_html(self, limit: int = 100) -> str:
        """A web page with up to `limit` derivations and their features, or why there are none."""
        return self._native.to_html(limit)

    def __bool__(self) -> bool:
        return self.rejection is None

    def __repr__(self) -> str:
        return f"<Forest {' '.join(self.tokens)!r}: {self.rejection or 'accepted'}>"


def _paths(paths: Path | Iterable[Path]) -> list[Path]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def _tokens(sentence: str | Iterable[str]) -> list[str]:
    return sentence.split() if isinstance(sentence, str) else list(sentence)


class Grammar:
    """A written grammar, from its text in the native form, Alto's form or XMG's XML.

    >>> grammar = Grammar("one: (S a)  two: (S S! S!)")
    >>> grammar.parse("a a a a").count
    5
    """

    def __init__(self, text: str) -> None:
        self._native = _native.Grammar.read(text)

    @staticmethod
    def load(
        path: Path,
        *,
        lemmas: Path | Iterable[Path] = (),
        morphs: Path | Iterable[Path] = (),
        frames: Path | Iterable[Path] = (),
        types: Path | None = None,
    ) -> Grammar:
        """Read a grammar file, or the folder of an XTAG or XMG grammar.

        The other arguments name the files of an XMG grammar, which are else found beside its trees.
        """
        return Grammar._of(
            _native.Grammar.load(path, _paths(lemmas), _paths(morphs), _paths(frames), types)
        )

    @staticmethod
    def _of(native: _native.Grammar) -> Grammar:
        grammar = Grammar.__new__(Grammar)
        grammar._native = native
        return grammar

    def with_start(self, label: str) -> Grammar:
        """The same grammar, for phrases with another root label."""
        return Grammar._of(self._native.with_start(label))

    @cached_property
    def trees(self) -> dict[str, Tree]:
        """The elementary trees by name, marked as `adjoin draw --grammar` marks them."""
        return {name: from_nodes(nodes) for name, nodes in self._native.trees()}

    def parse(
        self,
        sentence: str | Iterable[str],
        *,
        engine: Engine = "left-corner",
        strategy: str | None = None,
        features: bool = True,
        guess: bool = True,
        max_chart: int | None = None,
        max_table: int | None = None,
    ) -> Forest:
        """Find every derivation of a list of tokens, or of a string with spaces between them.

        The options are those of `adjoin grammar parse`. A rejected sentence is no error.
        """
        switches, limits = (features, guess), (max_chart, max_table)
        return Forest(self._native.parse(_tokens(sentence), engine, strategy, switches, limits))

    def lookup(self, word: str) -> list[Anchoring]:
        """The trees that a word selects, once for each entry and each reading of the word."""
        return [Anchoring(found) for found in self._native.lookup(word)]

    def chart(self, sentence: str | Iterable[str], *, engine: Engine = "earley") -> str:
        """A table of the chart's items, each with its rule and its antecedents."""
        return self._native.chart(_tokens(sentence), engine)

    def __str__(self) -> str:
        """The grammar in the native form."""
        return self._native.write()

    def __reduce__(self) -> tuple[Any, ...]:
        return Grammar, (str(self),)
