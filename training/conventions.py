"""Rewrites MASC's trees in Penn's convention. No rewrite touches the words or the empty elements.

Each rewrite changes one phrase in place, and leaves a phrase in Penn's convention as it is.
"""

import itertools
import re
from collections.abc import Callable

from brackets import EMPTY, Node

ROOTS = ("", "TOP")
CLAUSES = {"S", "SINV", "SQ", "SBARQ"}
PUNCTUATION = {",", ".", ":", "``", "''"}
RESPELT_TAGS = {"-LSB-": "-LRB-", "-RSB-": "-RRB-"}
ADVERBIAL_FUNCTIONS = {"ADV", "DIR", "LOC", "MNR", "PRP", "TMP"}
ADJECTIVE_TAGS = {"RBR": "JJR", "RBS": "JJS"}

Rewrite = Callable[[Node, Node], None]


def rewritten(tree: Node, but: Rewrite | None = None) -> Node:
    def descend(rewrite: Rewrite, phrase: Node) -> None:
        rewrite(phrase, tree)
        for child in phrase.children:
            if child.children:
                descend(rewrite, child)

    for rewrite in REWRITES if tree.children else ():
        if rewrite is not but:
            descend(rewrite, tree)
    return tree


def first_word(node: Node) -> str:
    return next((leaf.word.lower() for leaf in node.leaves()), "")


def relabel(node: Node, category: str) -> None:
    node.label = category + node.label.removeprefix(node.category)


def splice(parent: Node, is_spliced: Callable[[Node], bool]) -> None:
    """Puts a child's children in its place. One with a function or an index is kept."""
    parent.children = [
        kept
        for child in parent.children
        for kept in (child.children if is_bare(child) and is_spliced(child) else [child])
    ]


def is_bare(phrase: Node) -> bool:
    return not phrase.word and phrase.label == phrase.category


def lower(phrase: Node, count: int) -> None:
    """Moves the first child's next sisters into it, and merges it with a parent that it fills."""
    head = phrase.children[0]
    head.children += phrase.children[1 : count + 1]
    del phrase.children[1 : count + 1]
    if count and len(phrase.children) == 1:
        splice(phrase, lambda _: True)


def extraposed(phrase: Node, tree: Node) -> Node:
    """What a phrase stands for if it is only an `*ICH*`, and otherwise itself."""
    word = phrase.children[0].word if len(phrase.children) == 1 else ""
    if not word.startswith("*ICH*-"):
        return phrase
    index = word.removeprefix("*ICH*")
    return next((node for node in tree.nodes() if node.label.endswith(index)), phrase)


def tags(phrase: Node, _: Node) -> None:
    """Square brackets, the preposition *to*, and *most* and *more* before a noun."""
    for child, after in itertools.zip_longest(phrase.children, phrase.children[1:]):
        child.label = RESPELT_TAGS.get(child.label, child.label)
        if child.label == "TO" and phrase.category in ("PP", "WHPP", "QP"):
            child.label = "IN"
        if phrase.category == "NP" and (not after or after.label.startswith("NN")):
            child.label = ADJECTIVE_TAGS.get(child.label, child.label)


def clock_time(phrase: Node, _: Node) -> None:
    for time, half in itertools.pairwise(phrase.children):
        if half.label == "FW" and re.fullmatch(r"[ap]\.?m\.?", half.word, re.IGNORECASE):
            half.label = "NN"
            time.label = "CD" if time.word[:1].isdigit() else time.label


def complement_of_adjective(phrase: Node, tree: Node) -> None:
    """A comparison stays adjoined, and so does an adverb's relative clause."""

    def is_complement(sister: Node) -> bool:
        sister = extraposed(sister, tree)
        if sister.category not in ("PP", "S", "SBAR") or first_word(sister) in ("than", "as"):
            return False
        return phrase.category == "ADJP" or not sister.children[0].category.startswith("WH")

    head, *sisters = phrase.children
    is_adjoined = phrase.category in ("ADJP", "ADVP") and head.label == phrase.category
    if is_adjoined and all(child.category != head.label for child in head.children):
        lower(phrase, len(list(itertools.takewhile(is_complement, sisters))))


