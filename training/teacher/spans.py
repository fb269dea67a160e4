"""A tree as words, tags and labelled spans, which is how the teacher sees it."""

import re
from dataclasses import dataclass

from brackets import Node

# A chain is the labels of the phrases over one span, outermost first, as in ("S", "VP").
Chain = tuple[str, ...]

# Extraction sorts arguments from modifiers by function tags, so the teacher must predict them.
# The adjunct functions all have one effect, and share the mark ADV.
KEPT_FUNCTIONS = ("SBJ", "PRD", "TMP")
ADJUNCT_FUNCTIONS = {"ADV", "VOC", "BNF", "DIR", "EXT", "LOC", "MNR", "CLR", "PRP", "TPC"}
ROOT_LABELS = ("", "TOP")


@dataclass
class Analysis:
    words: list[str]
    tags: list[str]
    chains: dict[tuple[int, int], Chain]

    def __str__(self) -> str:
        opens, closes = [""] * len(self.words), [0] * len(self.words)
        for (start, end), chain in sorted(self.chains.items()):
            opens[start] = "".join(f"({label} " for label in chain) + opens[start]
            closes[end - 1] += len(chain)
        leaves = zip(opens, self.tags, self.words, closes, strict=True)
        return f"(TOP {' '.join(f'{a}({tag} {word}){chr(41) * z}' for a, tag, word, z in leaves)})"


def analyse(tree: Node) -> Analysis:
    """Empty elements are left out, with the phrases that hold nothing else."""
    analysis = Analysis([], [], {})

    def visit(node: Node) -> None:
        start = len(analysis.words)
        if node.word is not None and node.label != "-NONE-":
            analysis.words.append(node.word)
            analysis.tags.append(node.label)
        for child in node.children:
            visit(child)
        span = (start, len(analysis.words))
        if node.word is None and node.label not in ROOT_LABELS and span[0] < span[1]:
            analysis.chains[span] = (steering_label(node.label), *analysis.chains.get(span, ()))

    visit(tree)
    return analysis


def steering_label(label: str) -> str:
    category, *functions = re.split("[-=]", label)
    marks = [function for function in KEPT_FUNCTIONS if function in functions]
    if not marks and ADJUNCT_FUNCTIONS.intersection(functions):
        marks = ["ADV"]
    return "-".join([category.split("|")[0] or label, *marks])


def without_functions(chain: Chain) -> Chain:
    return tuple(label.split("-")[0] for label in chain)
