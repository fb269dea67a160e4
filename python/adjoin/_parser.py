"""The treebank parser."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from . import _native
from ._files import Form, Paths, read
from ._parse import Parse

# Raw text that is one sentence, words, (word, tag) pairs, or a sentence from `split` or `read`.
Input = str | Iterable[str | tuple[str, str | None]] | _native.Sentence

# How many sentences of a file are in memory at a time.
SENTENCES_AT_ONCE = 8192


class Parser:
    """A parser with its model. Threads may share one, and it can be pickled.

    `model` is the path or the bytes of a file from `adjoin train`; the default is the embedded
    English model. `beam` is the number of stacks kept, `nbest` the number of trees to find for a
    sentence, and `threads` the number that a batch uses, all cores by default.
    """

    def __init__(
        self,
        model: str | os.PathLike[str] | bytes | None = None,
        *,
        beam: int | None = None,
        nbest: int = 1,
        threads: int | None = None,
    ) -> None:
        for name, value in {"beam": beam, "nbest": nbest, "threads": threads}.items():
            if value is not None and value < 1:
                raise ValueError(f"{name} must be 1 or more, not {value}")
        if isinstance(model, bytes):
            loaded = _native.Parser.from_bytes(model)
        else:
            loaded = _native.Parser.english() if model is None else _native.Parser.load(model)
        self._native = loaded.with_options(beam, nbest)
        self._is_embedded = model is None
        self._options = {"beam": beam, "nbest": nbest, "threads": threads}
        self._threads = threads

    @property
    def tags(self) -> list[str]:
        """The part-of-speech tags that the model knows."""
        return self._native.tags()

    def parse(self, sentence: Input) -> Parse:
        """Parse one sentence: a string, a list of words, or a list of (word, tag) pairs."""
        return Parse(self._native.parse(sentence))

    def parse_batch(self, sentences: Iterable[Input]) -> list[Parse]:
        """Parse many sentences on several threads, without holding the GIL."""
        if isinstance(sentences, str | bytes):
            raise TypeError("parse_batch takes a list of sentences; for a text, call parse_text")
        return list(map(Parse, self._native.parse_batch(sentences, self._threads)))

    def parse_text(self, text: str | bytes) -> list[Parse]:
        """Split raw English into sentences and parse them. Bytes are decoded as a file is."""
        return self.parse_batch(_native.split(text))

    def parse_files(
        self,
        paths: Paths,
        *,
        form: Form = "auto",
        encoding: str | None = None,
        text_field: str | None = None,
        id_field: str | None = None,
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
            exact_offsets=exact_offsets,
            skip_bad=skip_bad,
            tags=self.tags,
        )
        batches = iter(lambda: list(islice(sentences, SENTENCES_AT_ONCE)), [])
        return (parse for batch in batches for parse in self.parse_batch(batch))

    def __getstate__(self) -> dict[str, Any]:
        return {"model": None if self._is_embedded else self._native.to_bytes(), **self._options}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Parser.__init__(self, **state)
