"""The features and the meaning of a derivation."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._tree import Drawing


@dataclass(frozen=True)
class FeatureStructure:
    """An attribute-value matrix, or one of its values. `structure["agr"]` is a feature's value.

    Values with the same `tag` are one value. `atoms` has an atom, or several of which any may be
    meant, and `types` has the types of a node of a frame.
    """

    tag: int | None = None
    types: tuple[str, ...] = ()
    atoms: tuple[str, ...] = ()
    features: dict[str, FeatureStructure] = field(default_factory=dict)

    def __getitem__(self, feature: str) -> FeatureStructure:
        return self.features[feature]

    def __contains__(self, feature: object) -> bool:
        return feature in self.features

    def __str__(self) -> str:
        parts = [] if self.tag is None else [f"[{self.tag}]"]
        if self.atoms:
            parts.append("/".join(self.atoms))
        elif self.types or self.features or not parts:
            rows = [f"({' '.join(self.types)})"] if self.types else []
            rows += [f"{name}: {value}" for name, value in self.features.items()]
            parts.append(f"[{', '.join(rows)}]")
        return " ".join(parts)


def _structure(record: dict[str, Any]) -> FeatureStructure:
    return FeatureStructure(
        record.get("tag"),
        tuple(record.get("types", ())),
        tuple(record.get("atoms", ())),
        {name: _structure(value) for name, value in record.get("features", {}).items()},
    )


@dataclass(frozen=True)
class NodeFeatures:
    """A node of a derived tree: its top and bottom before they are unified, and the result."""

    label: str
    parent: int | None
    top: FeatureStructure
    bottom: FeatureStructure
    unified: FeatureStructure


class Features:
    """The features and the meaning of a derivation in one reading. A notebook draws them.

    `nodes` is in preorder, words included. `frame` has the nodes of the frame that no other holds.
    """

    def __init__(self, native: _native.Features) -> None:
        self._native = native
        record = json.loads(native.to_json())
        self.nodes = [
            NodeFeatures(
                node["label"],
                node["parent"],
                _structure(node["top"]),
                _structure(node["bottom"]),
                _structure(node["unified"]),
            )
            for node in record["nodes"]
        ]
        self.frame = [_structure(node) for node in record["frame"]]
        self.relations: list[str] = record["relations"]
        self.semantics: list[str] = record["semantics"]

    def draw(self, to: Drawing = "text") -> str:
        """The tree with its tops and bottoms, the same with them unified, and the meaning."""
        return self._native.draw(to)

    def __str__(self) -> str:
        return self.draw()

    def _repr_svg_(self) -> str:
        return self.draw("svg")
