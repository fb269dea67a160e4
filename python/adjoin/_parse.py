"""What the parser found for a sentence."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, get_args

from . import _native
from ._tree import Drawing, Tree, UniversalWord, from_nodes

if TYPE_CHECKING:
    import nltk

Format = Literal["bracket", "pretty", "json", "derived", "derivation", "conllu", "ud"]
FORMATS: tuple[Format, ...] = get_args(Format)


class Bracket(NamedTuple):
    """A phrase over `words[start:end]`."""

    label: str
    start: int
    end: int
    confidence: float


class Dependency(NamedTuple):
    """The position of a word's head, None for the root, and the label of the relation."""

    head: int | None
    label: str


class Parse:
    """A sentence with its tree. Each part is made when it is first asked for."""

    # Every format, in a parse that was unpickled and so has no native part.
    _rendered: dict[str, str] | None = None
    _universal: list[UniversalWord] | None = None

    # Whether its parser was asked for function tags, and whether for gaps.
    _adds = (False, False)

    def __init__(self, native: _native.Parse, adds: tuple[bool, bool] = (False, False)) -> None:
        self._native, self._adds = native, adds

    @cached_property
    def words(self) -> list[str]:
        """The tokens, as they were typed."""
        return self._native.words()

    @property
    def text(self) -> str:
        """The sentence as it was typed, with one space for any white space."""
        return self.tree.text

    @cached_property
    def tags(self) -> list[str]:
        return self._native.tags()

    @cached_property
    def lemmas(self) -> list[str]:
        """Those that the input gave, and else the English lemma of each word with its tag."""
        return self._native.lemmas()

    @cached_property
    def offsets(self) -> list[tuple[int, int]] | None:
        """Each token's start and end in the raw text; None if the input was tokens."""
        return self._native.offsets()

    @cached_property
    def file(self) -> str | None:
        """The path of the file that it was read from."""
        return self._native.file()

    @cached_property
    def line(self) -> int | None:
        """The line on which it or its record starts, from 1."""
        return self._native.line()

    @cached_property
    def record(self) -> int | None:
        """The number of its record in a table or in JSON Lines, from 1."""
        return self._native.record()

    @cached_property
    def id(self) -> str | None:
        """Its record's id, or its `sent_id` in CoNLL-U."""
        return self._native.id()

    @cached_property
    def fields(self) -> dict[str, str]:
        """The fields of its record that `keep_fields` named."""
        return self._native.fields()

    @cached_property
    def status(self) -> str:
        """`parsed`; `stitched` where the tree is made of fragments; `empty` with no words."""
        return self._native.status()

    @cached_property
    def confidence(self) -> float:
        """From 0 to 1, for the whole tree."""
        return self._native.confidence()

    @cached_property
    def tree(self) -> Tree:
        return from_nodes(self._native.tree(), self.offsets)

    @cached_property
    def brackets(self) -> list[Bracket]:
        """The phrases of the tree, each before those inside it."""
        return list(map(Bracket._make, self._native.brackets()))

    @cached_property
    def derived_tree(self) -> Tree:
        """The tree that the grammar derives, before it is flattened."""
        return from_nodes(self._native.derived_tree())

    @cached_property
    def derivation_tree(self) -> Tree:
        """Which elementary tree is substituted or adjoined where."""
        return from_nodes(self._native.derivation_tree())

    @cached_property
    def supertags(self) -> list[str]:
        """The elementary tree of each token."""
        return self._native.supertags()

    @cached_property
    def dependencies(self) -> list[Dependency]:
        """One for each token."""
        return list(map(Dependency._make, self._native.dependencies()))

    @cached_property
    def alternatives(self) -> list[Parse]:
        """The next best parses, if the parser's `nbest` is more than 1."""
        return [Parse(it, self._adds) for it in self._native.alternatives()]

    def universal_dependencies(self) -> list[UniversalWord]:
        """One for each token. Raises `ValueError` unless the model is of Penn-style English."""
        if self._universal is None:
            if self._rendered:
                raise ValueError("Universal Dependencies need a model of English")
            self._universal = list(map(UniversalWord._make, self._native.universal_dependencies()))
        return list(self._universal)

    def render(self, to: Format = "bracket") -> str:
        """What `adjoin parse --output` prints for the sentence, with its last line end."""
        if to not in FORMATS:
            raise ValueError(f"no format is called {to!r}; choose from {', '.join(FORMATS)}")
        if self._rendered and to == "ud":
            self.universal_dependencies()
        return self._rendered[to] if self._rendered else self._native.render(to)

    def draw(self, to: Drawing = "text", **options: Any) -> str:
        return self.tree.draw(to, **options)

    def to_nltk(self) -> nltk.Tree:
        return self.tree.to_nltk()

    def _repr_svg_(self) -> str:
        return self.draw("svg")

    def __str__(self) -> str:
        return self.render()[:-1].partition("\t")[0]

    def __repr__(self) -> str:
        return f"<Parse {self}>"

    def __getstate__(self) -> dict[str, Any]:
        """Every part, so that the model, which the native parse refers to, can stay behind."""
        parts = [name for name, part in vars(Parse).items() if isinstance(part, cached_property)]
        rendered: dict[str, str] = {to: self.render(to) for to in FORMATS if to != "ud"}
        state = {name: getattr(self, name) for name in parts}
        state |= {"_adds": self._adds, "_rendered": rendered}
        with suppress(ValueError):
            state["_universal"] = self.universal_dependencies()
            rendered["ud"] = self.render("ud")
        return state
