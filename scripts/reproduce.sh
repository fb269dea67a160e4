#!/usr/bin/env bash
set -euo pipefail

USAGE="Reproduces the published figures, and writes them into the manual and eval/results.

  ADJOIN_DATA=corpora TABLE1=sentences.txt scripts/reproduce.sh [PART...]

The parts, by default all in this order:
  model      trains the English models by their recipe, which needs PyTorch and many hours
  treebank   the English models, their peers and the rankers; trains the models that WORK lacks
  ud         Universal Dependencies
  searches   the constructions, the patterns and the measures of complexity
  languages  Spanish, Dutch, Indonesian and Japanese
  grammars   written grammars
  web        the web page, which needs Node.js and Chromium

ADJOIN_DATA  the folder that scripts/make_corpora.py made
TABLE1       the sentences that docs/benchmarks.md says to take from a paper
TREEBANKS    the folder that docs/languages.md describes
XMG          the folder of clones that docs/benchmarks.md describes
BASELINE     the command of an earlier release, whose rows are printed but not published
TEACHER      the folder of the recipe's teacher, such as target/english/teacher
ZPAR         the folder that has the train and conparser of a build of ZPar
SPACY        an interpreter that has en_core_web_sm; see eval/dependencies.py
TREGEX       a jar of CoreNLP or Tregex
PYTHON       the interpreter that has PyTorch (default: python3)
WORK         keeps trained models between runs (default: target/benchmark)

Times are worth comparing only on a machine that does nothing else."

fail() {
    echo "reproduce: $*" >&2
    exit 2
}

build_command() {
    cargo build --release --locked --bins --examples
}

install_debian_packages() {
    [ -x "$(type -P opennlp)" ] && [ -x "$(type -P time)" ] && return
    local sudo=()
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" apt-get install -qq --no-install-recommends opennlp default-jre-headless time
}

install_python_packages() {
    [ -x "$WORK/venv/bin/pip" ] || python3 -m venv "$WORK/venv"
    local pip=("$WORK/venv/bin/pip" install --quiet --disable-pip-version-check)
    "${pip[@]}" --constraint .ci/requirements.txt matplotlib spacy pyspark pandas pyarrow udtools
    "${pip[@]}" --force-reinstall --no-deps ./python
}

reproduce_model() {
    build_command
    training/english.sh
}

reproduce_treebank() {
    build_command
    install_debian_packages
    install_python_packages
    "$WORK/venv/bin/python" eval/benchmark.py --adjoin "$ADJOIN" --work "$WORK" --publish \
        ${BASELINE:+--baseline "$BASELINE"} ${TEACHER:+--teacher "$TEACHER"} \
        ${ZPAR:+--zpar "$ZPAR"} ${SPACY:+--spacy-python "$SPACY"} \
        --teacher-python "${PYTHON:-python3}"
}

reproduce_ud() {
    build_command
    install_python_packages
    "$WORK/venv/bin/python" eval/dependencies.py "$ADJOIN_DATA/ewt/dev.conllu" --adjoin "$ADJOIN" \
        --publish ${SPACY:+--spacy-python "$SPACY"}
}

reproduce_searches() {
    build_command
    python3 eval/constructions.py --adjoin "$ADJOIN" --publish
    python3 eval/patterns.py commands agreement ${TREGEX:+treebank --tregex "$TREGEX"} \
        --adjoin "$ADJOIN" --publish
}

reproduce_languages() {
    build_command
    python3 training/languages.py "$TREEBANKS" --split-only --work "$WORK/languages"
    python3 eval/other_languages.py "$WORK/languages" --adjoin "$ADJOIN" --publish
}

reproduce_grammars() {
    build_command
    python3 eval/grammars.py --adjoin "$ADJOIN" --table1 "$TABLE1" ${XMG:+--xmg "$XMG"} --publish
    python3 eval/weighted_grammars.py --adjoin "$ADJOIN" --work "$WORK" --publish
}

reproduce_web() {
    build_command
    web/build
    python3 eval/web.py --adjoin "$ADJOIN" --publish
}

[ $# -gt 0 ] || set -- model treebank ud searches languages grammars web
for part in "$@"; do
    case "$part" in
        -h | --help) echo "$USAGE" && exit ;;
        model | treebank | ud | searches | web) ;;
        languages) [ -d "${TREEBANKS:-}" ] || fail "TREEBANKS must name a folder; see --help" ;;
        grammars) [ -f "${TABLE1:-}" ] || fail "TABLE1 must name a file of sentences; see --help" ;;
        *) fail "no part is called $part; see --help" ;;
    esac
done
[ -d "${ADJOIN_DATA:-}" ] || fail "ADJOIN_DATA must name the folder of the corpora; see --help"

checkout="$(cd "$(dirname "$0")/.." && pwd)"
target="$(realpath -m "${CARGO_TARGET_DIR:-$checkout/target}")"
ADJOIN="$target/release/adjoin"
ADJOIN_DATA="$(realpath "$ADJOIN_DATA")"
TABLE1="${TABLE1:+$(realpath -m "$TABLE1")}"
TREEBANKS="${TREEBANKS:+$(realpath -m "$TREEBANKS")}"
XMG="${XMG:+$(realpath -m "$XMG")}"
BASELINE="${BASELINE:+$(realpath -m "$BASELINE")}"
TEACHER="${TEACHER:+$(realpath -m "$TEACHER")}"
ZPAR="${ZPAR:+$(realpath -m "$ZPAR")}"
TREGEX="${TREGEX:+$(realpath -m "$TREGEX")}"
WORK="$(realpath -m "${WORK:-$target/benchmark}")"
export ADJOIN ADJOIN_DATA CARGO_TARGET_DIR="$target"

cd "$checkout"
for part in "$@"; do
    "reproduce_$part"
done
