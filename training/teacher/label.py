"""Parses sentences with a teacher: to score it, and to make model-labelled trees."""

import hashlib
import json
import tempfile
from pathlib import Path

from .decode import Decoder
from .product import adjoin
from .progress import progress_bar
from .spans import Analysis

SENTENCES_AT_ONCE = 1000


def trees_for(decoder: Decoder, sentences: list[list[str]]) -> list[Analysis]:
    """A sentence that is too long for the encoder gets no phrases, and the tag X."""
    pairs = zip(sentences, decoder.parse(sentences), strict=True)
    return [it.tree if it else Analysis(words, ["X"] * len(words), {}) for words, it in pairs]


def score(decoder: Decoder, gold: list[Analysis]) -> str:
    """From bare tokens, with every sentence counted."""
    lines = []
    with progress_bar("parsing", sum(len(tree.words) for tree in gold)) as bar:
        for first in range(0, len(gold), SENTENCES_AT_ONCE):
            sentences = [tree.words for tree in gold[first : first + SENTENCES_AT_ONCE]]
            lines += trees_for(decoder, sentences)
            bar.update(sum(map(len, sentences)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "gold.mrg"
        path.write_text("".join(f"{tree}\n" for tree in gold), encoding="utf-8")
        parsed = "".join(f"{tree}\n" for tree in lines)
        flags = ("--summary", "--count-failures", "--gold-punctuation")
        return "\n".join(adjoin("evalb", *flags, path, text=parsed))


def label(decoder: Decoder, sentences: list[list[str]], out: Path, least_sureness: float) -> str:
    """Writes a tree a line. A run that was stopped goes on where `OUT.progress` says."""
    progress = out.with_name(f"{out.name}.progress")
    done, size = read_progress(progress, sentences, out)
    words = [len(sentence) for sentence in sentences]
    with out.open("ab") as trees, progress_bar("labelling", sum(words), sum(words[:done])) as bar:
        # What was written after the last note of progress may be half a tree.
        trees.truncate(size)
        while done < len(sentences):
            some = sentences[done : done + SENTENCES_AT_ONCE]
            parses = [it for it in decoder.parse(some) if it and it.sureness >= least_sureness]
            size += trees.write("".join(f"{parse.tree}\n" for parse in parses).encode())
            trees.flush()
            done += len(some)
            partial = progress.with_suffix(".partial")
            partial.write_text(json.dumps([done, size, digest(sentences[:done])]))
            partial.replace(progress)
            bar.update(sum(map(len, some)))
    with out.open("rb") as trees:
        return f"{out} has the trees of {sum(1 for _ in trees)} of the {done} sentences"


def read_progress(progress: Path, sentences: list[list[str]], out: Path) -> tuple[int, int]:
    """How many sentences are done, and the bytes of their trees. More text may have been added."""
    if not progress.exists():
        if out.exists() and out.stat().st_size:
            raise ValueError(f"{out} exists and is not from a run of labelling; remove it first")
        progress.write_text(json.dumps([0, 0, digest([])]))
    done, size, text = json.loads(progress.read_text())
    if text != digest(sentences[:done]) or size > (out.stat().st_size if out.exists() else 0):
        raise ValueError(f"{progress} is of other text or trees; remove it and {out} to start anew")
    return done, size


def digest(sentences: list[list[str]]) -> str:
    return hashlib.sha256("\n".join(map(" ".join, sentences)).encode()).hexdigest()
