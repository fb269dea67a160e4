"""How well raw web text is split, tokenised and tagged, and what reading it costs.

    python eval/raw_text.py en_ewt-ud-dev.conllu --baseline old/adjoin --model old/english.bin

The text is that of a CoNLL-U file of UD English EWT: its sentences with a space between, and a
blank line between paragraphs. A token, a sentence or a tag is right if its span is exactly right.
"""

import argparse
import csv
import json
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

from treebank_benchmark.command import RELEASE_BINARY, Adjoin
from treebank_benchmark.measure import Command, run

# The text is repeated so that the start of the process does not count, and so that the smaller
# input is already past the size up to which any reader buffers.
COPIES = 20
RUNS = 5


@dataclass
class Spans:
    tokens: set[tuple[int, int]] = field(default_factory=set)
    sentences: set[tuple[int, int]] = field(default_factory=set)
    tags: set[tuple[int, int, str]] = field(default_factory=set)

    def add(self, tokens: list[tuple[int, int]], tags: list[str]) -> None:
        self.tokens.update(tokens)
        self.sentences.add((tokens[0][0], tokens[-1][1]))
        self.tags.update((*span, tag) for span, tag in zip(tokens, tags, strict=True))


def read_gold(path: Path) -> tuple[str, Spans]:
    """The running text of a CoNLL-U file, and the spans of its words and sentences."""
    text, gold = "", Spans()
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        lines = block.split("\n")
        if text:
            starts_paragraph = any(line.startswith(("# newpar", "# newdoc")) for line in lines)
            text += "\n\n" if starts_paragraph else " "
        at = len(text)
        text += next(line for line in lines if line.startswith("# text = "))[len("# text = ") :]
        rows = [row for row in (line.split("\t") for line in lines) if row[0].isdigit()]
        tokens = []
        for row in rows:
            start = text.index(row[1], at)
            at = start + len(row[1])
            tokens.append((start, at))
        gold.add(tokens, [row[4] for row in rows])
    return text + "\n", gold


def accuracy(adjoin: Adjoin, text: str, gold: Spans) -> Iterator[tuple[str, float]]:
    path, found = adjoin.work / "text.txt", Spans()
    path.write_text(text, encoding="utf-8")
    for line in adjoin.trees(None, "text", path, "--output", "json"):
        record = json.loads(line)
        found.add([(start, end) for start, end in record["offsets"]], record["tags"])
    for name in ("tokens", "sentences", "tags"):
        right, given = getattr(gold, name), getattr(found, name)
        yield f"F1 of {name}", 200 * len(right & given) / (len(right) + len(given))


def time_ratio(adjoin: Adjoin, baseline: Adjoin, model: Path, text: str) -> float:
    """The least processor time of several runs, taken in turns, over the baseline's."""
    path = adjoin.work / "long.txt"
    path.write_text((text + "\n") * COPIES, encoding="utf-8")
    commands = [each.parse(model, "text", "--threads", "1") for each in (adjoin, baseline)]
    turns = [[run(command, path, cores=1).cpu_seconds for command in commands] for _ in range(RUNS)]
    return min(ours for ours, _ in turns) / min(theirs for _, theirs in turns)


def memory(adjoin: Adjoin, text: str) -> Iterator[tuple[str, float]]:
    """Peak memory by form. Text is parsed; the other forms differ only in how they are read."""
    forms: dict[str, tuple[str, Callable[[str], str]]] = {
        "text": ("", lambda it: f"{it}\n\n"),
        "csv": ("text\n", lambda it: '"' + it.replace('"', '""') + '"\n'),
        "jsonl": ("", lambda it: json.dumps({"text": it}) + "\n"),
        "markdown": ("", lambda it: escape(it) + "\n\n"),
        "html": ("", lambda it: f"<p>{escape(it)}</p>\n"),
    }
    for form, (head, write) in forms.items():
        body = "".join(map(write, text.strip().split("\n\n")))
        verb = "parse" if form == "text" else "tokenise"
        command: Command = [adjoin.binary, verb, "--input", form, "--threads", "1"]
        for times in (1, 10):
            path = adjoin.work / "form.txt"
            path.write_text(head + body * COPIES * times, encoding="utf-8")
            yield f"peak MB of {verb}, {form}, {times}x", run(command, path).peak_mb


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    options.add_argument("conllu", type=Path, help="a part of UD English EWT")
    options.add_argument("--adjoin", type=Path, default=RELEASE_BINARY)
    options.add_argument("--baseline", type=Path, help="an older adjoin, to compare the time with")
    options.add_argument("--model", type=Path, help="a model that both can open, for the timing")
    options.add_argument("--accuracy-only", action="store_true")
    given = options.parse_args()
    if bool(given.baseline) != bool(given.model):
        options.error("give --baseline and --model together, so that only the reading differs")
    text, gold = read_gold(given.conllu)
    with tempfile.TemporaryDirectory() as folder:
        adjoin = Adjoin.at(given.adjoin, Path(folder))
        rows = list(accuracy(adjoin, text, gold))
        if given.baseline and not given.accuracy_only:
            baseline = Adjoin.at(given.baseline, Path(folder))
            ratio = time_ratio(adjoin, baseline, given.model, text)
            rows.append(("time, as a percentage of the baseline's", 100 * ratio))
        if not given.accuracy_only:
            rows += memory(adjoin, text)
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerows([("measure", "value"), *((name, f"{value:.2f}") for name, value in rows)])


if __name__ == "__main__":
    main()
