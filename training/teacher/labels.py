"""The classes that a teacher chooses among."""

import json
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .spans import Analysis, Chain, functions_of, without_functions

# A rarer chain, or set of function tags, is left out of the loss.
LEAST_COUNT = 3


@dataclass
class Labels:
    # Without function tags. The first is empty, and stands for "no phrase".
    chains: list[Chain]
    tags: list[str]
    # The teachers of earlier releases have none here, and a few function tags in their chains.
    functions: list[str]

    @cached_property
    def categories(self) -> dict[str, int]:
        return {it: at for at, it in enumerate(sorted(set().union(*self.chains)))}

    @staticmethod
    def of(trees: list[Analysis]) -> "Labels":
        written = [chain for tree in trees for chain in tree.chains.values()]
        chains = Counter(map(without_functions, written))
        functions = Counter(functions_of(label) for chain in written for label in chain)
        return Labels(
            [(), *sorted(it for it in chains if chains[it] >= LEAST_COUNT)],
            sorted({tag for tree in trees for tag in tree.tags}),
            sorted({"", *(it for it in functions if functions[it] >= LEAST_COUNT)}),
        )

    @staticmethod
    def load(path: Path) -> "Labels":
        saved = json.loads(path.read_text(encoding="utf-8"))
        chains = [tuple(it) for it in saved["chains"]]
        return Labels(chains, saved["tags"], saved.get("functions", []))

    def save(self, path: Path) -> None:
        saved = {"chains": self.chains, "tags": self.tags, "functions": self.functions}
        path.write_text(json.dumps(saved), encoding="utf-8")
