"""Brings the trees of MASC 2 and 3 to the conventions of CRAFT and OntoNotes."""

import html
import itertools
import re
from typing import NamedTuple

from brackets import Node

OPENING = {"-LRB-": "-LRB-", "<bracket>": "-LSB-", "<curly>": "-LCB-"}
CLOSING = {"-RRB-": "-RRB-", "<$$bracket>": "-RSB-", "<$$curly>": "-RCB-"}
QUOTES = {"RSQUO": "'", "LSQUO": "'", "RDQUO": '"', "LDQUO": '"'}
TAG = re.compile(
    r"CC|CD|DT|EX|FW|IN|(JJ|RB)[RS]?|LS|MD|NNP?S?|PDT|POS|PRP\$?|RP|SYM|TO|UH|VB[DGNPZ]?|WDT|WP\$?"
    r"|WRB|HYPH|AFX|ADD|NFP|GW|XX|[.,:$]|``|''|-LRB-|-RRB-|-NONE-"
)
PHRASE = re.compile(
    r"(WH)?(ADJP|ADVP|NP|PP)|CONJP|EDITED|FRAG|INTJ|LST|NAC|NML|PRN|PRT|QP|RRC|S|SBARQ?|SINV|SQ"
    r"|UCP|VP|X"
)


class Brackets(NamedTuple):
    """A pair of brackets in the text, and the words between them."""

    start: int
    end: int
    opening: str
    closing: str


def mend(tree: Node) -> Node | None:
    """None for a tree that no rule mends."""
    pairs, kept = bracket_pairs(tree), without_codes(tree)
    if pairs is None or len(kept) != 1 or not width(kept[0]):
        return None
    tree = kept[0]
    if not all(enclose(tree, pair) for pair in pairs):
        return None
    mend_quotes(tree.leaves())
    return tree if is_regular(tree) else None


def without_codes(node: Node) -> list[Node]:
    """`CODE` tags the annotators' notes, and brackets that hang anywhere. `REF` wraps headers."""
    if node.word:
        return [] if node.label == "CODE" else [node]
    children = [kept for child in node.children for kept in without_codes(child)]
    is_dropped = node.label.startswith("REF") or not children
    return children if is_dropped else [Node(node.label, children)]


def bracket_pairs(tree: Node) -> list[Brackets] | None:
    """The innermost first. None if they do not pair."""
    pairs, waiting, position = [], [], 0
    for leaf in tree.leaves():
        if leaf.label != "CODE":
            position += 1
        elif leaf.word in OPENING:
            waiting.append((position, OPENING[leaf.word]))
        elif leaf.word in CLOSING:
            if not waiting:
                return None
            start, opening = waiting.pop()
            if start < position:
                pairs.append(Brackets(start, position, opening, CLOSING[leaf.word]))
    return None if waiting else pairs


def width(node: Node) -> int:
    return sum(leaf.label not in ("-LRB-", "-RRB-") for leaf in node.leaves())


def enclose(node: Node, pair: Brackets, first: int = 0) -> bool:
    """Puts the brackets around the highest run of sisters that they enclose, if there is one."""
    edges = list(itertools.accumulate(map(width, node.children), initial=first))
    if pair.start in edges and pair.end in edges and node.label:
        after = len(edges) - 1 - edges[::-1].index(pair.end)
        node.children.insert(after, Node("-RRB-", word=pair.closing))
        node.children.insert(edges.index(pair.start), Node("-LRB-", word=pair.opening))
        return True
    return any(
        left <= pair.start and pair.end <= right and enclose(child, pair, left)
        for child, (left, right) in zip(node.children, itertools.pairwise(edges), strict=True)
    )


def mend_quotes(leaves: list[Node]) -> None:
    """Spells out entities, and tags each quotation mark as one that opens or one that closes."""
    is_open: dict[str, bool] = {}
    for position, leaf in enumerate(leaves):
        leaf.word = html.unescape(re.sub("|".join(QUOTES), lambda it: QUOTES[it[0]], leaf.word))
        if leaf.label in ('"', "'", "''"):
            follows_stop = position > 0 and leaves[position - 1].label == "."
            closes = is_open.get(leaf.word) or position == len(leaves) - 1 or follows_stop
            leaf.label, is_open[leaf.word] = "''" if closes else "``", not closes


def is_regular(tree: Node) -> bool:
    nodes = list(tree.nodes())[1:]
    known = (TAG.fullmatch(it.label) if it.word else PHRASE.fullmatch(it.category) for it in nodes)
    return all(known) and not any(re.search(r"[\s()\ufffd]", it.word) for it in tree.leaves())
