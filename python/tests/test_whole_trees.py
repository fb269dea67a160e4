import pickle
import warnings

import adjoin
import pytest
import spacy
from adjoin import Pattern

TEXT = "Kim was fired by Lee."


@pytest.mark.parametrize("option", ["functions", "gaps"])
def test_the_options_give_the_commands_trees(command, option):
    parser = pickle.loads(pickle.dumps(adjoin.Parser(**{option: True})))
    parse = parser.parse(TEXT)
    assert parse.render() == command("parse", f"--{option}", stdin=TEXT.encode())
    assert ("-NONE-" in str(parse), "NP-SBJ" in str(parse)) == (option == "gaps", True)
    assert (parse.tree.words, parse.tree.span, parse.text) == (parse.words, (0, 6), TEXT)
    [agent] = Pattern("NP-LGS").find(parse)
    assert (agent.tree.span, agent.start, agent.text) == ((4, 5), 4, "Lee")


def test_a_model_without_gaps_says_so(small_model):
    with pytest.raises(ValueError, match="no empty elements"):
        adjoin.Parser(small_model, gaps=True)


def test_a_pattern_for_whole_trees_warns_of_plain_ones(parser):
    passive = Pattern.construction("passive")
    with pytest.warns(UserWarning, match="gaps=True"):
        passive.find(parser.parse(TEXT))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert passive.find(adjoin.Parser(gaps=True).parse("It rained.")) == []


def test_spacys_spans_count_words_only():
    nlp = spacy.blank("en")
    nlp.add_pipe("adjoin", config={"gaps": True})
    doc = nlp(TEXT)
    spans = doc.spans["constituents"]
    assert all(len(span) for span in spans)
    assert [span._.phrase_confidence for span in spans] == spans.attrs["scores"]
    assert ("NP-LGS", "Lee") in [(span.label_, span.text) for span in spans]
    assert [it.text for it in doc[2:5]._.children] == ["fired", "by Lee"]
    assert "(-NONE- *-1)" in doc[2:5]._.parse_string
    assert [it.text for it in Pattern.construction("passive").find(doc, node="agent")] == ["Lee"]
    assert [(it.start, it.end) for it in Pattern("NP < -NONE-").find(doc)] == [(3, 3)]
