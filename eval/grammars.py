#!/usr/bin/env python3
"""Measure the engines for written grammars: verdicts, items, time and growth.

  eval/grammars.py --xtag XTAG --table1 SENTENCES     everything but the XMG grammars
  eval/grammars.py xmg --xmg CLONES                   those
  eval/grammars.py growth                             one part

Tables go to standard output. docs/benchmarks.md gives the method.
"""

import argparse
import json
import math
import os
import re
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from treebank_benchmark import measure
from treebank_benchmark.command import RELEASE_BINARY
from treebank_benchmark.tables import Row, Table

CHART_ENGINES = ["earley", "left-corner-plain", "left-corner"]
CHART_FLAGS = [["--engine", engine] for engine in CHART_ENGINES]

# Every node of both spines takes adjunction and every token is alike, so the six positions of an
# adjunction all vary freely.
WORST_CASE = """
one:   (S a)
left:  (S a (S S*))
right: (S (S S*) a)
"""

# For each engine, its flags and the lengths that it is timed on.
GROWTH = {
    "earley": (["--engine", "earley"], range(16, 33, 4)),
    "left-corner": (["--engine", "left-corner"], range(16, 33, 4)),
    "lr": (["--engine", "lr"], range(12, 25, 3)),
    "lia u/earley/earley": (["--strategy", "u/earley/earley"], range(12, 25, 3)),
    "lia r/earley/bottom-up": (["--strategy", "r/earley/bottom-up"], range(12, 25, 3)),
    "lia l/earley/top-down": (["--strategy", "l/earley/top-down"], range(12, 25, 3)),
}

DIRECTIONS = ["top-down", "earley", "bottom-up"]
ORIENTATIONS = [*(("u", indices) for indices in DIRECTIONS), ("r", "bottom-up"), ("l", "top-down")]
STRATEGIES = [f"{kind}/{way}/{indices}" for kind, indices in ORIENTATIONS for way in DIRECTIONS]

# Real XMG grammars: each file of trees, and the folder of TuLiPA's stored parses if there is one.
ALTERNATIONS = "ltag-mg-for-alternations"
XMG_GRAMMARS = {
    **{
        name: (
            f"{ALTERNATIONS}/metagrammars/{name}/syn_dimension.xml",
            f"{ALTERNATIONS}/parsed_sentences/{name}",
        )
        for name in ("cmciaa", "ciaisa", "combined")
    },
    "LVC": (
        "XMG-2/MetaGrammars/synframe/LVC/lvc-stehen-syn.xml",
        "XMG-2/MetaGrammars/synframe/LVC/Parses",
    ),
    "caused-motion": ("caused-motion-xmg/syn_dimension.xml", None),
    "verbs_frames": ("TuLiPA-frames/resources/test_grammar/verbs_frames.xml", None),
}


@dataclass(frozen=True)
class Parse:
    accepted: bool
    items: int
    chart_ms: float
    ms: float


@dataclass(frozen=True)
class Bench:
    adjoin: Path
    xtag: Path
    table1: Path | None
    xmg: Path | None
    runs: int

    def run(self, action: str, grammar: Path, sentences: list[str], flags: list[str]) -> list[str]:
        """The lines that `adjoin grammar` prints."""
        command = [str(self.adjoin), "grammar", action, "--grammar", str(grammar), *flags]
        done = subprocess.run(
            command,
            input="".join(f"{sentence}\n" for sentence in sentences),
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        if done.returncode:
            raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr[-2000:]}")
        return done.stdout.splitlines()

    def records(self, grammar: Path, sentences: list[str], flags: list[str]) -> list[Any]:
        printed = self.run("parse", grammar, sentences, [*flags, "--output", "json"])
        return [json.loads(line) for line in printed]

    def parse(self, grammar: Path, sentences: list[str], flags: list[str]) -> list[Parse]:
        records = self.records(grammar, sentences, [*flags, "--first", "0", "--stats"])
        return [
            Parse(
                it["accepted"], stats["items"], 1e3 * stats["chart_seconds"], 1e3 * stats["seconds"]
            )
            for it in records
            for stats in [it["stats"]]
        ]

    def race(self, grammar: Path, sentences: list[str], *flags: list[str]) -> list[list[Parse]]:
        """For each set of flags, each sentence's fastest run. The sets take turns, so that a busy
        spell of the machine slows them alike."""
        rounds = [[self.parse(grammar, sentences, it) for it in flags] for _ in range(self.runs)]
        return [
            [min(runs, key=lambda parse: parse.ms) for runs in zip(*own, strict=True)]
            for own in zip(*rounds, strict=True)
        ]

    def load_seconds(self, grammar: Path) -> float:
        """The median time of the whole process, with no input."""
        times = []
        for _ in range(self.runs):
            began = time.perf_counter()
            self.run("parse", grammar, [], [])
            times.append(time.perf_counter() - began)
        return statistics.median(times)


