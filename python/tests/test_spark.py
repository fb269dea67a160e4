import gzip
import importlib
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pyspark
import pytest
from adjoin.spark import parse_column
from conftest import ROOT

TEXTS = {
    "plain 100%20.txt": b"Dr. Smith didn't leave. She's still here.\n\nA heading\n\nIt rained.",
    "windows.txt": "The café shut.\r\nWe went\r\nhome.\r\n".encode("utf-16"),
    "below/long.txt.gz": gzip.compress(b"".join(b"Kim saw %d dogs. " % n for n in range(2500))),
}


@pytest.fixture(scope="module", autouse=True)
def script():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT / "scripts")
        # These jobs are over before Java's slower compiler would pay for itself.
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        yield importlib.import_module("spark_parse")


@pytest.fixture
def run(script, monkeypatch):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["spark_parse", "--local", "2", *map(str, arguments)])
        return script.main()

    return run


def test_files_get_the_commands_trees(run, command, capsys, tmp_path):
    texts, parquet = tmp_path / "texts", tmp_path / "trees"
    (texts / "below").mkdir(parents=True)
    for name, content in {**TEXTS, "binary": bytes(range(256))}.items():
        (texts / name).write_bytes(content)

    assert run(texts, parquet) == 1

    assert "2506 sentences, 1 files unread" in capsys.readouterr().err
    rows = pq.read_table(parquet).sort_by("sentence").to_pylist()
    for name in TEXTS:
        found = [row["tree"] for row in rows if row["file"].endswith(name)]
        assert found == command("parse", "--input", "text", texts / name).splitlines()
    (unread,) = (row for row in rows if row["tree"] is None)
    assert (Path(unread["file"]).name, unread["status"][:6]) == ("binary", "error:")


def test_a_column_keeps_its_ids_and_only_own_output_is_overwritten(run, parser, tmp_path):
    texts, parquet = tmp_path / "reviews.parquet", tmp_path / "trees"
    pq.write_table(
        pa.table({"a.key": [7, 8, 9], "body": ["It rained. We left.", None, "We ran."]}), texts
    )
    flags = ["--text-column", "body", "--id-column", "a.key", "--overwrite"]
    assert run(texts, parquet, *flags) == run(texts, parquet, *flags) == 0
    rows = pq.read_table(parquet).sort_by([("a.key", "ascending"), ("sentence", "ascending")])
    assert [(it["a.key"], it["start"], it["status"]) for it in rows.to_pylist()] == [
        (7, 0, "parsed"),
        (7, 11, "parsed"),
        (8, None, "empty"),
        (9, 0, "parsed"),
    ]
    assert rows["tree"][1].as_py() == str(parser.parse("We left."))


def test_what_is_refused(script, tmp_path):
    for name in ("texts/a.txt", "notes/a.txt", "hidden/.git/config"):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("It rained.")
    with script.session(1) as spark:
        frame = spark.range(1)
        frame.write.parquet(str(tmp_path / "other"))
        for folder in ("texts", "."):
            with pytest.raises(ValueError, match="holds the input"):
                script.check_overwrite(spark, f"{tmp_path}/texts", f"{tmp_path}/{folder}")
        for folder in ("notes", "notes/a.txt", "hidden", "other"):
            with pytest.raises(ValueError, match="not the output of this script"):
                script.check_overwrite(spark, f"{tmp_path}/texts", f"{tmp_path}/{folder}")
        with pytest.raises(ValueError, match="no column 'body', only id"):
            parse_column(frame, "body", "id")


@pytest.fixture
def cluster(tmp_path):
    def cluster(action, *arguments):
        command = [ROOT / "scripts/spark-cluster.sh", action, tmp_path / "cluster", *arguments]
        return subprocess.check_output(command, env=os.environ | {"PYTHON": sys.executable})

    yield cluster
    cluster("stop")


