import pickle

import adjoin
import nltk
import pytest
import spacy
from adjoin import Pattern, Tree

DOG = Tree.from_string(
    "(TOP (S (NP-SBJ (DT The) (JJ old) (NN dog)) (VP (MD will) (VP (VB bark) (NP (-NONE- *))))))"
)


@pytest.fixture(scope="module")
def doc():
    nlp = spacy.blank("en")
    nlp.add_pipe("adjoin")
    return nlp("The dog saw a cat.\n\nThe  man has a big red car.")


def test_a_match_has_its_place_its_head_and_its_names():
    pattern = Pattern(r"/^NP-(\w+)/#1%role < DT|JJ=word")
    [found] = pattern.find(DOG)
    assert (found.label, found.start, found.end, found.head) == ("NP-SBJ", 0, 3, 2)
    assert (found.head_word, found.variables) == ("dog", {"role": "SBJ"})
    assert found.tree is DOG.children[0].children[0]
    ways = pattern.find(DOG, every_way=True)
    assert [way["word"].words for way in ways] == [["The"], ["old"]]


def test_each_phrase_has_a_span_and_a_head_word():
    phrases = [(it.label, it.start, it.end, it.head_word, it.words) for it in DOG.phrases()[3:]]
    assert phrases == [
        ("VP", 3, 5, "will", ["will", "bark"]),
        ("VP", 4, 5, "bark", ["bark"]),
        ("NP", 5, 5, None, []),
    ]
    assert DOG.head_word == "will"
    assert [(it.words, it.head) for it in Pattern("*").find(DOG)] == [([], None)]


def test_a_profile_gives_other_heads_and_survives_pickling(tmp_path):
    profile = tmp_path / "heads"
    profile.write_text("head S left VP\nhead VP left VP VB")
    pattern = pickle.loads(pickle.dumps(Pattern("S <<# bark", profile)))
    assert [found.head_word for found in pattern.find(DOG)] == ["bark"]
    assert DOG.phrases(profile)[0].head == 4
    assert Pattern("S <<# bark").find(DOG) == []


def test_slips_raise_pythons_own_errors():
    with pytest.raises(ValueError, match=r"NP <\n +\^"):
        Pattern("NP <")
    with pytest.raises(TypeError, match="a Tree, a Parse"):
        Pattern("NP").find("The dog left.")
    with pytest.raises(TypeError, match="parse_text"):
        adjoin.complexity("The dog left.")
    with pytest.raises(ValueError, match="add_pipe"):
        Pattern("NP").find(spacy.blank("en")("The dog left."))


def test_a_match_in_a_document_is_a_span(doc):
    spans = Pattern("NP > S").find(doc)
    assert [(span.text, span.label_) for span in spans] == [("The dog", "NP"), ("The  man", "NP")]
    assert spans[1]._.head_word == doc[9]
    adjectives = Pattern("NP < JJ=adjective < __").find(doc, node="adjective")
    assert [span.text for span in adjectives] == ["big", "red"]


def test_complexity_takes_trees_parses_and_documents(doc):
    parser = adjoin.Parser()
    parses = [parser.parse([]), *parser.parse_text(doc.text)]
    measures = adjoin.complexity(parses)
    assert (len(measures), measures["W"], measures["S"], measures["MLC"]) == (23, 12, 2, 6.0)
    assert measures == adjoin.complexity(doc) == adjoin.complexity(it.tree for it in parses[1:])
    nominals = [unit for unit in adjoin.complexity_units(parses) if unit.structure == "CN"]
    assert nominals == [(2, "CN", "NP", 3, 7)]
    assert Pattern("__").find(parses[0]) == []


def test_a_span_and_a_tree_of_nltk_are_searched_and_measured(doc):
    first, second = doc.sents
    assert [it.text for it in Pattern("NP").find(first)] == ["The dog", "a cat"]
    assert [it.text for it in Pattern("NP > VP").find(doc[3:5])] == ["a cat"]
    assert adjoin.complexity(doc.sents) == adjoin.complexity(doc[:]) == adjoin.complexity(doc)
    assert (adjoin.complexity(second)["W"], adjoin.complexity(doc[3:5])["W"]) == (7, 2)
    with pytest.raises(ValueError, match="neither whole sentences nor a phrase"):
        adjoin.complexity(doc[1:3])
    theirs = nltk.Tree.fromstring(str(DOG))
    assert Pattern("@NP").find(theirs) == Pattern("@NP").find(DOG)
    assert adjoin.complexity(theirs) == adjoin.complexity([theirs]) == adjoin.complexity(DOG)
