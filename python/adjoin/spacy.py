"""A spaCy component: `nlp.add_pipe("adjoin")`.

It keeps spaCy's tokens, and its sentences where there are any. What it stores in a `Doc` is plain
data, so it survives `to_bytes`, `DocBin` and `n_process`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

from . import Parse, Parser, Tree, split
from ._documents import SENTENCES

SPANS = "constituents"


class Component:
    """Sets `doc.spans["constituents"]`, `doc._.trees`, `span._.tree` and `token._.supertag`."""

    def __init__(self, parser: Parser, use_tags: bool) -> None:
        self.parser = parser
        self.use_tags = use_tags

    def __call__(self, doc: Doc) -> Doc:
        return next(self.pipe([doc]))

    def pipe(self, docs: Iterable[Doc], batch_size: int = 128) -> Iterator[Doc]:
        waiting = iter(docs)
        while batch := list(islice(waiting, batch_size)):
            sentences = [sentences_of(doc) for doc in batch]
            tagged = (self.tagged(tokens) for of_doc in sentences for tokens in of_doc)
            parses = iter(self.parser.parse_batch(tagged))
            for doc, of_doc in zip(batch, sentences, strict=True):
                annotate(doc, list(zip(of_doc, islice(parses, len(of_doc)), strict=True)))
                yield doc

    def tagged(self, tokens: list[Token]) -> list[tuple[str, str | None]]:
        return [(token.text, (token.tag_ or None) if self.use_tags else None) for token in tokens]


@Language.factory(
    "adjoin",
    default_config={"model": None, "beam": None, "threads": None, "use_tags": False},
    assigns=["doc.spans", "token.tag", "token.is_sent_start"],
)
def create_component(
    nlp: Language,
    name: str,
    model: str | None,
    beam: int | None,
    threads: int | None,
    use_tags: bool,
) -> Component:
    return Component(Parser(model, beam=beam, threads=threads), use_tags)


def sentences_of(doc: Doc) -> list[list[Token]]:
    """Each sentence's tokens but for white space, which spaCy makes tokens of."""
    if not doc.has_annotation("SENT_START"):
        starts = {sentence.offsets[0][0] for sentence in split(doc.text)}
        for token in doc[1:]:
            token.is_sent_start = token.idx in starts
    sentences = ([token for token in sentence if not token.is_space] for sentence in doc.sents)
    return [tokens for tokens in sentences if tokens]


def annotate(doc: Doc, parsed: list[tuple[list[Token], Parse]]) -> None:
    spans, scores = [], []
    for tokens, parse in parsed:
        for token, tag, supertag in zip(tokens, parse.tags, parse.supertags, strict=True):
            token.tag_ = token.tag_ or tag
            token._.supertag = supertag
        for label, start, end, confidence in parse.brackets[1:]:
            spans.append(Span(doc, tokens[start].i, tokens[end - 1].i + 1, label))
            scores.append(confidence)
    doc.spans[SPANS] = spans
    doc.spans[SPANS].attrs["scores"] = scores
    doc.user_data[SENTENCES] = [
        ([token.i for token in tokens], str(parse)) for tokens, parse in parsed
    ]


def trees(doc: Doc) -> list[Tree]:
    return [Tree.from_string(tree) for _, tree in doc.user_data.get(SENTENCES, ())]


def tree_of(span: Span) -> Tree | None:
    """The topmost node over just these tokens, with the span's label if it has one."""
    wanted = [token.i for token in span if not token.is_space]
    for indices, text in span.doc.user_data.get(SENTENCES, ()):
        if wanted and wanted[0] in indices:
            before = indices.index(wanted[0])
            for node in Tree.from_string(text).subtrees():
                if node.is_leaf:
                    before -= 1
                elif before == 0 and is_named(node, span) and len(node.words) == len(wanted):
                    return node
    return None


def head_word_of(span: Span) -> Token | None:
    tree = tree_of(span)
    if tree is None:
        return None
    phrases = tree.phrases()
    head = phrases[0].head if phrases else 0
    return None if head is None else [token for token in span if not token.is_space][head]


def is_named(node: Tree, span: Span) -> bool:
    return span.label_ in ("", node.label)


Doc.set_extension("trees", getter=trees, force=True)
Span.set_extension("tree", getter=tree_of, force=True)
Span.set_extension("head_word", getter=head_word_of, force=True)
Token.set_extension("supertag", default=None, force=True)
