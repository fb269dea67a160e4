"""Cuts each treebank into its parts, such as `train` and `dev`."""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator
from pathlib import PurePosixPath

from brackets import Node

from . import masc3 as masc3_conventions
from . import trees
from .repository import Pin, Repositories

CRAFT = Pin("UCDenver-ccp/CRAFT", "2abe82b8bb8089448b84937d5f61d8c218011322")
MASC = Pin("oanc/masc", "7a718b01af317f7ed8e330b0edd8db30c162da24")
MASC3 = Pin("oanc/masc", "bd0d4ed769f42ef11a7493af7f3666d829139e5e")
GUM = Pin("amir-zeldes/gum", "72ce5ac14978a324c2fd18d49484e65292cbe316")

# The part that is written nowhere, and that no training text may repeat.
RESERVED = "reserved"
WRAPPERS = ("CAPTION", "HEADING", "TITLE")
MASC_DEV = ("Article247_", "HistoryJerusalem", "NapierDianne", "117CWL", "20000415")
MASC_RESERVED = ("HistoryGreek", "ch5", "20000410", "20000424", "118CWL", "ReidSandra", "pmed")

Parts = dict[str, list[Node]]


def documents(source: Repositories, pin: Pin, pattern: str) -> Iterator[tuple[str, Iterator[Node]]]:
    """Each file's name and its trees."""
    for path, contents in source.files(pin, pattern).items():
        yield PurePosixPath(path).name, trees.read(contents.decode(errors="replace"))


def craft(source: Repositories) -> Parts:
    """The official split, without the wrappers around whole trees or spaces inside words."""
    articles = dict(documents(source, CRAFT, r"structural-annotation/treebank/penn/\d+\.tree"))
    parts: Parts = {}
    for path, ids in source.files(CRAFT, r"articles/ids/craft-ids-\w+\.txt").items():
        part = [tree for article in ids.decode().split() for tree in articles[f"{article}.tree"]]
        for tree in part:
            while len(tree.children) == 1 and tree.children[0].label in WRAPPERS:
                tree.children = tree.children[0].children
            for leaf in tree.leaves():
                leaf.word = re.sub(r"\s", "", leaf.word)
        parts[PurePosixPath(path).stem.removeprefix("craft-ids-")] = part
    return parts


def masc(source: Repositories) -> Parts:
    """The text of `wsj_*` is the LDC's, and the brackets of `enron-thread*` do not balance."""
    parts: Parts = defaultdict(list)
    for name, document in documents(source, MASC, r"1/ptb/(?!wsj_|enron-thread).*\.mrg"):
        part = "dev" if name.startswith(MASC_DEV) else "train"
        parts[RESERVED if name.startswith(MASC_RESERVED) else part] += [
            tree
            for tree in document
            if tree.leaves() and all(node.label != "CODE" for node in tree.nodes())
        ]
    return parts


def masc3(source: Repositories) -> Parts:
    """`Uprooted_Farming*` is a copy of another file."""
    pattern = r"masc/annotations/Penn_Treebank/MASC2and3/(?!wsj_|Uprooted_Farming).*\.mrg"
    parts: Parts = defaultdict(list)
    for name, document in documents(source, MASC3, pattern):
        mended = [tree for tree in map(masc3_conventions.mend, document) if tree]
        parts[masc3_part(name, sum(len(tree.leaves()) for tree in mended))] += mended
    return parts


def masc3_part(name: str, tokens: int) -> str:
    """A long document stays in training, so that no one text fills a test."""
    lot = zlib.crc32(name.encode()) % 11
    return {0: "dev", 1: "test"}.get(lot, "train") if tokens < 6000 else "train"


def gum(source: Repositories) -> Parts:
    """The genres that are under CC BY."""
    pattern = r"const/GUM_(academic|court|interview|news)_.*\.ptb"
    return {"train": [tree for _, document in documents(source, GUM, pattern) for tree in document]}


TREEBANKS = {"craft": craft, "masc": masc, "masc3": masc3, "gum": gum}


def files(parts: Parts) -> Iterator[tuple[str, bytes]]:
    """A part that is scored also gets its gold trees and its tagged words."""
    for part, part_trees in parts.items():
        if part == RESERVED:
            continue
        forms = {} if part == "train" else {"gold": trees.gold, "pos": trees.tagged}
        for extension, show in {"mrg": Node.__str__, **forms}.items():
            yield f"{part}.{extension}", "".join(f"{show(it)}\n" for it in part_trees).encode()
