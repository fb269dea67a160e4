import pickle
import shutil
import subprocess
import sys

import adjoin
import pytest
import spacy
from adjoin.spacy import NonConstituentException
from spacy.tokens import Doc, DocBin

TEXT = "Dr. Smith saw  the\ndog. It barked.\n\n"


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("adjoin")
    return nlp


def test_sentences_tags_and_constituents(nlp, parser):
    doc = nlp(TEXT)
    words = [["Dr.", "Smith", "saw", "the", "dog", "."], ["It", "barked", "."]]
    parses = parser.parse_batch(words)
    assert doc._.trees == [sentence._.tree for sentence in doc.sents] == [p.tree for p in parses]
    assert [token.tag_ for token in doc if not token.is_space] == parses[0].tags + parses[1].tags
    assert doc[0]._.supertag == parses[0].supertags[0]
    spans = doc.spans["constituents"]
    assert ("NP", "the\ndog") in [(span.label_, span.text) for span in spans]
    assert len(spans.attrs["scores"]) == len(spans)
    for span in spans:
        assert (span._.tree.label, span._.tree.words) == (span.label_, words_of(span))
    assert doc[1:3]._.tree is None


def words_of(span):
    return [token.text for token in span if not token.is_space]


def test_given_sentences_and_tags_are_kept():
    nlp = spacy.blank("en")
    component = nlp.add_pipe("adjoin", config={"use_tags": True})
    doc = Doc(nlp.vocab, ["Go", "dog"], tags=["VB", "NNP"], sent_starts=[True, True])
    first, second = component(doc)._.trees
    assert "(VB Go)" in str(first)
    assert "(NNP dog)" in str(second)


def test_pipe_keeps_documents_apart(nlp):
    texts = [TEXT, "", " ", "Yes.", TEXT]
    assert [doc._.trees for doc in nlp.pipe(texts)] == [nlp(text)._.trees for text in texts]
    assert [len(doc._.trees) for doc in nlp.pipe(texts, n_process=2)] == [2, 0, 0, 1, 2]


