"""Penn bracketing as the corpora distribute it. It does not rely on the parser that it feeds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

# A bracket with its label, a closing bracket, or a word. Only ASCII spaces part words.
TOKEN = re.compile(r"\(\s*([^\s()]*)|(\))|([^\s()]+)", re.ASCII)


@dataclass
class Node:
    """A phrase with its children, or a tag with its word."""

    label: str
    children: list["Node"] = field(default_factory=list)
    word: str = ""

    @property
    def category(self) -> str:
        return re.split("[-=|]", self.label)[0]

    def nodes(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.nodes()

    def leaves(self) -> list["Node"]:
        """The tags, less the empty elements."""
        return [node for node in self.nodes() if node.word and node.label != "-NONE-"]

    def __str__(self) -> str:
        return f"({self.label} {self.word or ' '.join(map(str, self.children))})"


def read(text: str) -> Iterator[Node]:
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


def cleaned(node: Node) -> list[Node]:
    """The node without function tags and empty elements, if anything is left of it."""
    if node.word:
        return node.leaves()
    children = [kept for child in node.children for kept in cleaned(child)]
    return [Node(node.category, children)] if children else []


def gold(tree: Node) -> str:
    return str(Node("TOP", cleaned(tree)[0].children))


def tagged(tree: Node) -> str:
    return " ".join(f"{leaf.word}/{leaf.label}" for leaf in tree.leaves())
