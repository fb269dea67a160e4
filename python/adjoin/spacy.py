"""A spaCy component: `nlp.add_pipe("adjoin")`.

It keeps spaCy's tokens, and each sentence boundary that is set. What it stores in a `Doc` is plain
data, so it survives `to_bytes`, `DocBin` and `n_process`.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from importlib.util import find_spec
from itertools import islice, repeat
from pathlib import Path
from typing import Any

import numpy
from spacy.attrs import DEP, HEAD, IDX, IS_SPACE, LEMMA, MORPH, ORTH, POS, SENT_START, SPACY, TAG
from spacy.language import Language
from spacy.tokens import Doc, Span, SpanGroup
from spacy.util import raise_error

from . import _benepar, _documents, _extensions, _native, _noun_chunks
from ._benepar import NonConstituentException
from ._models import EMBEDDED, LARGE, packaged_name
from ._noun_chunks import SPANS
from ._parser import Parser

__all__ = ["Component", "NonConstituentException", "create_component"]

MODEL_FILE = "model.bin"
# In the order in which the native side reads them, and writes them.
COLUMNS = [ORTH, TAG, SENT_START, IS_SPACE, SPACY, IDX, LEMMA, POS, MORPH]
WRITTEN = [TAG, SENT_START, LEMMA, POS, MORPH, HEAD, DEP]
BENEPARS_MODELS = {"benepar_en3": EMBEDDED, "benepar_en3_wsj": LARGE, "benepar_en3_large": LARGE}
# Under this key of `nlp.meta`: the custom model of each component, which is saved with it.
CARRIED = "adjoin_models"

ErrorHandler = Callable[[str, Any, list[Doc], Exception], Any]


class Component:
    """Sets `doc.spans["constituents"]`, tags, lemmas, dependencies and the extensions."""

    def __init__(self, parser: Parser, use_tags: bool) -> None:
        self.parser = parser
        self.use_tags = use_tags
        self.name = "adjoin"
        self.sets_tags = True
        self.sets_dependencies = True
        self.error_handler: ErrorHandler = raise_error
        # Why the parser is only a stand-in, until `from_disk` or `from_bytes` brings the model.
        self.lacks_model: OSError | ValueError | None = None
        _benepar.register()

    def __call__(self, doc: Doc) -> Doc:
        self.annotate([doc])
        return doc

    def pipe(self, docs: Iterable[Doc], batch_size: int = 128) -> Iterator[Doc]:
        waiting = iter(docs)
        while batch := list(islice(waiting, batch_size)):
            try:
                self.annotate(batch)
            except Exception:
                yield from self.one_by_one(batch)
            else:
                yield from batch

    def one_by_one(self, docs: list[Doc]) -> Iterator[Doc]:
        """So that the handler hears of the documents at fault, and the others are not lost."""
        for doc in docs:
            try:
                self.annotate([doc])
            except Exception as error:
                self.error_handler(self.name, self, [doc], error)
            else:
                yield doc

    def annotate(self, docs: list[Doc]) -> None:
        if self.lacks_model:
            raise self.lacks_model
        if any(doc.vocab is not docs[0].vocab for doc in docs):
            for doc in docs:
                self.annotate([doc])
            return
        read = [
            (doc.to_array(COLUMNS).tobytes(), doc.has_annotation(SENT_START, require_complete=True))
            for doc in docs
        ]
        parser, strings = self.parser, docs[0].vocab.strings
        converts = self.sets_dependencies and parser._native.has_universal_dependencies()
        found = _native.parse_documents(
            parser._native, read, strings, self.use_tags, converts, parser._threads
        )
        for doc, (_, has_sentences), (columns, spans, scores, sentences) in zip(
            docs, read, found, strict=True
        ):
            wanted = [TAG] * self.sets_tags + [LEMMA, POS, MORPH] * converts
            if converts and not (len(doc) and doc.has_annotation(DEP)):
                # spaCy takes the sentences from the heads, and refuses to be given both.
                wanted += [HEAD, DEP]
                _noun_chunks.use_in(doc)
            elif not has_sentences:
                wanted.append(SENT_START)
            if wanted:
                array: Any = numpy.frombuffer(columns, numpy.uint64).reshape(-1, len(WRITTEN))
                doc.from_array(wanted, array[:, list(map(WRITTEN.index, wanted))])
            phrases = list(map(Span, repeat(doc), *spans))
            doc.spans[SPANS] = SpanGroup(doc, name=SPANS, spans=phrases, attrs={"scores": scores})
            if doc.user_data:
                _documents.forget(doc)
            for offset, kept in sentences:
                doc.user_data[_documents.key(offset)] = (*kept, parser._adds)

    def set_error_handler(self, error_handler: ErrorHandler) -> None:
        self.error_handler = error_handler

    def get_error_handler(self) -> ErrorHandler:
        return self.error_handler

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """A custom model, and nothing for one that comes with the package."""
        if self.lacks_model:
            raise self.lacks_model
        return b"" if self.parser._packaged_name else self.parser.to_bytes()

    def from_bytes(self, model: bytes, *, exclude: Iterable[str] = ()) -> Component:
        if model:
            self.parser, self.lacks_model = Parser(model, **self.parser._options), None
        return self

    def to_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(exist_ok=True)
        Path(path, MODEL_FILE).write_bytes(self.to_bytes())

    def from_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> Component:
        # Earlier releases saved no file.
        file = Path(path, MODEL_FILE)
        self.from_bytes(file.read_bytes() if file.exists() else b"")
        if self.lacks_model:
            raise self.lacks_model
        return self

    def __setstate__(self, state: dict[str, Any]) -> None:
        Component.__init__(self, state["parser"], state["use_tags"])
        vars(self).update(state)


@Language.factory(
    "adjoin",
    default_config={
        "model": None,
        "beam": None,
        "threads": None,
        "use_tags": False,
        "functions": False,
        "gaps": False,
        "dependencies": True,
        "disable_tagger": False,
        "subbatch_max_tokens": None,
    },
    assigns=[
        "doc.spans",
        "token.tag",
        "token.is_sent_start",
        "token.lemma",
        "token.pos",
        "token.morph",
        "token.head",
        "token.dep",
    ],
)
def create_component(
    nlp: Language,
    name: str,
    model: str | None,
    beam: int | None,
    threads: int | None,
    use_tags: bool,
    disable_tagger: bool = False,
    subbatch_max_tokens: int | None = None,
    dependencies: bool = True,
    functions: bool = False,
    gaps: bool = False,
) -> Component:
    """`disable_tagger` and `subbatch_max_tokens` are benepar's, and the latter has no effect."""
    if model and not os.path.isfile(model):
        model = BENEPARS_MODELS.get(model, model)
    options: dict[str, Any] = {"beam": beam, "threads": threads}
    options |= {"functions": functions, "gaps": gaps}
    try:
        component = Component(Parser(model, **options), use_tags)
    except (OSError, ValueError) as error:
        # `spacy.load` makes the component first, and then gives it the model that was saved.
        if model is None or nlp.meta.get(CARRIED, {}).get(name) != model:
            raise
        component = Component(Parser(**options), use_tags)
        component.lacks_model = error
    if not packaged_name(model):
        nlp.meta.setdefault(CARRIED, {})[name] = model
    component.name, component.sets_tags = name, not disable_tagger
    component.sets_dependencies = dependencies
    others = [nlp.get_pipe_meta(other).assigns for other in nlp.pipe_names]
    if dependencies and not any("token.dep" in assigned for assigned in others):
        _noun_chunks.install(nlp.vocab)
    return component


_extensions.register()
# Importing benepar fails if its names are taken. Where it is installed, they wait for a component.
if find_spec("benepar") is None:
    _benepar.register()
