"""Short, plain sentences, put together from the parts of a treebank's clauses.

The corpora's short lines are mostly headings, and their verbs are seldom in the present tense.
A model that sees nothing else reads "Dogs bark." as a noun phrase.
"""

import random
import re
from collections import defaultdict
from collections.abc import Iterator

from brackets import Node

SENTENCES_PER_VERB = 6
SHARE_IN_THE_PAST = 0.25
AUXILIARIES = {"be", "have", "do"}
PLAIN_NOUN_PHRASE = re.compile(r"((DT |PRP\$ )?(JJ ){0,2}(NN )?NNS? |(NNP ){1,2})")
PLAIN_WORD = re.compile(r"[A-Za-z][a-z]*")
SHORT_NOUN = re.compile(r"[a-z]{3,4}[b-hk-npt]")
# The endings of a verb, each with what may stand for it in the base form.
ENDINGS = {"ies": ["y"], "ied": ["y"], "es": [""], "s": [""], "ed": ["e", ""], "ing": ["e", ""]}


def short_sentences(everyday: list[Node], others: list[Node]) -> Iterator[Node]:
    """Every verb gets a few, with what followed it in some clause, and a subject from elsewhere."""
    chance = random.Random(1)
    everyday_nodes = [node for tree in everyday for node in tree.nodes()]
    nodes = everyday_nodes + [node for tree in others for node in tree.nodes()]
    bases = {node.word for node in nodes if node.word and node.label in ("VB", "VBP")}
    pasts = {base_form(it, bases): it.word for it in nodes if it.label == "VBD" and is_lower(it)}
    subjects = list(filter(is_subject, nodes))
    uses = uses_of_verbs(nodes, bases)
    predicates = [
        (base, chance.choice(uses[base])) for base in uses for _ in range(SENTENCES_PER_VERB)
    ]
    # Most short nouns can be verbs too, though so small a corpus may not show it.
    nouns = {str(it.word) for it in everyday_nodes if it.label == "NN" and is_lower(it)}
    for noun in sorted(filter(SHORT_NOUN.fullmatch, nouns - bases)):
        predicates += [(noun, []), (noun, chance.choice(predicates)[1])]
    for base, rest in predicates:
        subject = chance.choice(subjects)
        past = pasts.get(base) if chance.random() < SHARE_IN_THE_PAST else None
        verb = Node("VBD", word=past) if past else present_form(base, subject)
        yield sentence(subject, Node("VP", [verb, *rest]))


def uses_of_verbs(nodes: list[Node], bases: set[str]) -> dict[str, list[list[Node]]]:
    uses: dict[str, list[list[Node]]] = defaultdict(list)
    for node in nodes:
        if node.category == "VP" and is_lower(verb := node.children[0]):
            base, rest = base_form(verb, bases), complements(node)
            if base and base not in AUXILIARIES and rest is not None:
                uses[base].append(rest)
    return uses


def sentence(subject: Node, predicate: Node) -> Node:
    first, *others = subject.children
    opening = Node(first.label, word=str(first.word).capitalize())
    clause = Node("S", [Node("NP-SBJ", [opening, *others]), predicate, Node(".", word=".")])
    return Node("", [clause])


def is_lower(node: Node) -> bool:
    return bool(node.word and node.word.isalpha() and node.word.islower())


def is_plain(phrase: Node) -> bool:
    tags = "".join(f"{child.label} " for child in phrase.children)
    return (
        phrase.category == "NP"
        and bool(PLAIN_NOUN_PHRASE.fullmatch(tags))
        and all(PLAIN_WORD.fullmatch(child.word or "") for child in phrase.children)
    )


def is_subject(phrase: Node) -> bool:
    return phrase.label.startswith("NP-SBJ") and is_plain(phrase)


def base_form(verb: Node, bases: set[str]) -> str | None:
    """None for a passive or irregular form, and for one whose base the corpora never show."""
    word = verb.word or ""
    if verb.label in ("VB", "VBP"):
        return word
    if verb.label not in ("VBZ", "VBD", "VBG"):
        return None
    for ending, replacements in ENDINGS.items():
        for stem in (word.removesuffix(ending) + it for it in replacements):
            if word.endswith(ending) and stem in bases:
                return stem
    return None


def present_form(base: str, subject: Node) -> Node:
    if subject.children[-1].label == "NNS":
        return Node("VBP", word=base)
    stem = re.sub(r"(?<=[^aeiou])y$", "ie", re.sub(r"(s|x|z|sh|ch|[^o]o)$", r"\1e", base))
    return Node("VBZ", word=f"{stem}s")


def complements(predicate: Node) -> list[Node] | None:
    """The two phrases after the verb, cut short. None if the verb needs more than that."""
    rest = [shortened(child) for child in predicate.children[1:3]]
    if rest and rest[0] is None:
        return None
    return [phrase for phrase in rest if phrase]


def shortened(phrase: Node) -> Node | None:
    children = phrase.children
    if phrase.category == "NP":
        core = next((it for it in (phrase, children[0]) if is_plain(it)), None)
        return core and Node(re.sub(r"[-=]\d+", "", phrase.label), core.children)
    if phrase.category == "PP" and len(children) == 2 and is_lower(children[0]):
        noun_phrase = children[1].category == "NP" and shortened(children[1])
        return Node(phrase.label, [children[0], noun_phrase]) if noun_phrase else None
    if phrase.category in ("ADVP", "ADJP", "PRT") and len(children) == 1 and is_lower(children[0]):
        return phrase
    return None