def lines(path: Path) -> list[str]:
    return [line.strip() for line in path.read_text("utf-8").splitlines() if line.strip()]


def measure_xtag(bench: Bench) -> list[Table]:
    good, starred = (
        lines(bench.xtag / "sentences" / name) for name in ("grammatical.txt", "starred.txt")
    )
    load = bench.load_seconds(bench.xtag)
    rows: list[Row] = []
    raced = bench.race(bench.xtag, good + starred, *CHART_FLAGS)
    for engine, parses in zip(CHART_ENGINES, raced, strict=True):
        accepted = sum(parse.accepted for parse in parses[: len(good)])
        rejected = sum(not parse.accepted for parse in parses[len(good) :])
        rows.append(
            {
                "Engine": engine,
                "Grammatical accepted": share(accepted, len(good)),
                "Starred rejected": share(rejected, len(starred)),
                "Load, s": round(load, 2),
                "Median, ms": round(statistics.median(parse.ms for parse in parses), 1),
                "Slowest, ms": round(max(parse.ms for parse in parses)),
            }
        )
    return [Table("xtag", rows)]


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({part / whole:.1%})"


def table1_sentences(path: Path) -> list[str]:
    """A sentence a line; or the paper's text, where each is followed by a tab and a percentage."""
    rows = [re.match(r"(.*?)\t[+-]\d+%", line) for line in lines(path)]
    return [row[1] for row in rows if row] or lines(path)


def small_grammar(bench: Bench, sentences: list[str]) -> tuple[list[str], list[str]]:
    """A setting like the paper's: few trees, no features, and no selection by the words.

    The trees are those of each sentence's first derivation under XTAG, and the sentences are given
    as the categories of their words.
    """
    found = [it["derivations"][:1] for it in bench.records(bench.xtag, sentences, [])]
    used = {
        re.split(r"[\[@]", step)[0]
        for first in found
        for derivation in first
        for step in re.findall(r"[^\s()]+", derivation["derivation"])
    }
    native = bench.run("convert", bench.xtag, [], [])
    trees = [line.removesuffix(" {") for line in native if line.split(": (")[0] in used]
    fixed = {word for tree in trees for word in re.findall(r" (\w+)\)", tree)}
    tagged = [
        {word: tag for it in first for tag, word in re.findall(r"(\w+) (\w+)\)", it["derived"])}
        for first in found
    ]
    # A starred sentence has no derivation, and gets the categories that its words have elsewhere.
    anywhere = {word: tag for own in tagged for word, tag in own.items()}
    return trees, [
        " ".join(word if word in fixed else {**anywhere, **own}[word] for word in sentence.split())
        for sentence, own in zip(sentences, tagged, strict=True)
    ]


