"""Treebanks, from files or from trees in memory."""

from __future__ import annotations

import logging
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from . import _native
from ._files import Paths, listed
from ._parse import Parse
from ._tree import Nodes, Tree, from_nodes, nodes_of_nltk

if TYPE_CHECKING:
    import nltk

    AnyTree: TypeAlias = Tree | Parse | nltk.Tree
    Trees: TypeAlias = Paths | AnyTree | Iterable[AnyTree]

LOG = logging.getLogger("adjoin")


def read_treebank(
    paths: Paths,
    *,
    sections: str | None = None,
    encoding: str | None = None,
    skip_bad: bool = False,
) -> list[Tree]:
    """The trees of files and folders, as `adjoin treebank --to full` reads them."""
    return list(map(from_nodes, from_files(listed(paths), sections, encoding, skip_bad).nodes()))


def from_files(
    paths: list[str | os.PathLike[str]],
    sections: str | None = None,
    encoding: str | None = None,
    skip_bad: bool = False,
) -> _native.Treebank:
    treebank = _native.Treebank.read(paths, sections, encoding, skip_bad)
    if treebank.left_out and not len(treebank):
        raise ValueError(f"the input holds no tree, only {treebank.left_out}")
    if treebank.left_out:
        LOG.warning("left out %s", treebank.left_out)
    return treebank


def treebank_of(trees: Trees) -> _native.Treebank:
    is_one = isinstance(trees, str | os.PathLike | Tree | Parse) or is_nltk_tree(trees)
    given: list[Any] = [trees] if is_one else list(cast(Iterable[Any], trees))
    if not given or not all(isinstance(it, str | os.PathLike) for it in given):
        return _native.Treebank.of(map(nodes_of, given))
    first = given[0]
    if isinstance(first, str) and first.lstrip().startswith("(") and not os.path.exists(first):
        raise TypeError("a string is a path; for a tree in brackets, call Tree.from_string")
    return from_files(given)


def is_nltk_tree(value: object) -> bool:
    return isinstance(value, list) and callable(getattr(value, "label", None))


def nodes_of(tree: object) -> Nodes:
    if isinstance(tree, Parse):
        return tree.tree._nodes() if tree.words else ()
    if isinstance(tree, Tree):
        return tree._nodes()
    if is_nltk_tree(tree):
        return nodes_of_nltk(tree)
    raise TypeError(f"give either paths, or Tree, Parse and nltk.Tree objects; not {type(tree)}")
