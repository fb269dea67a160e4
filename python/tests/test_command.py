"""The command that the wheel installs."""

import shutil
import signal
import subprocess
import sys
import sysconfig

import pytest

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
