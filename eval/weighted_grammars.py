#!/usr/bin/env python3
"""Measure weighted grammars: beside rusty-alto, and the exact search beside the greedy LR driver.

  eval/weighted_grammars.py alto
  eval/weighted_grammars.py exact --data CORPORA

Tables go to standard output. docs/benchmarks.md gives the method.
"""

import argparse
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

from treebank_benchmark import measure, trees
from treebank_benchmark.command import RELEASE_BINARY, ROOT, Adjoin
from treebank_benchmark.exported import ExportedGrammar
from treebank_benchmark.measure import Command
from treebank_benchmark.tables import Row, Table

PEER = ROOT / "eval/alto_peer"
STRATEGIES = ["top-down", "indexed", "astar"]
SENTENCES = {
    "agreement": [
        "she sleeps",
        "her sleeps",
        "this dog sees her",
        "these dog sees her",
        "these old dogs often see this old dog",
        "these old dogs often sees this old dog",
        "this old old dog often often sees these old old dogs",
    ],
    "attachment": [
        *("kim saw kim" + " with kim" * phrases for phrases in range(6)),
        "kim saw kim with kim with",
    ],
}
# Our command reads the sentences so many times over, since its clock ticks only every 10 ms.
REPEATS = 2000
LONGEST = 20
# Some of the peer's strategies take minutes on these sentences.
PEER_SECONDS = 15


@dataclass(frozen=True)
class Bench:
    adjoin: Adjoin
    data: Path
    runs: int
    sentences: int
    peer: Path | None

    def write(self, name: str, lines: list[str]) -> Path:
        return trees.write_lines(self.adjoin.work / name, lines)

    def least_seconds(self, command: Command, stdin: Path) -> float:
        """Processor time on one core, less that of a run with no input."""
        full, idle = (
            min(measure.run(command, source, cores=1).cpu_seconds for _ in range(self.runs))
            for source in (stdin, None)
        )
        return max(full - idle, 0.01)


def build_peer(work: Path) -> Path:
    target = work / "alto-peer"
    command = ["cargo", "build", "--release", "--locked", "--target-dir", str(target.resolve())]
    subprocess.run(command, cwd=PEER, check=True)
    return target / "release/alto-peer"


def run_peer(command: Command, sentences: list[str]) -> tuple[list[bool], float]:
    printed = subprocess.check_output(
        command, input="\n".join(sentences), encoding="utf-8", timeout=PEER_SECONDS
    )
    rows = [line.split() for line in printed.splitlines()]
    return [row[0] == "true" for row in rows], sum(float(row[1]) for row in rows)


def measure_alto(bench: Bench) -> list[Table]:
    adjoin, peer = bench.adjoin, bench.peer or build_peer(bench.adjoin.work)
    times: dict[str, Row] = {}
    for name, sentences in SENTENCES.items():
        grammar, once = PEER / f"{name}.tag", bench.write("sentences", sentences)
        counts = adjoin.output("grammar", "parse", "-g", grammar, "--count", once).split()
        trained = adjoin.output("grammar", "train", "-g", grammar, "--smoothing", "1", once)
        weighted = bench.write("weighted.tag", [trained])
        many = bench.write("many", sentences * REPEATS)
        plain, best = (
            bench.least_seconds([adjoin.binary, "grammar", "parse", "-g", it], many) / REPEATS
            for it in (grammar, weighted)
        )
        cells = {
            "adjoin": f"{1e3 * plain:.2f}",
            "adjoin, with weights": f"{1e3 * best:.2f} ({best / plain - 1:+.0%})",
        }
        for strategy in STRATEGIES:
            try:
                runs = [run_peer([peer, grammar, strategy], sentences) for _ in range(bench.runs)]
            except subprocess.TimeoutExpired:
                cells[f"rusty-alto, {strategy}"] = f"over {1e3 * PEER_SECONDS:,.0f}"
                continue
            verdicts, seconds = min(runs, key=lambda run: run[1])
            agrees = verdicts == [count != "0" for count in counts]
            cell = f"{1e3 * seconds:,.1f} ({seconds / best:,.0f} times)"
            cells[f"rusty-alto, {strategy}"] = cell if agrees else "other verdicts"
        for parser, cell in cells.items():
            times.setdefault(parser, {"Parser": parser})[f"{name.title()}, ms"] = cell
    return [Table("alto", list(times.values()))]


