#!/usr/bin/env python3
"""Measure `adjoin grep` and `adjoin complexity`: speed, memory, and agreement with gold trees.

  eval/patterns.py --tregex stanford-corenlp.jar     everything
  eval/patterns.py agreement                         one part
  eval/patterns.py --trial                           a quick check that it runs

Tables go to standard output. docs/benchmarks.md gives the method.
"""

import argparse
import csv
import io
import os
import statistics
import sys
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from treebank_benchmark import measure, rounds, trees
from treebank_benchmark.command import RELEASE_BINARY, ROOT, Adjoin
from treebank_benchmark.gold import in_our_convention
from treebank_benchmark.setting import TRIAL_TREES, as_typed
from treebank_benchmark.tables import Row, Table

TIMED = ("craft/train.mrg", "masc3/train.mrg")
LARGE_MODEL = ROOT / "models/english-large.bin"
COUNTS = ("W", "S", "VP", "C", "T", "DC", "CT", "CP", "CN")
SENTENCES_IN_A_TEXT = 10

# NLTK's tgrep reads the first three in the same way.
PATTERNS = (
    "NP < PP",
    "/^NP/ << /^VB/ !> S",
    "VP < (VBN $ (/^PP/ < (IN < by)))",
    "@S < (@VP <+(VP) (VP <# VBG))",
    r"/^WH.*-(\d+)$/#1%n .. /^\*T\*-(\d+)$/#1%n",
)
NLTK_PATTERNS = PATTERNS[:3]
NLTK_COUNT = """
import sys
from nltk import ParentedTree, tgrep
pattern = tgrep.tgrep_compile(sys.argv[1])
with open(sys.argv[2], encoding="utf-8") as lines:
    print(sum(map(len, tgrep.tgrep_nodes(pattern, map(ParentedTree.fromstring, lines)))))
"""


@dataclass
class Bench:
    adjoin: Adjoin
    data: Path
    tregex: Path | None
    trial: bool

    def lines(self, name: str) -> list[str]:
        return trees.read_lines(self.data / name)[: TRIAL_TREES if self.trial else None]

    @cached_property
    def timed(self) -> list[str]:
        return [tree for name in TIMED for tree in self.lines(name)]

    def treebank(self, times: int = 1) -> Path:
        return trees.write_lines(self.adjoin.work / f"timed-{times}.mrg", self.timed * times)

    def prose(self, name: str, gold: list[str], times: int = 1) -> Path:
        """The sentences as running text, five to a paragraph."""
        sentences = [as_typed(trees.words(tree)) for tree in gold]
        paragraphs = [" ".join(sentences[at : at + 5]) + "\n" for at in range(0, len(gold), 5)]
        return trees.write_lines(self.adjoin.work / f"{name}-{times}.txt", paragraphs * times)

    def timed_prose(self, times: int = 1) -> Path:
        return self.prose("timed", self.adjoin.convert("clean", self.treebank()), times)

    def peer(self, pattern: str, treebank: Path) -> measure.Command | None:
        """A command that prints the number of nodes that match."""
        if self.tregex:
            main = "edu.stanford.nlp.trees.tregex.TregexPattern"
            return ["java", "-cp", self.tregex, main, "-C", "-o", pattern, treebank]
        script: measure.Command = [sys.executable, "-c", NLTK_COUNT, pattern, treebank]
        return script if pattern in NLTK_PATTERNS else None

    def count(self, command: measure.Command) -> tuple[int, measure.Cost]:
        printed = self.adjoin.work / "count.out"
        cost = measure.run(command, stdout=printed, cores=1)
        return int(printed.read_text().split()[-1]), cost


def measure_treebank(bench: Bench) -> list[Table]:
    """Whole processes on one core, reading included."""
    treebank, name = bench.treebank(), "Tregex" if bench.tregex else "NLTK"
    rows: list[Row] = []
    for pattern in PATTERNS:
        command: measure.Command = [bench.adjoin.binary, "grep", "--count", pattern, treebank]
        row: Row = {
            "Pattern": f"`{pattern}`",
            "Nodes": bench.count(command)[0],
            "Trees a second": round(len(bench.timed) / measure.typical(command, cores=1).seconds),
        }
        if peer := bench.peer(pattern, treebank):
            nodes, cost = bench.count(peer)
            row[f"{name}, nodes"] = nodes
            row[f"{name}, trees a second"] = round(len(bench.timed) / cost.seconds)
            row[f"{name}, MB"] = round(cost.peak_mb)
        rows.append(row)
    return [Table("grep-treebank", rows)]


