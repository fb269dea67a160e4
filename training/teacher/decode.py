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
        # S-ADV and S are one bracket to a scorer, so their probabilities are added up.
        plain = [without_functions(chain) for chain in teacher.chains]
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
            counts = batch.word_counts
            spans = scores.spans.softmax(dim=1).cpu().split([n * (n + 1) // 2 for n in counts])
            tags = scores.tags.argmax(dim=1).cpu().split(counts)
            for at, own_spans, own_tags in zip(group, spans, tags, strict=True):
                tree = Analysis(sentences[at], [teacher.tags[it] for it in own_tags.tolist()], {})
                parses[at] = Parse(tree, self.add_phrases(tree, own_spans))
        return parses

    def add_phrases(self, tree: Analysis, chains: torch.Tensor) -> float:
        """`chains` has a row of probabilities for each span. Returns the expected F1."""
        kinds = torch.zeros(len(chains), len(self.sizes)).index_add_(1, self.kind_of, chains)
        labels = kinds @ self.has_label
        expected_right = labels @ self.has_label.T
        gains = expected_right - WORTHWHILE * self.sizes
        words = len(tree.words)
        # The whole sentence, which is the last span that starts at 0, always gets a phrase.
        gains[words - 1, 0] = -torch.inf
        best_gains, best_kinds = gains.max(dim=1)

        starts, ends = spans_of(words).numpy()
        table, rows = np.zeros((words + 1, words + 1)), np.zeros((words + 1, words + 1), int)
        table[starts, ends], rows[starts, ends] = best_gains.numpy(), np.arange(len(starts))
        chosen = [it for it in best_bracketing(table) if best_kinds[rows[it]]]
        chosen_rows = torch.tensor([rows[it] for it in chosen], dtype=torch.long)
        chosen_kinds = best_kinds[chosen_rows]
        of_that_kind = torch.where(self.kind_of == chosen_kinds[:, None], chains[chosen_rows], -1)
        for span, chain in zip(chosen, of_that_kind.argmax(dim=1).tolist(), strict=True):
            tree.chains[span] = self.teacher.chains[chain]
        right = expected_right[chosen_rows, chosen_kinds].sum()
        found = self.has_label[chosen_kinds].sum()
        return float(2 * right / (found + labels.sum() + 1e-9))


def best_bracketing(gains: npt.NDArray[np.float64]) -> list[tuple[int, int]]:
    """CKY: the binary tree whose spans have the greatest sum of `gains[start, end]`."""
    words = len(gains) - 1
    best, splits = gains.copy(), np.zeros(gains.shape, int)
    for length in range(2, words + 1):
        starts = np.arange(words - length + 1)
        middles = starts[:, None] + np.arange(1, length)
        inside = best[starts[:, None], middles] + best[middles, starts[:, None] + length]
        splits[starts, starts + length] = starts + 1 + inside.argmax(axis=1)
        best[starts, starts + length] += inside.max(axis=1)
    spans = [(0, words)]
    for start, end in spans:
        if middle := int(splits[start, end]):
            spans += [(start, middle), (middle, end)]
    return spans
