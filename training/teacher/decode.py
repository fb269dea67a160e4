"""From the scores of spans to a tree."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import numpy.typing as npt
import torch

from .model import Teacher
from .network import fastest_precision, spans_of
from .pieces import group_by_length
from .spans import Analysis, without_functions

BATCH_PIECES = 1024
# A bracket raises the expected F1 if it is likelier than half of that F1.
WORTHWHILE = 0.46


@dataclass
class Parse:
    tree: Analysis
    # The F1 that the teacher expects of its own tree, from 0 to 1.
    sureness: float


class Decoder:
    def __init__(self, teacher: Teacher) -> None:
        self.teacher = teacher
        # Chains that differ only in function tags are one bracket, so their probabilities add up.
        plain = [without_functions(chain) for chain in teacher.labels.chains]
        kinds = sorted(set(plain))
        self.kind_of = torch.tensor([kinds.index(chain) for chain in plain])
        labels = sorted({label for kind in kinds for label in kind})
        self.has_label = torch.tensor([[float(it in kind) for it in labels] for kind in kinds])
        self.sizes = torch.tensor([float(len(kind)) for kind in kinds])

    def parse(self, sentences: Sequence[list[str]]) -> list[Parse | None]:
        """None for a sentence that is too long for the encoder."""
        teacher = self.teacher
        pieces = [teacher.cutter.cut(words) for words in sentences]
        lengths = {at: len(it.ids) for at, it in enumerate(pieces)}
        lengths = {at: it for at, it in lengths.items() if 2 < it <= teacher.most_pieces}
        parses: list[Parse | None] = [None] * len(sentences)
        for group in group_by_length(lengths, BATCH_PIECES):
            batch = teacher.cutter.batch([pieces[at] for at in group], teacher.device)
            with torch.inference_mode(), fastest_precision(teacher.device):
                scores = teacher.network(batch)
            tags = scores.tags.argmax(dim=1).cpu().split(batch.word_counts)
            trees = [
                Analysis(sentences[at], [teacher.labels.tags[it] for it in own_tags.tolist()], {})
                for at, own_tags in zip(group, tags, strict=True)
            ]
            sureness = self.add_phrases(trees, scores.spans.softmax(dim=1).cpu())
            if teacher.labels.functions:
                self.add_functions(trees, scores.words)
            for at, tree, own_sureness in zip(group, trees, sureness, strict=True):
                parses[at] = Parse(tree, own_sureness)
        return parses

    def add_phrases(self, trees: list[Analysis], chains: torch.Tensor) -> list[float]:
        """`chains` has a row of probabilities for each span. Returns each tree's expected F1."""
        counts = [len(tree.words) for tree in trees]
        owners = torch.repeat_interleave(torch.tensor([n * (n + 1) // 2 for n in counts]))
        starts, ends = torch.cat([spans_of(count) for count in counts], dim=1)
        labels = chains @ self.has_label[self.kind_of]
        expected_right = labels @ self.has_label.T
        gains = expected_right - WORTHWHILE * self.sizes
        # The whole sentence always gets a phrase.
        gains[ends - starts == torch.tensor(counts)[owners], 0] = -torch.inf
        best_gains, best_kinds = gains.max(dim=1)

        shape = len(trees), max(counts) + 1, max(counts) + 1
        places = owners.numpy(), starts.numpy(), ends.numpy()
        tables, rows = np.zeros(shape), np.zeros(shape, int)
        tables[places], rows[places] = best_gains.numpy(), np.arange(len(owners))
        chosen = torch.tensor([rows[it] for it in best_bracketings(tables, counts)])
        chosen = chosen[best_kinds[chosen] > 0]
        kinds = best_kinds[chosen]
        picked = torch.where(self.kind_of == kinds[:, None], chains[chosen], -1).argmax(dim=1)
        phrases = torch.stack([owners[chosen], starts[chosen], ends[chosen], picked], dim=1)
        for owner, start, end, chain in phrases.tolist():
            trees[owner].chains[start, end] = self.teacher.labels.chains[chain]

        right = owners[chosen].bincount(expected_right[chosen, kinds])
        found = owners[chosen].bincount(self.has_label[kinds].sum(dim=1))
        return (2 * right / (found + owners.bincount(labels.sum(dim=1)) + 1e-9)).tolist()

    def add_functions(self, trees: list[Analysis], words: torch.Tensor) -> None:
        teacher, labels = self.teacher, self.teacher.labels
        phrases = [
            (row, *span, labels.categories[category])
            for row, tree in enumerate(trees)
            for span, chain in tree.chains.items()
            for category in chain
        ]
        with torch.inference_mode(), fastest_precision(teacher.device):
            best = teacher.network.functions(words, torch.tensor(phrases)).argmax(dim=1)
        functions = (labels.functions[it] for it in best.tolist())
        for tree in trees:
            for span, chain in tree.chains.items():
                tree.chains[span] = tuple(f"{it}-{next(functions)}".rstrip("-") for it in chain)


def best_bracketings(
    gains: npt.NDArray[np.float64], word_counts: list[int]
) -> list[tuple[int, int, int]]:
    """CKY: in each sentence's binary tree, the sum of `gains[sentence, start, end]` is greatest."""
    words = max(word_counts)
    best, splits = gains.copy(), np.zeros(gains.shape, int)
    for length in range(2, words + 1):
        starts = np.arange(words - length + 1)
        middles = starts[:, None] + np.arange(1, length)
        inside = best[:, starts[:, None], middles] + best[:, middles, starts[:, None] + length]
        splits[:, starts, starts + length] = starts + 1 + inside.argmax(axis=2)
        best[:, starts, starts + length] += inside.max(axis=2)
    spans = [(sentence, 0, count) for sentence, count in enumerate(word_counts)]
    for sentence, start, end in spans:
        if middle := int(splits[sentence, start, end]):
            spans += [(sentence, start, middle), (sentence, middle, end)]
    return spans
