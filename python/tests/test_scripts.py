import csv
import gzip
import subprocess
import sys
from pathlib import Path

import pyarrow.parquet as pq
from conftest import BINARY, ROOT

TEXTS = {
    "plain.txt": b"Dr. Smith didn't leave. She's still here.\n\nA heading\n\nIt rained (again).",
    "windows.txt": "The café shut.\r\nWe went\r\nhome.\r\n".encode("utf-16"),
    "below/long.txt.gz": gzip.compress(b"".join(b"Kim saw %d dogs. " % n for n in range(2500))),
}


def script(path, *arguments):
    command = [sys.executable, ROOT / path, *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False, timeout=300)


def test_spark_writes_the_commands_trees(command, tmp_path):
    texts, parquet = tmp_path / "texts", tmp_path / "trees"
    (texts / "below").mkdir(parents=True)
    for name, content in {**TEXTS, "binary": bytes(range(256))}.items():
        (texts / name).write_bytes(content)

    done = script("scripts/spark_parse.py", "--local", "2", texts, parquet)

    assert "2506 sentences, 1 files unread" in done.stderr
    assert done.returncode == 1
    rows = pq.read_table(parquet).sort_by("sentence").to_pylist()
    for name in TEXTS:
        found = [row["tree"] for row in rows if row["file"].endswith(name)]
        assert found == command("parse", "--input", "text", texts / name).splitlines()
    (unread,) = (row for row in rows if row["tree"] is None)
    assert (Path(unread["file"]).name, unread["status"][:6]) == ("binary", "error:")


def test_table1_scores_a_treebank_that_it_has_learnt(treebank, tmp_path):
    flags = ["--adjoin", BINARY, "--train", treebank, "--test", treebank, "--out", tmp_path]
    done = script("eval/table1.py", *flags)
    assert done.returncode == 0, done.stderr
    rows = list(csv.DictReader((tmp_path / "table1.csv").read_text().splitlines()))
    assert [(row["Failed, %"], row["F1"]) for row in rows] == [("0.0", "100.0")] * 2
