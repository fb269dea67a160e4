"""Written Tree Adjoining Grammars."""

from __future__ import annotations

import logging
import math
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import islice
from typing import Any, Literal

from . import _native
from ._features import Features
from ._parser import Parser
from ._tree import Drawing, Tree, from_nodes

Engine = Literal["earley", "left-corner", "left-corner-plain", "lr", "lia"]
Path = str | os.PathLike[str]
Sentence = str | Iterable[str]

LOG = logging.getLogger("adjoin")


@dataclass(frozen=True)
class Derivation:
    """One derivation of a sentence. A notebook shows its derived tree."""

    derived_tree: Tree
    derivation_tree: Tree
    conllu: str
    _source: _native.Derivation | None = field(default=None, repr=False, compare=False)
    weight: float = field(default=1.0, repr=False)
    log_weight: float = field(default=0.0, repr=False)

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
        trees = (self.derived_tree, self.derivation_tree, self.conllu)
        return Derivation, (*trees, None, self.weight, self.log_weight)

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
    def _weights(self) -> tuple[float, float]:
        return self._native.weight()

    @property
    def weight(self) -> float:
        """The sum of the weights of all derivations."""
        return self._weights[0]

    @property
    def log_weight(self) -> float:
        """Its natural logarithm, which a long sentence cannot make underflow."""
        return self._weights[1]

    @cached_property
    def rejection(self) -> str | None:
        """Why the sentence has no derivation."""
        return self._native.rejection()

    def derivations(self, limit: int = 100) -> list[Derivation]:
        """Up to `limit` derivations, best first: by the guide, by weight, by fewest trees."""
        found = [(each, *each.parts()) for each in self._native.derivations(limit)]
        return [
            Derivation(
                from_nodes(derived), from_nodes(derivation), conllu, source, *source.weight()
            )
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


def _tokens(sentence: Sentence) -> list[str]:
    return sentence.split() if isinstance(sentence, str) else list(sentence)


class Grammar:
    """A written grammar, from its text in the native form, Alto's form or XMG's XML.

    >>> grammar = Grammar("one: (S a)  two: (S S! S!)")
    >>> grammar.parse("a a a a").count
    5
    """

    log_likelihoods: tuple[float, ...] = ()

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
        sentence: Sentence,
        *,
        engine: Engine = "left-corner",
        strategy: str | None = None,
        features: bool = True,
        guess: bool = True,
        max_chart: int | None = None,
        max_table: int | None = None,
        guide: Parser | Tree | None = None,
    ) -> Forest:
        """Find every derivation of a list of tokens, or of a string with spaces between them.

        The options are those of `adjoin grammar parse`. A rejected sentence is no error.
        The derivations that agree best with `guide`, or with its tree, come first.
        """
        switches, limits = (features, guess), (max_chart, max_table)
        tokens = _tokens(sentence)
        if isinstance(guide, Parser):
            guide = guide.parse(self._native.tokens(tokens)).tree if tokens else None
        nodes = None if guide is None else guide._nodes()
        return Forest(self._native.parse(tokens, engine, strategy, switches, limits, nodes))

    def generate(
        self,
        max_length: int = 10,
        *,
        words: Sentence | None = None,
        features: bool = True,
        max_chart: int | None = None,
    ) -> Iterator[list[str]]:
        """Each sentence of up to `max_length` words once, shortest first, as it is asked for."""
        chosen = None if words is None else _tokens(words)
        found = self._native.sentences(None, max_length, chosen, features, max_chart)
        return iter(found.next, None)

    def sample(
        self,
        count: int,
        *,
        seed: int = 0,
        max_length: int = 10,
        words: Sentence | None = None,
        features: bool = True,
        max_chart: int | None = None,
    ) -> list[list[str]]:
        """Sentences of up to `max_length` words, each drawn in proportion to its weight."""
        chosen = None if words is None else _tokens(words)
        found = self._native.sentences(seed, max_length, chosen, features, max_chart)
        return list(islice(iter(found.next, None), count))

    def train(
        self,
        examples: Iterable[Sentence | Derivation | Tree],
        *,
        attachments: bool = False,
        rounds: int = 20,
        smoothing: float = 0.0,
    ) -> Grammar:
        """The grammar with weights learnt from sentences, derivations or derivation trees.

        The options are those of `adjoin grammar train`. A rejected sentence is logged and left
        out. The result's `log_likelihoods` has a figure for each round.
        """
        if isinstance(examples, str | Tree):
            raise TypeError("train takes a list of sentences or derivations")
        given = [it.derivation_tree if isinstance(it, Derivation) else it for it in examples]
        sentences = [_tokens(it) for it in given if not isinstance(it, Tree)]
        trees = [it._nodes() for it in given if isinstance(it, Tree)]
        native, likelihoods, left_out = self._native.train(
            sentences, trees, attachments, rounds, smoothing
        )
        for why in left_out:
            LOG.warning("left out %s", why)
        trained = Grammar._of(native)
        trained.log_likelihoods = tuple(likelihoods)
        return trained

    def lookup(self, word: str) -> list[Anchoring]:
        """The trees that a word selects, once for each entry and each reading of the word."""
        return [Anchoring(found) for found in self._native.lookup(word)]

    def chart(self, sentence: Sentence, *, engine: Engine = "earley") -> str:
        """A table of the chart's items, each with its rule and its antecedents."""
        return self._native.chart(_tokens(sentence), engine)

    def __str__(self) -> str:
        """The grammar in the native form."""
        return self._native.write()

    def __reduce__(self) -> tuple[Any, ...]:
        return Grammar, (str(self),)
