"""A fast constituency parser, and a workbench for Tree Adjoining Grammars.

>>> import adjoin
>>> adjoin.Parser().parse("John will leave soon.").words
['John', 'will', 'leave', 'soon', '.']
"""

from ._complexity import Segment, Unit, clauses, complexity, complexity_units, t_units
from ._features import Features, FeatureStructure, NodeFeatures
from ._files import read
from ._grammar import Anchoring, Derivation, Forest, Grammar
from ._native import Sentence, __version__, split
from ._parse import Bracket, Dependency, Parse
from ._parser import Parser
from ._patterns import Match, Pattern, counts
from ._score import Score, score
from ._train import Progress, train
from ._tree import Phrase, Tree, UniversalWord
from ._treebanks import read_treebank

__all__ = [
    "Anchoring",
    "Bracket",
    "Dependency",
    "Derivation",
    "FeatureStructure",
    "Features",
    "Forest",
    "Grammar",
    "Match",
    "NodeFeatures",
    "Parse",
    "Parser",
    "Pattern",
    "Phrase",
    "Progress",
    "Score",
    "Segment",
    "Sentence",
    "Tree",
    "Unit",
    "UniversalWord",
    "__version__",
    "clauses",
    "complexity",
    "complexity_units",
    "counts",
    "read",
    "read_treebank",
    "score",
    "split",
    "t_units",
    "train",
]
