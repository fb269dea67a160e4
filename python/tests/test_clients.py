"""What the command prints, read back by the libraries that people read it with."""

import json

import conllu
import nltk
import pytest

AWKWARD = [
    "f(x) is ( nearly ) zero :-) , said Kim [ 3 ] { sic } .",
    'a \\ b c\\ \\( \\) " # _ | = % < & =1+1 1/2',
    "# 1 _",
    "東京 に 行く 。 naïve “ quotes ” … — 🙂",
    "the the the of of , , ,",
    ".",
    ")",
]


def lines(text):
    return text.removesuffix("\n").split("\n")


def read_back(command, sentences):
    def parse(output):
        stdin = "".join(f"{sentence}\n" for sentence in sentences).encode()
        return command("parse", "--input", "tokens", "--output", output, stdin=stdin)

    words = [sentence.split(" ") for sentence in sentences]
    escaped = [line.replace("(", "-LRB-").replace(")", "-RRB-").split(" ") for line in sentences]
    trees = [nltk.Tree.fromstring(line) for line in lines(parse("bracket"))]
    assert [tree.leaves() for tree in trees] == escaped
    assert [nltk.Tree.fromstring(text) for text in parse("pretty").split("\n\n")[:-1]] == trees
    assert [nltk.Tree.fromstring(line).leaves() for line in lines(parse("derived"))] == escaped

    records = [json.loads(line) for line in lines(parse("json"))]
    assert [record["tokens"] for record in records] == words
    assert [nltk.Tree.fromstring(record["tree"]) for record in records] == trees
    assert [record["derivation"] for record in records] == lines(parse("derivation"))
    for record in records:
        assert nltk.Tree.fromstring(record["derivation"]).label()

    for rows, record in zip(conllu.parse(parse("conllu")), records, strict=True):
        assert [row["form"] for row in rows] == record["tokens"]
        assert [row["xpos"] for row in rows] == record["tags"]
        assert [row["misc"]["Supertag"] for row in rows] == record["supertags"]
        assert [row["deprel"] for row in rows if row["head"] == 0] == ["root"]
        assert size(rows.to_tree()) == len(rows)


def size(tree):
    return 1 + sum(map(size, tree.children))


def test_awkward_words(command):
    read_back(command, AWKWARD)


@pytest.mark.corpora
@pytest.mark.parametrize("corpus", ["craft", "masc"])
def test_every_sentence_of_a_corpus(command, corpora, corpus):
    read_back(command, lines(command("treebank", "--to", "tokens", corpora / corpus / "dev.mrg")))
