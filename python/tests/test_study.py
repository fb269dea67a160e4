"""What a corpus study needs, which must be what the command gives."""

import csv
import io
import pickle

import adjoin
import pandas
import pytest
from adjoin import Pattern, Tree

TEXT = "She didn't give him (Tom) a book , and we left.\n\n* * *\n\nThe man who left is tall."
GAVE = Tree.from_string(
    "(S (NP-SBJ (PRP She)) (VP (VBD gave) (NP (NNP Kim) (POS 's)) (NP (DT an) (NN e-mail))) (. .))"
)


def table(command, *arguments):
    return list(csv.DictReader(io.StringIO(command(*arguments, stdin=TEXT.encode()))))


@pytest.fixture(scope="module")
def parses(parser):
    return parser.parse_text(TEXT)


def test_parses_nodes_and_matches_have_their_text_as_typed(parser, parses):
    first = parses[0]
    assert first.text == first.tree.text == "She didn't give him (Tom) a book , and we left."
    assert Pattern("VP <# VBD").find(first)[0].text.startswith("didn't give him")
    assert pickle.loads(pickle.dumps(first)).text == first.text
    assert pickle.loads(pickle.dumps(first.tree[0])).text == first.text
    assert (GAVE[1].text, parser.parse([]).text) == ("gave Kim's an e-mail", "")


def test_a_column_with_gaps_is_parsed_and_its_matches_are_a_frame(parser):
    texts = ["It rained. We left.", None, float("nan"), pandas.NA, "Kim left."]
    parses = parser.parse_texts(pandas.Series(texts, index=list("abcde")))
    assert list(map(len, parses)) == [2, 0, 0, 0, 1]
    frame = pandas.DataFrame(Pattern("S < NP=who << {leave}").rows(parses))
    assert frame[["record", "id", "who_text"]].values.tolist() == [[1, "a", "We"], [5, "e", "Kim"]]
    assert pandas.DataFrame(map(adjoin.complexity, parses))["S"].tolist() == [2, 0, 0, 0, 1]
    with pytest.raises(TypeError, match="text 1,"):
        parser.parse_texts(["Go.", 3])


def test_a_construction_names_its_parts():
    pattern = pickle.loads(pickle.dumps(Pattern.construction("double-object")))
    [row] = pattern.rows(GAVE)
    parts = [row[it] for it in ("pattern", "verb_head_lemma", "recipient_length", "theme_text")]
    assert parts == ["double-object", "give", 1, "an e-mail"]
    assert all(it.description and it.names for it in Pattern.constructions())
    assert [it.name for it in Pattern.read_all("NP\n[verbs]\nVP\n/^VB/")] == ["NP", "verbs"]
    with pytest.raises(ValueError, match="there are passive"):
        Pattern.construction("pasive")


def test_searches_give_what_the_command_gives(command, parses):
    pattern = Pattern("NP <# __=noun")
    printed = table(command, "grep", "--details", "-o", "csv", str(pattern))
    for row, theirs in zip(pattern.rows(parses), printed, strict=True):
        shared = set(row) - {"file", "line", "record", "id", "sentence"}
        assert {it: str(row[it]) for it in shared} == {it: theirs[it].lstrip("'") for it in shared}
    kwic = command("grep", "-o", "kwic", "--width", "9", str(pattern), stdin=TEXT.encode())
    assert pattern.concordance(parses, width=9) == kwic.splitlines()
    [counts] = table(command, "grep", "-o", "counts", str(pattern))
    assert adjoin.counts(pattern, parses) == {it: int(counts[it]) for it in list(counts)[3:]}
    listed = table(command, "grep", "-o", "frequencies", "--by", "lemma", "VP")
    assert Pattern("VP").frequencies(parses, by="lemma") == {
        it["lemma"]: int(it["count"]) for it in listed
    }


def test_measures_and_clauses_are_the_commands(command, parses):
    [printed] = table(command, "complexity", "--shape", "--words", "typed")
    measures = adjoin.complexity(parses, words="typed", shape=True)
    assert measures == pytest.approx({it: float(printed[it]) for it in list(printed)[1:]}, abs=1e-4)
    assert (measures["S"], measures["W"]) == (2, 16)
    for split, name in ((adjoin.clauses, "clauses"), (adjoin.t_units, "t-units")):
        printed = table(command, "complexity", "--split", name)
        assert [it.text for it in split(parses)] == [it["Text"] for it in printed]
    assert adjoin.clauses(parses)[-2] == (2, [(0, 2), (4, 6)], "The man … is tall")


def test_kept_fields_reach_the_rows(parser, tmp_path):
    (tmp_path / "a.csv").write_text("id,L1,label,text\ns1,ko,good,It rained.\n")
    parses = list(parser.parse_files(tmp_path, keep_fields=["L1", "label"]))
    [row] = Pattern("VBD").rows(pickle.loads(pickle.dumps(parses)))
    assert [row[it] for it in ("id", "L1", "label", "field_label")] == ["s1", "ko", "VBD", "good"]
