"""Runs a spaCy pipeline over a file of tokens, and prints its sentences a second.

    python spacy_pipeline.py adjoin|MODEL TOKENS [CONLLU]

Loading and making the documents are not timed, and the entity recogniser is left out.
"""

import sys
import time
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.tokens import Doc

SENTENCES_IN_A_DOCUMENT = 10


def load(name: str) -> Language:
    if name != "adjoin":
        return spacy.load(name, exclude=["ner"])
    nlp = spacy.blank("en")
    nlp.add_pipe("adjoin", config={"threads": 1})
    return nlp


def main() -> None:
    nlp, docs = load(sys.argv[1]), []
    lines = Path(sys.argv[2]).read_text(encoding="utf-8").removesuffix("\n").split("\n")
    sentences = [line.split(" ") for line in lines]
    for first in range(0, len(sentences), SENTENCES_IN_A_DOCUMENT):
        some = sentences[first : first + SENTENCES_IN_A_DOCUMENT]
        starts: list[bool | int | None] = [at == 0 for it in some for at in range(len(it))]
        docs.append(Doc(nlp.vocab, [word for it in some for word in it], sent_starts=starts))
    start = time.perf_counter()
    docs = list(nlp.pipe(docs))
    print(len(sentences) / (time.perf_counter() - start))
    if len(sys.argv) > 3:
        tokens = (token for doc in docs for token in doc)
        with Path(sys.argv[3]).open("w", encoding="utf-8") as out:
            for sentence in sentences:
                # Only the tags and lemmas are scored, so each word hangs from the one before.
                for at, it in zip(range(len(sentence)), tokens, strict=False):
                    row = [at + 1, it.text, it.lemma_, it.pos_, it.tag_, "_", at, "dep", "_", "_"]
                    print(*row, sep="\t", file=out)
                print(file=out)


if __name__ == "__main__":
    main()
