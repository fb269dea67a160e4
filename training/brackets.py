"""Trees in Penn bracketing, a tree a line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Node:
    label: str
    children: list["Node"] = field(default_factory=list)
    word: str | None = None

    @property
    def category(self) -> str:
        return self.label if self.word else re.split("[-=]", self.label)[0]

    def nodes(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.nodes()

    def __str__(self) -> str:
        return f"({self.label} {self.word or ' '.join(map(str, self.children))})"


def read_tree(line: str) -> Node:
    stack = [Node("")]
    for label, word, closes in re.findall(r"\(([^() ]*)|([^() ]+)|(\))", line.strip()):
        if word:
            stack[-1].word = word
        elif closes:
            stack.pop()
        else:
            stack[-1].children.append(Node(label))
            stack.append(stack[-1].children[-1])
    return stack[0].children[0]
