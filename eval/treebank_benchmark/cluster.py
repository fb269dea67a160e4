"""Spark on a standalone cluster on loopback, with one worker and with two."""

import json
import os
import subprocess
from pathlib import Path

from . import measure, rounds, trees
from .command import ROOT
from .setting import Setting
from .tables import Row, Table

COPIES = 12
SPARK_ROUNDS = 3


def measure_all(setting: Setting) -> list[Table]:
    texts = setting.work / "spark-texts"
    texts.mkdir(exist_ok=True)
    for copy in range(COPIES):
        trees.write_lines(texts / f"{copy}.txt", trees.read_lines(setting.prose))
    runners = {workers: job(setting, texts, workers) for workers in (1, 2)}
    timings = rounds.take_turns(runners, SPARK_ROUNDS)
    rounds.expect_no_faster(timings, 2, 1, times=2)
    rows: list[Row] = [
        {"Workers": workers, **it.speed(), "÷ one worker": round(it.over(timings[1]), 2)}
        for workers, it in timings.items()
    ]
    return [Table("spark", rows)]


def job(setting: Setting, texts: Path, workers: int) -> rounds.Runner:
    """The whole cluster is held to as many cores as it has workers."""
    folder, script = setting.work / "cluster", ROOT / "scripts/spark-cluster.sh"
    python = {"PYTHON": str(setting.python), "PYSPARK_PYTHON": str(setting.python)}
    environment = os.environ | python | {"SPARK_LOCAL_IP": "127.0.0.1"}

    def run(*command: str | Path) -> str:
        held = measure.on_cores(command, workers)
        return subprocess.check_output(held, env=environment, text=True).strip()

    def lap(_round: int) -> rounds.Lap:
        try:
            url = run(script, "start", folder, str(workers))
            timer = Path(__file__).with_name("time_spark.py")
            out = setting.work / "spark.parquet"
            sentences, seconds = json.loads(run(setting.python, timer, url, texts, out))
        finally:
            run(script, "stop", folder)
        return rounds.Lap(sentences / seconds, 0)

    return lap
