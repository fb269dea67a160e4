#!/usr/bin/env bash
# Usage: training/english.sh [STAGE]
# Makes the English models from the corpora, as docs/training.md describes. Run it again to resume.
# STAGE is the last to run: teacher, silver, default or large (the default).
#
#   ADJOIN_DATA    the folder of the corpora and the text; see docs/corpora.md
#   WORK           where its files go (default: target/english)
#   PYTHON         one that has training/teacher/requirements.txt (default: python3)
#   SILVER_WORDS   how much of the text the teacher labels (default: all)
set -euo pipefail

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

# The parser first. Its function tags and gaps are then learned without CRAFT, which uses
# the tags in its own way.
student() {
    local model="$1"
    shift
    [ -e "parser-$model" ] || "$ADJOIN" train --treebank gold.mrg --silver silver.mrg \
        --dev held-out.mrg --untagged 0.95 --recased 0.2 --vectors vectors.txt \
        --plain --out "parser-$model" "$@"
    [ -e "$model" ] || "$ADJOIN" train --keep-parser "parser-$model" --treebank masc.mrg masc3.mrg \
        --silver silver.mrg --untagged 0.95 --out "$model"
    cp "$model" "$root/models"
}

stop_after() {
    [ "$1" != "$last_stage" ] || exit 0
}

rewritten_masc() { "$ADJOIN" treebank --to full "$data/masc/train.mrg" | prepare penn; }

gold_trees() {
    prepare respell < "$data/craft/train.mrg" > craft.mrg
    prepare not-held-out < masc3.mrg | cat masc.mrg - craft.mrg | prepare unstop
}

first_words() { awk -v most="${SILVER_WORDS:-1e18}" '(words += NF) > most { exit } 1' "$1"; }

once masc.mrg rewritten_masc
once masc3.mrg prepare penn < "$data/masc3/train.mrg"
once masc3-dev.mrg prepare penn < "$data/masc3/dev.mrg"
once held-out.mrg prepare held-out < masc3.mrg
once gold.mrg gold_trees
once vectors.txt teacher vectors --out /dev/stdout

# The students learn science from all of CRAFT, so the teacher's time goes mostly to the rest.
[ -e teacher/weights.pt ] || teacher train teacher --treebank masc.mrg --treebank masc3.mrg \
    --share-of "$data/craft/train.mrg" 0.2 --layers 10 --frozen-layers 2 --batch-pieces 768 \
    --words 1500000
once teacher.score teacher score teacher masc3-dev.mrg
stop_after teacher

# The embedded model only sets the order, which matters if not all of the text is labelled.
once chosen.txt "$python" -m choose english "$data"/text/*.txt.gz --input paragraphs \
    --avoid "$data"/{masc,masc3,craft}/*.mrg
first_words chosen.txt > unlabelled.txt
teacher label teacher unlabelled.txt --input tokens --out labelled.mrg
prepare unstop < labelled.mrg > silver.mrg
stop_after silver

student english.bin --ranker fast --width 128 --max-trees 3000 --vocabulary 40000 \
    --sparsity 0.5 --beam 2 --epochs 14
stop_after default

student english-large.bin --ranker accurate --networks 1 --width 192 --vocabulary 60000 --epochs 11
