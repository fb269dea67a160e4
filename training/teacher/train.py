"""Fine-tunes a teacher on gold trees."""

import hashlib
import itertools
import random
import re
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch
from torch.nn.functional import cross_entropy

from .labels import Labels
from .model import Teacher, save_whole
from .network import Network, fastest_precision, spans_of
from .pieces import Pieces, group_by_length
from .progress import progress_bar
from .spans import Analysis, functions_of, without_functions

CHECKPOINT_FILE = "checkpoint.pt"
SECONDS_BETWEEN_CHECKPOINTS = 300
WARM_UP_STEPS = 60
# The rate is level until this share of the words is left, and then falls to 0. So a run that is
# still on the level part can be resumed with a larger or a smaller `--words`.
FALLING_SHARE = 0.6
RATE_OF_THE_LAYER_BELOW = 0.9
HEADS_RATE_FACTOR = 10
# Function tags are noisier than brackets, and matter less.
FUNCTIONS_WEIGHT = 0.5
IGNORED = -100
LAYER = re.compile(r"\.(\d+)\.")


@dataclass
class Corpus:
    trees: list[Analysis]
    # How much of it an epoch draws.
    share: float


@dataclass
class Settings:
    encoder: str
    layers: int | None
    frozen_layers: int | None
    words: int
    rate: float
    dropout: float
    batch_pieces: int
    seed: int


@dataclass
class Example:
    pieces: Pieces
    tree: Analysis


def train(corpora: list[Corpus], settings: Settings, folder: Path) -> None:
    torch.manual_seed(settings.seed)
    labels = Labels.of([tree for corpus in corpora for tree in corpus.trees])
    teacher = Teacher.untrained(settings.encoder, settings.layers, settings.dropout, labels)
    network = teacher.network.train()
    optimiser = torch.optim.AdamW(
        parameter_groups(network, settings), betas=(0.9, 0.98), fused=True
    )

    folder.mkdir(parents=True, exist_ok=True)
    run = Run(folder / CHECKPOINT_FILE, fingerprint(corpora, settings), network, optimiser)
    run.resume()
    # Now, so that what cannot be saved fails before the hours of training.
    teacher.describe(folder)
    with progress_bar("training", settings.words, run.words) as bar:
        for batch in itertools.islice(batches(corpora, teacher, settings), run.steps, None):
            if run.words >= settings.words:
                break
            warmth = min(1, (run.steps + 1) / WARM_UP_STEPS)
            fall = min(1, (1 - run.words / settings.words) / FALLING_SHARE)
            for group in optimiser.param_groups:
                group["lr"] = group["peak"] * warmth * fall
            words = sum(len(example.tree.words) for example in batch)
            loss = summed_loss(teacher, batch)
            if not loss.isfinite():
                raise ValueError(f"the loss is {loss.item()} at step {run.steps}; lower --rate")
            torch.autograd.backward(loss / settings.batch_pieces)
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0, foreach=True)
            optimiser.step()
            optimiser.zero_grad()
            run.count(words, loss.item())
            bar.set_postfix(loss=f"{run.recent_loss:.3f}", refresh=False)
            bar.update(words)
    teacher.save(folder)
    run.save()


def parameter_groups(network: Network, settings: Settings) -> list[dict[str, Any]]:
    """Lower layers learn more slowly. The embeddings and the lowest layers are frozen."""
    # The layers that have weights of their own: ALBERT runs one many times.
    found = (LAYER.search(name) for name, _ in network.encoder.named_parameters())
    layers = len({it[1] for it in found if it})
    frozen = layers // 6 if settings.frozen_layers is None else settings.frozen_layers
    if frozen >= layers:
        raise ValueError(f"{frozen} frozen layers leave none of the encoder's {layers} to train")
    by_rate: dict[float, list[torch.nn.Parameter]] = {}
    for name, parameter in network.named_parameters():
        layer = LAYER.search(name)
        if not name.startswith("encoder."):
            by_rate.setdefault(settings.rate * HEADS_RATE_FACTOR, []).append(parameter)
        elif layer and int(layer[1]) >= frozen:
            rate = settings.rate * RATE_OF_THE_LAYER_BELOW ** (layers - 1 - int(layer[1]))
            by_rate.setdefault(rate, []).append(parameter)
        else:
            parameter.requires_grad_(False)
    return [{"params": parameters, "peak": rate} for rate, parameters in by_rate.items()]


