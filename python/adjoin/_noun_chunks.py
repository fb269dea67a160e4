"""`doc.noun_chunks` from the phrases. spaCy's own expect other labels than those of UD."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

SPANS = "constituents"
NOUN_PHRASES = {"NP", "WHNP"}
# What ends a chunk, unless it stands inside a modifier before the noun.
AFTER_THE_NOUN = {*NOUN_PHRASES, "PP", "WHPP", "S", "SBAR", "VP", "PRN", "RRC"}

Chunks = Callable[[Doc | Span], Iterable[tuple[int, int, int]]]


def install(vocab: Vocab) -> None:
    """Each document takes its iterator from the vocabulary, also when it is read back."""
    settable: Any = vocab
    earlier = settable.get_noun_chunks
    if getattr(earlier, "func", None) is not noun_chunks:
        settable.get_noun_chunks = partial(noun_chunks, earlier)


def use_in(doc: Doc) -> None:
    """For a document that was made before the component, or by another pipeline."""
    settable: Any = doc
    settable.noun_chunks_iterator = partial(noun_chunks, None)


def noun_chunks(earlier: Chunks | None, doclike: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """Each noun phrase up to its noun, with its possessor but without what follows."""
    doc = doclike.doc
    if SPANS not in doc.spans:
        yield from earlier(doclike) if earlier else ()
        return
    label, done = doc.vocab.strings.add("NP"), 0
    phrases = [(it.start, it.end, it.label_.partition("-")[0]) for it in doc.spans[SPANS]]
    for at, (start, end, category) in enumerate(phrases):
        if category not in NOUN_PHRASES or start < done:
            continue
        end = end_of_chunk(doc, phrases, at)
        words = [it.i for it in doc[start:end] if not it.is_punct or it.pos_ in ("SYM", "PART")]
        if words and any(doc[it].pos_ not in ("CCONJ", "SPACE") for it in words):
            done = end
            yield words[0], words[-1] + 1, label


def end_of_chunk(doc: Doc, phrases: list[tuple[int, int, str]], at: int) -> int:
    """Phrases are in the order of the tree, each before those inside it."""
    child_end, end, _ = phrases[at]
    for later in range(at + 1, len(phrases)):
        start, stop, category = phrases[later]
        if start >= end:
            break
        if start >= child_end:
            is_possessor = doc[stop - 1].tag_ == "POS" and stop < end
            if category in AFTER_THE_NOUN and not is_possessor:
                return start
            child_end = stop
    return end
