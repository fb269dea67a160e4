"""A fast constituency parser, and a workbench for Tree Adjoining Grammars.

>>> import adjoin
>>> adjoin.Parser().parse("John will leave soon.").words
['John', 'will', 'leave', 'soon', '.']
"""

from ._grammar import Derivation, Forest, Grammar
from ._native import Sentence, __version__, split
from ._parse import Bracket, Dependency, Parse
from ._parser import Parser
from ._tree import Tree

__all__ = [
    "Bracket",
    "Dependency",
    "Derivation",
    "Forest",
    "Grammar",
    "Parse",
    "Parser",
    "Sentence",
    "Tree",
    "__version__",
    "split",
]
