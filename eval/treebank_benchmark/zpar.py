"""ZPar's shift-reduce parser (Zhu and others, 2013), from a build that the user has made."""

import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from brackets import Node, read_tree

from . import measure, trees, warm
from .opennlp import HEAD_RULES
from .setting import PEERS_TRAINING, Setting

PASSES = 5
LONGEST_SENTENCE = 255
MOST_UNARY_STEPS = 3
# Its labels and tags are those of the first Penn Treebank, which has no use for NX and # here.
LABELS = {"NML": "NX", "CIT": "X", "CAPTION": "X", "EDITED": "X"}
TAGS = {"HYPH": "#", "AFX": "JJ", "ADD": "FW", "GW": "FW", "XX": "FW", "NFP": "SYM", "SU": "SYM"}
NOUN_PHRASE_HEADS = re.compile("NN.*|POS|NML|JJR")


def trained(setting: Setting) -> Path:
    """The model in the work folder. ZPar resumes from it, so it is trained a pass at a time."""
    assert setting.zpar
    model, passes = setting.work / "zpar.bin", setting.work / "zpar.passes"
    done = int(passes.read_text()) if passes.exists() and model.exists() else 0
    for number in range(done + 1, 1 + (1 if setting.trial else PASSES)):
        print(f"training {model}, pass {number}", file=sys.stderr)
        data = trees.write_lines(setting.work / "zpar.train", training_lines(setting))
        cost = measure.run([setting.zpar / "train", data, model, "1"])
        setting.record_training("zpar", cost, resumed=number > 1)
        passes.write_text(str(number))
    return model


def peer(setting: Setting) -> warm.Program:
    assert setting.zpar
    command: measure.Command = [
        setting.zpar / "conparser",
        "/dev/stdin",
        "/dev/stdout",
        trained(setting),
    ]
    return warm.Program(command, question, answer)


def leaf(tag: str, word: str) -> tuple[str, str]:
    """A slash would part the word from its tag."""
    return TAGS.get(tag, tag), word.replace("/", "\N{DIVISION SLASH}")


def question(tree: str) -> str:
    pairs = (leaf(*pair) for pair in trees.LEAF.findall(tree))
    return " ".join(f"{word}/{tag}" for tag, word in pairs)


def answer(found: str, asked: str) -> str:
    return f"(TOP {trees.with_leaves_of(found, asked).replace('(NX ', '(NML ')})"


def training_lines(setting: Setting) -> Iterator[str]:
    """The corpora are dealt together, since a perceptron favours what it saw last."""
    gold = setting.gold(*PEERS_TRAINING)
    for line in sorted(gold, key=trees.checksum):
        phrases = read_tree(line).children
        root = phrases[0] if len(phrases) == 1 else Node("FRAG", phrases)
        fits = len(trees.words(line)) <= LONGEST_SENTENCE and is_within_reach(root)
        if root.children and fits:
            yield binarised(root)


def is_within_reach(node: Node, unary_steps: int = 0) -> bool:
    unary_steps = unary_steps + 1 if len(node.children) == 1 else 0
    below = (is_within_reach(child, unary_steps) for child in node.children)
    return unary_steps <= MOST_UNARY_STEPS and all(below)


def binarised(node: Node) -> str:
    """The head takes its right sisters and then its left ones. `*` marks an unfinished phrase."""
    if not node.children:
        return "( {} t {} )".format(*leaf(node.label, node.word))
    label, parts = LABELS.get(node.label, node.label), [binarised(it) for it in node.children]
    if len(parts) == 1:
        return f"( {label} s {parts[0]} )"
    head = head_of(node)
    sisters = [*range(head + 1, len(parts)), *reversed(range(head))]
    built = parts[head]
    for at in sisters:
        side, pair = ("l", [built, parts[at]]) if at > head else ("r", [parts[at], built])
        built = f"( {label} {side}{'' if at == sisters[-1] else '*'} {' '.join(pair)} )"
    return built


def head_of(node: Node) -> int:
    labels = [child.label for child in node.children]
    if node.label == "NP":
        nouns = [at for at, label in enumerate(labels) if NOUN_PHRASE_HEADS.fullmatch(label)]
        return nouns[-1] if nouns else labels.index("NP") if "NP" in labels else len(labels) - 1
    from_the_left, *wanted = head_rules().get(node.label, ["0"])
    order = range(len(labels)) if from_the_left == "1" else range(len(labels) - 1, -1, -1)
    return next((at for label in wanted for at in order if labels[at] == label), order[0])


@cache
def head_rules() -> dict[str, list[str]]:
    return {it[1]: it[2:] for it in map(str.split, trees.read_lines(HEAD_RULES))}
