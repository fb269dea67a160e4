"""Trees. No walk here recurses, since a long sentence is deeper than Python's stack."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar, overload

from . import _native

if TYPE_CHECKING:
    import nltk

Drawing = Literal["text", "svg", "html", "tikz", "forest"]
# Each node's label and number of children, with a node before its children.
Nodes = Sequence[tuple[str, int]]
Offsets = Sequence[tuple[int, int]]
T = TypeVar("T")
# The node above an empty element.
EMPTY_TAG = "-NONE-"


class UniversalWord(NamedTuple):
    """What Universal Dependencies says of a word. `head` counts from 0; the root's is None."""

    lemma: str
    upos: str
    features: str
    head: int | None
    relation: str


class Tree:
    """A node and all that is below it. Words are leaves, and a word's tag is the node above it.

    >>> tree = Tree.from_string("(S (NP (NNP Kim)) (VP (VBD left)))")
    >>> [child.label for child in tree.children]
    ['NP', 'VP']
    >>> tree.words
    ['Kim', 'left']
    >>> tree[1].span, tree[1].parent is tree
    ((1, 2), True)
    """

    __slots__ = ("_children", "_label", "_offset", "_parent", "_typed_at", "_width")

    def __init__(self, label: str, children: Iterable[Tree] = ()) -> None:
        self._label = label
        self._parent: Tree | None = None
        # How many words of its parent come before it, and how many it has.
        self._offset = self._width = 0
        # In the root of a parse, where each word stood in raw text.
        self._typed_at: Offsets = ()
        adopted = []
        for given in children:
            # A node has one parent, so one that is taken is copied.
            child = given if given._parent is None else from_nodes(given._nodes())
            child._parent, child._offset = self, self._width
            self._width += child._width
            adopted.append(child)
        self._children: tuple[Tree, ...] = tuple(adopted)
        if not adopted:
            self._width = 1
        elif label == EMPTY_TAG and self.is_tag:
            self._width = adopted[0]._width = 0

    @staticmethod
    def from_string(text: str) -> Tree:
        """Read one tree in Penn bracketing."""
        return from_nodes(_native.read_tree(text))

    @staticmethod
    def from_nltk(tree: nltk.Tree) -> Tree:
        return from_nodes(nodes_of_nltk(tree))

    @property
    def label(self) -> str:
        """The phrase label, tag or word."""
        return self._label

    @property
    def children(self) -> tuple[Tree, ...]:
        return self._children

    @property
    def parent(self) -> Tree | None:
        return self._parent

    @property
    def span(self) -> tuple[int, int]:
        """Where its words start and end among those of its root. An empty element has none."""
        start, node = 0, self
        while node._parent is not None:
            start, node = start + node._offset, node._parent
        return start, start + self._width

    @property
    def is_leaf(self) -> bool:
        return not self._children

    @property
    def is_tag(self) -> bool:
        """Whether this is a node over one word and nothing else."""
        return len(self._children) == 1 and self._children[0].is_leaf

    @property
    def words(self) -> list[str]:
        """Its leaves, but for empty elements."""
        return [node.label for node in self.subtrees() if node.is_leaf and node._width]

    @property
    def text(self) -> str:
        """Its words as they were typed; or, if they were given as tokens, spaced as in English."""
        return _native.text(self._typed()) if self._width else ""

    @property
    def leaves(self) -> list[str]:
        return [node.label for node in self.subtrees() if node.is_leaf]

    @property
    def head_word(self) -> str:
        """The word that heads this node, by Collins' rules."""
        return _native.head_word(self._nodes())

    def phrases(self, profile: str | os.PathLike[str] | None = None) -> list[Phrase]:
        """The nodes above the tags, with their spans and heads. A profile has other head rules."""
        subtrees = list(self.subtrees())
        places = _native.phrases(self._typed(), profile)
        return [Phrase(**described(subtrees, place)) for place in places]

    def subtrees(self, label: str | Iterable[str] | None = None) -> Iterator[Tree]:
        """Every node, each before its children; or the phrases and tags with one of some labels."""
        labels = None if label is None else {label} if isinstance(label, str) else set(label)
        waiting = [self]
        while waiting:
            node = waiting.pop()
            if labels is None or (node.label in labels and not node.is_leaf):
                yield node
            waiting.extend(reversed(node.children))

    def pretty(self) -> str:
        """Penn bracketing with each phrase on an indented line of its own."""
        return _native.write_tree(self._nodes(), pretty=True)

    def draw(
        self,
        to: Drawing = "text",
        *,
        highlight: str | None = None,
        triangle: str | None = None,
        hide: str | Iterable[str] = (),
        black_and_white: bool = False,
    ) -> str:
        """A drawing, as `adjoin draw` makes it with the flags of these names."""
        hidden = hide.split(",") if isinstance(hide, str) else list(hide)
        return _native.draw_tree(self._nodes(), to, highlight, triangle, hidden, black_and_white)

    def universal_dependencies(self) -> list[UniversalWord]:
        """One for each word. Raises `ValueError` unless the tree is English in Penn's style."""
        return list(map(UniversalWord._make, _native.universal_dependencies(self._nodes())))

    def to_nltk(self) -> nltk.Tree:
        """The same tree as an `nltk.Tree`, with the words as they were typed."""
        import nltk

        if self.is_leaf:
            return nltk.Tree(self.label, [])
        return fold(self._nodes(), lambda label, below: nltk.Tree(label, below) if below else label)

    def _nodes(self) -> Nodes:
        return tuple((node.label, len(node.children)) for node in self.subtrees())

    def _typed(self) -> tuple[Nodes, Offsets]:
        root = self
        while root._parent is not None:
            root = root._parent
        return self._nodes(), root._typed_at[slice(*self.span)]

    def _repr_svg_(self) -> str:
        return self.draw("svg")

    def __len__(self) -> int:
        return len(self._children)

    def __bool__(self) -> bool:
        """A leaf has no children, and is a tree all the same."""
        return True

    def __iter__(self) -> Iterator[Tree]:
        return iter(self._children)

    @overload
    def __getitem__(self, index: int | tuple[int, ...]) -> Tree: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[Tree, ...]: ...

    def __getitem__(self, index: int | tuple[int, ...] | slice) -> Tree | tuple[Tree, ...]:
        """A child, or some; `tree[1, 0]` is the first child of the second."""
        if not isinstance(index, tuple):
            return self._children[index]
        node = self
        for step in index:
            node = node._children[step]
        return node

    def __str__(self) -> str:
        return _native.write_tree(self._nodes(), pretty=False)

    def __repr__(self) -> str:
        return f"<Tree {self}>"

    def __eq__(self, other: object) -> bool:
        return self._nodes() == other._nodes() if isinstance(other, Tree) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._nodes())

    def __reduce__(self) -> tuple[Any, ...]:
        return from_nodes, self._typed()


