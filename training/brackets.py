"""Trees in Penn bracketing, for the Python tools. It does not rely on the parser that they feed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

# A bracket with its label, a closing bracket, or a word. Only ASCII spaces part words.
TOKEN = re.compile(r"\(\s*([^\s()]*)|(\))|([^\s()]+)", re.ASCII)
EMPTY = "-NONE-"


@cache
def category_of(label: str) -> str:
    return re.split("[-=|]", label)[0]


@dataclass(slots=True)
class Node:
    """A phrase with its children, or a tag with its word."""

    label: str
    children: list["Node"] = field(default_factory=list)
    word: str = ""

    @property
    def category(self) -> str:
        return self.label if self.word else category_of(self.label)

    @property
    def functions(self) -> list[str]:
        return [] if self.word else [it for it in re.split("[-=]", self.label)[1:] if it.isalpha()]

    def nodes(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.nodes()

    def leaves(self) -> list["Node"]:
        """The tags, less the empty elements."""
        return [node for node in self.nodes() if node.word and node.label != EMPTY]

    def __str__(self) -> str:
        return f"({self.label} {self.word or ' '.join(map(str, self.children))})"


def read_trees(text: str) -> Iterator[Node]:
    """A word beside other words or phrases has no tag of its own, and is dropped."""
    stack: list[tuple[Node, list[str]]] = []
    for label, closing, word in TOKEN.findall(text):
        if word:
            if stack:
                stack[-1][1].append(word)
        elif closing:
            node, words = stack.pop()
            if len(words) == 1 and not node.children:
                node.word = words[0]
            if stack:
                stack[-1][0].children.append(node)
            else:
                yield node
        else:
            stack.append((Node(label), []))


def read_tree(line: str) -> Node:
    return next(read_trees(line))
