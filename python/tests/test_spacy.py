import pickle

import pytest
import spacy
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
