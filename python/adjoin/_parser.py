"""The treebank parser."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice, repeat
from typing import TYPE_CHECKING, Any

from . import _models, _native
from ._files import Form, Paths, read
from ._parse import Parse
from ._score import Score
from ._treebanks import nodes_of, treebank_of

if TYPE_CHECKING:
    from ._treebanks import Trees

# Raw text that is one sentence, words, (word, tag) pairs, or a sentence from `split` or `read`.
Input = str | Iterable[str | tuple[str, str | None]] | _native.Sentence

# How many sentences of a file are in memory at a time.
SENTENCES_AT_ONCE = 8192


class Parser:
    """A parser with its model. Threads may share one, and it can be pickled.

    `model` is "english" (the default), "english-large", the name of an installed model, or the path
    or the bytes of a file from `adjoin train`. `beam` is the number of stacks kept, `nbest` the
    number of trees to find for a sentence, and `threads` the number that a batch uses, all cores by
    default. With `functions`, phrases have function tags; with `gaps`, trees also have empty
    elements and their antecedents.
    """

    def __init__(
        self,
        model: str | os.PathLike[str] | bytes | None = None,
        *,
        beam: int | None = None,
        nbest: int = 1,
        threads: int | None = None,
        functions: bool = False,
        gaps: bool = False,
    ) -> None:
        for name, value in {"beam": beam, "nbest": nbest, "threads": threads}.items():
            if value is not None and value < 1:
                raise ValueError(f"{name} must be 1 or more, not {value}")
        self._native = _models.load(model).with_options(beam, nbest, functions, gaps)
        self._packaged_name = _models.packaged_name(model)
        self._options: dict[str, Any] = {"beam": beam, "nbest": nbest, "threads": threads}
        self._options |= {"functions": functions, "gaps": gaps}
        self._threads = threads
        self._adds = (functions or gaps, gaps)

    @property
    def tags(self) -> list[str]:
        """The part-of-speech tags that the model knows."""
        return self._native.tags()

    def parse(self, sentence: Input) -> Parse:
        """Parse one sentence: a string, a list of words, or a list of (word, tag) pairs."""
        return Parse(self._native.parse(sentence), self._adds)

    def parse_batch(self, sentences: Iterable[Input]) -> list[Parse]:
        """Parse many sentences on several threads, without holding the GIL."""
        if isinstance(sentences, str | bytes):
            raise TypeError("parse_batch takes a list of sentences; for a text, call parse_text")
        parses = self._native.parse_batch(sentences, self._threads)
        return list(map(Parse, parses, repeat(self._adds)))

    def split(self, text: str | bytes) -> list[_native.Sentence]:
        """Split raw text into sentences and tokens, as the model's treebank is split."""
        return self._native.split(text)

    def parse_text(self, text: str | bytes) -> list[Parse]:
        """Split raw text into sentences and parse them. Bytes are decoded as a file is."""
        return self.parse_batch(self.split(text))

    def parse_texts(self, texts: Iterable[Any] | Mapping[Any, Any]) -> list[list[Parse]]:
        """The parses of each of many running texts, such as a column of pandas, in one batch.

        A missing text, such as None or NaN, has none. A parse's `record` is its text's number, from
        1, and its `id` is the text's key in a mapping or its label in a column.
        """
        if isinstance(texts, str | bytes) or hasattr(texts, "columns"):
            raise TypeError("parse_texts takes many texts, such as a list or one column of a table")
        keyed = list(texts.items() if hasattr(texts, "items") else zip(repeat(None), texts))
        sentences = [sentences_of(self, row, text) for row, (_, text) in enumerate(keyed)]
        waiting = iter(self.parse_batch(chain.from_iterable(sentences)))
        parses = [list(islice(waiting, len(own))) for own in sentences]
        for record, ((key, _), own) in enumerate(zip(keyed, parses, strict=True), 1):
            for parse in own:
                parse.record, parse.id = record, key
        return parses

    def parse_files(
        self,
        paths: Paths,
        *,
        form: Form = "auto",
        encoding: str | None = None,
        text_field: str | None = None,
        id_field: str | None = None,
        keep_fields: str | Iterable[str] = (),
        sheet: str | int | None = None,
        body_only: bool = False,
        exact_offsets: bool = False,
        skip_bad: bool = False,
    ) -> Iterator[Parse]:
        """Parse the sentences of files and folders as they are read. `read` has the options."""
        sentences = read(
            paths,
            form=form,
            encoding=encoding,
            text_field=text_field,
            id_field=id_field,
            keep_fields=keep_fields,
            sheet=sheet,
            body_only=body_only,
            exact_offsets=exact_offsets,
            skip_bad=skip_bad,
            parser=self,
        )
        batches = iter(lambda: list(islice(sentences, SENTENCES_AT_ONCE)), [])
        return (parse for batch in batches for parse in self.parse_batch(batch))

    def score(self, gold: Trees, *, use_tags: bool = False) -> Score:
        """Parse the words of gold trees, with their tags if asked, and score every sentence."""
        right = treebank_of(gold)
        found = _native.Treebank.of(map(nodes_of, self.parse_batch(right.sentences(use_tags))))
        return Score(
            **right.score(
                found, None, count_failures=True, gold_punctuation=True, parser=self._native
            )
        )

    def to_bytes(self) -> bytes:
        """The contents of the model's file."""
        return self._native.to_bytes()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model. If that fails, the file that was at `path` is intact."""
        self._native.save(path)

    def __getstate__(self) -> dict[str, Any]:
        return {"model": self._packaged_name or self.to_bytes(), **self._options}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Parser.__init__(self, **state)


def sentences_of(parser: Parser, row: int, text: object) -> list[_native.Sentence]:
    if isinstance(text, str | bytes):
        return parser.split(text)
    # NaN alone is unequal to itself. The two names are those of pandas' own missing values.
    is_nan = isinstance(text, float) and text != text
    if text is None or is_nan or type(text).__name__ in ("NAType", "NaTType"):
        return []
    raise TypeError(f"text {row}, counted from 0, is no string: {text!r}")
