#!/usr/bin/env bash
# Usage: training/english.sh [STAGE]
# Makes the English models from the corpora, as docs/training.md describes. Run it again to resume.
# STAGE is the last to run: teacher, silver, default or large (the default).
#
#   ADJOIN_DATA    the folder of the corpora and the text; see docs/corpora.md
#   WORK           where its files go (default: target/english)
#   PYTHON         one that has training/teacher/requirements.txt (default: python3)
#   SILVER_WORDS   how much of the text the teacher labels (default: 3 million)
set -euo pipefail

# The students go on from the models of this commit, and so keep what an earlier teacher taught them.
EARLIER=0fb7380
# How much of the text the teacher labels, and how much the earlier large model, which is far faster.
TAUGHT_WORDS="${SILVER_WORDS:-3000000}"
RELABELLED_WORDS=8000000
last_stage="${1:-large}"
case "$last_stage" in
    teacher | silver | default | large) ;;
    *) echo "there is no stage $last_stage" >&2 && exit 2 ;;
esac
data="$(realpath "${ADJOIN_DATA:?name the folder that has craft, masc, masc3 and text}")"
root="$(realpath "$(dirname "$0")/..")"
ADJOIN="$(realpath "$(command -v "${ADJOIN:-$root/target/release/adjoin}")")"
export ADJOIN PYTHONPATH="$root/training"
python="$(realpath --no-symlinks "$(command -v "${PYTHON:-python3}")")"
mkdir -p "${WORK:=$root/target/english}"
cd "$WORK"

prepare() { "$python" -m prepare "$@"; }
teacher() { "$python" -m teacher "$@"; }

# Writes a command's output to a file, whole or not at all, unless the file is there.
once() {
    local file="$1"
    shift
    [ -e "$file" ] && return
    "$@" > "$file.partial"
    mv "$file.partial" "$file"
}

# Usage: go_on FROM SILVER OUT FLAG...
go_on() {
    [ -e "$3" ] || "$ADJOIN" train --from "$1" --treebank gold.mrg --silver "$2" --dev held-out.mrg \
        --untagged 0.95 --recased 0.2 --plain --out "$3" "${@:4}"
}

# Function tags and gaps are learned without CRAFT, which uses the tags in its own way.
annotate() {
    [ -e "$1" ] || "$ADJOIN" train --keep-parser "parser-$1" --treebank for-gaps.mrg \
        --silver taught.mrg --untagged 0.95 --out "$1"
    cp "$1" "$root/models"
}

stop_after() {
    [ "$1" != "$last_stage" ] || exit 0
}

rewritten_masc() { "$ADJOIN" treebank --to full "$data/masc/train.mrg" | prepare penn; }

trees_for_gaps() {
    "$ADJOIN" treebank --to full "$data/masc/train.mrg" | cat - "$data/masc3/train.mrg" | prepare penn-for-gaps
}

gold_trees() {
    prepare respell < "$data/craft/train.mrg" > craft.mrg
    prepare not-held-out < masc3.mrg | cat masc.mrg - craft.mrg | prepare unstop
}

first_words() { awk -v most="$1" '(words += NF) > most { exit } 1' chosen.txt; }

# The earlier model mixes two conventions, so its trees are rewritten as the gold ones are.
relabelled() {
    first_words "$RELABELLED_WORDS" |
        "$ADJOIN" parse --quiet --model earlier-english-large.bin --input tokens --gaps |
        prepare penn | prepare unstop
}

for model in english.bin english-large.bin; do
    once "earlier-$model" git -C "$root" show "$EARLIER:models/$model"
done
once masc.mrg rewritten_masc
once masc3.mrg prepare penn < "$data/masc3/train.mrg"
once for-gaps.mrg trees_for_gaps
once masc3-dev.mrg prepare penn < "$data/masc3/dev.mrg"
once held-out.mrg prepare held-out < masc3.mrg
once gold.mrg gold_trees

# The students learn science from all of CRAFT, so the teacher's time goes mostly to the rest.
[ -e teacher/weights.pt ] || teacher train teacher --treebank masc.mrg --treebank masc3.mrg \
    --share-of "$data/craft/train.mrg" 0.2 --layers 10 --frozen-layers 2 --batch-pieces 768 \
    --words 1250000
once teacher.score teacher score teacher masc3-dev.mrg
stop_after teacher

# The start has most of the sentences that the earlier model is unsure of.
once chosen.txt "$python" -m choose earlier-english.bin "$data"/text/*.txt.gz --input paragraphs \
    --avoid "$data"/{masc,masc3,craft}/*.mrg
once taught.txt first_words "$TAUGHT_WORDS"
[ -e taught.mrg ] || teacher label teacher taught.txt --input tokens --out labelled.mrg
once taught.mrg prepare unstop < labelled.mrg
once relabelled.mrg relabelled
stop_after silver

# The default model is too small to gain more from the teacher's trees.
go_on earlier-english.bin relabelled.mrg parser-english.bin --max-trees 3000 --vocabulary 40000 --epochs 8
annotate english.bin
stop_after default

go_on earlier-english-large.bin taught.mrg parser-english-large.bin --vocabulary 60000 --epochs 3
annotate english-large.bin
