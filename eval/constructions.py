#!/usr/bin/env python3
"""Measure the ready-made searches of `adjoin grep --construction`.

  eval/constructions.py                          everything
  eval/constructions.py accuracy --part dev      on the trees that patterns may be tuned on

Tables go to standard output. docs/benchmarks.md gives the method.
"""

import argparse
import json
import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from treebank_benchmark import measure, rounds, trees
from treebank_benchmark.command import RELEASE_BINARY, ROOT, Adjoin
from treebank_benchmark.gold import in_our_convention
from treebank_benchmark.setting import as_typed
from treebank_benchmark.tables import Row, Table

TIMED = ("passive", "double-object", "subject-relative")


class Word(NamedTuple):
    """A row of CoNLL-U."""

    number: str
    form: str
    lemma: str
    upos: str
    xpos: str
    features: str
    head: str
    relation: str
    enhanced: str
    misc: str


Sentence = list[Word]


def has(relation: str) -> Callable[[Sentence], bool]:
    return lambda words: any(word.relation == relation for word in words)


def is_marked(construction: str) -> Callable[[Sentence], bool]:
    """EWT names some constructions in its last column, as in `Cxn=rc-that-nsubj`."""
    name = re.compile(rf"(Cxn=|,)({construction})($|[,|#])")
    return lambda words: any(name.search(word.misc) for word in words)


def heads_of(words: Sentence, relation: str) -> set[str]:
    return {word.head for word in words if word.relation == relation}


def has_two_objects(words: Sentence) -> bool:
    return bool(heads_of(words, "iobj") & heads_of(words, "obj"))


def has_subject_relative(words: Sentence) -> bool:
    pronouns = (it for it in words if "PronType=Rel" in it.features)
    clauses = {it.head for it in pronouns if it.relation.startswith("nsubj")}
    return any(it.number in clauses and it.relation == "acl:relcl" for it in words)


def has_that_clause(words: Sentence) -> bool:
    marked = {it.head for it in words if it.relation == "mark" and it.lemma == "that"}
    return any(it.number in marked and it.relation != "advcl" for it in words)


IN_EWT: dict[str, Callable[[Sentence], bool]] = {
    "passive": has("aux:pass"),
    "agent-passive": has("obl:agent"),
    "double-object": has_two_objects,
    "subject-relative": has_subject_relative,
    "object-relative": is_marked(r"rc-(wh|that|red)-i?obj(_[xc]comp)*"),
    "that-clause": has_that_clause,
    "existential": is_marked(r"Existential-\w+-ThereExpl"),
}


def read_conllu(path: Path) -> Iterator[Sentence]:
    for block in path.read_text("utf-8").strip().split("\n\n"):
        rows = (line.split("\t") for line in block.split("\n"))
        yield [Word(*row) for row in rows if row[0].isdigit()]


def names(adjoin: Adjoin) -> list[str]:
    return [line.split()[0] for line in adjoin.output("grep", "--list-constructions").splitlines()]


def matches(adjoin: Adjoin, *arguments: str | Path) -> dict[str, set[tuple[int, int]]]:
    """For each construction, the sentence and the first token of each match."""
    found = defaultdict(set)
    flags = ("--output", "json", "--construction", ",".join(names(adjoin)))
    for line in adjoin.output("grep", *flags, *arguments).split("\n")[:-1]:
        match = json.loads(line)
        found[match["pattern"]].add((match["sentence"] - 1, match["start"]))
    return found


def scores(corpus: str, gold: int, found: int, right: int) -> Row:
    return {
        corpus: gold,
        f"{corpus}, precision": round(100 * right / max(found, 1), 1),
        f"{corpus}, recall": round(100 * right / max(gold, 1), 1),
        f"{corpus}, F1": round(200 * right / max(gold + found, 1), 1),
    }


def measure_accuracy(adjoin: Adjoin, args: argparse.Namespace) -> Table:
    def parsed(name: str, sentences: list[str]) -> dict[str, set[tuple[int, int]]]:
        tokens = trees.write_lines(adjoin.work / f"{name}.tok", sentences)
        model = ["--model", args.model] if args.model else []
        return matches(adjoin, *model, "--input", "tokens", tokens)

    treebank = in_our_convention(adjoin, "masc3", args.data / f"masc3/{args.part}.mrg")
    gold, in_masc = matches(adjoin, treebank), parsed("masc", adjoin.convert("tokens", treebank))
    ewt = list(read_conllu(args.data / "ewt/dev.conllu"))
    in_ewt = parsed("ewt", [" ".join(word.form for word in words) for words in ewt])
    rows = []
    for name in names(adjoin):
        row: Row = {"Construction": f"`{name}`"}
        row |= scores("MASC", len(gold[name]), len(in_masc[name]), len(gold[name] & in_masc[name]))
        if name in IN_EWT:
            wanted = {number for number, words in enumerate(ewt) if IN_EWT[name](words)}
            found = {sentence for sentence, _ in in_ewt[name]}
            row |= scores("EWT", len(wanted), len(found), len(wanted & found))
        rows.append(row)
    return Table("constructions", rows)


def measure_speed(adjoin: Adjoin, args: argparse.Namespace) -> Table:
    """Whole processes on one core, from raw text."""
    tokens = adjoin.convert("tokens", args.data / "masc3/train.mrg")
    paragraphs = [as_typed(sentence.split(" ")) + "\n" for sentence in tokens]
    text, longer = (
        trees.write_lines(adjoin.work / f"text-{it}.txt", paragraphs * it) for it in (1, 10)
    )
    commands: dict[str, measure.Command] = {"parse": [adjoin.binary, "parse"]}
    for name in TIMED:
        commands[name] = [adjoin.binary, "grep", "--output", "csv", "--construction", name]
    timings = rounds.take_turns(
        {name: rounds.whole_process(it, text, len(tokens)) for name, it in commands.items()}
    )
    rows: list[Row] = [
        {
            "Search": f"`{name}`",
            "Time ÷ `parse`": round(timings["parse"].over(timings[name]), 2),
            **timings[name].memory(),
            "MB at ten times": round(measure.run(command, stdin=longer, cores=1).peak_mb),
        }
        for name, command in commands.items()
    ]
    return Table("construction-speed", rows)


PARTS = {"accuracy": measure_accuracy, "speed": measure_speed}


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    add("--adjoin", type=Path, default=RELEASE_BINARY, help="the command")
    add("--model", help="for the accuracy (default: the embedded one)")
    add("--data", type=Path, default=os.environ.get("ADJOIN_DATA"), help="holds the corpora")
    add("--part", choices=["dev", "test"], default="test", help="of MASC 3 (default: test)")
    add("--work", type=Path, default=ROOT / "target/benchmark/constructions", help="for scratch")
    add("--publish", action="store_true", help="update the manual and eval/results")
    args = cli.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        cli.error(f"no part is called {unknown.pop()}; choose from {', '.join(PARTS)}")
    if not args.data:
        cli.error("give --data, or set ADJOIN_DATA")
    if args.publish and (args.model or args.part != "test"):
        cli.error("the manual has the embedded model on the test part")
    adjoin = Adjoin.at(args.adjoin, args.work)
    for part in args.parts or PARTS:
        table = PARTS[part](adjoin, args)
        print(table.markdown())
        if args.publish:
            table.record()


if __name__ == "__main__":
    main()