@dataclass(frozen=True)
class Phrase:
    """A node over `words[start:end]` of its sentence, whose head word is `words[head]`.

    Empty elements are not words, and `head` is None if the head is one.
    """

    tree: Tree
    start: int
    end: int
    head: int | None
    # Its words as they were typed, and how many a reader would count: "didn't" is one.
    text: str = field(default="", kw_only=True, compare=False)
    length: int = field(default=0, kw_only=True, compare=False)
    head_lemma: str | None = field(default=None, kw_only=True, compare=False)
    head_tag: str | None = field(default=None, kw_only=True, compare=False)

    @property
    def label(self) -> str:
        return self.tree.label

    @property
    def words(self) -> list[str]:
        return self.tree.words

    @property
    def head_word(self) -> str | None:
        return None if self.head is None else self.words[self.head - self.start]


def described(subtrees: list[Tree], place: _native._Place) -> dict[str, Any]:
    """The fields of a `Phrase`."""
    index, start, end, text, length, head = place
    own = {"tree": subtrees[index], "start": start, "end": end, "text": text, "length": length}
    return own | dict(zip(("head", "head_lemma", "head_tag"), head or [None] * 3, strict=True))


def from_nodes(nodes: Nodes, offsets: Offsets | None = None) -> Tree:
    tree = fold(nodes, Tree)
    tree._typed_at = offsets or ()
    return tree


def nodes_of_nltk(tree: nltk.Tree) -> Nodes:
    nodes, waiting = [], [tree]
    while waiting:
        node = waiting.pop()
        if isinstance(node, str):
            nodes.append((node, 0))
        elif isinstance(node, tuple):
            # NLTK's chunked trees have a word with its tag for a leaf.
            nodes += [(node[1], 1), (node[0], 0)]
        else:
            nodes.append((str(node.label()), len(node)))
            waiting.extend(reversed(node))
    return nodes


def fold(nodes: Nodes, make: Callable[[str, list[T]], T]) -> T:
    """What `make` gives for the root, from its label and what it gave for the children."""
    made: list[T] = []
    for label, count in reversed(nodes):
        made.append(make(label, [made.pop() for _ in range(count)]))
    return made[0]
