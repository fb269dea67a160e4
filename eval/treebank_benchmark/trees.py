"""The little that the benchmarks need to know of trees written one to a line."""

import re
import zlib
from collections.abc import Iterable
from pathlib import Path

LEAF = re.compile(r"\(([^ ()]+) ([^ ()]+)\)")
PIECE = re.compile(r"\(([^ ()]+) [^ ()]+\)|\(([^ ()]+)|\)")

# A label, the first token, and the token after the last.
Bracket = tuple[str, int, int]


def read_lines(path: Path) -> list[str]:
    # `splitlines` would also cut at the Unicode separators that a word may hold.
    return path.read_text(encoding="utf-8").removesuffix("\n").split("\n")


def write_lines(path: Path, lines: Iterable[str]) -> Path:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


def tags(tree: str) -> list[str]:
    return [tag for tag, _ in LEAF.findall(tree)]


def words(tree: str) -> list[str]:
    return [word for _, word in LEAF.findall(tree)]


def text(tree: str) -> str:
    return " ".join(words(tree))


def checksum(tree: str) -> int:
    """For an order that looks random and is always the same."""
    return zlib.crc32(tree.encode())


def with_leaves_of(tree: str, other: str) -> str:
    """A peer spells some words and tags in its own way, which must not count against it."""
    leaves = LEAF.finditer(other)
    return LEAF.sub(lambda own: next(leaves, own)[0], tree)


def brackets(tree: str) -> list[Bracket]:
    """The phrases, without the tags."""
    found, opened, position = [], [], 0
    for tag, label in PIECE.findall(tree):
        if tag:
            position += 1
        elif label:
            opened.append((label, position))
        else:
            found.append((*opened.pop(), position))
    return found


def tag_accuracy(trees: list[str], gold: list[str]) -> float:
    """In per cent of all tokens, punctuation too."""
    right = sum(
        found == wanted
        for tree, gold_tree in zip(trees, gold, strict=True)
        for found, wanted in zip(tags(tree), tags(gold_tree), strict=False)
    )
    return 100 * right / sum(len(tags(tree)) for tree in gold)
