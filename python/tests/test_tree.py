import copy
import pickle
from xml.etree import ElementTree

import nltk
import pytest
from adjoin import Tree

TEXT = "(S (NP (DT The) (NN dog)) (VP (VBD saw) (NP (NNP Kim))))"


def test_walking():
    tree = Tree.from_string(TEXT)
    assert [phrase.words for phrase in tree.subtrees("NP")] == [["The", "dog"], ["Kim"]]
    assert [node.label for node in tree.subtrees() if node.is_tag] == ["DT", "NN", "VBD", "NNP"]
    assert tree.children[1].children[0] == Tree("VBD", [Tree("saw")])
    assert str(tree) == TEXT
    assert Tree.from_string(tree.pretty()) == tree


def test_to_nltk_is_what_nltk_reads(parser):
    assert Tree.from_string(TEXT).to_nltk() == nltk.Tree.fromstring(TEXT)
    parse = parser.parse("It rained (again).")
    assert parse.to_nltk().pos() == list(zip(parse.words, parse.tags, strict=True))


def test_a_notebook_gets_svg(parser):
    parse = parser.parse(["a", "<", "b", "&", "東京"])
    texts = [node.text for node in ElementTree.fromstring(parse._repr_svg_()).iter()]
    assert [text for text in texts if text in parse.words] == parse.words
    assert ">word<" in Tree("word")._repr_svg_()


@pytest.mark.parametrize("to", ["text", "svg", "html", "tikz"])
def test_drawings_are_the_commands(command, to):
    assert Tree.from_string(TEXT).draw(to) == command("draw", "--to", to, stdin=TEXT.encode())


def test_a_tree_deeper_than_the_stack():
    tree = Tree.from_string("(S (X word) " * 5000 + ")" * 5000)
    assert pickle.loads(pickle.dumps(tree)) == copy.deepcopy(tree) == Tree.from_string(str(tree))
    assert len(tree.words) == 5000


def test_a_malformed_tree_is_named():
    with pytest.raises(ValueError, match="line 1"):
        Tree.from_string("(S (NP (NN dog))")


def test_subtrees_takes_several_labels():
    assert [it.label for it in Tree.from_string(TEXT).subtrees(["NP", "VP"])] == ["NP", "VP", "NP"]


def test_an_empty_element_is_a_leaf_but_no_word():
    tree = Tree.from_string("(S (NP (-NONE- *)) (VP (VB Go) (ADVP (RB home))))")
    assert (tree.words, tree.leaves) == (["Go", "home"], ["*", "Go", "home"])
    assert [it.span for it in (tree, tree[0], tree[0, 0, 0], tree[1, 1])] == [
        (0, 2),
        (0, 0),
        (0, 0),
        (1, 2),
    ]
