"""Lemmas and Universal Dependencies: their accuracy, their validity, and their speed beside spaCy.

    python eval/dependencies.py corpora/ewt/dev.conllu --spacy-python ENV/bin/python --publish

It needs `udtools`, which has UD's validator and the scorer of the CoNLL 2018 task. For the speed it
needs the package `adjoin` too. ENV has `en_core_web_sm`, as from
`micromamba create -p ENV -c conda-forge spacy-model-en_core_web_sm`.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from raw_text import read_gold
from treebank_benchmark import rounds, spacy_peer
from treebank_benchmark.command import RELEASE_BINARY, ROOT, Adjoin
from treebank_benchmark.measure import machine, run
from treebank_benchmark.tables import Row, Table

MODELS = {"default": None, "large": ROOT / "models/english-large.bin"}
MEASURES = {"UPOS": "UPOS", "XPOS": "XPOS", "FEATS": "UFeats", "Lemmas": "Lemmas", "LAS": "LAS"}
TARGETS = {
    "default": {"LAS": 83.5, "UPOS": 94.5, "Lemmas": 96.5, "FEATS": 93.0},
    "large": {"LAS": 85.0, "UPOS": 95.0, "Lemmas": 96.5, "FEATS": 93.5},
}
PLAIN, UD, COMPONENT, SPACY = "`adjoin parse`", "`--output ud`", "Our spaCy component", "spaCy"
# The least ratio of the first's speed to the second's.
SPEED_TARGETS = {(UD, PLAIN): 0.55, (UD, SPACY): 15.0, (COMPONENT, SPACY): 8.0}
# How often the sentences are repeated, so that the start of a process does not count.
COPIES = 20


def udtool(name: str, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
    program = Path(sys.executable).with_name(name)
    if not program.exists():
        raise SystemExit(f"{program} is not there; run `pip install udtools`")
    return subprocess.run([program, *arguments], capture_output=True, text=True, check=False)


def written(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def token_lines(conllu: Path) -> str:
    sentences = conllu.read_text(encoding="utf-8").strip().split("\n\n")
    return "".join(" ".join(re.findall(r"(?m)^\d+\t([^\t]+)", it)) + "\n" for it in sentences)


def scores(gold: Path, found: Path) -> dict[str, float]:
    done = udtool("udeval", "--verbose", gold, found)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    rows = [[cell.strip() for cell in line.split("|")] for line in done.stdout.splitlines()]
    f1 = {row[0]: row[3] for row in rows if len(row) > 3}
    return {name: round(float(f1[theirs]), 1) for name, theirs in MEASURES.items()}


def percent_valid(found: Path, level: int) -> float:
    done = udtool("udvalidate", "--lang", "en", "--level", str(level), "--max-err", "0", found)
    faults = [line for line in done.stderr.splitlines() if re.search(r"\[L\d (?!WARNING)", line)]
    faulty = {re.findall(r"Sent ([^\s\]]+)", line)[0] for line in faults if "Sent " in line}
    if done.returncode != 0 and (level < 3 or not faulty):
        raise SystemExit(f"UD's validator refuses {found} at level {level}:\n{done.stderr[:3000]}")
    return round(100 - 100 * len(faulty) / found.read_text(encoding="utf-8").count("\n\n"), 1)


def converted(adjoin: Adjoin, model: Path | None, form: str, path: Path) -> Path:
    arguments = adjoin.parse(model, form, "--output", "ud")[1:]
    return written(adjoin.work / "found.conllu", adjoin.output(*arguments, path))


def accuracy(adjoin: Adjoin, gold: Path, spacy_python: Path | None) -> list[Row]:
    tokens = written(adjoin.work / "tokens.txt", token_lines(gold))
    text = written(adjoin.work / "text.txt", read_gold(gold)[0])
    rows: list[Row] = []
    for name, model in MODELS.items():
        for source, form, path in (("Tokens", "tokens", tokens), ("Raw text", "text", text)):
            found = converted(adjoin, model, form, path)
            percent_valid(found, 2)
            valid = {"Pass level 3, %": percent_valid(found, 3)}
            rows.append({"Model": name, "From": source, **scores(gold, found), **valid})
    if spacy_python:
        found = adjoin.work / "spacy.conllu"
        run([spacy_python, spacy_peer.PIPELINE, spacy_peer.MODEL, tokens, found])
        # Its relations and features are not UD's.
        comparable = {it: scores(gold, found)[it] for it in ("UPOS", "XPOS", "Lemmas")}
        rows.append({"Model": "spaCy's `en_core_web_sm`", "From": "Tokens", **comparable})
    return rows


def in_spacy(python: str | Path, pipeline: str, tokens: Path) -> rounds.Runner:
    return lambda _round: spacy_peer.lap(python, pipeline, tokens)


def speed(adjoin: Adjoin, gold: Path, spacy_python: Path) -> tuple[list[Row], list[str]]:
    """The rows, and the targets that are missed."""
    once, often, longer = (
        written(adjoin.work / f"{times}.txt", token_lines(gold) * times)
        for times in (1, COPIES, 10 * COPIES)
    )
    command = adjoin.parse(None, "tokens", "--output", "ud")
    timings = rounds.take_turns(
        {
            PLAIN: rounds.by_lines(adjoin.parse(None, "tokens"), often),
            UD: rounds.by_lines(command, often),
            COMPONENT: in_spacy(sys.executable, "adjoin", often),
            SPACY: in_spacy(spacy_python, spacy_peer.MODEL, once),
        },
        rounds=3,
    )
    rows: list[Row] = [
        {"": name, **it.speed(), "Times spaCy's": round(it.over(timings[SPACY]), 1), **it.memory()}
        for name, it in timings.items()
    ]
    tenfold = rounds.take_turns({UD: rounds.by_lines(command, longer)}, rounds=1)[UD]
    rows.insert(2, {"": f"{UD}, ten times the input", **tenfold.memory()})
    missed = [
        f"{one} runs at {ratio:.2f} times the speed of {other}, not {least}"
        for (one, other), least in SPEED_TARGETS.items()
        if (ratio := timings[one].over(timings[other])) < least
    ]
    return rows, missed


def missed_accuracy(rows: list[Row]) -> list[str]:
    return [
        f"{row['Model']} has {name} {row[name]}, not {least}"
        for row in rows
        if row["From"] == "Tokens"
        for name, least in TARGETS.get(str(row["Model"]), {}).items()
        if float(row[name] or 0) < least
    ]


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    options.add_argument("conllu", type=Path, help="the development part of UD English EWT")
    options.add_argument("--adjoin", type=Path, default=RELEASE_BINARY)
    options.add_argument("--spacy-python", type=Path, help="without it, nothing is timed")
    options.add_argument("--validate-only", action="store_true", help="level 2, from raw text")
    options.add_argument("--publish", action="store_true", help="write the manual's tables")
    given = options.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        adjoin = Adjoin.at(given.adjoin, Path(folder))
        if given.validate_only:
            text = written(adjoin.work / "text.txt", read_gold(given.conllu)[0])
            percent_valid(converted(adjoin, None, "text", text), 2)
            return
        tables = [Table("ud-accuracy", accuracy(adjoin, given.conllu, given.spacy_python))]
        missed = missed_accuracy(tables[0].rows)
        if given.spacy_python:
            rows, slow = speed(adjoin, given.conllu, given.spacy_python)
            tables += [Table("ud-speed", rows), Table("ud-machine", [{"Machine": machine()}])]
            missed += slow
    for table in tables:
        print(table.markdown())
        if given.publish:
            table.record()
    if missed:
        raise SystemExit("Targets that are missed:\n" + "\n".join(missed))


if __name__ == "__main__":
    main()
