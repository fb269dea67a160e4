"""Word vectors for `adjoin train --vectors`, from a pretrained encoder."""

from collections.abc import Iterable, Iterator

import torch
from transformers import AutoModel, AutoTokenizer

from .model import pretrained
from .pieces import Cutter, group_by_length
from .products import multiply_in_integers
from .progress import progress_bar

WIDTH_OF_PIECES = 128
WIDTH_OF_WORDS = 256
# Enough to put a word's pieces together. The layers above mostly add its context.
LAYERS = 4
PIECES_AT_ONCE = 2_048
# Of a token such as `Nueva_York`.
MOST_PARTS = 4


def of_pieces(encoder: str) -> Iterator[str]:
    """For each word that is one piece, in the order of the pieces, which is by frequency."""
    tokenizer = AutoTokenizer.from_pretrained(encoder)
    table = AutoModel.from_pretrained(encoder).get_input_embeddings().weight.detach().float()
    # adjoin has one row for a word in any case, so "Apple" and "apple" are averaged.
    pieces_of: dict[str, list[int]] = {}
    for piece in range(len(tokenizer)):
        word = str(tokenizer.decode([piece])).strip()
        if word.isalpha() and tokenizer.encode(f" {word}", add_special_tokens=False) == [piece]:
            pieces_of.setdefault(word.lower(), []).append(piece)
    vectors = torch.stack([table[pieces].mean(dim=0) for pieces in pieces_of.values()])
    return lines(pieces_of, vectors, WIDTH_OF_PIECES)


@torch.inference_mode()
def of_words(encoder: str, words: list[str]) -> Iterator[str]:
    """For words of any length: what the encoder makes of each alone, at its pieces and its end."""
    network = pretrained(encoder, LAYERS).float().eval()
    multiply_in_integers(network)
    cutter = Cutter(AutoTokenizer.from_pretrained(encoder))
    cut = [cutter.cut(list(filter(None, word.split("_")))[:MOST_PARTS] or [word]) for word in words]
    vectors = torch.empty(len(words), 2 * network.config.hidden_size)
    lengths = {number: len(it.ids) for number, it in enumerate(cut)}
    with progress_bar("vectors", len(words)) as progress:
        for group in group_by_length(lengths, PIECES_AT_ONCE):
            batch = cutter.batch([cut[it] for it in group], vectors.device)
            states = network(input_ids=batch.ids, attention_mask=batch.mask).last_hidden_state
            for number, own in zip(group, states, strict=True):
                own = own[1 : lengths[number] - 1]
                vectors[number] = torch.cat([own.mean(dim=0), own[-1]])
            progress.update(len(group))
    # A few of an encoder's units are far larger than the rest, and say little.
    return lines(words, vectors / (vectors.std(dim=0, correction=0) + 1e-6), WIDTH_OF_WORDS)


def lines(words: Iterable[str], vectors: torch.Tensor, width: int) -> Iterator[str]:
    """Along the axes in which the vectors differ most."""
    vectors = vectors - vectors.mean(dim=0)
    _, axes = torch.linalg.eigh(vectors.T @ vectors)
    for word, vector in zip(words, (vectors @ axes[:, -width:]).tolist(), strict=True):
        yield f"{word} {' '.join(f'{number:.4f}' for number in vector)}\n"
