"""The teacher from end to end, on an encoder so small that it trains in seconds."""

import itertools
import json
import os
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
import torch
from tokenizers import Tokenizer
from tokenizers.models import Unigram
from tokenizers.pre_tokenizers import Metaspace
from transformers import (
    AlbertConfig,
    AlbertModel,
    BertConfig,
    BertModel,
    BertTokenizerFast,
    ModernBertConfig,
    ModernBertModel,
    PreTrainedTokenizerFast,
)

from brackets import read_tree
from teacher import __main__ as command
from teacher import label as labelling
from teacher import train as training
from teacher.decode import Decoder, best_bracketings
from teacher.model import Teacher
from teacher.pieces import Cutter
from teacher.product import adjoin
from teacher.spans import analyse

NOUNS, VERBS = ["dog", "girl", "baker", "today"], ["saw", "drew"]
TEXT = "The dog saw the girl today. The baker (the dog) drew the girl.\n"


def tree(chance):
    subject, thing = (f"(DT the) (NN {chance.choice(NOUNS[:3])})" for _ in range(2))
    time = chance.choice(["", " (NP-TMP (NN today))"])
    verb = chance.choice(VERBS)
    return f"( (S (NP-SBJ-1 {subject}) (VP (VBD {verb}) (NP {thing}){time}) (. .)))\n"


def run(module, *arguments, stdin=""):
    command = [sys.executable, "-m", module, *map(str, arguments)]
    paths = {"PYTHONPATH": str(Path(__file__).parents[1])}
    return subprocess.run(
        command, input=stdin, capture_output=True, text=True, env=os.environ | paths
    )


def teach(*arguments):
    """In this process, since a new one spends ten seconds on its imports."""
    with mock.patch.object(sys, "argv", ["teacher", *map(str, arguments)]):
        command.main()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, chance = tmp_path_factory.mktemp("teacher"), random.Random(0)
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "the", ".", *NOUNS, *VERBS]
    (folder / "encoder").mkdir()
    (folder / "encoder/vocab.txt").write_text("\n".join(pieces))
    BertTokenizerFast.from_pretrained(folder / "encoder").save_pretrained(folder / "encoder")
    torch.manual_seed(0)
    sizes = {"hidden_size": 32, "intermediate_size": 64, "max_position_embeddings": 40}
    config = BertConfig(vocab_size=len(pieces), num_hidden_layers=2, num_attention_heads=2, **sizes)
    BertModel(config).save_pretrained(folder / "encoder")
    (folder / "gold.mrg").write_text("".join(tree(chance) for _ in range(100)))
    (folder / "text.txt").write_text(TEXT)
    flags = ["--encoder", folder / "encoder", "--words", 6000, "--rate", 1e-3, "--batch-pieces", 64]
    teach("train", folder / "teacher", "--treebank", folder / "gold.mrg", *flags)
    return folder


def test_it_learns_its_treebank(folder):
    report = run("teacher", "score", folder / "teacher", folder / "gold.mrg").stdout
    assert re.search(r"FMeasure += +100.00", report), report
    assert re.search(r"Tagging accuracy += +100.00", report), report


def test_it_parses_from_a_pipe_block_by_block(folder):
    lines = ["the dog saw the girl .", "", "", "dog " * 50, "the girl drew the dog ."]
    trees = run("teacher", "parse", folder / "teacher", stdin="\n".join(lines)).stdout.splitlines()
    assert [tree.count("(VP") for tree in trees] == [1, 0, 1]
    assert trees[1].count("(X dog)") == 50


def test_its_trees_of_raw_text_and_its_vectors_train_a_student(folder, tmp_path):
    silver, vectors, model = tmp_path / "silver.mrg", tmp_path / "vectors.txt", tmp_path / "m.bin"
    flags = ["--out", silver, "--least-sureness", 0]
    teach("label", folder / "teacher", folder / "text.txt", *flags)
    first, second = silver.read_text().splitlines()
    assert first == (
        "(TOP (S (NP-SBJ (DT The) (NN dog))"
        " (VP (VBD saw) (NP (DT the) (NN girl)) (NP-TMP (NN today))) (. .)))"
    )
    assert "-LRB-)" in second
    teach("vectors", "--encoder", folder / "encoder", "--out", vectors)
    assert [line.split()[0] for line in vectors.read_text().splitlines()] == ["the", *NOUNS, *VERBS]
    flags = ["--silver", silver, "--vectors", vectors, "--ranker", "fast", "--epochs", 1]
    adjoin("train", "--treebank", folder / "gold.mrg", "--out", model, *flags)
    assert any(re.match(r" +silver trees +2$", it) for it in adjoin("inspect", "--model", model))

    twice = [folder / "text.txt"] * 2
    chosen = run("choose", model, *twice, "--input", "text").stdout.splitlines()
    assert sorted(chosen) == sorted(adjoin("tokenise", "--input", "text", text=TEXT))
    assert run("choose", model, *twice, "--avoid", silver).stdout == ""


def test_stopped_labelling_resumes_with_each_tree_once(folder, tmp_path, monkeypatch):
    decoder = Decoder(Teacher.load(folder / "teacher"))
    sentences = [f"the {a} saw the {b} .".split() for a, b in itertools.product(NOUNS, NOUNS)]
    too_long = ["dog"] * 50
    monkeypatch.setattr(labelling, "SENTENCES_AT_ONCE", 5)
    out = tmp_path / "silver.mrg"
    labelling.label(decoder, sentences[:10], out, 0)
    with out.open("a") as trees:
        trees.write("(TOP (S (NP half a tr")
    assert "16 of the 17" in labelling.label(decoder, [*sentences, too_long], out, 0)
    assert [analyse(read_tree(it)).words for it in out.read_text().splitlines()] == sentences
    with pytest.raises(ValueError, match="other text"):
        labelling.label(decoder, sentences[::-1], out, 0)


