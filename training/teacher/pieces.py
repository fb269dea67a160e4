"""Words to the encoder's word pieces, and sentences to batches."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import torch
from transformers import PreTrainedTokenizerBase

ESCAPES = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
ESCAPES |= {"``": '"', "''": '"'}
# The encoder has read running text, in which these have no space on one side.
JOINS_LEFT = re.compile(r"[.,;:!?%)\]}]+|-|n['’]t|['’](s|re|ve|ll|d|m)?", re.IGNORECASE)
JOINS_RIGHT = {"(", "[", "{", "$", "-"}
# A web address or a formula may have dozens of pieces, and its last few say enough.
MOST_PIECES_IN_A_WORD = 8
SENTENCEPIECE_SPACE = "\u2581"


@dataclass
class Pieces:
    """A sentence between the encoder's opening and closing marks."""

    ids: list[int]
    # Where the opening mark, the last piece of each word and the closing mark stand in `ids`.
    ends: list[int]


@dataclass
class Batch:
    ids: torch.Tensor
    mask: torch.Tensor
    ends: torch.Tensor
    word_counts: list[int]


class Cutter:
    def __init__(self, tokenizer: PreTrainedTokenizerBase) -> None:
        self.tokenizer = tokenizer
        marks: list[int] = tokenizer.encode("")
        self.opening, self.closing = marks[:1] or [0], marks[-1:] or [0]
        self.known: dict[str, list[int]] = {}

    def cut(self, words: Sequence[str]) -> Pieces:
        ids, ends = list(self.opening), [0]
        previous = "("
        for word in (ESCAPES.get(word, word) for word in words):
            is_joined = previous in JOINS_RIGHT or JOINS_LEFT.fullmatch(word)
            ids += self.pieces_of(word if is_joined else f" {word}")
            ends.append(len(ids) - 1)
            previous = word
        return Pieces(ids + self.closing, [*ends, len(ids)])

    def pieces_of(self, text: str) -> list[int]:
        if text not in self.known:
            ids = self.tokenizer.encode(text, add_special_tokens=False, split_special_tokens=True)
            if ids and not text.startswith(" "):
                ids = self.without_space(text, ids)
            self.known[text] = ids[-MOST_PIECES_IN_A_WORD:] or [self.tokenizer.unk_token_id or 0]
        return self.known[text]

    def without_space(self, text: str, ids: list[int]) -> list[int]:
        """SentencePiece puts a space before any text, so its model is asked directly."""
        if not self.tokenizer.convert_ids_to_tokens(ids)[0].startswith(SENTENCEPIECE_SPACE):
            return ids
        backend = self.tokenizer.backend_tokenizer
        normal = backend.normalizer.normalize_str(text) if backend.normalizer else text
        return [it.id for it in backend.model.tokenize(normal.strip(f" {SENTENCEPIECE_SPACE}"))]

    def batch(self, sentences: Sequence[Pieces], device: torch.device) -> Batch:
        def padded(rows: list[list[int]], filler: int) -> torch.Tensor:
            width = max(map(len, rows))
            return torch.tensor([row + [filler] * (width - len(row)) for row in rows]).to(device)

        return Batch(
            ids=padded([it.ids for it in sentences], self.tokenizer.pad_token_id or 0),
            mask=padded([[1] * len(it.ids) for it in sentences], 0),
            ends=padded([it.ends for it in sentences], 0),
            word_counts=[len(it.ends) - 2 for it in sentences],
        )


def group_by_length(lengths: dict[int, int], most_pieces: int) -> Iterator[list[int]]:
    """The keys, in groups of about one length, so that little of a batch is padding."""
    group: list[int] = []
    for key in sorted(lengths, key=lengths.__getitem__):
        if group and (len(group) + 1) * lengths[key] > most_pieces:
            yield group
            group = []
        group.append(key)
    if group:
        yield group
