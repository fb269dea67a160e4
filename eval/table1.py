#!/usr/bin/env python3
"""Print Table 1 of Prolo (2002) for any treebank.

eval/table1.py --train train.mrg --test dev.mrg
eval/table1.py --train wsj --train-sections 02-21 --test wsj --test-sections 23
"""

import argparse
import tempfile
from pathlib import Path

from treebank_benchmark import paper, trees
from treebank_benchmark.command import RELEASE_BINARY, Adjoin


def arguments() -> argparse.Namespace:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    cli.add_argument("--adjoin", type=Path, default=RELEASE_BINARY, help="the command")
    source = cli.add_mutually_exclusive_group(required=True)
    source.add_argument("--train", type=Path, help="a treebank file or folder to train on")
    source.add_argument("--model", type=Path, help="a model that is already trained")
    cli.add_argument("--train-sections", help="such as 02-21")
    cli.add_argument("--test", type=Path, required=True, help="a treebank file or folder to score")
    cli.add_argument("--test-sections", help="such as 23")
    cli.add_argument("--out", type=Path, help="a folder for table1.csv")
    return cli.parse_args()


def sections(chosen: str | None) -> list[str]:
    return ["--sections", chosen] if chosen else []


def main() -> None:
    args = arguments()
    with tempfile.TemporaryDirectory() as folder:
        adjoin = Adjoin.at(args.adjoin, Path(folder))
        model = args.model or adjoin.work / "counts.bin"
        if args.train:
            training = ["--treebank", args.train, *sections(args.train_sections)]
            adjoin.output("train", *training, "--out", model)
        test = [args.test, *sections(args.test_sections)]
        tagged = trees.write_lines(adjoin.work / "test.pos", adjoin.convert("tagged", *test))
        table = paper.table(adjoin, model, tagged, adjoin.convert("clean", *test))
    print(table.markdown(), end="")
    if args.out:
        table.write_csv(args.out)


if __name__ == "__main__":
    main()
