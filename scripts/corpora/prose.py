"""Takes the paragraphs or utterances out of each form in which a source keeps its text."""

import csv
import html
import io
import json
import re
import zipfile
from collections.abc import Callable, Iterator

# From a source's files, by their paths, to its paragraphs.
Files = dict[str, bytes]
Extractor = Callable[[Files], Iterator[str]]


def decoded(contents: bytes) -> str:
    try:
        return contents.decode("utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError:
        return contents.decode("cp1252", errors="replace").replace("\r\n", "\n")


def each_file(paragraphs: Callable[[str], Iterator[str]]) -> Extractor:
    return lambda files: (it for contents in files.values() for it in paragraphs(decoded(contents)))


@each_file
def lines(text: str) -> Iterator[str]:
    yield from text.splitlines()


@each_file
def wrapped(text: str) -> Iterator[str]:
    """The OANC breaks its lines, and may put no blank line between paragraphs. So a paragraph is
    taken to end at a blank line, and at a line that ends a sentence well short of the margin."""
    paragraph: list[str] = []
    for line in map(str.strip, [*text.splitlines(), ""]):
        paragraph.append(line)
        if not line or (line.endswith((".", "?", "!", '"', "”")) and not 50 < len(line) < 100):
            yield " ".join(paragraph)
            paragraph = []


def zipped_lines(files: Files) -> Iterator[str]:
    for contents in files.values():
        archive = zipfile.ZipFile(io.BytesIO(contents))
        names = sorted(name for name in archive.namelist() if name.endswith(".txt"))
        yield from lines({name: archive.read(name) for name in names})


def column(name: str) -> Extractor:
    def paragraphs(text: str) -> Iterator[str]:
        for row in csv.DictReader(io.StringIO(text)):
            yield from row[name].splitlines()

    return each_file(paragraphs)


def json_strings(key: str) -> Extractor:
    """The strings under a key, at any depth, in JSON or JSON Lines."""
    found = re.compile(rf'(?<!\\)"{key}":\s*("(?:[^"\\]|\\.)*")')
    return each_file(lambda text: map(json.loads, found.findall(text)))


@each_file
def clinc(text: str) -> Iterator[str]:
    yield from (query for pairs in json.loads(text).values() for query, _ in pairs)


@each_file
def star(text: str) -> Iterator[str]:
    """What was said, without the instructions that the speakers were given."""
    events = json.loads(text)["Events"]
    yield from (it["Text"] for it in events if it["Action"] in ("utter", "pick_suggestion"))


@each_file
def wordnet_examples(text: str) -> Iterator[str]:
    """The list under each `example` in WordNet's YAML, less the quotations from other works."""
    for examples in re.findall(r"^  example:\n((?:  [- ] .*\n)+)", text, re.MULTILINE):
        for example in re.split(r"^  - ", examples, flags=re.MULTILINE)[1:]:
            example = example.strip()
            if example.startswith("'"):
                yield example[1:-1].replace("''", "'")
            elif not example.startswith(("source:", "text:", '"')):
                yield example


def oanc_sentences(genre: str) -> Extractor:
    """The sentences of one genre in the OANC's word sense corpus. Each text has a sentence a line,
    and a file beside it names the document that each came from."""

    def sentences(files: Files) -> Iterator[str]:
        for path in (path for path in files if path.endswith(".txt")):
            standoff = decoded(files.get(path.removesuffix(".txt") + "-s-wn.xml", b""))
            origins = re.findall(r'name="path" value="([^"]*)"', standoff)
            rows = decoded(files[path]).rstrip("\n").split("\n")
            if len(rows) == len(origins):
                chosen = (row for row, it in zip(rows, origins, strict=True) if f"/{genre}/" in it)
                yield from (re.sub("</?b>", "", row) for row in chosen)

    return sentences


# In this order: a pattern of Markdown or of a site generator, and what is left of it.
MARKUP = [
    (r"(?s)\A---\n.*?\n---\n", ""),
    (r"(?s)```.*?```|<!--.*?-->|<(script|style|table)\b.*?</\1>|\{%.*?%\}|\{\{.*?\}\}", ""),
    (r"(?m)^(#|\||\[[^\]]*\]:|import .* from ).*", ""),
    (r"(?m)^[ \t]*>+ ?", ""),
    (r"(?m)^[ \t]*([-*+]|\d+\.) +", "\n"),
    (r"!\[[^\]]*\]\([^)]*\)|\[\^[^\]]*\]|<[^>]*>", ""),
    (r"\[([^\]]*)\](\([^)]*\)|\[[^\]]*\])", r"\1"),
    (r"[*`\\]|\b_+|_+\b", ""),
]


@each_file
def markdown(text: str) -> Iterator[str]:
    for pattern, rest in MARKUP:
        text = re.sub(pattern, rest, text)
    yield from re.split(r"\n\s*\n", html.unescape(text))


def storybooks(files: Files) -> Iterator[str]:
    """A story ends with its licence and its credits. Those under CC BY-NC are left out."""
    parts = ((path, *contents.partition(b"* License:")) for path, contents in files.items())
    free = (b"[CC-BY]", b"[Public Domain]")
    return markdown({path: story for path, story, _, end in parts if end.strip().startswith(free)})
