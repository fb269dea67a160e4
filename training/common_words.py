"""Lists the common words of English, by which the tokeniser tells a word from a part of one.

    python training/common_words.py CORPORA/text/*.txt.gz > src/text/common_words.txt

A word is listed in lower case if it is nearly always written so inside a sentence, and with a
capital otherwise.
"""

import gzip
import re
import sys
from collections import Counter

# A word before a period may be an abbreviation, and one beside a hyphen a part of a word.
INNER_WORD = re.compile(r"(?<=[a-z,] )[A-Za-z][a-z]+(?=[ ,;:?!])")
FEWEST_USES = 12
LOWER_CASE_SHARE = 0.8


def main() -> None:
    uses: Counter[str] = Counter()
    for path in sys.argv[1:]:
        with gzip.open(path, "rt", encoding="utf-8") as text:
            uses.update(INNER_WORD.findall(text.read()))
    for word in sorted({word.lower() for word in uses}):
        total = uses[word] + uses[word.capitalize()]
        if total >= FEWEST_USES and re.search("[aeiouy]", word):
            print(word if uses[word] >= LOWER_CASE_SHARE * total else word.capitalize())


if __name__ == "__main__":
    main()
