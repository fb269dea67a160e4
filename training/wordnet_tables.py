"""Makes the two tables that lemmas and Universal Dependencies take from Open English WordNet.

    git clone https://github.com/globalwordnet/english-wordnet
    git -C english-wordnet checkout d94538ad0df3d7a4c77837bde6af69d7a6592c32
    python training/wordnet_tables.py english-wordnet

`endings.txt` has the fewest rules that give each inflected form its lemma, when the longest ending
that fits is taken. So unknown words are treated as the known ones that end as they do.

`wordnet.txt` has the common words that are chiefly adjectives, nouns for persons, or nouns of a
kind that people are seldom named after. They tell the parts of a name apart.
"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import wrap

SOURCE = Path(__file__).resolve().parent.parent / "src"
COMMON = set((SOURCE / "text/common_words.txt").read_text(encoding="utf-8").lower().split())
# WordNet's files of animals, bodies, food, people, plants and substances.
PERSON = "18"
SURNAME_KINDS = {"05", "08", "13", PERSON, "20", "27"}

# How many letters to take off, and what to add.
Change = tuple[int, str]


@dataclass
class Entry:
    word: str
    part_of_speech: str
    forms: list[str] = field(default_factory=list)
    # The lexicographer's file of each sense, commonest first.
    kinds: list[str] = field(default_factory=list)


def read_entries(checkout: Path) -> Iterator[Entry]:
    """Reads by indentation, which is many times as quick as a YAML library."""
    for path in sorted(checkout.glob("src/yaml/entries-[a-z].yaml")):
        for block in re.split(r"\n(?=\S)", path.read_text(encoding="utf-8")):
            head, *parts = re.split(r"\n  (?=\w)", block)
            word = head.rstrip(":").strip("'")
            if not re.fullmatch("[A-Za-z][a-z]+", word):
                continue
            for part in parts:
                listed = re.search(r"    form:\n((?:    - .*\n)+)", part)
                forms = re.findall(r"- ([a-z]+)\n", listed[1]) if listed else []
                kinds = re.findall(r" id: '?[^%]+%\d:(\d\d)", part)
                yield Entry(word, part[0].replace("s", "a"), forms, kinds)


def with_s(word: str) -> list[str]:
    if re.search("[^aeiou]y$", word):
        return [word[:-1] + "ies"]
    if re.search("[^aeiou]o$", word):
        return [word + "s", word + "es"]
    return [word + ("es" if re.search("([sxz]|[cs]h)$", word) else "s")]


def with_vowel(word: str, ending: str) -> str:
    if ending == "ing":
        return re.sub("(?<=[^eoy])e$", "", re.sub("ie$", "y", word)) + ending
    return re.sub("(?<=[^aeiou])y$", "i", word).removesuffix("e") + ending


def inflect(entry: Entry) -> Iterator[tuple[str, str, bool]]:
    """Each inflection and form of an entry, and whether WordNet lists the form."""
    word, forms = entry.word, entry.forms
    doubled = word + word[-1]
    must_double = bool(re.fullmatch("[^aeiou]*[aeiou][^aeiouwxy]", word))

    def regular(ending: str) -> str:
        return doubled + ending if must_double else with_vowel(word, ending)

    if entry.part_of_speech == "n":
        yield from (("plural", form, True) for form in forms)
        yield from (("plural", form, False) for form in with_s(word) if not word.endswith("is"))
        if word.endswith("sis"):
            yield "plural", word[:-2] + "es", False
        if word.endswith("man"):
            yield "plural", word[:-2] + "en", False
    elif entry.part_of_speech == "v":
        for form in forms:
            kind = "ing" if form.endswith("ing") else "present" if form.endswith("s") else "past"
            yield kind, form, True
        yield from (("present", form, False) for form in with_s(word))
        yield "past", regular("ed"), False
        yield "ing", regular("ing"), False
    elif entry.part_of_speech == "a":
        yield from (("degree", form, True) for form in forms)
        if len(re.findall("[aeiouy]+", word.removesuffix("e"))) <= 2:
            yield from (("degree", regular(ending), False) for ending in ("er", "est"))


def lemmas_by_inflection(entries: list[Entry]) -> dict[str, dict[str, str]]:
    """A form of two words goes to the common one, or to that with more senses."""
    claims: dict[str, dict[str, tuple[int, str]]] = defaultdict(dict)
    own = {"n": ["plural"], "v": ["past", "present", "ing"], "a": ["degree"]}
    for entry in entries:
        bonus = 100 * (entry.word in COMMON)
        found = [
            (kind, form, bonus + len(entry.kinds) * (2 if is_listed else 1) + is_listed)
            for kind, form, is_listed in inflect(entry)
        ]
        # `leaves` is seldom the plural of `leave`.
        if entry.word.endswith("f"):
            found += [("plural", form, 200) for form in entry.forms if form.endswith("ves")]
        # A tagger may take a plain form for an inflected one.
        found += [(kind, entry.word, 0) for kind in own.get(entry.part_of_speech, [])]
        for kind, form, weight in found:
            claims[kind][form] = max(claims[kind].get(form, (-1, "")), (weight, entry.word))
    return {kind: {form: it[1] for form, it in forms.items()} for kind, forms in claims.items()}


def change(form: str, lemma: str) -> Change:
    shared = 0
    while shared < min(len(form), len(lemma)) and form[shared] == lemma[shared]:
        shared += 1
    return len(form) - shared, lemma[shared:]


def rules(ending: str, changes: dict[str, Change], inherited: Change) -> Iterator[str]:
    """The rules for the forms with this ending. A form starts with `^`."""
    is_whole = ending.startswith("^")
    counts = Counter(changes.values())
    fitting = [it for it in counts if it[0] <= len(ending)]
    best = max(fitting, key=lambda it: (counts[it], it), default=inherited)
    # One word is no evidence for others.
    if ending and counts[best] - counts[inherited] >= (1 if is_whole else 2):
        inherited = best
        yield f"{ending}>{ending[: len(ending) - best[0]].lstrip('^')}{best[1]}"
    if counts[inherited] < len(changes):
        longer: dict[str, dict[str, Change]] = defaultdict(dict)
        for form, it in changes.items():
            longer[form[-len(ending) - 1 :]][form] = it
        for next_ending in sorted(longer):
            yield from rules(next_ending, longer[next_ending], inherited)


def classes(entries: list[Entry]) -> dict[str, list[str]]:
    senses: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for entry in entries:
        if entry.word in COMMON or entry.word.lower() in COMMON and entry.part_of_speech == "a":
            senses[entry.word.lower()][entry.part_of_speech] += entry.kinds
    found: dict[str, list[str]] = {"adjective": [], "person": [], "thing": []}
    for word, kinds in sorted(senses.items()):
        if kinds["a"] and len(kinds["a"]) >= len(kinds["n"]):
            found["adjective"].append(word)
        elif kinds["n"][:1] == [PERSON]:
            found["person"].append(word)
        elif kinds["n"] and kinds["n"][0] not in SURNAME_KINDS:
            found["thing"].append(word)
    return found


def write(path: str, sections: dict[str, list[str]]) -> None:
    lines = ["# Made by training/wordnet_tables.py from Open English WordNet. See NOTICE.md."]
    for name, items in sections.items():
        lines += [f"[{name}]", *wrap(" ".join(items), 100)]
    (SOURCE / path).write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    entries = list(read_entries(Path(sys.argv[1])))
    endings = {}
    lower_case = [entry for entry in entries if entry.word.islower()]
    for kind, lemmas in sorted(lemmas_by_inflection(lower_case).items()):
        changes = {f"^{form}": change(form, lemma) for form, lemma in lemmas.items()}
        endings[kind] = list(rules("", changes, (0, "")))
    adjectives = {entry.word for entry in entries if entry.part_of_speech == "a"}
    proper = sorted(adjectives & {word.capitalize() for word in COMMON - adjectives})
    endings["capital"] = [f"^{word.lower()}>{word}" for word in proper]
    write("text/lemmas/endings.txt", endings)
    write("trees/ud/wordnet.txt", classes(entries))


if __name__ == "__main__":
    main()
