"""Counts the tags of common English words, for the lexicon of `adjoin inspect --export`.

    adjoin treebank --to tagged CORPORA/{craft,masc,masc3,gum}/train.mrg |
        python training/tagged_words.py > src/parser/extract/export/english.txt

A line has a word, and then each of its tags with a count.
"""

import sys
from collections import Counter, defaultdict

FEWEST_USES = 4


def main() -> None:
    uses: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for token in sys.stdin.read().split():
        word, _, tag = token.rpartition("/")
        uses[word][tag] += 1
    for word, tags in sorted(uses.items()):
        if tags.total() >= FEWEST_USES:
            print(word, *(f"{tag} {count}" for tag, count in tags.most_common()))


if __name__ == "__main__":
    main()
