"""The models that come with the package."""

from __future__ import annotations

import os

from . import _native

FOLDER = os.path.dirname(__file__)
EMBEDDED = "english"
LARGE = "english-large"

Model = str | os.PathLike[str] | bytes | None


def packaged_name(model: Model) -> str | None:
    """None for a model of the user's. A file hides a packaged model of the same name."""
    if model is None:
        return EMBEDDED
    is_name = isinstance(model, str) and model in (EMBEDDED, LARGE) and not os.path.isfile(model)
    return str(model) if is_name else None


def load(model: Model) -> _native.Parser:
    name = packaged_name(model)
    if isinstance(model, bytes):
        return _native.Parser.from_bytes(model)
    if model is None or name == EMBEDDED:
        return _native.Parser.english()
    return _native.Parser.load(os.path.join(FOLDER, f"{name}.bin") if name else model)