def measure_exact(bench: Bench) -> list[Table]:
    adjoin, craft = bench.adjoin, bench.data / "craft"
    model = adjoin.work / "exact.bin"
    adjoin.output("train", "--treebank", craft / "train.mrg", "--ranker", "counts", "--out", model)
    pairs = zip(
        *(adjoin.convert(it, craft / "test.mrg") for it in ("clean", "tagged")), strict=True
    )
    short = [pair for pair in pairs if len(pair[1].split()) <= LONGEST]
    chosen = short[:: max(1, len(short) // bench.sentences)][: bench.sentences]
    gold, tagged = [it[0] for it in chosen], bench.write("tagged", [it[1] for it in chosen])
    many = bench.write("many", [it[1] for it in chosen] * 100)

    def row(search: str, found: list[str], seconds: float) -> Row:
        return {
            "Search": search,
            "Sentences": len(gold),
            "F1": adjoin.score(found, gold).f1,
            "No parse": found.count(""),
            "Sentences a second": f"{len(gold) / seconds:,.1f}",
        }

    rows = [
        row(
            f"Greedy LR, {name}",
            adjoin.trees(model, "tagged", tagged, *flags),
            bench.least_seconds(adjoin.parse(model, "tagged", *flags), many) / 100,
        )
        for name, flags in (("the paper's settings", ["--paper"]), ("ours", []))
    ]

    exported = ExportedGrammar(adjoin.output("inspect", "--model", model, "--export"))
    greedy = adjoin.trees(model, "tagged", tagged)
    derivations = adjoin.trees(model, "tagged", tagged, "--output", "derivation")
    for tree, derivation in zip(greedy, derivations, strict=True):
        if exported.has(derivation) and exported.flatten(derivation, tree) != tree:
            raise SystemExit(f"{derivation} is not flattened to {tree}")
    # A gold tag fixes the terminal, which the derived tree has above each word.
    derived = adjoin.trees(model, "tagged", tagged, "--output", "derived")
    terminals = bench.write("terminals", [" ".join(trees.tags(it)) for it in derived])
    by_tree = bench.write("by-tree.tag", exported.with_terminals_for_words())
    training = bench.write("training", adjoin.convert("tagged", craft / "train.mrg"))
    examples = adjoin.trees(model, "tagged", training, "--output", "derivation")
    usable = bench.write("examples", [exported.unword(it) for it in examples if exported.has(it)])
    flags = ["--derivations", "--attachments", "--smoothing", "0.01"]
    by_node = bench.write(
        "by-node.tag", [adjoin.output("grammar", "train", "-g", by_tree, *flags, usable)]
    )

    for name, grammar in (("as exported", by_tree), ("trained with --attachments", by_node)):
        printed = adjoin.work / "printed"
        command: Command = [
            adjoin.binary,
            "grammar",
            "parse",
            "-g",
            grammar,
            "--output",
            "derivation",
        ]
        cost = measure.run([*command, "--max-chart", "100000000"], terminals, printed, cores=1)
        best = zip(printed.read_text("utf-8").splitlines(), gold, strict=True)
        found = [derivation and exported.flatten(derivation, tree) for derivation, tree in best]
        rows.append(row(f"Exact, {name}", found, cost.cpu_seconds))
    return [Table("exact", rows)]


PARTS = {"alto": measure_alto, "exact": measure_exact}


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    add("--adjoin", type=Path, default=RELEASE_BINARY, help="the command")
    add("--data", type=Path, default=os.environ.get("ADJOIN_DATA", "corpora"), help="the corpora")
    add("--work", type=Path, default=ROOT / "target/benchmark", help="for the files that are made")
    add("--peer", type=Path, help="the program of eval/alto_peer (default: build it)")
    add("--runs", type=int, default=3, help="of each timing (default: %(default)s)")
    add("--sentences", type=int, default=100, help="to search exactly (default: %(default)s)")
    add("--publish", action="store_true", help="also update the manual and eval/results")
    args = cli.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        cli.error(f"no part is called {unknown.pop()}; choose from {', '.join(PARTS)}")
    bench = Bench(
        Adjoin.at(args.adjoin, args.work), args.data, args.runs, args.sentences, args.peer
    )
    for table in (table for part in args.parts or PARTS for table in PARTS[part](bench)):
        print(table.markdown())
        if args.publish:
            table.publish(ROOT / "docs/benchmarks.md")
            Table(f"grammars-{table.name}", table.rows).write_csv(ROOT / "eval/results")


if __name__ == "__main__":
    main()
