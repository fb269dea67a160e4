#!/usr/bin/env bash
# Installs the committed tree in each of the ways that users do, outside the checkout, and parses
# a line with each.
#
#   scripts/check-install.sh [package] [git] [wheel] [sdist] [pip-git]      (default: all)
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
WHEEL_LIMIT=60000000
export MATURIN_PEP517_ARGS="${build[*]}" PIP_DISABLE_PIP_VERSION_CHECK=1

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

# With only the environment on the path, and so no Rust.
try_environment() {
    local alone=(env PATH="$work/$1/bin") model
    "${alone[@]}" python -c '
import sys, adjoin
print(*adjoin.Parser().parse_text(sys.argv[1]), sep="\n")' "$LINE" | expect_two_trees "$2, from Python"
    for model in source/models/english*.bin; do
        model="$(basename "$model" .bin)"
        "${alone[@]}" adjoin parse --model "$model" <<< "$LINE" | expect_two_trees "$2, with $model"
    done
}

install_builder() {
    [ -d builder ] && return
    python3 -m venv builder
    builder/bin/pip install --quiet --constraint source/.ci/requirements.txt maturin
}

check_wheel() {
    install_builder
    builder/bin/maturin build --locked "${build[@]}" --manifest-path source/python/Cargo.toml --out wheels
    local bytes
    bytes="$(cat wheels/*.whl | wc -c)"
    echo "the wheel has $bytes bytes"
    [ "$bytes" -lt "$WHEEL_LIMIT" ] || fail "the wheel must stay under $WHEEL_LIMIT bytes"
    python3 -m venv from-wheel
    env PATH="$work/from-wheel/bin" pip install --quiet --no-index wheels/*.whl
    try_environment from-wheel "the wheel"
}

check_sdist() {
    install_builder
    builder/bin/maturin sdist --manifest-path source/python/Cargo.toml --out sdist
    python3 -m venv from-sdist
    from-sdist/bin/pip install --quiet sdist/*.tar.gz
    try_environment from-sdist "the sdist"
}

check_pip_git() {
    python3 -m venv from-pip-git
    from-pip-git/bin/pip install --quiet "git+file://$work/source#subdirectory=python"
    try_environment from-pip-git "the git URL, by pip"
}

[ $# -gt 0 ] || set -- package git wheel sdist pip-git
cd "$work"
git clone --quiet "$checkout" source
for way in "$@"; do
    case "$way" in
        package | git | wheel | sdist | pip-git) "check_${way/-/_}" ;;
        *) fail "no check is called $way; choose from package, git, wheel, sdist and pip-git" ;;
    esac
done
