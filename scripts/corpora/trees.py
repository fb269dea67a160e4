"""The forms in which the corpora are written."""

from brackets import Node, read_trees

read = read_trees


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
