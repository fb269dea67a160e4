#!/usr/bin/env python3
"""Measure the treebank parser: accuracy, speed and memory, beside its peers.

  eval/benchmark.py --data "$ADJOIN_DATA"                   everything
  eval/benchmark.py --data "$ADJOIN_DATA" usage length      two parts
  eval/benchmark.py --data "$ADJOIN_DATA" --trial           a quick check that it runs

Tables go to standard output, and as CSV with the plot to WORK/results. docs/benchmarks.md gives
the method.
"""

import argparse
import os
import sys
import time
from pathlib import Path

from treebank_benchmark import (
    calibration,
    cluster,
    comparison,
    english,
    growth,
    icelandic,
    limit,
    measure,
    paper,
    plot,
    rankers,
    usage,
    whole,
)
from treebank_benchmark.command import RELEASE_BINARY, ROOT, Adjoin
from treebank_benchmark.setting import Setting
from treebank_benchmark.tables import BASELINE, Table

PARTS = {
    "models": rankers.train_all,
    "headline": comparison.measure_all,
    "rankers": rankers.measure_all,
    "english": english.measure_accuracy,
    "english-training": english.measure_training,
    "whole": whole.measure_accuracy,
    "whole-cost": whole.measure_cost,
    "usage": usage.measure_all,
    "limit": limit.measure_all,
    "spark": cluster.measure_all,
    "calibration": calibration.measure_all,
    "table1": paper.measure_all,
    "icepahc": icelandic.measure_all,
    "length": growth.measure_lengths,
    "scale": growth.measure_scale,
}


def arguments() -> argparse.Namespace:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    add("--adjoin", type=Path, default=RELEASE_BINARY, help="the command")
    add("--baseline", type=Path, help="an earlier build to time beside it; never published")
    add("--teacher", type=Path, metavar="FOLDER", help="a trained teacher, to time beside it")
    add("--teacher-python", type=Path, default="python3", help="an interpreter that has PyTorch")
    add("--zpar", type=Path, metavar="FOLDER", help="has ZPar's `train` and `conparser`")
    add("--spacy-python", type=Path, help="an interpreter that has en_core_web_sm")
    add("--data", type=Path, default=os.environ.get("ADJOIN_DATA"), help="holds the corpora")
    add(
        "--work", type=Path, default=ROOT / "target/benchmark", help="keeps RANKER.bin between runs"
    )
    add("--rankers", default="counts,fast,accurate", help="default: %(default)s")
    add("--beams", default="1,2,4,8", help="besides the default beam (default: %(default)s)")
    add("--python", type=Path, default=sys.executable, help="an interpreter that has the package")
    mode = cli.add_mutually_exclusive_group()
    mode.add_argument("--trial", action="store_true", help="few trees, one epoch, in WORK/trial")
    mode.add_argument("--publish", action="store_true", help="also update the manual and its plot")
    args = cli.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        cli.error(f"no part is called {unknown.pop()}; choose from {', '.join(PARTS)}")
    if not args.data:
        cli.error("give --data, or set ADJOIN_DATA")
    return args


def describe_run(setting: Setting) -> list[Table]:
    sentences = setting.timed.gold
    tokens = len(setting.timed.tokens.read_bytes().split())
    return [
        Table(
            "machine",
            [{"Machine": measure.machine(), "Timed sentences": len(sentences), "Tokens": tokens}],
        )
    ]


def report(table: Table, results: Path, publish: bool) -> None:
    print(f"## {table.name}\n\n{table.markdown()}", flush=True)
    table.write_csv(results)
    if table.name == "headline":
        plot.write(table, results / "benchmark.svg")
    if publish:
        write_to_manual(table.without(BASELINE))


def write_to_manual(table: Table) -> None:
    table.record()
    if table.name == "headline":
        plot.write(table, ROOT / "docs/images/benchmark.svg")
        table.without("Slowest to fastest").publish(ROOT / "README.md")


def main() -> None:
    args = arguments()
    adjoin = Adjoin.at(args.adjoin, args.work / "trial" if args.trial else args.work)
    beams = [int(beam) for beam in args.beams.split(",") if beam]
    setting = Setting(adjoin, args.data, args.rankers.split(","), beams, args.python, args.trial)
    setting.baseline, setting.teacher = args.baseline, args.teacher
    setting.teacher_python, setting.zpar = args.teacher_python, args.zpar
    setting.spacy_python = args.spacy_python
    for part in [describe_run, *(PARTS[name] for name in args.parts or PARTS)]:
        start = time.perf_counter()
        for table in part(setting):
            report(table, adjoin.work / "results", args.publish)
        print(f"({time.perf_counter() - start:.0f} s)", file=sys.stderr)


if __name__ == "__main__":
    main()
