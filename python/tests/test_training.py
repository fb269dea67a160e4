import os
import signal

import adjoin
import nltk
import pytest
from conftest import TREEBANK

LINES = TREEBANK.splitlines() * 3


def test_paths_and_trees_in_memory_give_the_commands_model(treebank, small_model, tmp_path):
    ours, nltks = map(adjoin.Tree.from_string, LINES), map(nltk.Tree.fromstring, LINES)
    wrapped = [nltk.Tree.fromstring(f"( {line} )") for line in LINES]
    for trees in (treebank, [str(treebank)], ours, nltks, wrapped):
        assert adjoin.train(trees).to_bytes() == small_model.read_bytes()
    adjoin.train(treebank).save(tmp_path / "m.bin")
    assert (tmp_path / "m.bin").read_bytes() == small_model.read_bytes()


def test_progress_is_reported(treebank, capsys):
    heard = []
    adjoin.train(treebank, ranker="fast", epochs=2, dev=treebank, progress=heard.append)
    assert [(it.epoch, it.epochs) for it in heard if it.dev_f1 is not None] == [(1, 2), (2, 2)]
    assert heard[-1].done == pytest.approx(1)
    adjoin.train(treebank, ranker="fast", epochs=2)
    assert "epoch 2 of 2: loss" in capsys.readouterr().err


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_stops_a_run_and_the_next_resumes(treebank, tmp_path):
    def interrupt(progress):
        if progress.epoch == 3:
            os.kill(os.getpid(), signal.SIGINT)

    settings, heard = {"ranker": "fast", "epochs": 5, "checkpoint": tmp_path / "saved"}, []
    with pytest.raises(KeyboardInterrupt):
        adjoin.train(treebank, **settings, progress=interrupt)
    resumed = adjoin.train(treebank, **settings, progress=heard.append)
    assert heard[0].epoch > 2
    assert resumed.to_bytes() == adjoin.train(treebank, **settings, progress=False).to_bytes()


def test_training_goes_on_from_a_model_as_the_command_does(command, treebank, tmp_path):
    first, second = tmp_path / "first.bin", tmp_path / "second.bin"
    adjoin.train(treebank, ranker="fast", epochs=2, progress=False).save(first)
    command("train", treebank, "--from", first, "--epochs", "1", "--out", second)
    further = adjoin.train(treebank, from_model=first, epochs=1, progress=False)
    assert further.to_bytes() == second.read_bytes()


def test_bad_training_input(treebank):
    with pytest.raises(TypeError, match=r"Tree\.from_string"):
        adjoin.train(LINES)
    with pytest.raises(ValueError, match="no ranker is called"):
        adjoin.train(treebank, ranker="slow")
    with pytest.raises(ValueError, match="tree"):
        adjoin.train([])


def test_scores_are_the_commands(command, parser, treebank, tmp_path):
    parses = parser.parse_batch(tree.words for tree in adjoin.read_treebank(treebank))
    parses[0] = adjoin.Tree.from_string(LINES[0].replace("(ADVP (RB soon))", "(RB soon)"))
    (tmp_path / "out").write_text("".join(f"{parse}\n" for parse in parses))
    score = adjoin.score(treebank, parses)
    assert 50 < score.f1 < 100
    assert score == adjoin.score(map(nltk.Tree.fromstring, LINES), tmp_path / "out")
    report = command("evalb", "--summary", treebank, tmp_path / "out")
    assert f"FMeasure       = {score.f1:6.2f}" in report


def test_failures_are_scored_in_step(parser, treebank, small_model):
    gold = adjoin.read_treebank(treebank)[:3]
    test = [parser.parse([]), gold[2], gold[2]]
    score = adjoin.score(gold, test)
    assert (score.skipped, score.errors, score.f1) == (1, 1, 100)
    assert adjoin.score(gold, test, count_failures=True).recall < 50
    with pytest.raises(ValueError, match="3 gold trees, and 2"):
        adjoin.score(gold, test[:2])
    assert adjoin.Parser(small_model).score(treebank, use_tags=True).f1 == 100


def test_a_model_of_another_language_is_found_by_name_and_splits_its_own_text(
    tmp_path, monkeypatch
):
    tree = "(S (rg Sin_embargo) (Fc ,) (v vive) (sp (sps en) (np Nueva_York)) (Fp .))"
    adjoin.train([adjoin.Tree.from_string(tree)]).save(tmp_path / "mine.bin")
    monkeypatch.setenv("ADJOIN_MODELS", str(tmp_path))
    parser, text = adjoin.Parser("mine"), "Sin embargo, vive en Nueva York."
    (tmp_path / "a.txt").write_text(text)
    parses = [parser.parse(text), *parser.parse_text(text), *parser.parse_files(tmp_path / "a.txt")]
    assert [str(it) for it in parses] == [f"(TOP {tree})"] * 3
    with pytest.raises(FileNotFoundError, match=r"dutch\.bin is not installed"):
        adjoin.Parser("dutch")