def test_a_cluster_that_loses_a_worker_writes_each_sentence_once(cluster, tmp_path):
    sentences, parquet, log = 30_000, tmp_path / "trees", tmp_path / "log"
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts/large").write_text("".join(f"Kim saw {n} dogs. " for n in range(sentences)))
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.default.parallelism": "6",
        "spark.scheduler.minRegisteredResourcesRatio": "1",
        "spark.scheduler.maxRegisteredResourcesWaitingTime": "120s",
        "spark.cores.max": "2",
        "spark.shuffle.io.maxRetries": "0",
        # A file system that only Spark can read, as HDFS would be.
        "spark.hadoop.fs.viewfs.mounttable.default.link./texts": (tmp_path / "texts").as_uri(),
    }
    command = [Path(pyspark.__path__[0], "bin/spark-submit")]
    command += ["--master", cluster("start").decode().strip()]
    command += [f"--conf={name}={value}" for name, value in settings.items()]
    command += [ROOT / "scripts/spark_parse.py", "viewfs:///texts", parquet]
    environment = {"PYSPARK_PYTHON": sys.executable, "SPARK_LOCAL_IP": "127.0.0.1"}
    with log.open("w") as out:
        job = subprocess.Popen(command, stdout=out, stderr=out, env=os.environ | environment)
        try:
            while job.poll() is None and not list(parquet.glob("_temporary/0/task_*")):
                time.sleep(0.02)
            cluster("kill", "1")
            assert job.wait(timeout=600) == 0, log.read_text()[-5000:]
        finally:
            job.kill()

    assert "Lost executor" in log.read_text()
    assert f"{sentences} sentences, 0 files unread" in log.read_text()
    rows = pq.read_table(parquet).sort_by("sentence")
    assert rows["sentence"].to_pylist() == list(range(sentences))
    assert [tokens[2] for tokens in rows["tokens"].to_pylist()] == list(map(str, range(sentences)))
    assert sum(pq.read_metadata(it).num_rows > 0 for it in parquet.glob("part-*")) > 2


CONNECT = """
import sys
from adjoin.spark import parse_column
from pyspark.sql import SparkSession

url, folder = sys.argv[1:]
spark = SparkSession.builder.remote(url).getOrCreate()
texts = spark.read.parquet(f"{folder}/texts")
parse_column(texts, "body", "id").write.parquet(f"{folder}/batch")
stream = spark.readStream.schema(texts.schema).parquet(f"{folder}/texts")
stream = parse_column(stream, "body", "id", tasks=1)
writer = stream.writeStream.trigger(availableNow=True).option("checkpointLocation", f"{folder}/log")
writer.start(f"{folder}/stream", "parquet").awaitTermination()
spark.stop()
"""


def test_a_column_and_a_stream_are_parsed_under_spark_connect(parser, tmp_path, monkeypatch):
    (tmp_path / "texts").mkdir()
    table = pa.table({"id": [7, 8], "body": ["It rained.", "We left."]})
    pq.write_table(table, tmp_path / "texts/a.parquet")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = str(free.getsockname()[1])
    monkeypatch.setenv("PYSPARK_PYTHON", sys.executable)
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.plugins": "org.apache.spark.sql.connect.SparkConnectPlugin",
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.connect.grpc.binding.port": port,
    }
    # In a process of its own, since Java keeps these settings for each later session.
    server = f"""
import subprocess, sys
from pyspark.sql import SparkSession
with SparkSession.builder.master("local[1]").config(map={settings}).getOrCreate():
    subprocess.run([sys.executable, "-c", *sys.argv[1:]], check=True)
"""
    command = [sys.executable, "-c", server, CONNECT, f"sc://127.0.0.1:{port}", tmp_path]
    subprocess.run(command, check=True, timeout=600)
    for written in ("batch", "stream"):
        trees = pq.read_table(tmp_path / written).sort_by("id")["tree"].to_pylist()
        assert trees == [str(parser.parse(it)) for it in table["body"].to_pylist()]
