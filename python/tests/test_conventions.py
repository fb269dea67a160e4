"""The package's objects and errors behave as Python's own do."""

import copy
import errno
import pickle

import adjoin
import pytest
from adjoin import Tree

TREE = "(S (NP (DT The) (NN dog)) (VP (VBD saw) (NP (NNP Kim))))"


def test_a_tree_is_a_sequence_of_its_children():
    tree = Tree.from_string(TREE)
    assert (len(tree), list(tree), tree[:1]) == (2, list(tree.children), tree.children[:1])
    assert tree[-1][1] is tree[1, 1] is next(reversed(tree[1]))
    leaf = tree[0, 0, 0]
    assert (leaf.label, len(leaf), bool(leaf)) == ("The", 0, True)
    with pytest.raises(IndexError):
        tree[2]


def test_each_node_knows_its_parent_and_span():
    tree = Tree.from_string(TREE)
    assert tree.parent is None
    for node in tree.subtrees():
        assert tree.words[slice(*node.span)] == node.words
        assert all(child.parent is node for child in node)


def test_a_node_put_in_another_tree_stays_in_its_own():
    tree = Tree.from_string(TREE)
    twice = Tree("X", [tree[1], tree[1]])
    assert (tree[1].parent, tree[1].span) == (tree, (2, 4))
    assert [(it.parent, it.span) for it in twice] == [(twice, (0, 2)), (twice, (2, 4))]


def test_a_sentence_pickles_with_its_origin(parser, tmp_path):
    (tmp_path / "a.jsonl").write_text('{"id": 7, "text": "It rained. We left."}\n')
    _, sentence = adjoin.read(tmp_path / "a.jsonl")
    for other in (pickle.loads(pickle.dumps(sentence)), copy.deepcopy(sentence)):
        assert (other.words, other.offsets, other.id) == (sentence.words, sentence.offsets, "7")
        assert parser.parse(other).render("json") == parser.parse(sentence).render("json")


@pytest.mark.parametrize(
    "opener",
    [
        adjoin.Parser,
        adjoin.Grammar.load,
        adjoin.read_treebank,
        adjoin.train,
        lambda path: list(adjoin.read(path)),
        lambda path: adjoin.Pattern("NP", profile=path),
        lambda path: adjoin.score([], [], params=path),
    ],
)
def test_a_missing_file_is_named(opener, tmp_path):
    with pytest.raises(FileNotFoundError) as raised:
        opener(tmp_path / "missing")
    assert (raised.value.errno, raised.value.filename) == (errno.ENOENT, str(tmp_path / "missing"))


def test_other_faults_of_files_have_their_classes(parser, treebank, tmp_path):
    with pytest.raises(IsADirectoryError):
        adjoin.Parser(tmp_path)
    with pytest.raises(NotADirectoryError):
        adjoin.Parser(treebank / "m.bin")
    with pytest.raises(FileNotFoundError):
        parser.save(tmp_path / "missing/m.bin")
