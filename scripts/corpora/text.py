"""The unlabelled English that the teacher labels: a paragraph or an utterance a line."""

import gzip
import re
from collections.abc import Iterable, Iterator

from . import prose
from .repository import Pin, Repositories

ASP = Pin("global-asp/asp-source", "99e022369a980bd52bce8c6f86d5f24e9a4ada9d")
BALTER = Pin("benbalter/benbalter.github.com", "34debc83cdd4e68c9724f0548d216205c3653b55")
BANKING = Pin("PolyAI-LDN/task-specific-datasets", "57ec275d8078af65b7731c2a98be812d844a6d6b")
CASINO = Pin("kushalchawla/CaSiNo", "2f6ed4a6a55110152a7699fbaa8150d6036314be")
CLINC = Pin("clinc/oos-eval", "828f8093932c8fe6ca7936c3d2e52903b1c523de")
COMMON_VOICE = Pin("common-voice/common-voice", "e125bd5d90767fca0ff8957d1aac4769d997166d")
EIGHTEEN_F = Pin("18F/18f.gsa.gov", "0a55c75e6d9bc71c80136a3867dac52356177443")
GSM8K = Pin("openai/grade-school-math", "3101c7d5072418e28b9008a6636bde82a006892c")
GUIDE = Pin("github/opensource.guide", "ebc9678e39b55ff5e5c8801d1960904692188e90")
NCASE = Pin("ncase/blog", "9779a5ff6af88d9d12fed8fc471a928863787cfb")
NLTK = Pin("nltk/nltk_data", "5db857e6f7df11eabb5e5665836db9ec8df07e28")
OANC_BOOKS = Pin("ucsd-cse15l-w23/skill-demo1-data", "590801d0eef26c9d333c066e7a2b3cc31e985e3a")
OANC_SENSES = Pin("oanc/WordNetProcessing", "1934337b5be3d1a09f175041d8a2aff9b07a679c")
OANC_TECHNICAL = Pin("ucsd-cse15l-f22/docsearch", "199942693961d3b467c35b581639ffd610680932")
PERSUASION = Pin("ohyj1002/persuasionforgood", "3fbc0df7bd2a081413cad6e6092e7c712efc26c4")
POLICY = Pin("github/site-policy", "12992597c5d9d8cfc006693c54b9609d9993bc99")
PRATHAM = Pin("global-asp/pb-source", "9ea530dfb0011dd1cbaf42e6ffe74aa3ef5733ed")
RECIPES = Pin("LukeSmithxyz/based.cooking", "2d8642ec41ccc6162ec3123c15024dd3d22cc33b")
STAR = Pin("RasaHQ/STAR", "3058975092cdd09798e4a3a9e4ae135755824545")
STRATEGYQA = Pin("eladsegal/strategyqa", "1ba1e97452e189569357876f2854b01357ffbe37")
TASKMASTER = Pin("google-research-datasets/Taskmaster", "d92cb6af3005f1dc09c39e75e7daf4a04905e00b")
WIKINEWS = Pin("vanatteveldt/wikinews", "347254178bf343f3801aac1d03c41cc09c35decb")
WORDNET = Pin("globalwordnet/english-wordnet", "d94538ad0df3d7a4c77837bde6af69d7a6592c32")

SENSES = r"WordNetSentenceCorpusFiles/.*(\.txt|-s-wn\.xml)"
TEXT, QUESTION = prose.json_strings("text"), prose.json_strings("question")

