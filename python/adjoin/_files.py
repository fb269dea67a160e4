"""Files of sentences, read as the command reads them."""

from __future__ import annotations

import logging
import os
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Literal

from . import _native

if TYPE_CHECKING:
    from ._parser import Parser

# A file or a folder, or several.
Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]
Form = Literal[
    "auto",
    "text",
    "paragraphs",
    "lines",
    "tokens",
    "tagged",
    "conllu",
    "penn",
    "vertical",
    "csv",
    "tsv",
    "jsonl",
    "markdown",
    "html",
    "subtitles",
    "docx",
    "odt",
    "xlsx",
    "ods",
    "parsed",
    "subtitles",
    "docx",
    "odt",
    "xlsx",
    "ods",
    "parsed",
]

LOG = logging.getLogger("adjoin")


def read(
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
    tags: Iterable[str] = (),
    parser: Parser | None = None,
) -> Iterator[_native.Sentence]:
    """The sentences of files and folders, one at a time, each with its file, line and record.

    The options are the flags of `adjoin parse`, and `form` is `--input`. A record or a file that
    cannot be read raises an error; with `skip_bad` it is logged, and the reading goes on. `tags`
    are those of the model that will parse the sentences, which help to tell the form. With
    `parser`, its tags are used, and raw text is split as it splits.
    """
    options = {
        "form": form,
        "encoding": encoding,
        "text_field": text_field,
        "id_field": id_field,
        "keep_fields": [keep_fields] if isinstance(keep_fields, str) else list(keep_fields),
        "sheet": None if sheet is None else str(sheet),
        "body_only": body_only,
        "exact_offsets": exact_offsets,
        "tags": parser.tags if parser else list(tags),
        "parser": parser._native if parser else None,
    }
    sentences = _native.Sentences(listed(paths), options)
    return without_faults(sentences) if skip_bad else sentences


def listed(paths: Paths) -> list[str | os.PathLike[str]]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def without_faults(sentences: _native.Sentences) -> Iterator[_native.Sentence]:
    while True:
        try:
            sentence = next(sentences, None)
        except (OSError, ValueError) as fault:
            LOG.warning("%s", fault)
            continue
        if sentence is None:
            return
        yield sentence
