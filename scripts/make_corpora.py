#!/usr/bin/env python3
"""Makes the folder of corpora from their public repositories, at pinned commits.

  scripts/make_corpora.py corpora                  all but the unlabelled text
  scripts/make_corpora.py corpora craft xtag       only these
  scripts/make_corpora.py corpora text             the unlabelled text; or one, as text/web-18f

It needs git and nothing else. docs/corpora.md says what each part is, and under which licence.
"""

import argparse
import functools
import hashlib
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from corpora import copies, text, treebanks
from corpora.repository import Repositories, Unavailable

CHECKSUMS = Path(__file__).parent / "corpora" / "treebanks.sha256"
USUAL = [*treebanks.TREEBANKS, *copies.COPIES]
TEXTS = [f"text/{name}" for name in text.TEXTS]


@dataclass
class Maker:
    source: Repositories
    out: Path

    def make(self, part: str) -> None:
        """Writes nothing unless the whole part could be made."""
        folder = part.partition("/")[0]
        files = {f"{folder}/{name}": contents for name, contents in self.files(part)}
        for checksum, name in map(str.split, CHECKSUMS.read_text().splitlines()):
            if name in files and hashlib.sha256(files[name]).hexdigest() != checksum:
                raise Unavailable(f"{name} is not the file that the published figures are from")
        for name, contents in files.items():
            (self.out / name).parent.mkdir(parents=True, exist_ok=True)
            (self.out / name).write_bytes(contents)

    def files(self, part: str) -> Iterator[tuple[str, bytes]]:
        if part in treebanks.TREEBANKS:
            return treebanks.files(treebanks.TREEBANKS[part](self.source))
        if part in copies.COPIES:
            return copies.files(self.source, part)
        return text.files(self.source, part.removeprefix("text/"), self.scored)

    @functools.cached_property
    def scored(self) -> text.Runs:
        """What the unlabelled text must not repeat: all that is not for training."""
        ewt = dict(copies.files(self.source, "ewt"))["dev.conllu"].decode()
        sentences = re.findall("^# text = (.*)", ewt, re.MULTILINE)
        for cut in treebanks.TREEBANKS.values():
            held_out = (
                it for part, its in cut(self.source).items() if part != "train" for it in its
            )
            sentences += (" ".join(leaf.word for leaf in tree.leaves()) for tree in held_out)
        return {run for sentence in sentences for run in text.runs(sentence)}


def main() -> int:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = cli.add_argument
    add("folder", type=Path, help="where the corpora go; ADJOIN_DATA then names it")
    add("parts", nargs="*", metavar="part", help=", ".join([*USUAL, "text"]))
    add(
        "--source",
        default="https://github.com/{owner}/{name}.git",
        help="a mirror's URL, or the path of local clones\n(default: %(default)s)",
    )
    add("--cache", type=Path, help="keeps what is downloaded (default: FOLDER/.cache)")
    args = cli.parse_intermixed_args()
    if "{name}" not in args.source or re.search("[{}]", re.sub("{(owner|name)}", "", args.source)):
        cli.error("--source takes {name} and {owner}, as in 'clones/{owner}/{name}'")
    parts = [it for part in args.parts or USUAL for it in (TEXTS if part == "text" else [part])]
    for part in set(parts) - {*USUAL, *TEXTS}:
        cli.error(f"no part is called {part}; choose from {', '.join([*USUAL, 'text', *TEXTS])}")

    maker = Maker(Repositories(args.source, args.cache or args.folder / ".cache"), args.folder)
    failed = []
    for part in parts:
        try:
            maker.make(part)
            print(f"made {part}", file=sys.stderr)
        except (Unavailable, OSError) as error:
            print(f"could not make {part}: {error}", file=sys.stderr)
            failed.append(part)
    if failed:
        print(f"not made: {' '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
