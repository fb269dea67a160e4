#!/usr/bin/env python3
"""Mix CRAFT, MASC and GUM into one treebank with one set of conventions.

  training/reconcile.py CORPORA TRAIN.mrg HELD-OUT.mrg

CORPORA has craft/train.mrg, masc/train.mrg and gum/train.mrg, each with a tree a line.
models/README.md gives the reason for each rule.
"""

import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

from brackets import Node, read_tree
from clauses import short_sentences

# How often each corpus is repeated, so that everyday English weighs about as much as science.
COPIES = {"craft": 1, "masc": 4, "gum": 1}
# GUM's trees are a parser's, so none is held out to score on.
HELD_OUT_EVERY = {"craft": 150, "masc": 40}
BRACKET_TAGS = {"-LSB-": "-LRB-", "-RSB-": "-RRB-"}
HYPHENATED = re.compile(r"[A-Za-z]+(-[A-Za-z]+)+")


def use_new_penn_conventions(tree: Node) -> None:
    """GUM has the old Penn style, with flat names and no WHNP over a relative pronoun."""
    for node in tree.nodes():
        children = node.children
        if node.category == "NX":
            node.label = "NML"
        if node.category == "NP" and [child.category for child in children] == ["NP"]:
            children[:] = children[0].children
        if node.category == "SBAR" and len(children) > 1 and is_wh_phrase(children[0]):
            children[0].label = "WHNP"
        if node.category == "NP":
            bracket_name_before_noun(children)
        if node.label == "IN" and node.word in ("to", "To"):
            node.label = "TO"


def is_wh_phrase(node: Node) -> bool:
    return node.category == "NP" and node.children[0].label in ("WDT", "WP", "WP$")


def bracket_name_before_noun(children: list[Node]) -> None:
    labels = "".join({"NNP": "P", "NN": "n", "NNS": "n"}.get(it.label, "-") for it in children)
    if name := re.search("PP+(?=n+$)", labels):
        children[name.start() : name.end()] = [Node("NML", children[name.start() : name.end()])]


def drop_utterance_marks(tree: Node) -> None:
    """MASC's transcripts end each utterance with a slash, which nobody types."""
    for node in tree.nodes():
        node.children[:] = [it for it in node.children if it.label != "SU"] or node.children


class Hyphens:
    """Splits the hyphenated words that MASC keeps whole, as CRAFT and the tokeniser would."""

    def __init__(self, corpora: dict[str, list[Node]]) -> None:
        self.tags: dict[str, Counter[str]] = defaultdict(Counter)
        self.prefixes = {"e", "uh", "um", "huh", "mm"}
        for name, trees in corpora.items():
            for leaf in (node for tree in trees for node in tree.nodes()):
                if leaf.word:
                    self.tags[leaf.word][leaf.label] += 1
                if name == "craft" and HYPHENATED.fullmatch(word := leaf.word or ""):
                    self.prefixes.add(word.split("-")[0].lower())

    def split(self, tree: Node) -> None:
        for node in tree.nodes():
            if node.category in ("NP", "NML", "ADJP"):
                last = len(node.children) - 1
                pieces = (self.pieces(it, at == last) for at, it in enumerate(node.children))
                node.children[:] = [piece for some in pieces for piece in some]

    def pieces(self, leaf: Node, ends_phrase: bool) -> list[Node]:
        if not leaf.word or not HYPHENATED.fullmatch(leaf.word):
            return [leaf]
        parts = leaf.word.split("-")
        if parts[0].lower() in self.prefixes or not all(map(self.tags.get, parts)):
            return [leaf]
        row = []
        for part in parts:
            row += [Node(self.tags[part].most_common(1)[0][0], word=part), Node("HYPH", word="-")]
        row.pop()
        if ends_phrase:
            row[-1].label = leaf.label
            return row
        return [Node("NML" if row[-1].label.startswith("NN") else "ADJP", row)]


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    folder, train_file, held_out_file = map(Path, sys.argv[1:])
    corpora = {
        name: list(map(read_tree, filter(None, text.split("\n"))))
        for name in COPIES
        for text in [(folder / name / "train.mrg").read_text(encoding="utf-8")]
    }
    hyphens = Hyphens(corpora)
    train: list[str] = []
    held_out: list[str] = []
    kept: dict[str, list[Node]] = defaultdict(list)
    for name, trees in corpora.items():
        for number, tree in enumerate(trees, 1):
            for node in tree.nodes():
                node.label = BRACKET_TAGS.get(node.label, node.label)
            if name == "gum":
                use_new_penn_conventions(tree)
            if name in HELD_OUT_EVERY and number % HELD_OUT_EVERY[name] == 0:
                held_out.append(f"{tree}\n")
                continue
            kept[name].append(tree)
            for copy in range(COPIES[name]):
                # Half the copies stay as they are, for those who bring their own tokens.
                if name == "masc" and copy == COPIES[name] // 2:
                    hyphens.split(tree)
                    drop_utterance_marks(tree)
                train.append(f"{tree}\n")
    train += (f"{tree}\n" for tree in short_sentences(kept["masc"] + kept["gum"], kept["craft"]))
    train_file.write_text("".join(train), encoding="utf-8")
    held_out_file.write_text("".join(held_out), encoding="utf-8")


if __name__ == "__main__":
    main()
