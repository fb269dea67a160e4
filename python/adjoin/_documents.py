"""What the spaCy component leaves in a document. Nothing here imports spaCy.

Each sentence is kept in `Doc.user_data` as if it were an extension of its first token, and so by
its place in the text. spaCy then carries it through `retokenize`, `as_doc` and `from_docs`. Its
words are kept with it, and a tree is given out only while the tokens are still those words.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple, TypeGuard

from ._tree import Tree

if TYPE_CHECKING:
    from spacy.tokens import Doc, Token

# Documents that earlier releases saved have, under this key, each sentence's tokens and tree.
BY_INDEX = "adjoin"
ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})
NO_TREES = (
    'the document has no trees; add the component with nlp.add_pipe("adjoin"), '
    "and give span.as_doc() copy_user_data=True"
)
STALE = "the tokens from {!r} on are not those that were parsed; run the component again"


class Parsed(NamedTuple):
    """A sentence's tokens but for white space, with their tree and their supertags."""

    indices: list[int]
    tree: Tree
    supertags: str


def key(offset: int, extension: str = "adjoin_sentence") -> Any:
    """Where spaCy keeps an extension of the token at this offset."""
    return "._.", extension, offset, None


def is_document(value: object) -> TypeGuard[Doc]:
    return hasattr(value, "user_data") and hasattr(value, "vocab")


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


def parsed_sentences(doc: Doc) -> Iterator[tuple[list[int], Tree]]:
    following = 0
    for token in doc:
        if token.i >= following and not token.is_space:
            indices, tree, _ = sentence_of(token)
            following = indices[-1] + 1
            yield indices, tree


def sentence_of(token: Token) -> Parsed:
    """The token is no white space. Raises ValueError if no tree has it."""
    doc = token.doc
    if BY_INDEX in doc.user_data:
        upgrade(doc)
    for first in range(token.i, -1, -1):
        if kept := doc.user_data.get(key(doc[first].idx)):
            words, tree, supertags = kept
            expected = words.split("\0")
            tokens = list(islice((it for it in doc[first:] if not it.is_space), len(expected)))
            if [it.text for it in tokens] != expected or tokens[-1].i < token.i:
                raise ValueError(STALE.format(doc[first].text))
            return Parsed([it.i for it in tokens], read_tree(tree), supertags)
    raise ValueError(STALE.format(doc[0].text) if has_trees(doc) else NO_TREES)


@lru_cache(maxsize=64)
def read_tree(text: str) -> Tree:
    return Tree.from_string(text)


def upgrade(doc: Doc) -> None:
    """A sentence whose tokens have changed is dropped, so that asking for it raises an error."""
    for indices, tree in doc.user_data.pop(BY_INDEX):
        words = [doc[index].text for index in indices if index < len(doc)]
        if [word.translate(ESCAPES) for word in words] == read_tree(tree).words:
            doc.user_data[key(doc[indices[0]].idx)] = "\0".join(words), tree, ""
