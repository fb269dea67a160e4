"""The encoder, and the heads that label spans and tag words."""

import functools
from contextlib import AbstractContextManager
from dataclasses import dataclass

import torch
from torch import nn
from transformers import PreTrainedModel

from .dropout import drop_by_bytes
from .labels import Labels
from .pieces import Batch
from .products import kernels, multiply_in_integers, processor_flags

SPAN_WIDTH = 256
PHRASE_WIDTH = 384
LONGEST_COUNTED_SPAN = 24


@dataclass
class Scores:
    """Logits. The rows run through the batch's sentences, and spans as `spans_of` orders them."""

    spans: torch.Tensor
    tags: torch.Tensor
    # For `Network.functions`: a vector for each sentence and word, between the two marks.
    words: torch.Tensor


def spans_of(words: int) -> torch.Tensor:
    """Every span of a sentence: a row of starts and a row of ends."""
    return torch.triu_indices(words + 1, words + 1, offset=1)


class Network(nn.Module):
    """A word is the vector of its last piece, and a gap is the two words beside it.

    A span's hidden vector has a rectified sum and a product of projections of its two gaps. The
    sum sees what either edge could be, and the product whether the two belong together.
    """

    def __init__(self, encoder: PreTrainedModel, labels: Labels) -> None:
        super().__init__()
        width = encoder.config.hidden_size
        # An encoder that is stored in half precision would train to NaN.
        self.encoder = encoder.float()
        self.norm = nn.LayerNorm(width)
        self.edges = nn.Linear(2 * width, 4 * SPAN_WIDTH)
        self.lengths = nn.Embedding(LONGEST_COUNTED_SPAN + 1, SPAN_WIDTH)
        self.chains = nn.Linear(2 * SPAN_WIDTH, len(labels.chains))
        self.tags = nn.Linear(width, len(labels.tags))
        if labels.functions:
            self.phrases = nn.Linear(5 * width, PHRASE_WIDTH)
            self.categories = nn.Embedding(len(labels.categories), PHRASE_WIDTH)
            self.function_classes = nn.Linear(PHRASE_WIDTH, len(labels.functions))
        with torch.no_grad():
            self.lengths.weight.zero_()
            # Chain 0 is "no phrase", which is right for nine spans in ten.
            self.chains.bias[0] = 7.0

    def forward(self, batch: Batch) -> Scores:
        pieces = self.encoder(input_ids=batch.ids, attention_mask=batch.mask).last_hidden_state
        words = self.norm(pieces.gather(1, batch.ends[..., None].expand(-1, -1, pieces.shape[2])))
        gaps = self.edges(torch.cat([words[:, :-1], words[:, 1:]], dim=2))
        lefts, rights = gaps.flatten(0, 1).chunk(2, dim=1)

        counts = batch.word_counts
        spans = [spans_of(count) + row * gaps.shape[1] for row, count in enumerate(counts)]
        starts, ends = torch.cat(spans, dim=1).to(gaps.device)
        left_term, left_factor = lefts.index_select(0, starts).chunk(2, dim=1)
        right_term, right_factor = rights.index_select(0, ends).chunk(2, dim=1)
        length = self.lengths((ends - starts).clamp(max=LONGEST_COUNTED_SPAN))
        hidden = [torch.relu(left_term + right_term + length), left_factor * right_factor]

        real_words = torch.cat([words[row, 1 : count + 1] for row, count in enumerate(counts)])
        chains = self.chains(torch.cat(hidden, dim=1))
        return Scores(chains.float(), self.tags(real_words).float(), words)

    def functions(self, words: torch.Tensor, phrases: torch.Tensor) -> torch.Tensor:
        """Logits for each row of `phrases`: a sentence, a start, an end and a category.

        A phrase is the words on both sides of its two edges, and the mean of its own.
        """
        rows, starts, ends, categories = phrases.to(words.device).unbind(dim=1)
        starts, ends = starts + rows * words.shape[1], ends + rows * words.shape[1]
        sums, words = words.float().cumsum(dim=1).flatten(0, 1), words.flatten(0, 1)
        own = sums.index_select(0, ends) - sums.index_select(0, starts)
        means = (own / (ends - starts)[:, None]).to(words.dtype)
        edges = [words.index_select(0, at) for at in (starts, starts + 1, ends, ends + 1)]
        hidden = self.phrases(torch.cat([*edges, means], dim=1)) + self.categories(categories)
        logits: torch.Tensor = self.function_classes(torch.relu(hidden))
        return logits.float()


@functools.cache
def cpu_prefers_bf16() -> bool:
    """AMX multiplies faster than our integer kernels do, and plain bf16 slower."""
    flags = processor_flags()
    return "amx_bf16" in flags or ("avx512_bf16" in flags and not kernels())


def on_best_device(network: Network) -> Network:
    device = torch.device("cuda" if torch.cuda.is_available() else "cpu")
    if device.type == "cpu":
        drop_by_bytes(network)
        if not cpu_prefers_bf16():
            multiply_in_integers(network)
    return network.to(device)


def fastest_precision(device: torch.device) -> AbstractContextManager[object]:
    """bf16 where the hardware has it. Elsewhere PyTorch emulates it, a hundred times slower."""
    if device.type == "cuda":
        has_bf16 = torch.cuda.is_bf16_supported(including_emulation=False)
    else:
        has_bf16 = cpu_prefers_bf16()
    return torch.autocast(device.type, dtype=torch.bfloat16, enabled=has_bf16)