def measure_table1(bench: Bench) -> list[Table]:
    if bench.table1 is None:
        raise SystemExit("give --table1, with the sentences of Table 1 in Díaz et al.")
    marked = table1_sentences(bench.table1)
    sentences = [sentence.lstrip("* ") for sentence in marked]
    whole = bench.race(bench.xtag, sentences, *CHART_FLAGS)
    plain = bench.race(bench.xtag, sentences, *([*it, "--no-features"] for it in CHART_FLAGS))
    trees, categories = small_grammar(bench, sentences)
    with tempfile.TemporaryDirectory() as folder:
        grammar = Path(folder) / "small.tag"
        grammar.write_text("\n".join(trees), "utf-8")
        small = bench.race(grammar, categories, *CHART_FLAGS)
    each: list[Row] = [
        {"Sentence": sentence, **{it: p.items for it, p in zip(CHART_ENGINES, own, strict=True)}}
        for sentence, *own in zip(marked, *whole, strict=True)
    ]

    def row(what: str, *cells: str) -> Row:
        return {"Sum over the sentences": what, **dict(zip(CHART_ENGINES, cells, strict=True))}

    def compare(what: str, field: str, runs: list[list[Parse]]) -> Row:
        earley, *others = (sum(getattr(parse, field) for parse in parses) for parses in runs)
        digits = 0 if field == "items" else 1
        changed = (f"{it:,.{digits}f} ({it / earley - 1:+.0%})" for it in others)
        return row(what, f"{earley:,.{digits}f}", *changed)

    def verdicts(what: str, runs: list[list[Parse]]) -> Row:
        wanted = [not sentence.startswith("*") for sentence in marked]
        right = (sum(p.accepted == w for p, w in zip(it, wanted, strict=True)) for it in runs)
        return row(f"{what}: right verdicts, of {len(marked)}", *map(str, right))

    few = f"{len(trees)} trees"
    items = [
        row("The paper, 27 trees: items", "", "-50%", ""),
        compare(f"{few}: items", "items", small),
        verdicts(few, small),
        compare("XTAG: items", "items", whole),
        verdicts("XTAG", whole),
    ]
    times = [
        row("The paper, 27 trees: time", "", "-11%", ""),
        compare(f"{few}: chart, ms", "chart_ms", small),
        compare("XTAG: chart, ms", "chart_ms", whole),
        compare("XTAG: whole parse with no features, ms", "ms", plain),
        compare("XTAG: whole parse with features, ms", "ms", whole),
    ]
    return [Table("table1-sentences", each), Table("table1-items", items), Table("table1", times)]


def stored_parses(folder: Path) -> dict[str, int]:
    """For each sentence, how many parses TuLiPA stored. A file with none is named for its words."""
    counts = {}
    for path in sorted(folder.glob("*.xml")):
        names = [entry.get("name", "") for entry in ElementTree.parse(path).iter("entry")]
        counts[names[0].rsplit("_", 2)[0] if names else path.stem.replace("_", " ")] = len(names)
    return counts


def measure_xmg(bench: Bench) -> list[Table]:
    if bench.xmg is None:
        raise SystemExit("give --xmg, the folder with the clones that docs/benchmarks.md names")
    verdicts: list[Row] = []
    loads: Row = {"Grammar": "Load, s"}
    for name, (trees, parses) in XMG_GRAMMARS.items():
        loads[name] = round(bench.load_seconds(bench.xmg / trees), 2)
        if parses is None:
            continue
        stored = stored_parses(bench.xmg / parses)
        flags = ["--features", "--first", "1000", "--readings", "1000"]
        found = [
            sum(len(derivation["readings"]) for derivation in record["derivations"])
            for record in bench.records(bench.xmg / trees, list(stored), flags)
        ]
        pairs = list(zip(stored.values(), found, strict=True))
        verdicts.append(
            {
                "Grammar": name,
                "Sentences": len(pairs),
                "Same verdict": sum(bool(theirs) == bool(ours) for theirs, ours in pairs),
                "Same number of readings": sum(theirs == ours for theirs, ours in pairs),
            }
        )
    return [Table("xmg-verdicts", verdicts), Table("xmg-load", [loads])]


def exponent(lengths: range, values: list[float]) -> float:
    """The slope of the least-squares line on logarithmic axes."""
    logs = [[math.log(value) for value in axis] for axis in (list(lengths), values)]
    return round(statistics.linear_regression(*logs).slope, 2)


def measure_growth(bench: Bench) -> list[Table]:
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as folder:
        grammar = Path(folder) / "worst.tag"
        grammar.write_text(WORST_CASE, "utf-8")
        for engine, (flags, lengths) in GROWTH.items():
            sentences = [" ".join("a" * length) for length in lengths]
            [parses] = bench.race(grammar, sentences, [*flags, "--max-chart", "200000000"])
            rows.append(
                {
                    "Engine": engine,
                    "Tokens": f"{lengths[0]} to {lengths[-1]}",
                    "Longest, ms": round(parses[-1].chart_ms),
                    "Exponent of items": exponent(lengths, [parse.items for parse in parses]),
                    "Exponent of time": exponent(lengths, [parse.chart_ms for parse in parses]),
                }
            )
    return [Table("growth", rows)]


