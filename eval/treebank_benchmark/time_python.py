"""Run by the interpreter that has the package. Prints the seconds that a file of tokens takes."""

import sys
import time
from collections import deque
from collections.abc import Callable
from pathlib import Path

import adjoin

Job = Callable[[], object]
SENTENCES_IN_A_DOCUMENT = 10


def in_spacy(sentences: list[list[str]], reads_labels: bool) -> Job:
    """The documents are made beforehand, which leaves spaCy's tokeniser out."""
    import spacy
    from spacy.tokens import Doc

    nlp, docs = spacy.blank("en"), []
    for first in range(0, len(sentences), SENTENCES_IN_A_DOCUMENT):
        some = sentences[first : first + SENTENCES_IN_A_DOCUMENT]
        starts: list[bool | int | None] = [at == 0 for it in some for at in range(len(it))]
        docs.append(Doc(nlp.vocab, [word for it in some for word in it], sent_starts=starts))

    def job() -> None:
        nlp.add_pipe("adjoin", config={"threads": 1})
        for doc in nlp.pipe(docs):
            for sentence in doc.sents if reads_labels else ():
                deque((span._.labels for span in sentence._.constituents), maxlen=0)

    return job


def job_for(call: str, sentences: list[list[str]]) -> Job:
    if call in ("spacy", "labels"):
        return in_spacy(sentences, reads_labels=call == "labels")
    jobs: dict[str, Job] = {
        "batch": lambda: adjoin.Parser(threads=1).parse_batch(sentences),
        "printed": lambda: list(map(str, adjoin.Parser(threads=1).parse_batch(sentences))),
        "singly": lambda: list(map(adjoin.Parser(threads=1).parse, sentences)),
    }
    return jobs[call]


def main() -> None:
    lines = Path(sys.argv[2]).read_text(encoding="utf-8").removesuffix("\n").split("\n")
    job = job_for(sys.argv[1], [line.split(" ") for line in lines])
    start = time.perf_counter()
    job()
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
