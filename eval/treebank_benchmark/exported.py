"""The grammar that `adjoin inspect --export` prints, and how its derivations are flattened."""

import re
from dataclasses import dataclass, field

from . import trees

TREE = re.compile(r"(\w+): (\(.*\))( \[\S+\])?  # brackets ([\d ]+)(, splice foot)?")
STEP = re.compile(r"(\w+)(?:\[(.*)\])?(?:@([\d.]+))?")


@dataclass
class Node:
    label: str
    children: list["Node"] = field(default_factory=list)
    # How many brackets it gives.
    copies: int = 0


def read(text: str) -> Node:
    path = [Node("")]
    for opens, label in re.findall(r"(\(?)([^\s()]+|\))", text):
        if label == ")":
            path.pop()
        else:
            path[-1].children.append(Node(label))
            path += path[-1].children[-1:] if opens else []
    return path[0].children[0]


def preorder(node: Node, address: str = "0") -> list[tuple[str, Node]]:
    stem = "" if address == "0" else f"{address}."
    below = (preorder(child, f"{stem}{place}") for place, child in enumerate(node.children, 1))
    return [(address, node), *(pair for pairs in below for pair in pairs)]


def parts(step: Node) -> tuple[str, str]:
    """The name and the address in `name[word]@address`."""
    found = STEP.fullmatch(step.label)
    return (found[1], found[3] or "") if found else ("", "")


class ExportedGrammar:
    def __init__(self, text: str) -> None:
        self.lines = text.splitlines()
        self.trees = {it[1]: it for it in map(TREE.fullmatch, self.lines) if it}
        anchors = ((name, re.search(r"\((\S+) <>\)", it[2])) for name, it in self.trees.items())
        self.terminals = {name: anchor[1] for name, anchor in anchors if anchor}

    def with_terminals_for_words(self) -> list[str]:
        """The grammar with no lexicon, so that its tokens are the anchors' categories."""
        lexicon = ("family ", "entry ", "word ", "clitics ")
        return [line for line in self.lines if not line.startswith(lexicon)]

    def has(self, derivation: str) -> bool:
        """Whether it is a whole derivation, of trees that are in use."""
        found = [self.trees.get(parts(step)[0]) for _, step in preorder(read(derivation))]
        return bool(found[0] and found[0][2].startswith("(TOP ")) and all(
            it and it[3] for it in found
        )

    def unword(self, derivation: str) -> str:
        """The derivation with each word replaced by its terminal."""

        def replace(step: re.Match[str]) -> str:
            return f"{step[1]}[{self.terminals[step[1]]}]"

        return re.sub(r"(\w+)\[[^\s()]*\]", replace, derivation)

    def flatten(self, derivation: str, tagged: str) -> str:
        """The tree in the treebank's style, over the tags and words of the tree `tagged`."""
        leaves = iter(zip(trees.tags(tagged), trees.words(tagged), strict=True))

        def brackets(node: Node) -> str:
            if not node.children:
                return "({} {})".format(*next(leaves))
            inner = " ".join(map(brackets, node.children))
            return f"({node.label.rstrip(chr(39))} " * node.copies + inner + ")" * node.copies

        return brackets(self.derive(read(derivation), None))

    def derive(self, step: Node, site: Node | None) -> Node:
        tree = self.trees[parts(step)[0]]
        if site and tree[5]:
            site.copies = max(site.copies - 1, 0)
        attached = {parts(child)[1]: child for child in step.children}
        root, copies = read(tree[2]), iter(map(int, tree[4].split()))
        built: dict[int, Node] = {}
        nodes = preorder(root)
        for _, node in nodes:
            node.copies = next(copies) if node.children else 0
        for address, node in reversed(nodes):
            own = Node(node.label, [built[id(child)] for child in node.children], node.copies)
            if address in attached:
                own = self.derive(attached[address], own if node.children else None)
            built[id(node)] = site if site and node.label == f"{root.label}*" else own
        return built[id(root)]
