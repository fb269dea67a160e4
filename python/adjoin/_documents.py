"""What the spaCy component leaves in a document. Nothing here imports spaCy.

Each sentence is kept in `Doc.user_data` as if it were an extension of its first token, and so by
its place in the text. spaCy then carries it through `retokenize`, `as_doc` and `from_docs`. Its
words are kept with it, and a tree is given out only while the tokens are still those words.
"""

from __future__ import annotations

import weakref
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar, TypeGuard

from . import _native
from ._tree import Tree, from_nodes

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span, Token

# Documents that earlier releases saved have, under this key, each sentence's tokens and tree.
BY_INDEX = "adjoin"
ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})
NO_TREES = (
    'the document has no trees; add the component with nlp.add_pipe("adjoin"), '
    "and give span.as_doc() copy_user_data=True"
)
STALE = "the tokens from {!r} on are not those that were parsed; run the component again"


class Parsed:
    """A sentence's tokens but for white space, with what was kept of its parse."""

    # Code that walks a tree asks about the same sentence many times running.
    latest: ClassVar[Parsed | None] = None

    def __init__(self, doc: Doc, tokens: list[Token], kept: Sequence[Any]) -> None:
        self.indices = [token.i for token in tokens]
        self.supertags: str = kept[2]
        self._kept, self._key = kept, key(tokens[0].idx)
        self._doc: Callable[[], Doc | None] = weakref.ref(doc)
        self._doc_length = len(doc)
        self._offsets = [token.idx for token in doc[tokens[0].i : tokens[-1].i + 1]]

    @cached_property
    def tree(self) -> Tree:
        starts = (self._offsets[index - self.indices[0]] for index in self.indices)
        words = zip(starts, self._kept[0].split("\0"), strict=True)
        return read_tree(self._kept[1], tuple((at, at + len(word)) for at, word in words))

    @property
    def confidences(self) -> Sequence[float]:
        """For each phrase that has words. Earlier releases kept none."""
        return self._kept[3] if len(self._kept) > 3 else ()

    @property
    def adds(self) -> tuple[bool, bool]:
        """Whether its parser was asked for function tags, and whether for gaps."""
        functions, gaps = self._kept[4] if len(self._kept) > 4 else (False, False)
        return functions, gaps

    @cached_property
    def chains(self) -> list[tuple[int, int, tuple[str, ...], int | None]]:
        """Each constituent's place in the document, its labels, and the number of its parent."""
        at, chains = self.indices, _native.chains(self._kept[1])
        return [(at[start], at[end - 1] + 1, labels, above) for start, end, labels, above in chains]

    @cached_property
    def chain_numbers(self) -> dict[tuple[int, int], int]:
        return {chain[:2]: number for number, chain in enumerate(self.chains)}

    def still_has(self, span: Span) -> bool:
        """Whether these tokens are its own, and as they were. A document's text never changes."""
        doc, first = span.doc, self.indices[0]
        return (
            self._doc() is doc
            and len(doc) == self._doc_length
            and first <= span.start
            and doc.user_data.get(self._key) is self._kept
            and [it.idx for it in span] == self._offsets[span.start - first : span.end - first]
        )


def key(offset: int, extension: str = "adjoin_sentence") -> Any:
    """Where spaCy keeps an extension of the token at this offset."""
    return "._.", extension, offset, None


def is_document(value: object) -> TypeGuard[Doc]:
    return hasattr(value, "user_data") and hasattr(value, "vocab")


def is_span(value: object) -> TypeGuard[Span]:
    return hasattr(value, "start_char") and is_document(getattr(value, "doc", None))


def is_untouched(doc: Doc) -> bool:
    """Whether it is neither parsed nor cut from a document that was."""
    return not doc.has_annotation("TAG") and not has_trees(doc)


def has_trees(doc: Doc) -> bool:
    return BY_INDEX in doc.user_data or any(map(is_key, doc.user_data))


def is_key(value: object) -> bool:
    return isinstance(value, tuple) and value[:2] == key(0)[:2]


def forget(doc: Doc) -> None:
    for old in [it for it in doc.user_data if it == BY_INDEX or is_key(it)]:
        del doc.user_data[old]


def parsed_sentences(tokens: Doc | Span) -> Iterator[Parsed]:
    """Each sentence that has any of the tokens."""
    following = 0
    for token in tokens:
        if token.i >= following and not token.is_space:
            sentence = sentence_of(token)
            following = sentence.indices[-1] + 1
            yield sentence


def sentence_of(token: Token) -> Parsed:
    """The token is no white space. Raises ValueError if no tree has it."""
    doc = token.doc
    if BY_INDEX in doc.user_data:
        upgrade(doc)
    for first in range(token.i, -1, -1):
        if kept := doc.user_data.get(key(doc[first].idx)):
            expected = kept[0].split("\0")
            tokens = list(islice((it for it in doc[first:] if not it.is_space), len(expected)))
            if [it.text for it in tokens] != expected or tokens[-1].i < token.i:
                raise ValueError(STALE.format(doc[first].text))
            Parsed.latest = sentence = Parsed(doc, tokens, kept)
            return sentence
    raise ValueError(STALE.format(doc[0].text) if has_trees(doc) else NO_TREES)


def nodes_over(span: Span) -> tuple[Parsed | None, list[Tree]]:
    """The span's sentence, and the nodes over just this span, the topmost first."""
    tokens = [token for token in span if not token.is_space]
    if not tokens:
        return None, []
    latest = Parsed.latest
    sentence = latest if latest and latest.still_has(span) else sentence_of(tokens[0])
    start = sentence.indices.index(tokens[0].i)
    node, wanted, nodes = sentence.tree, (start, start + len(tokens)), []
    while not node.is_leaf:
        if node.span == wanted:
            nodes.append(node)
        node = next(child for child in node if child.span[1] > start)
    return sentence, nodes


@lru_cache(maxsize=64)
def read_tree(text: str, offsets: tuple[tuple[int, int], ...] = ()) -> Tree:
    return from_nodes(_native.read_tree(text), offsets)


def upgrade(doc: Doc) -> None:
    """A sentence whose tokens have changed is dropped, so that asking for it raises an error."""
    for indices, tree in doc.user_data.pop(BY_INDEX):
        words = [doc[index].text for index in indices if index < len(doc)]
        if [word.translate(ESCAPES) for word in words] == read_tree(tree).words:
            doc.user_data[key(doc[indices[0]].idx)] = "\0".join(words), tree, ""