def measure_commands(bench: Bench) -> list[Table]:
    """Each command on one core, on all cores, and on ten times the input."""
    inputs = {
        "text": (bench.timed_prose(), bench.timed_prose(10)),
        "trees": (bench.treebank(), bench.treebank(10)),
    }
    grep = ["grep", PATTERNS[0]]
    runs = [("text", ["parse"]), ("text", grep), ("text", ["complexity"])]
    runs += [("trees", grep), ("trees", ["complexity"])]
    commands: dict[tuple[str, str], measure.Command] = {
        (form, it[0]): [bench.adjoin.binary, *it] for form, it in runs
    }

    def runner(command: measure.Command, cores: int | None) -> rounds.Runner:
        def lap(_round: int) -> rounds.Lap:
            cost = measure.run(command, cores=cores)
            return rounds.Lap(len(bench.timed) / cost.seconds, cost.peak_mb)

        return lap

    timings = rounds.take_turns(
        {
            (form, name, cores): runner([*command, inputs[form][0]], cores)
            for cores in (1, None)
            for (form, name), command in commands.items()
        }
    )
    rows: list[Row] = []
    for (form, name), command in commands.items():
        one, every = timings[form, name, 1], timings[form, name, None]
        parse = timings.get((form, "parse", 1))
        rows.append(
            {
                "Command": f"`{name}`",
                "Input": form,
                **one.speed(),
                "Time ÷ `parse`": round(parse.over(one), 2) if parse else None,
                "All cores ÷ one": round(every.over(one), 2),
                **every.memory(),
                "MB at ten times": round(measure.run([*command, inputs[form][1]]).peak_mb),
            }
        )
    return [Table("grep-commands", rows)]


def units(bench: Bench, *arguments: str | Path) -> dict[str, Counter[tuple[int, str, str]]]:
    """For each count, the sentence and the span of each thing that was counted."""
    found: dict[str, Counter[tuple[int, str, str]]] = {name: Counter() for name in COUNTS}
    listed = bench.adjoin.output("complexity", "--list", *arguments)
    for row in csv.DictReader(io.StringIO(listed, newline="")):
        found[row["Structure"]][int(row["Sentence"]) - 1, row["Start"], row["End"]] += 1
    return found


def by_text(found: Counter[tuple[int, str, str]], sentences: int) -> list[int]:
    counts = Counter(sentence // SENTENCES_IN_A_TEXT for sentence, _, _ in found.elements())
    return [counts[text] for text in range(sentences // SENTENCES_IN_A_TEXT)]


def correlation(one: list[int], other: list[int]) -> float | None:
    is_constant = len(set(one)) == 1 or len(set(other)) == 1
    return None if is_constant else round(statistics.correlation(one, other), 3)


def measure_agreement(bench: Bench) -> list[Table]:
    treebank = in_our_convention(bench.adjoin, "masc3", bench.data / "masc3/test.mrg")
    gold_trees = bench.adjoin.convert("clean", treebank)[: TRIAL_TREES if bench.trial else None]
    gold_file = trees.write_lines(bench.adjoin.work / "test.gold", gold_trees)
    tokens = bench.adjoin.convert("tokens", gold_file)
    token_file = trees.write_lines(bench.adjoin.work / "test.tok", tokens)
    gold, prose = units(bench, "--trees", gold_file), bench.prose("test", gold_trees)
    models: dict[str, measure.Command] = {"embedded": []}
    if LARGE_MODEL.exists():
        models["large"] = ["--model", LARGE_MODEL]
    rows: list[Row] = []
    for model, flags in models.items():
        parsed = units(bench, *flags, "--input", "tokens", token_file)
        from_text = units(bench, *flags, "--input", "text", prose)
        for name in COUNTS:
            wanted, found = gold[name], parsed[name]
            texts = (by_text(each, len(gold_trees)) for each in (wanted, found))
            rows.append(
                {
                    "Model": model,
                    "Count": name,
                    "Gold": wanted.total(),
                    "From tokens": found.total(),
                    "F1": round(200 * (wanted & found).total() / (wanted + found).total(), 1),
                    "Correlation": correlation(*texts),
                    "From raw text": from_text[name].total(),
                }
            )
    return [Table("complexity-agreement", rows)]


PARTS = {"treebank": measure_treebank, "commands": measure_commands, "agreement": measure_agreement}


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    add("--adjoin", type=Path, default=RELEASE_BINARY, help="the command")
    add("--data", type=Path, default=os.environ.get("ADJOIN_DATA"), help="holds the corpora")
    add("--work", type=Path, default=ROOT / "target/benchmark/patterns", help="for scratch files")
    add("--tregex", type=Path, metavar="JAR", help="of CoreNLP or Tregex (default: use NLTK)")
    mode = cli.add_mutually_exclusive_group()
    mode.add_argument("--trial", action="store_true", help="a few trees of each file")
    mode.add_argument("--publish", action="store_true", help="update the manual and eval/results")
    args = cli.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        cli.error(f"no part is called {unknown.pop()}; choose from {', '.join(PARTS)}")
    if not args.data:
        cli.error("give --data, or set ADJOIN_DATA")
    bench = Bench(Adjoin.at(args.adjoin, args.work), args.data, args.tregex, args.trial)
    tables = [table for part in args.parts or PARTS for table in PARTS[part](bench)]
    if any(table.name.startswith("grep") for table in tables):
        tables.append(Table("grep-machine", [{"Machine": measure.machine()}]))
    for table in tables:
        print(table.markdown())
        if args.publish:
            table.record()


if __name__ == "__main__":
    main()