def test_stopped_training_resumes_and_ends_with_the_same_teacher(folder, tmp_path, monkeypatch):
    trees = [analyse(read_tree(it)) for it in (folder / "gold.mrg").read_text().splitlines()]
    corpora = [training.Corpus(trees, 0.5)]
    settings = training.Settings(str(folder / "encoder"), None, 1, 500, 1e-3, 0.1, 64, 0)
    training.train(corpora, settings, tmp_path / "whole")
    count = training.Run.count

    def count_and_stop(run, words, loss):
        count(run, words, loss)
        if run.steps == 4:
            run.save()
            raise KeyboardInterrupt

    monkeypatch.setattr(training.Run, "count", count_and_stop)
    with pytest.raises(KeyboardInterrupt):
        training.train(corpora, settings, tmp_path / "stopped")
    training.train(corpora, settings, tmp_path / "stopped")
    whole, resumed = (torch.load(tmp_path / it / "weights.pt") for it in ("whole", "stopped"))
    assert all(torch.equal(whole[name], resumed[name]) for name in whole)
    settings.seed = 1
    with pytest.raises(ValueError, match="other trees or settings"):
        training.train(corpora, settings, tmp_path / "stopped")


def test_cky_finds_the_best_of_all_binary_trees():
    def best(gains, start, end):
        inside = (best(gains, start, it) + best(gains, it, end) for it in range(start + 1, end))
        return gains[start, end] + max(inside, default=0)

    gains, counts = np.random.default_rng(0).normal(size=(7, 8, 8)), list(range(1, 8))
    spans = best_bracketings(gains, counts)
    for sentence, words in enumerate(counts):
        found = sum(gains[span] for span in spans if span[0] == sentence)
        assert found == pytest.approx(best(gains[sentence], 0, words))


def test_a_tree_keeps_every_function_and_no_index():
    written = "( (S-IMP (NP-SBJ-1 (-NONE- *)) (VP (VB Go) (ADVP-PRD-DIR=2 (RB home)))))"
    expected = "(TOP (S-IMP (VP (VB Go) (ADVP-DIR-PRD (RB home)))))"
    assert str(analyse(read_tree(written))) == expected


def test_a_teacher_whose_chains_have_the_function_tags_still_opens(folder, tmp_path):
    earlier = Path(shutil.copytree(folder / "teacher", tmp_path / "earlier"))
    labels = json.loads((earlier / "labels.json").read_text())
    chains = [["VP-ADV"] if it == ["VP"] else it for it in labels["chains"]]
    (earlier / "labels.json").write_text(json.dumps({"chains": chains, "tags": labels["tags"]}))
    weights = torch.load(earlier / "weights.pt")
    head = ("phrases", "categories", "function_classes")
    kept = {name: it for name, it in weights.items() if not name.startswith(head)}
    torch.save(kept, earlier / "weights.pt")
    [parse] = Decoder(Teacher.load(earlier)).parse([["the", "dog", "saw", "the", "girl", "."]])
    assert "(S (NP (DT the) (NN dog)) (VP-ADV (VBD saw)" in str(parse.tree)


SIZES = {"vocab_size": 16, "hidden_size": 32, "intermediate_size": 64, "num_attention_heads": 2}
MARKS = {f"{it}_token_id": 0 for it in ("pad", "bos", "eos", "cls", "sep")}
ENCODERS = {
    "half precision": lambda: BertModel(BertConfig(num_hidden_layers=3, **SIZES)).half(),
    "ModernBERT": lambda: ModernBertModel(ModernBertConfig(num_hidden_layers=4, **SIZES, **MARKS)),
    "ALBERT": lambda: AlbertModel(AlbertConfig(num_hidden_layers=12, embedding_size=16, **SIZES)),
}


@pytest.mark.parametrize("kind", ENCODERS)
def test_other_encoders_learn_and_are_saved(kind, folder, tmp_path):
    encoder = ENCODERS[kind]()
    encoder.save_pretrained(tmp_path / "encoder")
    BertTokenizerFast.from_pretrained(folder / "encoder").save_pretrained(tmp_path / "encoder")
    flags = ["--encoder", tmp_path / "encoder", "--words", 300, "--batch-pieces", 64]
    flags += ["--layers", 2 if kind == "ModernBERT" else 12]
    teach("train", tmp_path / "teacher", "--treebank", folder / "gold.mrg", *flags)
    before = encoder.float().state_dict()
    after = Teacher.load(tmp_path / "teacher").network.encoder.state_dict()
    assert all(it.dtype == torch.float32 and it.isfinite().all() for it in after.values())
    assert any(not torch.equal(before[name], after[name]) for name in after)


def test_a_loss_that_is_no_number_ends_the_run_with_an_error(folder, tmp_path):
    flags = ["--encoder", folder / "encoder", "--words", 3000, "--rate", 1e30]
    with pytest.raises(SystemExit, match="the loss is"):
        teach("train", tmp_path / "teacher", "--treebank", folder / "gold.mrg", *flags)


def test_sentencepiece_is_given_no_space_before_a_comma():
    pieces = ["<unk>", "\u2581", "\u2581yes", "\u2581no", "\u2581,", ","]
    backend = Tokenizer(Unigram([(it, -1.0) for it in pieces], unk_id=0))
    backend.pre_tokenizer = Metaspace()
    cut = Cutter(PreTrainedTokenizerFast(tokenizer_object=backend)).cut(["yes", ",", "no"])
    assert [pieces[it] for it in cut.ids[-3:-1]] == [",", "\u2581no"]
