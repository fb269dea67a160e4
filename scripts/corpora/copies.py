"""The folders whose files are copied as they are distributed."""

from collections.abc import Iterator
from pathlib import PurePosixPath

from .repository import Pin, Repositories
from .treebanks import CRAFT, GUM, MASC

ALTO = Pin("coli-saar/alto", "5afe3c35e4003a7dd09030f2db7da7b51a48fa15")
EWT = Pin("UniversalDependencies/UD_English-EWT", "15d613d8447b3478787d4c278730a1e48a945efb")
ICEPAHC = Pin("antonkarl/icecorpus", "e1a9470bd6ec0491bbe19c37cc9f33a81cd4d3c6")
TULIPA = Pin("spetitjean/TuLiPA-frames", "a1be187cccbb287de8006042477edf965d189cf4")
XTAG = Pin("sfu-natlang/xtag-english-grammar", "06b347df8545ddafc3b5b5f9bc6f703decc614c2")

# For each folder: a repository, a pattern of paths, and what such a file is called here.
COPIES = {
    "alto": [(ALTO, r"examples/(chasing|english)\.tag", "{name}")],
    "ewt": [(EWT, r"en_ewt-ud-dev\.conllu", "dev.conllu")],
    "icepahc": [(ICEPAHC, r"finished/(1883\.voggur|1985\.sagan)\.nar-fic\.psd", "{name}")],
    "raw": [
        (CRAFT, r"structural-annotation/treebank/penn/11532192\.tree", "craft-{name}"),
        (GUM, r"const/GUM_news_worship\.ptb", "{name}"),
        (MASC, r"1/ptb/113CWL017\.mrg", "masc-{name}"),
    ],
    "xmg": [
        (TULIPA, r"resources/test_grammar/(Copy|lemma|morph)\.xml", "{name}"),
        (TULIPA, r"resources/test_grammar/verbs_frames_adjunction\.xml", "{name}"),
        (TULIPA, r"src/de/tuebingen/util/xmg-tag\.dtd,xml", "xmg-tag.dtd"),
    ],
    "xtag": [
        (XTAG, r"english\.gram|syntax_morph\.mapping|grammar/.*\.trees", "{path}"),
        (XTAG, r"morphology/(trunc_morph\.flat|morph_pos\.explanation)", "{path}"),
        (XTAG, r"syntax/(syndefaults\.dat|syntax-coded\.flat|templates\.lex)", "{path}"),
        (XTAG, r"syntax/syntax_pos\.explanation", "{path}"),
        (XTAG, r"tech-rept/enumsentences/enumsentences\.cleaned", "sentences/grammatical.txt"),
        (XTAG, r"tech-rept/enumsentences/enumsentences\.ast\.cleaned", "sentences/starred.txt"),
    ],
}


def files(source: Repositories, folder: str) -> Iterator[tuple[str, bytes]]:
    for pin, pattern, target in COPIES[folder]:
        for path, contents in source.files(pin, pattern).items():
            yield target.format(path=path, name=PurePosixPath(path).name), contents