def test_documents_and_the_pipeline_can_be_saved(nlp, tmp_path):
    doc = nlp(TEXT)
    saved = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (loaded,) = DocBin(store_user_data=True).from_bytes(saved).get_docs(nlp.vocab)
    assert loaded._.trees == doc._.trees
    nlp.to_disk(tmp_path)
    for copy in (spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        assert copy(TEXT)._.trees == doc._.trees


def test_the_entry_point_finds_the_component():
    program = "import spacy; n = spacy.blank('en'); n.add_pipe('adjoin'); print(n('Go.')._.trees)"
    assert b"<Tree (TOP" in subprocess.check_output([sys.executable, "-c", program])


def test_a_custom_model_is_saved_with_the_pipeline(small_model, tmp_path):
    model = shutil.copy(small_model, tmp_path / "own.bin")
    nlp = spacy.blank("en")
    nlp.add_pipe("adjoin", config={"model": str(model)})
    expected = nlp(TEXT)._.trees
    nlp.to_disk(tmp_path / "pipeline")
    model.unlink()
    assert spacy.load(tmp_path / "pipeline")(TEXT)._.trees == expected

    other = spacy.blank("en")
    other.add_pipe("adjoin")
    assert other(TEXT)._.trees != expected
    assert other.from_bytes(nlp.to_bytes())(TEXT)._.trees == expected

    shutil.rmtree(tmp_path / "pipeline/adjoin")
    with pytest.raises(FileNotFoundError):
        spacy.load(tmp_path / "pipeline")
    with pytest.raises(FileNotFoundError):
        spacy.blank("en").add_pipe("adjoin", config={"model": str(model)})


def test_the_error_handler_hears_of_the_one_bad_document(monkeypatch):
    nlp, heard = spacy.blank("en"), []
    component = nlp.add_pipe("adjoin", name="phrases")
    annotate = component.annotate

    def fail_on_bad(docs):
        if any(doc.text == "bad" for doc in docs):
            raise ValueError("bad")
        annotate(docs)

    monkeypatch.setattr(component, "annotate", fail_on_bad)
    with pytest.raises(ValueError, match="bad"):
        list(nlp.pipe(["Go.", "bad"]))
    nlp.set_error_handler(lambda name, _, docs, error: heard.append((name, docs[0].text)))
    assert [len(doc._.trees) for doc in nlp.pipe(["Go.", "bad", "Stay."])] == [1, 1]
    assert nlp("bad").text == "bad"
    assert heard == [("phrases", "bad")] * 2


def test_after_retokenising_a_tree_is_right_or_raises(nlp):
    doc = nlp("Dr. Smith saw the dog. It barked at me.")
    before = doc._.trees
    with doc.retokenize() as changes:
        changes.merge(doc[0:2])
    assert list(doc.sents)[1]._.tree == before[1]
    assert doc[-3:-1]._.parse_string == "(PP (IN at) (NP (PRP me)))"
    for stale in (
        lambda: doc._.trees,
        lambda: doc[2:4]._.tree,
        lambda: doc[2]._.supertag,
        lambda: doc[2:4]._.labels,
        lambda: adjoin.Pattern("NP").find(doc),
        lambda: adjoin.complexity(doc),
    ):
        with pytest.raises(ValueError, match="run the component again"):
            stale()
    assert nlp(doc)._.trees[0].words[0] == "Dr._Smith"


def test_in_a_document_made_of_others_a_tree_is_right_or_raises(nlp):
    doc = nlp("Dr. Smith saw the dog. It barked at me.")
    second = list(doc.sents)[1]
    assert second.as_doc(copy_user_data=True)._.trees == doc._.trees[1:]
    assert Doc.from_docs([doc, nlp("We left.")])._.trees[:2] == doc._.trees
    for part in (doc[0:2], doc[3:8], second[1:]):
        with pytest.raises(ValueError, match="run the component again"):
            _ = part.as_doc(copy_user_data=True)._.trees
    with pytest.raises(ValueError, match="copy_user_data"):
        _ = second.as_doc()._.trees
    assert nlp.make_doc("Never parsed.")._.trees == []


def test_a_document_from_the_first_release_keeps_its_trees(nlp):
    doc = nlp.make_doc("Go (now)")
    tree = "(TOP (VP (VB Go) (-LRB- -LRB-) (RB now) (-RRB- -RRB-)))"
    doc.user_data = {"adjoin": [([0, 1, 2, 3], tree)], ("._.", "supertag", 0, None): "alpha1"}
    assert [str(it) for it in doc._.trees] == [tree]
    assert doc[0]._.supertag == "alpha1"


def test_benepars_extensions(small_model):
    nlp = spacy.blank("en")
    nlp.add_pipe("adjoin", config={"model": str(small_model)})
    doc = nlp("Kim saw a  cat.\n")
    (sentence,) = doc.sents
    assert sentence._.parse_string == (
        "(S (NP (NNP Kim)) (VP (VBD saw) (NP (DT a) (NN cat))) (. .))"
    )
    assert (sentence._.labels, sentence._.parent) == (("S",), None)
    assert [it.text for it in sentence._.children] == ["Kim", "saw a  cat", "."]
    assert [(it.text, it._.labels) for it in doc[1:5]._.constituents] == [
        ("saw a  cat", ("VP",)),
        ("saw", ()),
        ("a  cat", ("NP",)),
        ("a", ()),
        ("cat", ()),
    ]
    assert (doc[0]._.labels, doc[0]._.parse_string) == (("NP",), "(NP (NNP Kim))")
    assert (doc[0]._.parent.text, doc[4]._.parent.text) == ("Kim saw a  cat.", "a  cat")
    assert list(doc[0:1]._.children) == []
    with pytest.raises(NonConstituentException):
        _ = doc[0:2]._.labels


def test_benepars_settings_and_escapes():
    nlp = spacy.blank("en")
    nlp.add_pipe("adjoin", config={"model": "benepar_en3", "disable_tagger": True})
    doc = nlp("Leave [now]")
    assert not doc.has_annotation("TAG")
    assert doc[1]._.parse_string.endswith(" -LSB-)")


def test_a_boundary_that_is_not_set_is_the_components_to_decide(nlp):
    doc = nlp.make_doc("We left early we ran. It rained. It poured. Kim slept.")
    doc[3].is_sent_start, doc[9].is_sent_start = True, False
    assert [it.text for it in nlp(doc).sents] == [
        "We left early",
        "we ran.",
        "It rained. It poured.",
        "Kim slept.",
    ]
    assert len(doc._.trees) == 4


def test_confidences_survive_the_joining_of_documents(nlp):
    docs = [nlp("Dr. Smith saw the dog. It barked."), nlp("We left at noon.")]
    scores = [it for doc in docs for it in doc.spans["constituents"].attrs["scores"]]
    joined = Doc.from_docs(docs)
    assert [it._.phrase_confidence for it in joined.spans["constituents"]] == scores
    assert joined[1:3]._.phrase_confidence is None


def test_a_sentence_that_was_just_read_is_not_trusted_after_a_change(nlp):
    doc = nlp("The old dog saw Kimberly.")
    assert doc[0:3]._.labels == ("NP",)
    with doc.retokenize() as changes:
        changes.merge(doc[0:2])
        changes.split(doc[4], ["Kim", "berly"], heads=[(doc[4], 1), doc[3]])
    with pytest.raises(ValueError, match="run the component again"):
        _ = doc[0:3]._.labels
