"""A tree as words, tags and labelled spans, which is how the teacher sees it."""

from dataclasses import dataclass

from brackets import EMPTY, Node

# A chain is the labels of the phrases over one span, outermost first, as in ("S-NOM", "VP").
Chain = tuple[str, ...]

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
    """Empty elements are left out, with the phrases that hold nothing else, and the indices."""
    analysis = Analysis([], [], {})

    def visit(node: Node) -> None:
        start = len(analysis.words)
        if node.word and node.label != EMPTY:
            analysis.words.append(node.word)
            analysis.tags.append(node.label)
        for child in node.children:
            visit(child)
        span = (start, len(analysis.words))
        if not node.word and node.label not in ROOT_LABELS and span[0] < span[1]:
            label = "-".join([node.category or node.label, *sorted(set(node.functions))])
            analysis.chains[span] = (label, *analysis.chains.get(span, ()))

    visit(tree)
    return analysis


def without_functions(chain: Chain) -> Chain:
    return tuple(label.partition("-")[0] for label in chain)


def functions_of(label: str) -> str:
    """All its function tags as one class, such as "LOC-PRD"."""
    return label.partition("-")[2]
