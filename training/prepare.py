#!/usr/bin/env python3
"""Filters that prepare trees for the English models. Each reads and writes a tree a line."""

import argparse
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator

from brackets import Node, read_tree
from conventions import adverbial_relative, rewritten, spelling_of_empties

# Trees are held out in runs, so that they are nearly as strange to a model as new documents are.
HELD_OUT_RUN = 130
HELD_OUT_EVERY = 20
UNSTOPPED_EVERY = 10
# Adverbial relatives are rare beside object ones, and would be taken for them.
ADVERBIAL_WEIGHT = 4


def penn(lines: Iterable[str]) -> Iterator[str]:
    """rewrite MASC's trees in Penn's convention"""
    return (str(rewritten(spelling_of_empties(read_tree(line)))) for line in lines)


def penn_for_gaps(lines: Iterable[str]) -> Iterator[str]:
    """the same, but an adverbial relative keeps its WHNP, which parsers mostly give it"""
    for line in lines:
        tree = rewritten(spelling_of_empties(read_tree(line)), but=adverbial_relative)
        kept = str(tree)
        yield from [kept] * (1 if str(rewritten(tree)) == kept else ADVERBIAL_WEIGHT)


def respell(lines: Iterable[str]) -> Iterator[str]:
    """only spell the empty elements as Penn does, which is all that CRAFT needs"""
    return (str(spelling_of_empties(read_tree(line))) for line in lines)


def is_held_out(number: int) -> bool:
    return number // HELD_OUT_RUN % HELD_OUT_EVERY == HELD_OUT_EVERY // 2


def held_out(lines: Iterable[str]) -> Iterator[str]:
    """print the twentieth of the trees that is held out"""
    return (line for number, line in enumerate(lines) if is_held_out(number))


def not_held_out(lines: Iterable[str]) -> Iterator[str]:
    """print the others"""
    return (line for number, line in enumerate(lines) if not is_held_out(number))


def unstop(lines: Iterable[str]) -> Iterator[str]:
    """take the final stop off a tenth of the sentences, as people often do"""
    for line in lines:
        is_chosen = zlib.crc32(line.encode()) % UNSTOPPED_EVERY == 0
        yield str(without_stop(read_tree(line))) if is_chosen else line


def without_stop(tree: Node) -> Node:
    parent = tree
    while parent.children[-1].children:
        parent = parent.children[-1]
    if parent.children[-1].label == "." and len(parent.children) > 1:
        parent.children.pop()
    return tree


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    for function in (penn, penn_for_gaps, respell, held_out, not_held_out, unstop):
        name = function.__name__.replace("_", "-")
        commands.add_parser(name, help=function.__doc__).set_defaults(run=function)
    run: Callable[[Iterable[str]], Iterator[str]] = parser.parse_args().run
    for line in run(line.decode().strip() for line in sys.stdin.buffer if line.strip()):
        sys.stdout.buffer.write(f"{line}\n".encode())


if __name__ == "__main__":
    main()
