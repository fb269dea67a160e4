import os
import signal
import subprocess
from pathlib import Path

import adjoin
import pytest

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("ADJOIN", ROOT / "target/debug/adjoin")

TREEBANK = """\
(S (NP-SBJ (NNP Kim)) (VP (MD will) (VP (VB leave) (ADVP (RB soon)))) (. .))
(S (NP-SBJ (DT The) (JJ old) (NN dog)) (VP (VBD saw) (NP (NNP Kim))) (. .))
(S (NP-SBJ (NNP Lee)) (VP (VBD saw) (NP (DT a) (NN cat))) (. .))
"""


def run(*arguments, stdin=b""):
    """What the command prints."""
    done = subprocess.run([BINARY, *arguments], input=stdin, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()


@pytest.fixture
def ctrl_c():
    """A shell starts a job in the background with the signal ignored, and Spark catches it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="session")
def command():
    return run


@pytest.fixture(scope="session")
def parser():
    return adjoin.Parser()


@pytest.fixture(scope="session")
def treebank(tmp_path_factory):
    path = tmp_path_factory.mktemp("treebank") / "small.mrg"
    path.write_text(TREEBANK * 3)
    return path


@pytest.fixture(scope="session")
def small_model(treebank):
    path = treebank.with_suffix(".bin")
    run("train", "--treebank", treebank, "--out", path)
    return path


@pytest.fixture(scope="session")
def corpora():
    return Path(os.environ["ADJOIN_DATA"])
