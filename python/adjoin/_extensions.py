"""The component's own extensions of documents, spans and tokens."""

from __future__ import annotations

from spacy.tokens import Doc, Span, Token

from ._documents import is_untouched, key, nodes_over, parsed_sentences, sentence_of
from ._tree import Tree


def trees(doc: Doc) -> list[Tree]:
    return [] if is_untouched(doc) else [sentence.tree for sentence in parsed_sentences(doc)]


def tree_of(span: Span) -> Tree | None:
    """The topmost node over just these tokens, with the span's label if it has one."""
    if is_untouched(span.doc):
        return None
    return next((node for node in nodes_over(span)[1] if span.label_ in ("", node.label)), None)


def head_word_of(span: Span) -> Token | None:
    tree = tree_of(span)
    if tree is None:
        return None
    phrases = tree.phrases()
    head = phrases[0].head if phrases else 0
    return None if head is None else [token for token in span if not token.is_space][head]


def confidence_of(span: Span) -> float | None:
    """spaCy drops a span group's scores when it joins or cuts documents, and this stays."""
    node = tree_of(span)
    if node is None:
        return None
    sentence = nodes_over(span)[0]
    assert sentence
    phrases = (it for it in sentence.tree.subtrees() if it._width and not it.is_leaf)
    scored = zip((it for it in phrases if not it.is_tag), sentence.confidences, strict=False)
    return next((confidence for phrase, confidence in scored if phrase is node), None)


def supertag_of(token: Token) -> str | None:
    if key(token.idx, "supertag") in token.doc.user_data:
        given: str | None = token.doc.user_data[key(token.idx, "supertag")]
        return given
    if token.is_space or is_untouched(token.doc):
        return None
    sentence = sentence_of(token)
    position = sentence.indices.index(token.i)
    return sentence.supertags.split("\0")[position] if sentence.supertags else None


def set_supertag(token: Token, supertag: str | None) -> None:
    token.doc.user_data[key(token.idx, "supertag")] = supertag


def register() -> None:
    Doc.set_extension("trees", getter=trees, force=True)
    Span.set_extension("tree", getter=tree_of, force=True)
    Span.set_extension("head_word", getter=head_word_of, force=True)
    Span.set_extension("phrase_confidence", getter=confidence_of, force=True)
    Token.set_extension("supertag", getter=supertag_of, setter=set_supertag, force=True)