# For each text: its repositories, a pattern of paths, and how the files are read.
TEXTS: dict[str, tuple[list[Pin], str, prose.Extractor]] = {
    "dialogue-casino": ([CASINO], r"data/split/.*\.json", TEXT),
    "dialogue-persuasion": ([PERSUASION], r"data/FullData/full_dialog\.csv", prose.column("Unit")),
    "dialogue-star": ([STAR], r"dialogues/.*\.json", prose.star),
    "dialogue-taskmaster": ([TASKMASTER], r"TM-4-2024/data/data_\d+\.json", TEXT),
    "everyday-commonvoice": (
        [COMMON_VOICE],
        r"server/data/en/sentence-collector\.txt",
        prose.lines,
    ),
    "everyday-gsm8k": ([GSM8K], r"grade_school_math/data/(train|test)\.jsonl", QUESTION),
    "everyday-wordnet": ([WORDNET], r"src/yaml/(adj|adv|noun|verb)\..*", prose.wordnet_examples),
    "expository-oanc-oup": ([OANC_BOOKS], r"written_2/non-fiction/OUP/.*\.txt", prose.lines),
    "expository-oanc-travel": ([OANC_BOOKS], r"written_2/travel_guides/.*\.txt", prose.wrapped),
    "expository-oanc-verbatim": ([OANC_SENSES], SENSES, prose.oanc_sentences("verbatim")),
    "fiction-storybooks": ([PRATHAM, ASP], r"en/\d.*\.md", prose.storybooks),
    "government-oanc": ([OANC_TECHNICAL], r"technical/government/(?!Media/).*", prose.wrapped),
    "government-oanc-911report": ([OANC_TECHNICAL], r"technical/911report/.*", prose.wrapped),
    "government-speeches": ([NLTK], r".*/corpora/(inaugural|state_union)\.zip", prose.zipped_lines),
    "howto-opensourceguide": ([GUIDE], r"_articles/[^/]*\.md", prose.markdown),
    "howto-recipes": ([RECIPES], r"content/[^_].*\.md", prose.markdown),
    "law-sitepolicy": ([POLICY], r"Policies/.*\.md", prose.markdown),
    "news-oanc-media": ([OANC_TECHNICAL], r"technical/government/Media/.*", prose.wrapped),
    "news-oanc-slate": ([OANC_SENSES], SENSES, prose.oanc_sentences("slate")),
    "news-wikinews": ([WIKINEWS], r"data/.*\.csv", prose.column("text")),
    "questions-banking77": ([BANKING], r"banking_data/.*\.csv", prose.column("text")),
    "questions-clinc150": ([CLINC], r"data/data_full\.json", prose.clinc),
    "questions-strategyqa": ([STRATEGYQA], r"data/strategyqa/(train|dev)\.json", QUESTION),
    "science-oanc-biomed": ([OANC_TECHNICAL], r"technical/biomed/.*", prose.wrapped),
    "science-oanc-plos": ([OANC_TECHNICAL], r"technical/plos/.*", prose.wrapped),
    "web-18f": ([EIGHTEEN_F], r"content/posts/.*\.md", prose.markdown),
    "web-benbalter": ([BALTER], r"src/content/posts/.*\.mdx?", prose.markdown),
    "web-ncase": ([NCASE], r"src/posts/.*\.md", prose.markdown),
}

# A line is taken to repeat a scored sentence if they share so many words in a row.
RUN = 8
# Past this a text is thinned evenly, so that no genre swamps the others.
MAX_WORDS = 1_000_000

Runs = set[tuple[str, ...]]


def runs(line: str) -> Runs:
    """A line that is shorter than a run is one run. Only letters count, since a treebank's
    sentences are tokenised and these lines are not."""
    words = re.findall("[a-z]+", re.sub("n['’]t", " n t", line.lower()))
    return {tuple(words[start : start + RUN]) for start in range(max(1, len(words) - RUN + 1))}


def usable(paragraphs: Iterable[str], scored: Runs) -> list[str]:
    """Each line once, without the scraps and what repeats a sentence that models are scored on."""
    lines = list(dict.fromkeys(" ".join(paragraph.split()) for paragraph in paragraphs))
    lines = [line for line in lines if line.count(" ") >= 2]
    words = max(MAX_WORDS, sum(line.count(" ") + 1 for line in lines))
    thinned = (line for number, line in enumerate(lines) if number * MAX_WORDS % words < MAX_WORDS)
    return [line for line in thinned if scored.isdisjoint(runs(line))]


def files(source: Repositories, name: str, scored: Runs) -> Iterator[tuple[str, bytes]]:
    pins, pattern, extract = TEXTS[name]
    lines = usable((it for pin in pins for it in extract(source.files(pin, pattern))), scored)
    contents = "".join(f"{line}\n" for line in lines).encode(errors="replace")
    yield f"{name}.txt.gz", gzip.compress(contents, compresslevel=6, mtime=0)
