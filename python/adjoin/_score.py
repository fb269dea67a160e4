"""Scoring trees against gold trees."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._treebanks import treebank_of

if TYPE_CHECKING:
    from ._treebanks import Trees


@dataclass(frozen=True)
class Score:
    """What EVALB reports. The first five are percentages."""

    f1: float
    recall: float
    precision: float
    complete_match: float
    tag_accuracy: float
    sentences: int
    errors: int
    """Sentences whose words differ between the two trees."""
    skipped: int
    """Sentences whose test tree has no word."""
    matched_brackets: int
    gold_brackets: int
    test_brackets: int
    crossing_brackets: int
    words: int
    correct_tags: int


def score(
    gold: Trees,
    test: Trees,
    *,
    params: str | os.PathLike[str] | None = None,
    count_failures: bool = False,
    gold_punctuation: bool = False,
) -> Score:
    """Score trees as `adjoin evalb` does. Each side is paths, or trees or parses in memory.

    >>> from adjoin import Tree
    >>> gold = Tree.from_string("(S (NP (NNS Dogs)) (VP (VBP bark) (ADVP (RB loudly))))")
    >>> test = Tree.from_string("(S (NP (NNS Dogs)) (VP (VBP bark) (RB loudly)))")
    >>> score([gold], [test]).recall
    75.0
    """
    right, found = treebank_of(gold), treebank_of(test)
    if len(right) != len(found):
        raise ValueError(f"there are {len(right)} gold trees, and {len(found)} to score")
    return Score(**right.score(found, params, count_failures, gold_punctuation))
