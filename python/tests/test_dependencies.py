"""Lemmas and Universal Dependencies, in the package and in spaCy."""

import pickle

import adjoin
import pytest
import spacy
from spacy import displacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc, DocBin

TEXT = "Kim's geese saw a cat in the park.\n\nThey didn't fly."


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("adjoin")
    return nlp


@pytest.fixture(scope="module")
def foreign_model(tmp_path_factory):
    path = tmp_path_factory.mktemp("foreign") / "is.bin"
    adjoin.train([adjoin.Tree.from_string("(IP (NP (PRO hann)) (VBDI kom))")] * 3).save(path)
    return path


def test_a_parse_and_its_tree_have_the_same_dependencies(parser):
    parse = parser.parse("The geese flew.")
    assert parse.lemmas == ["the", "goose", "fly", "."]
    words = parse.universal_dependencies()
    assert words[1] == adjoin.UniversalWord("goose", "NOUN", "Number=Plur", 2, "nsubj")
    copy = pickle.loads(pickle.dumps(parse))
    assert words == parse.tree.universal_dependencies() == copy.universal_dependencies()
    assert "\tgoose\tNOUN\t" in parse.render("ud") == copy.render("ud")


def test_another_language_is_refused(foreign_model):
    parse = adjoin.Parser(foreign_model).parse(["hann", "kom"])
    for each in (parse, pickle.loads(pickle.dumps(parse))):
        with pytest.raises(ValueError, match="English"):
            each.universal_dependencies()
        with pytest.raises(ValueError, match="English"):
            each.render("ud")
    nlp = spacy.blank("xx")
    nlp.add_pipe("adjoin", config={"model": str(foreign_model)})
    doc = nlp("hann kom")
    assert (len(doc._.trees), doc.has_annotation("DEP"), doc[0].lemma_) == (1, False, "")


def test_a_blank_pipeline_gets_all_that_spacys_tools_need(nlp):
    doc = nlp(TEXT)
    geese = doc[2]
    assert (geese.lemma_, geese.pos_, geese.dep_) == ("goose", "NOUN", "nsubj")
    assert geese.morph.get("Number") == ["Plur"]
    assert [token.text for token in geese.subtree] == ["Kim", "'s", "geese"]
    assert [sentence.root.text for sentence in doc.sents] == ["saw", "fly"]
    for name in ("LEMMA", "POS", "MORPH", "DEP"):
        assert doc.has_annotation(name, require_complete=True)
    assert ">nmod:poss<" in displacy.render(doc, jupyter=False)
    matcher = DependencyMatcher(nlp.vocab)
    verb = {"RIGHT_ID": "verb", "RIGHT_ATTRS": {"LEMMA": "see"}}
    seen = {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": "it", "RIGHT_ATTRS": {"DEP": "obj"}}
    matcher.add("seen", [[verb, seen]])
    assert [places for _, places in matcher(doc)] == [[3, 5]]


def test_noun_chunks_come_from_the_trees_and_survive_saving(nlp):
    doc = nlp(TEXT)
    saved = DocBin(docs=[doc], store_user_data=True).to_bytes()
    for each in (doc, *DocBin().from_bytes(saved).get_docs(nlp.vocab)):
        chunks = [chunk.text for chunk in each.noun_chunks]
        assert chunks == ["Kim's geese", "a cat", "the park", "They"]
    assert [chunk.text for chunk in list(doc.sents)[1].noun_chunks] == ["They"]


def test_white_space_stays_in_its_sentence(nlp):
    words, starts = ["\n", "Go", "\n", "\n", "\n", "Stay"], [True, False, False, True, True, False]
    doc = nlp(Doc(nlp.vocab, words, sent_starts=starts))
    assert [token.is_sent_start for token in doc] == starts
    assert [token.head.i for token in doc] == [1, 1, 1, 3, 5, 5]


def test_what_another_has_set_is_kept(nlp):
    words = ["Geese", "flew"]
    doc = nlp(Doc(nlp.vocab, words, heads=[0, 0], deps=["ROOT", "x"], lemmas=["mine", ""]))
    found = [(token.lemma_, token.dep_, token.head.i) for token in doc]
    assert found == [("mine", "ROOT", 0), ("fly", "x", 0)]
    plain = spacy.blank("en")
    plain.add_pipe("adjoin", config={"dependencies": False})
    assert not any(plain("Geese flew.").has_annotation(name) for name in ("LEMMA", "DEP"))


def test_figures_are_the_commands(command):
    text = "(TOP (S (NP (DT A) (NN dog)) (VP (VBD left))))"
    flags = ["--to", "forest", "--hide", "top,tags", "--triangle", "NP", "--highlight", "VP"]
    tree = adjoin.Tree.from_string(text)
    drawn = tree.draw("forest", hide=["top", "tags"], triangle="NP", highlight="VP")
    assert drawn == command("draw", *flags, stdin=text.encode())
    with pytest.raises(ValueError, match="top, tags"):
        tree.draw(hide="words")
