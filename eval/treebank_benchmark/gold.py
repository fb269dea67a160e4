"""The gold trees, in the convention that the English models learn."""

import sys
from functools import cache
from pathlib import Path

from . import measure, trees
from .command import ROOT, Adjoin


@cache
def in_our_convention(adjoin: Adjoin, corpus: str, treebank: Path) -> Path:
    """MASC is rewritten as training/english.sh rewrites it. Any other corpus stays as it is."""
    if corpus not in ("masc", "masc3"):
        return treebank
    rewritten = adjoin.work / f"rewritten-{corpus}-{treebank.name}"
    if corpus == "masc":
        treebank = trees.write_lines(adjoin.work / "full.mrg", adjoin.convert("full", treebank))
    measure.run([sys.executable, ROOT / "training/prepare.py", "penn"], treebank, rewritten)
    return rewritten
