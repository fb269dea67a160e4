#!/usr/bin/env bash
# Installs the committed tree in each of the ways that users do, outside the checkout, and parses
# a line with each.
#
#   scripts/check-install.sh [package] [git] [wheel]      (default: all three)
#
# PROFILE=dev builds faster. CARGO_TARGET_DIR keeps what is compiled from one run to the next.
set -euo pipefail

checkout="$(cd "$(dirname "$0")/.." && pwd)"
profile="${PROFILE:-release}"
build=(--profile "$profile")
# Each way compiles this crate anew. Its dependencies keep their settings, so that they are reused.
[ "$profile" != dev ] || build+=(--config profile.dev.package.adjoin.opt-level=0)
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$work/target}"
LINE="Dr. Smith didn't leave. She's still here."
CRATE_LIMIT=10000000

fail() {
    echo "check-install: $*" >&2
    exit 1
}

expect_two_trees() {
    local trees
    trees="$(cat)"
    echo "$trees"
    [ "$(grep -c '^(TOP ' <<< "$trees")" = 2 ] || fail "$1 did not print two trees"
    grep -qF " n't)" <<< "$trees" || fail "$1 did not split the clitic"
    echo "ok: $1"
}

check_package() {
    (cd source && cargo package --package adjoin --no-verify --locked)
    local id crate bytes
    id="$(cd source && cargo pkgid adjoin)"
    crate="$CARGO_TARGET_DIR/package/adjoin-${id##*[#@]}.crate"
    bytes="$(wc -c < "$crate")"
    echo "the crate has $bytes bytes"
    [ "$bytes" -lt "$CRATE_LIMIT" ] || fail "crates.io takes no more than $CRATE_LIMIT bytes"
    mkdir crate
    tar -xzf "$crate" -C crate --strip-components 1
    cargo install --path crate --locked "${build[@]}" --root from-package
    from-package/bin/adjoin parse <<< "$LINE" | expect_two_trees "the packaged crate"
}

check_git() {
    cargo install --git "file://$work/source" --locked "${build[@]}" --root from-git adjoin
    from-git/bin/adjoin parse <<< "$LINE" | expect_two_trees "the git URL"
}

check_wheel() {
    python3 -m venv venv
    MATURIN_PEP517_ARGS="${build[*]}" venv/bin/pip wheel --quiet -w wheels source/python
    venv/bin/pip install --quiet --no-index wheels/adjoin-*.whl
    venv/bin/python -c '
import sys, adjoin
print(*adjoin.Parser().parse_text(sys.argv[1]), sep="\n")' "$LINE" | expect_two_trees "the wheel"
}

[ $# -gt 0 ] || set -- package git wheel
cd "$work"
git clone --quiet "$checkout" source
for way in "$@"; do
    case "$way" in
        package | git | wheel) "check_$way" ;;
        *) fail "no check is called $way; choose from package, git and wheel" ;;
    esac
done
