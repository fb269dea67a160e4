"""What the spaCy component leaves in a document. Nothing here imports spaCy."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeGuard

from ._tree import Tree

if TYPE_CHECKING:
    from spacy.tokens import Doc

# Under this key of `Doc.user_data`: for each sentence, its tokens' indices and its tree.
SENTENCES = "adjoin"


def is_document(value: object) -> TypeGuard[Doc]:
    return hasattr(value, "user_data") and hasattr(value, "vocab")


def parsed_sentences(doc: Doc) -> Iterator[tuple[list[int], Tree]]:
    if SENTENCES not in doc.user_data:
        raise ValueError('the document has no trees; add the component with nlp.add_pipe("adjoin")')
    return ((indices, Tree.from_string(text)) for indices, text in doc.user_data[SENTENCES])
