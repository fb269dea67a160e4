import csv
import subprocess
import sys

from conftest import BINARY, ROOT


def script(path, *arguments):
    command = [sys.executable, ROOT / path, *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False, timeout=300)


def test_table1_scores_a_treebank_that_it_has_learnt(treebank, tmp_path):
    flags = ["--adjoin", BINARY, "--train", treebank, "--test", treebank, "--out", tmp_path]
    done = script("eval/table1.py", *flags)
    assert done.returncode == 0, done.stderr
    rows = list(csv.DictReader((tmp_path / "table1.csv").read_text().splitlines()))
    assert [(row["Failed, %"], row["F1"]) for row in rows] == [("0.0", "100.0")] * 2