def complement_of_noun(phrase: Node, _: Node) -> None:
    if phrase.category != "NP" or len(phrase.children) < 2:
        return
    head, clause = phrase.children[:2]
    if head.label != "NP" or not head.children[-1].label.startswith("NN") or not clause.leaves():
        return
    opener = clause.children[0].word.lower() if clause.children else ""
    if clause.category == "S" or (
        clause.category == "SBAR" and opener in ("that", "0", "whether", "for")
    ):
        lower(phrase, 0 if clause.functions else 1)


def partitive_at(phrase: Node) -> int | None:
    """Which child of a noun phrase is a `QP` that ends in *of*, with its noun still to come."""
    for at, child in enumerate(phrase.children[:-1] if phrase.category in ("NP", "WHNP") else []):
        if child.label == "QP" and child.children[1:] and child.children[-1].word.lower() == "of":
            return at
    return None


def quantity(words: list[Node]) -> list[Node]:
    """Only a number of several words is a `QP`, and its unit stands outside."""
    unit = words[-1:] if words[-1].label.startswith("NN") else []
    number = words[: len(words) - len(unit)]
    is_number = len(number) > 1 and any(it.label in ("CD", "QP") for it in number)
    return [Node("QP", number), *unit] if is_number else words


def partitive(phrase: Node, _: Node) -> None:
    """What restricts the whole goes with it: *one of the men that we met*."""
    head, *sisters = phrase.children
    is_modified = phrase.category == head.label == "NP"
    owner = head if is_modified else phrase
    if (at := partitive_at(owner)) is None:
        return
    *amount, of = owner.children[at].children
    part = Node("NP", owner.children[:at] + quantity(amount))
    whole = Node("NP", owner.children[at + 1 :])
    if len(whole.children) == 1:
        splice(whole, lambda child: child.label in ("NP", "NML"))
    if is_modified:
        is_noun = whole.children[-1].label.startswith("NN")
        kinds = ("PP", "SBAR", "VP", "ADJP", "RRC", "S") if is_noun else ()
        restrictive = list(itertools.takewhile(lambda it: it.category in kinds, sisters))
        whole = Node("NP", [whole, *restrictive]) if restrictive else whole
        sisters = sisters[len(restrictive) :]
    of.label = "IN"
    owner.children = [part, Node("PP", [of, whole])]
    if is_modified:
        is_joined = any(it.category in ("NP", "CC", "CONJP") for it in sisters)
        phrase.children = ([owner] if is_joined else owner.children) + sisters


def small_clause(phrase: Node, _: Node) -> None:
    """*Make sure that…* and *make clear one's wish* have no inversion."""
    for clause in phrase.children if phrase.category == "VP" else []:
        if clause.category == "SINV" and clause.children[0].category == "ADJP":
            relabel(clause, "S")
            if clause.children[1:] and clause.children[1].category == "SBAR":
                clause.children[1].label = re.sub("-SBJ|-NOM", "", clause.children[1].label)
                clause.children[0].children.append(clause.children.pop(1))


def unlike_clauses(phrase: Node, _: Node) -> None:
    for child in phrase.children:
        if child.category == "UCP":
            kinds = {it.category for it in child.children if not it.word} - {"CONJP", "PRN", "LST"}
            if kinds & CLAUSES and (phrase.label in ROOTS or kinds <= CLAUSES | {"FRAG", "INTJ"}):
                relabel(child, "S")
            elif phrase.label in ROOTS:
                relabel(child, "FRAG")


def plain_sum(phrase: Node, _: Node) -> None:
    def is_plain(child: Node) -> bool:
        shape = [it.label for it in child.children]
        return child.label == "QP" and shape in (["$", "CD"], ["CD"])

    if phrase.category in ("NP", "NML"):
        splice(phrase, is_plain)


def once(phrase: Node, _: Node) -> None:
    opener = phrase.children[0]
    rule = [it.category for it in (phrase, *phrase.children)]
    if rule == ["SBAR", "ADVP", "S"] and [it.word.lower() for it in opener.children] == ["once"]:
        phrase.children[0] = Node("IN", word=opener.children[0].word)