def batches(corpora: list[Corpus], teacher: Teacher, settings: Settings) -> Iterator[list[Example]]:
    """Endless, and the same in every run, so that a resumed run can skip what it has seen."""
    chance = random.Random(settings.seed)
    streams = []
    for corpus in corpora:
        examples = [Example(teacher.cutter.cut(tree.words), tree) for tree in corpus.trees]
        examples = [it for it in examples if len(it.pieces.ids) <= teacher.most_pieces]
        if not examples:
            raise ValueError("a treebank has no sentence that is short enough for the encoder")
        chance.shuffle(examples)
        streams.append((itertools.cycle(examples), max(1, round(len(examples) * corpus.share))))
    while True:
        epoch = [it for stream, count in streams for it in itertools.islice(stream, count)]
        chance.shuffle(epoch)
        lengths = {at: len(example.pieces.ids) for at, example in enumerate(epoch)}
        groups = list(group_by_length(lengths, settings.batch_pieces))
        chance.shuffle(groups)
        yield from ([epoch[at] for at in group] for group in groups)


def summed_loss(teacher: Teacher, batch: list[Example]) -> torch.Tensor:
    labels, device = teacher.labels, teacher.device
    chain_ids = {chain: at for at, chain in enumerate(labels.chains)}
    function_ids = {function: at for at, function in enumerate(labels.functions)}
    chains, phrases, functions = [], [], []
    tags: list[int] = []
    for row, tree in enumerate(example.tree for example in batch):
        table = torch.zeros(len(tree.words) + 1, len(tree.words) + 1, dtype=torch.long)
        for span, chain in tree.chains.items():
            table[span] = chain_ids.get(plain := without_functions(chain), IGNORED)
            for category, label in zip(plain, chain, strict=True):
                if category in labels.categories:
                    phrases.append((row, *span, labels.categories[category]))
                    functions.append(function_ids.get(functions_of(label), IGNORED))
        chains.append(table[tuple(spans_of(len(tree.words)))])
        tags += map(labels.tags.index, tree.tags)

    def loss(logits: torch.Tensor, right: torch.Tensor) -> torch.Tensor:
        return cross_entropy(logits, right.to(device), reduction="sum")

    with fastest_precision(device):
        scores = teacher.network(teacher.cutter.batch([it.pieces for it in batch], device))
        total = loss(scores.spans, torch.cat(chains)) + loss(scores.tags, torch.tensor(tags))
        if phrases:
            logits = teacher.network.functions(scores.words, torch.tensor(phrases))
            total = total + FUNCTIONS_WEIGHT * loss(logits, torch.tensor(functions))
    return total


def fingerprint(corpora: list[Corpus], settings: Settings) -> str:
    """All that must stay the same for a checkpoint to be resumed."""
    digest = hashlib.sha256(repr({**vars(settings), "words": 0, "dropout": 0}).encode())
    for corpus in corpora:
        digest.update("".join([str(corpus.share), *map(str, corpus.trees)]).encode())
    return digest.hexdigest()


class Run:
    """How far training has come, which is saved every few minutes."""

    def __init__(
        self, path: Path, identity: str, network: Network, optimiser: torch.optim.Optimizer
    ) -> None:
        self.path, self.identity = path, identity
        self.network, self.optimiser = network, optimiser
        self.steps = self.words = 0
        self.recent_loss = 0.0
        self.saved_at = time.monotonic()

    def resume(self) -> None:
        if not self.path.exists():
            return
        saved = torch.load(self.path, map_location="cpu")
        if saved["identity"] != self.identity:
            raise ValueError(f"{self.path} is of other trees or settings; remove it to start anew")
        self.network.load_state_dict(saved["learned"], strict=False)
        self.optimiser.load_state_dict(saved["optimiser"])
        torch.set_rng_state(saved["chance"])
        self.steps, self.words, self.recent_loss = saved["progress"]

    def count(self, words: int, loss: float) -> None:
        self.steps += 1
        self.words += words
        self.recent_loss += (loss / words - self.recent_loss) / min(self.steps, 50)
        if time.monotonic() - self.saved_at > SECONDS_BETWEEN_CHECKPOINTS:
            self.save()

    def save(self) -> None:
        parameters = self.network.named_parameters()
        contents = {
            "identity": self.identity,
            "learned": {name: it.detach() for name, it in parameters if it.requires_grad},
            "optimiser": self.optimiser.state_dict(),
            "chance": torch.get_rng_state(),
            "progress": (self.steps, self.words, self.recent_loss),
        }
        save_whole(contents, self.path)
        self.saved_at = time.monotonic()
