"""Written Tree Adjoining Grammars."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._tree import Tree, from_nodes

Engine = Literal["earley", "left-corner", "lr", "lia"]


@dataclass(frozen=True)
class Derivation:
    """One derivation of a sentence. A notebook shows its derived tree."""

    derived_tree: Tree
    derivation_tree: Tree
    conllu: str

    def _repr_svg_(self) -> str:
        return self.derived_tree.draw("svg")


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
        return [
            Derivation(from_nodes(derived), from_nodes(derivation), conllu)
            for derived, derivation, conllu in self._native.derivations(limit)
        ]

    def __bool__(self) -> bool:
        return self.rejection is None

    def __repr__(self) -> str:
        return f"<Forest {' '.join(self.tokens)!r}: {self.rejection or 'accepted'}>"


class Grammar:
    """A written grammar, from its text in the native form, Alto's form or XMG's XML.

    >>> grammar = Grammar("one: (S a)  two: (S S! S!)")
    >>> grammar.parse("a a a a").count
    5
    """

    def __init__(self, text: str) -> None:
        self._native = _native.Grammar.read(text)

    @staticmethod
    def load(path: str | os.PathLike[str]) -> Grammar:
        """Read a grammar file, or the folder of an XTAG or XMG grammar."""
        return Grammar._of(_native.Grammar.load(path))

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
    ) -> Forest:
        """Find every derivation of a list of tokens, or of a string with spaces between them.

        The options are those of `adjoin grammar parse`. A rejected sentence is no error.
        """
        tokens = sentence.split() if isinstance(sentence, str) else list(sentence)
        return Forest(self._native.parse(tokens, engine, strategy, features, guess))

    def __str__(self) -> str:
        """The grammar in the native form."""
        return self._native.write()

    def __reduce__(self) -> tuple[Any, ...]:
        return Grammar, (str(self),)
