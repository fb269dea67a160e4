"""A teacher's parts, and the folder that they are saved in."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch
from transformers import AutoConfig, AutoModel, AutoTokenizer, PreTrainedModel

from .labels import Labels
from .network import Network, on_best_device
from .pieces import Cutter

LABELS_FILE = "labels.json"
WEIGHTS_FILE = "weights.pt"
DROPOUT_SETTINGS = ("hidden_dropout_prob", "dropout")
ATTENTION_DROPOUT_SETTINGS = ("attention_probs_dropout_prob", "attention_dropout")


def pretrained(name: str, layers: int | None, dropout: float = 0.0) -> PreTrainedModel:
    """An encoder's lowest layers, or all of them."""
    config = AutoConfig.from_pretrained(name)
    config.num_hidden_layers = min(layers or config.num_hidden_layers, config.num_hidden_layers)
    if getattr(config, "layer_types", None):
        config.layer_types = config.layer_types[: config.num_hidden_layers]
    for setting in DROPOUT_SETTINGS + ATTENTION_DROPOUT_SETTINGS:
        if hasattr(config, setting):
            setattr(config, setting, dropout if setting in DROPOUT_SETTINGS else 0.0)
    encoder: PreTrainedModel = AutoModel.from_pretrained(name, config=config)
    return encoder


@dataclass
class Teacher:
    network: Network
    cutter: Cutter
    labels: Labels

    @property
    def device(self) -> torch.device:
        return self.network.tags.weight.device

    @property
    def most_pieces(self) -> int:
        # RoBERTa and its kin keep two positions for themselves.
        return int(getattr(self.network.encoder.config, "max_position_embeddings", 514)) - 2

    @staticmethod
    def untrained(name: str, layers: int | None, dropout: float, labels: Labels) -> "Teacher":
        network = Network(pretrained(name, layers, dropout), labels)
        cutter = Cutter(AutoTokenizer.from_pretrained(name))
        return Teacher(on_best_device(network), cutter, labels)

    @staticmethod
    def load(folder: Path) -> "Teacher":
        if not (folder / WEIGHTS_FILE).exists():
            raise ValueError(f"{folder} holds no trained teacher: it lacks {WEIGHTS_FILE}")
        labels = Labels.load(folder / LABELS_FILE)
        encoder = AutoModel.from_config(AutoConfig.from_pretrained(folder))
        network = Network(encoder, labels)
        network.load_state_dict(torch.load(folder / WEIGHTS_FILE, map_location="cpu"))
        cutter = Cutter(AutoTokenizer.from_pretrained(folder))
        return Teacher(on_best_device(network).eval(), cutter, labels)

    def describe(self, folder: Path) -> None:
        """Saves all but the weights."""
        self.network.encoder.config.save_pretrained(folder)
        self.cutter.tokenizer.save_pretrained(folder)
        self.labels.save(folder / LABELS_FILE)

    def save(self, folder: Path) -> None:
        save_whole(self.network.state_dict(), folder / WEIGHTS_FILE)


def save_whole(contents: dict[str, Any], path: Path) -> None:
    """A run that is killed while it saves leaves the earlier file."""
    partial = path.with_suffix(".partial")
    torch.save(contents, partial)
    partial.replace(path)
