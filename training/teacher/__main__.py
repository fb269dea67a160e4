"""Train a teacher, score it, and label text with it. docs/training.md has the whole method."""

import argparse
import sys
from itertools import takewhile
from pathlib import Path

import transformers

from brackets import read_tree

from .decode import Decoder
from .label import label, score, trees_for
from .model import Teacher
from .product import adjoin
from .spans import Analysis, analyse
from .train import Corpus, Settings, train
from .vectors import of_pieces, of_words

ENCODER = "FacebookAI/roberta-base"


def read_treebank(path: str) -> list[Analysis]:
    trees = (analyse(read_tree(line)) for line in adjoin("treebank", "--to", "full", "--", path))
    return [tree for tree in trees if tree.words]


def run_train(args: argparse.Namespace) -> None:
    shares = [(path, "1") for path in args.treebank] + args.share_of
    if not shares:
        raise ValueError("name the gold trees with --treebank")
    corpora = [Corpus(read_treebank(path), float(share)) for path, share in shares]
    epoch = sum(len(tree.words) * corpus.share for corpus in corpora for tree in corpus.trees)
    args.words = args.words or round(3 * epoch)
    settings = Settings(**{name: getattr(args, name) for name in Settings.__annotations__})
    train(corpora, settings, args.teacher)


def run_score(args: argparse.Namespace) -> None:
    print(score(Decoder(Teacher.load(args.teacher)), read_treebank(args.gold)))


def run_parse(args: argparse.Namespace) -> None:
    decoder = Decoder(Teacher.load(args.teacher))
    lines = (line.decode().split() for line in sys.stdin.buffer)
    for first in filter(None, lines):
        trees = trees_for(decoder, [first, *takewhile(bool, lines)])
        sys.stdout.buffer.write("".join(f"{tree}\n" for tree in trees).encode())
        sys.stdout.buffer.flush()


def run_label(args: argparse.Namespace) -> None:
    decoder = Decoder(Teacher.load(args.teacher))
    lines = adjoin("tokenise", "--input", args.input, "--", *args.files)
    sentences = [line.split(" ") for line in lines if line]
    print(label(decoder, sentences, args.out, args.least_sureness), file=sys.stderr)


def run_vectors(args: argparse.Namespace) -> None:
    if args.words is None:
        lines = of_pieces(args.encoder)
    elif words := args.words.read_text(encoding="utf-8-sig").split():
        lines = of_words(args.encoder, words)
    else:
        raise ValueError(f"{args.words} has no words")
    args.out.write_text("".join(lines), encoding="utf-8")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m teacher", description=__doc__)
    commands = parser.add_subparsers(required=True)

    command = commands.add_parser("train", help="fine-tune an encoder; run it again to resume")
    command.set_defaults(run=run_train)
    add = command.add_argument
    add("teacher", type=Path, help="the folder to write")
    add("--treebank", action="append", default=[], metavar="PATH", help="gold trees; repeatable")
    add(
        "--share-of",
        action="append",
        default=[],
        nargs=2,
        metavar=("PATH", "SHARE"),
        help="gold trees, of which each epoch draws this share, such as 0.3",
    )
    add("--encoder", default=ENCODER, help="a Hugging Face name, or a folder")
    add("--layers", type=int, help="keep only the encoder's lowest layers (default: all)")
    add("--frozen-layers", type=int, help="how many are not trained (default: a sixth)")
    add("--words", type=int, help="how many words to train on (default: three epochs)")
    add("--rate", type=float, default=1.2e-4, help="the top layer's peak learning rate")
    add("--dropout", type=float, default=0.1, help="within the encoder (default: 0.1)")
    add("--batch-pieces", type=int, default=512, help="word pieces in a step (default: 512)")
    add("--seed", type=int, default=0)

    command = commands.add_parser("score", help="print PARSEVAL's summary, from bare tokens")
    command.set_defaults(run=run_score)
    command.add_argument("teacher", type=Path, help="a folder that `train` wrote")
    command.add_argument("gold", help="a file or folder of gold trees")

    command = commands.add_parser("parse", help="parse tokens from a pipe, at each blank line")
    command.set_defaults(run=run_parse)
    command.add_argument("teacher", type=Path, help="a folder that `train` wrote")

    command = commands.add_parser("label", help="parse raw text; run it again to resume")
    command.set_defaults(run=run_label)
    add = command.add_argument
    add("teacher", type=Path, help="a folder that `train` wrote")
    add("files", nargs="+", metavar="FILE", help="text, in any form that `adjoin parse` reads")
    add("--out", type=Path, required=True, help="the file of trees to write")
    add("--input", default="auto", metavar="FORM", help="as for `adjoin parse`")
    add(
        "--least-sureness",
        type=float,
        default=0.7,
        metavar="F1",
        help="leave out a tree of which the teacher expects a lower F1 (default: 0.7)",
    )

    command = commands.add_parser("vectors", help="write word vectors for `adjoin train`")
    command.set_defaults(run=run_vectors)
    command.add_argument("--encoder", default=ENCODER, help="a Hugging Face name, or a folder")
    command.add_argument("--out", type=Path, required=True, help="the file to write")
    command.add_argument(
        "--words",
        type=Path,
        metavar="FILE",
        help="a list of words, the commonest first (default: those that are one piece)",
    )
    return parser.parse_args()


def main() -> None:
    args = arguments()
    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    try:
        args.run(args)
    except (OSError, ValueError) as error:
        sys.exit(f"teacher: {error}")


if __name__ == "__main__":
    main()
