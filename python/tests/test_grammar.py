import math
import pickle

import pytest
from adjoin import Grammar

ABCD = "start S\nalpha: (S <e>)\nbeta: (S@NA a (S b S* c) d)\n"


@pytest.mark.parametrize("engine", ["earley", "left-corner", "lr", "lia"])
def test_each_engine_accepts_and_rejects(engine):
    grammar = Grammar(ABCD)
    assert grammar.parse("a a b b c c d d", engine=engine).count == 1
    assert not grammar.parse("a a b c b c d d", engine=engine)


def test_derivations():
    (found,) = Grammar(ABCD).parse(["a", "b", "c", "d"]).derivations()
    assert str(found.derived_tree) == "(S a (S b (S <e>) c) d)"
    assert [node.label for node in found.derivation_tree.subtrees()] == ["alpha", "beta[a,b,c,d]@0"]
    assert found.conllu.count("\tbeta\t") == 4


def test_counts_are_exact_or_endless():
    catalan = Grammar("one: (S a)  two: (S S! S!)").parse(["a"] * 51)
    assert catalan.count == math.comb(100, 50) // 51
    endless = Grammar("one: (S a)  again: (S S!)").parse("a")
    assert endless.count == math.inf
    assert len(endless.derivations(7)) == 7


def test_a_rejection_says_why():
    forest = Grammar(ABCD).parse("a z")
    assert (forest.count, forest.derivations()) == (0, [])
    assert "`z`" in forest.rejection


def test_a_loaded_grammar_shows_its_trees_and_can_be_pickled(tmp_path):
    (tmp_path / "g.tag").write_text("left: (S NP! left)\nkim: (NP Kim)\n")
    grammar = pickle.loads(pickle.dumps(Grammar.load(tmp_path / "g.tag").with_start("NP")))
    assert str(grammar.trees["left"]) == "(S NP↓ left)"
    assert grammar.parse("Kim")
    assert not grammar.parse("Kim left")


def test_mistakes_are_named():
    with pytest.raises(ValueError, match=":2:"):
        Grammar("alpha: (S a)\nbeta: (S b")
    with pytest.raises(ValueError, match="left-corner"):
        Grammar(ABCD).parse("", engine="cyk")
    with pytest.raises(ValueError, match="sideways"):
        Grammar(ABCD).parse("", engine="lia", strategy="sideways")