def measure_strategies(bench: Bench) -> list[Table]:
    """The growth of every strategy of lia, in the processor time of the whole command."""
    lengths = range(9, 19, 3)
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as folder:
        grammar, sentences = Path(folder) / "worst.tag", Path(folder) / "sentences"
        grammar.write_text(WORST_CASE, "utf-8")
        for strategy in STRATEGIES:
            flags = ["--strategy", strategy, "--count", "--max-chart", "200000000"]
            command = [str(bench.adjoin), "grammar", "parse", "--grammar", str(grammar), *flags]
            seconds = []
            for length in lengths:
                # A short sentence is repeated, since the clock ticks only every 10 ms.
                repeats = round((lengths[-1] / length) ** 4)
                sentences.write_text(("a " * length + "\n") * repeats, "utf-8")
                cost = measure.run(command, sentences)
                seconds.append(cost.cpu_seconds / repeats)
            rows.append(
                {
                    "Strategy": strategy,
                    f"{lengths[-1]} tokens, s": round(seconds[-1], 2),
                    "Peak, MB": round(cost.peak_mb),
                    "Exponent of time": exponent(lengths, seconds),
                }
            )
    return [Table("strategies", rows)]


def measure_lr_table(bench: Bench) -> list[Table]:
    command = [str(bench.adjoin), "grammar", "table", "--grammar", str(bench.xtag), "--to", "size"]
    with tempfile.TemporaryDirectory() as folder:
        printed = Path(folder) / "size"
        cost = measure.run(command, stdout=printed)
        pairs = (line.rsplit(maxsplit=1) for line in lines(printed))
        size = {name: int(figure) for name, figure in pairs}
    figures = [
        ("States", f"{size['states']:,}", "5,610"),
        ("Entries of the goto functions", f"{size['transitions']:,}", "over 2,500,000"),
        ("Reductions", f"{size['reductions']:,}", "almost 80,000"),
        ("Cross-section transitions", f"{size['cross-section transitions']:,}", "just over 15,000"),
        ("Size", f"{size['bytes'] / 1e6:.0f} MB", "46 MB"),
        ("Time to load and build", f"{cost.cpu_seconds:.1f} s", "25 minutes"),
        ("Peak memory", f"{cost.peak_mb:.0f} MB", ""),
    ]
    columns = ("", "XTAG of 2001, whole", "Nederhof, 602 trees")
    return [Table("lr-table", [dict(zip(columns, row, strict=True)) for row in figures])]


PARTS = {
    "xtag": measure_xtag,
    "table1": measure_table1,
    "growth": measure_growth,
    "strategies": measure_strategies,
    "lr-table": measure_lr_table,
    "xmg": measure_xmg,
}


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    data = Path(os.environ.get("ADJOIN_DATA", "."))
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    add("--adjoin", type=Path, default=RELEASE_BINARY, help="the command")
    add("--xtag", type=Path, default=data / "xtag", help="default: $ADJOIN_DATA/xtag")
    add("--table1", type=Path, help="the paper's text, or its 25 sentences with their stars")
    add("--xmg", type=Path, help="the folder with the clones of the XMG grammars")
    add("--runs", type=int, default=5, help="of each sentence (default: %(default)s)")
    add("--publish", action="store_true", help="also update the manual and eval/results")
    args = cli.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        cli.error(f"no part is called {unknown.pop()}; choose from {', '.join(PARTS)}")
    bench = Bench(args.adjoin, args.xtag, args.table1, args.xmg, args.runs)
    parts = args.parts or [part for part in PARTS if part != "xmg" or args.xmg]
    tables = [Table("machine", [{"Machine": measure.machine()}])]
    tables += [table for part in parts for table in PARTS[part](bench)]
    for table in tables:
        print(table.markdown())
        # The sentences are the paper's, and stay out of the project.
        if args.publish and table.name != "table1-sentences":
            named = Table(f"grammars-{table.name}", table.rows)
            named.record()


if __name__ == "__main__":
    main()
