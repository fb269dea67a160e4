"""The command that the wheel installs."""

import pickle
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import adjoin
import pytest

MODELS = Path(__file__).resolve().parents[2] / "models"
SCRIPT = [shutil.which("adjoin", path=sysconfig.get_path("scripts"))]


@pytest.mark.parametrize("program", [SCRIPT, [sys.executable, "-m", "adjoin"]])
def test_it_prints_what_the_binary_does(program, command):
    text = "Dr. Smith didn't leave the café.".encode()
    done = subprocess.run([*program, "parse"], input=text, capture_output=True, check=True)
    assert done.stdout.decode() == command("parse", stdin=text)
    assert done.stderr.startswith(b"adjoin: 1 sentence, ")


def test_statuses():
    def status(*arguments):
        return subprocess.run([*SCRIPT, *arguments], capture_output=True, check=False).returncode

    assert [status("--help"), status("parse", "missing.txt"), status("parse", "-x")] == [0, 1, 2]


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_ends_it():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*SCRIPT, "parse", "--input", "lines"], **pipes) as process:
        process.stdin.write(b"It rained.\n")
        process.stdin.flush()
        assert process.stdout.readline().startswith(b"(TOP")
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == -signal.SIGINT


def test_the_large_model_is_found_by_name_and_stays_out_of_pickles(command):
    text = "Dr. Smith didn't leave the café."
    flags = ["parse", "--output", "json", "--model"]
    from_file = command(*flags, str(MODELS / "english-large.bin"), stdin=text.encode())
    by_name = subprocess.check_output([*SCRIPT, *flags, "english-large"], input=text.encode())
    assert by_name.decode() == from_file != command(*flags, "english", stdin=text.encode())
    pickled = pickle.dumps(adjoin.Parser("english-large"))
    assert len(pickled) < 1000
    assert pickle.loads(pickled).to_bytes() == (MODELS / "english-large.bin").read_bytes()
