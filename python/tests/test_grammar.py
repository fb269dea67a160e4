import math
import os
import pickle
import signal
import threading
from pathlib import Path

import pytest
from adjoin import Grammar, Parser, Tree

ABCD = "start S\nalpha: (S <e>)\nbeta: (S@NA a (S b S* c) d)\n"


@pytest.mark.parametrize("engine", ["earley", "left-corner", "left-corner-plain", "lr", "lia"])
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


FRAMES = Path(__file__).parents[2] / "tests/grammar/fixtures/xmg-frames"


def test_a_derivation_shows_its_features_and_its_frame():
    forest = Grammar.load(FRAMES).parse("Ada eats fish")
    (found,) = forest.derivations()
    (features,) = found.features()
    assert features.frame[0]["theme"].types == ("food",)
    subject = features.nodes[1]
    assert (subject.label, subject.parent) == ("np", 0)
    assert subject.unified["i"].tag == features.frame[0]["agent"].tag
    assert str(features.frame[0]["agent"]) == "[1] [(animate), name: []]"
    assert features.semantics[0] == "[3]: eat([1], [2])"
    assert ">eating, event<" in features.draw("svg")
    assert found.draw("tikz").count("[dashed]") == 2
    assert "Accepted, with one derivation" in forest.to_html()
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_word_shows_its_trees_and_a_sentence_its_chart():
    grammar = Grammar.load(FRAMES / "trees.xml", lemmas=FRAMES / "lemma.xml")
    assert [str(it.tree) for it in grammar.lookup("rice")] == ["(np~#0 (n~#1 rice))"]
    assert "morph.xml:4: word rice: rice/n" in grammar.lookup("rice")[0].lines[0]
    assert "AdjPred" in Grammar(ABCD).chart("a b c d")


def test_a_pickled_grammar_stays_case_sensitive():
    grammar = pickle.loads(pickle.dumps(Grammar("tree t: S { V+ } word go: t")))
    assert grammar.parse("go")
    assert not grammar.parse("Go")


def test_a_limit_names_its_keyword():
    with pytest.raises(ValueError, match="raise it with max_chart="):
        Grammar(ABCD).parse("a a b b c c d d", max_chart=5)


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_stops_a_long_parse():
    grammar = Grammar("alpha: (S a)  left: (S a S*)  right: (S S* a)  both: (S a (S S* a))")
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        grammar.parse(["a"] * 500, max_chart=10**8)
    assert grammar.parse("a").count == 1


def test_weights_rank_the_derivations_and_survive_a_copy():
    grammar = pickle.loads(pickle.dumps(Grammar("light: (S a) [0.25]  heavy: (S (A a)) [0.5]")))
    forest = grammar.parse("a")
    assert [it.weight for it in forest.derivations()] == [0.5, 0.25]
    assert (forest.weight, forest.log_weight) == (0.75, pytest.approx(math.log(0.75)))
    assert pickle.loads(pickle.dumps(forest.derivations()[0])).weight == 0.5


def test_a_tree_or_a_parser_guides():
    grammar = Grammar("one: (S a)  two: (S S! S!)")
    for text in ("(S (S (S a) (S a)) (S a))", "(S (S a) (S (S a) (S a)))"):
        forest = grammar.parse("a a a", guide=Tree.from_string(text))
        assert str(forest.derivations()[0].derived_tree) == text
    grammar = Grammar("n: (S (N They) (N sleep))  v: (S (N They) (V sleep))  m: (S (V They) sleep)")
    (best,) = grammar.parse("They sleep", guide=Parser()).derivations(1)
    assert str(best.derived_tree) == "(S (N They) (V sleep))"


def test_a_grammar_generates_and_learns(caplog):
    grammar = Grammar("one: (S a)  more: (S b S!)")
    assert list(grammar.generate(2)) == [["a"], ["b", "a"]]
    assert next(grammar.generate(10**9)) == ["a"]
    assert grammar.sample(5, seed=3) == grammar.sample(5, seed=3) != grammar.sample(5, seed=4)
    (derivation,) = grammar.parse("b a").derivations()
    trained = grammar.train(["a", ["a"], derivation, "b"])
    assert trained.parse("a").weight == 0.75
    assert "left out b: no parse" in caplog.text
    assert trained.log_likelihoods == (pytest.approx(math.log(0.75**3 * 0.25)),)
