#!/usr/bin/env bash
# Trains the embedded English model and replaces models/english.bin.
# ADJOIN_DATA names the folder of the corpora; see docs/corpora.md.
set -euo pipefail

data="$(realpath "${ADJOIN_DATA:?name the folder that has craft, masc and gum}")"
cd "$(dirname "$0")/.."
work="${WORK:-target/benchmark}"
mkdir -p "$work"

training/reconcile.py "$data" "$work/english.mrg" "$work/english-held-out.mrg"
"${ADJOIN:-target/release/adjoin}" train --ranker fast --width 128 --untagged 0.95 --epochs 16 \
    --treebank "$work/english.mrg" --dev "$work/english-held-out.mrg" \
    --out "$work/english.bin"
cp "$work/english.bin" models/english.bin
