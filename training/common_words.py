"""Lists the common words of English, by which the tokeniser tells a word from a part of one.

    python training/common_words.py CORPORA/text/*.txt.gz > src/text/common_words.txt

A word is listed in lower case if it is nearly always written so inside a sentence, and with a
capital otherwise. One that is mostly written with a hyphen is left out, so that it keeps its hyphen
at the end of a line.
"""

import gzip
import re
import sys
from collections import Counter

# A word before a period may be an abbreviation, and one beside a hyphen a part of a word.
INNER_WORD = re.compile(r"(?<=[a-z,] )[A-Za-z][a-z]+(?=[ ,;:?!])")
HYPHENATED = re.compile(r"(?<= )([a-z]+)-([a-z]+)(?=[ ,;:?!])")
FEWEST_USES = 12
LOWER_CASE_SHARE = 0.8


def main() -> None:
    uses: Counter[str] = Counter()
    hyphenated: Counter[str] = Counter()
    for path in sys.argv[1:]:
        with gzip.open(path, "rt", encoding="utf-8") as file:
            text = file.read()
        uses.update(INNER_WORD.findall(text))
        hyphenated.update(map("".join, HYPHENATED.findall(text)))
    for word in sorted({word.lower() for word in uses}):
        total = uses[word] + uses[word.capitalize()]
        if total >= max(FEWEST_USES, hyphenated[word]) and re.search("[aeiouy]", word):
            print(word if uses[word] >= LOWER_CASE_SHARE * total else word.capitalize())


if __name__ == "__main__":
    main()
