"""Word vectors for `adjoin train --vectors`, from an encoder's table of word pieces."""

from collections.abc import Iterator

import torch
from transformers import AutoModel, AutoTokenizer

WIDTH = 128


def vector_lines(encoder: str) -> Iterator[str]:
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
    vectors -= vectors.mean(dim=0)
    _, axes = torch.linalg.eigh(vectors.T @ vectors)
    for word, vector in zip(pieces_of, (vectors @ axes[:, -WIDTH:]).tolist(), strict=True):
        yield f"{word} {' '.join(f'{number:.4f}' for number in vector)}\n"
