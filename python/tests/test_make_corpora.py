import gzip
import subprocess
import sys

import pytest
from conftest import ROOT

sys.path.insert(0, str(ROOT / "scripts"))

from corpora import masc3, text, trees
from corpora.repository import Pin, Repositories, Unavailable


def git(folder, *arguments):
    command = ["git", "-C", folder, "-c", "user.name=t", "-c", "user.email=t@example.org"]
    done = subprocess.run([*command, *arguments], check=True, capture_output=True, text=True)
    return done.stdout.strip()


@pytest.fixture
def pin(tmp_path):
    """A repository whose files changed after the pinned commit."""
    folder = tmp_path / "clones/owner/name"
    folder.mkdir(parents=True)
    git(folder, "init")
    git(folder, "config", "uploadpack.allowFilter", "true")
    git(folder, "config", "uploadpack.allowAnySHA1InWant", "true")
    for version in ["Old", "New"]:
        (folder / "a b.md").write_text(
            f"# Title\n\n{version} *dogs* [bark](x) a\nlot.\n\nWe don't go."
        )
        (folder / "other.txt").write_text(version)
        git(folder, "add", ".")
        git(folder, "commit", "-m", version)
    return Pin("owner/name", git(folder, "rev-parse", "HEAD~"))


@pytest.mark.parametrize("scheme", ["", "file://"])
def test_files_come_from_the_pinned_commit(pin, tmp_path, scheme):
    source = Repositories(f"{scheme}{tmp_path}/clones/{{owner}}/{{name}}", tmp_path / "cache")
    assert source.files(pin, r".*\.txt") == {"other.txt": b"Old"}
    assert list(source.files(pin, ".*")) == ["a b.md", "other.txt"]
    with pytest.raises(Unavailable, match="no file like"):
        source.files(pin, "missing")


def test_text_loses_its_markup_and_the_sentences_that_are_scored(pin, tmp_path, monkeypatch):
    source = Repositories(f"{tmp_path}/clones/{{owner}}/{{name}}", tmp_path / "cache")
    monkeypatch.setitem(text.TEXTS, "toy", ([pin], r".*\.md", text.prose.markdown))
    [(name, packed)] = text.files(source, "toy", text.runs("We do n't go ."))
    assert (name, gzip.decompress(packed)) == ("toy.txt.gz", b"Old dogs bark a lot.\n")


def test_loose_brackets_go_around_their_phrase():
    [paired, unpaired] = trees.read(
        "( (NP (NN tea) (CODE -LRB-) (ADJP (JJ hot) (CODE -RRB-)))) ( (NP (NN tea) (CODE -LRB-)))"
    )
    assert str(masc3.mend(paired)) == "( (NP (NN tea) (-LRB- -LRB-) (ADJP (JJ hot)) (-RRB- -RRB-)))"
    assert masc3.mend(unpaired) is None


def test_a_source_that_is_gone_is_named_and_nothing_is_written(tmp_path):
    command = [sys.executable, ROOT / "scripts/make_corpora.py", tmp_path / "out", "gum"]
    command += ["--source", f"{tmp_path}/nowhere/{{name}}"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert "not made: gum" in done.stderr
    assert not (tmp_path / "out/gum").exists()
