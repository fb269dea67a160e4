"""`doc._.trees`, `span._.tree`, `span._.head_word` and `token._.supertag`."""

from __future__ import annotations

from spacy.tokens import Doc, Span, Token

from ._documents import is_untouched, key, parsed_sentences, sentence_of
from ._tree import Tree


def trees(doc: Doc) -> list[Tree]:
    return [] if is_untouched(doc) else [tree for _, tree in parsed_sentences(doc)]


def nodes_over(span: Span) -> tuple[list[int], list[Tree]]:
    """The tokens of the span's sentence, and the nodes over just this span, the topmost first."""
    tokens = [token for token in span if not token.is_space]
    if not tokens:
        return [], []
    indices, node, _ = sentence_of(tokens[0])
    start = indices.index(tokens[0].i)
    wanted, nodes = (start, start + len(tokens)), []
    while not node.is_leaf:
        if node.span == wanted:
            nodes.append(node)
        node = next(child for child in node if child.span[1] > start)
    return indices, nodes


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


def supertag_of(token: Token) -> str | None:
    if key(token.idx, "supertag") in token.doc.user_data:
        given: str | None = token.doc.user_data[key(token.idx, "supertag")]
        return given
    if token.is_space or is_untouched(token.doc):
        return None
    indices, _, supertags = sentence_of(token)
    return supertags.split("\0")[indices.index(token.i)] if supertags else None


def set_supertag(token: Token, supertag: str | None) -> None:
    token.doc.user_data[key(token.idx, "supertag")] = supertag


def register() -> None:
    Doc.set_extension("trees", getter=trees, force=True)
    Span.set_extension("tree", getter=tree_of, force=True)
    Span.set_extension("head_word", getter=head_word_of, force=True)
    Token.set_extension("supertag", getter=supertag_of, setter=set_supertag, force=True)