def and_then(phrase: Node, _: Node) -> None:
    """*Then* is an adverb, and belongs to a clause that follows it."""
    for at in reversed(range(len(phrase.children) - 1)):
        joiner, after = phrase.children[at : at + 2]
        if joiner.label == "CONJP" and [it.word.lower() for it in joiner.children[1:]] == ["then"]:
            phrase.children[at] = joiner.children[0]
            adverb = Node("ADVP-TMP", joiner.children[1:])
            if after.category == "S":
                after.children.insert(0, adverb)
            else:
                phrase.children.insert(at + 1, adverb)


def final_marks(phrase: Node) -> list[Node]:
    """Takes the punctuation off a phrase's end."""
    marks: list[Node] = []
    while len(phrase.children) > 1 and phrase.children[-1].label in PUNCTUATION:
        marks.insert(0, phrase.children.pop())
    return marks


def speaker(root: Node, _: Node) -> None:
    """A name or a heading before a colon stands outside the clause."""
    clause = root.children[0]
    if root.label not in ROOTS or clause.category not in CLAUSES or len(clause.children) < 4:
        return
    name, colon, *said = clause.children
    has_own_subject = any("SBJ" in it.functions or it.category == "SQ" for it in said)
    if name.label == "NP" and colon.word == ":" and has_own_subject:
        clause.children = said
        root.children[0] = Node("FRAG", [name, colon, clause, *final_marks(clause)])


def verb_phrase_alone(root: Node, _: Node) -> None:
    phrase = root.children[0]
    if root.label in ROOTS and phrase.category == "VP":
        label, phrase.label = "S" + phrase.label.removeprefix("VP"), "VP"
        root.children[0] = Node(label, [phrase, *final_marks(phrase)])


def parenthesis(phrase: Node, _: Node) -> None:
    """A `PRN` holds its brackets. Those at a phrase's start are left, as they interrupt nothing."""
    opening = 0
    children: list[Node] = []
    for child in phrase.children:
        children.append(child)
        if child.label == "-LRB-":
            opening = len(children) - 1
        elif child.label == "-RRB-" and opening and phrase.category != "PRN":
            aside = Node("PRN", children[opening:])
            # A bracketed subject or predicate is a part of its clause.
            is_part = any("SBJ" in it.functions or "PRD" in it.functions for it in aside.children)
            if not is_part and any(it.label not in PUNCTUATION for it in children[:opening]):
                splice(aside, lambda it: it.label == "PRN")
                children[opening:] = [aside]
            opening = 0
    phrase.children = children


def reduced_relative(phrase: Node, _: Node) -> None:
    """`RRC` is for several phrases; one alone modifies its noun directly."""
    splice(phrase, lambda it: it.label == "RRC" and [bool(x.word) for x in it.children] == [False])


def adverbial_relative(phrase: Node, _: Node) -> None:
    """In *the day that we met*, *that* stands for an adverb, and so does its gap."""
    opener = phrase.children[0]
    index, words = opener.label.removeprefix("WHNP"), [it.word.lower() for it in opener.children]
    if index == opener.label or words not in (["0"], ["that"]):
        return
    gaps = [it for it in phrase.nodes() if [x.word for x in it.children] == [f"*T*{index}"]]
    if gaps and all(ADVERBIAL_FUNCTIONS.intersection(gap.functions) for gap in gaps):
        relabel(opener, "WHADVP")
        for gap in gaps:
            relabel(gap, "ADVP")


def predicative_particle(phrase: Node, _: Node) -> None:
    if phrase.category == "PRT" and "PRD" in phrase.functions:
        relabel(phrase, "ADVP")
        for child in phrase.children:
            child.label = "RB" if child.label == "RP" else child.label


def spelling_of_empties(tree: Node) -> Node:
    """CRAFT writes the null complementiser as `*0*`."""
    for node in tree.nodes():
        if node.label == EMPTY:
            node.word = re.sub(r"^(\*[A-Z]+)(?=-)", r"\1*", node.word.replace("*0*", "0"))
    return tree


REWRITES: tuple[Rewrite, ...] = (
    partitive,
    plain_sum,
    tags,
    clock_time,
    complement_of_adjective,
    complement_of_noun,
    small_clause,
    unlike_clauses,
    once,
    and_then,
    speaker,
    verb_phrase_alone,
    parenthesis,
    reduced_relative,
    adverbial_relative,
    predicative_particle,
)
