#!/bin/bash
# Usage: gate.sh SWEENY check|refresh BASELINE
# Runs a small scan, and compares its work counts with the baseline or makes them the baseline.
# Both paths are absolute.
set -euo pipefail
sweeny=$1 mode=$2 baseline=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# With no gnuplot on the path, no time goes on figures.
cost() {
    PATH=/nonexistent "$sweeny" cost --quiet --out scan "$@" >/dev/null 2>log
}

fail() {
    grep -v warning: log >&2 || true
    echo "cost gate: $*" >&2
    exit 1
}

# The square lattice has its own paths, and the honeycomb takes the general ones.
last=(--graph square --q '0.5,2' --sizes '8,32')
cost --graph honeycomb --q 0.5 --sizes 12 || fail "the scan failed"
cost "${last[@]}" || fail "the scan failed"

if [ "$mode" = refresh ]; then
    mkdir -p "$baseline"
    cp scan/manifest.json "$baseline"
    grep -E '^graph,|,work_per_query,' scan/results.csv >"$baseline/results.csv"
    exit 0
fi

cost "${last[@]}" --baseline "$baseline" ||
    fail "if the rise is meant, run 'make cost-baseline' and commit the result"
! grep -q 'not in the baseline' log || fail "the baseline lacks points; run 'make cost-baseline'"
tail -n 1 log

mkdir cheaper
LC_ALL=C awk -F, -v OFS=, '$1 == "honeycomb" && $5 == "hdt" { $7 /= 1.06 } 1' scan/results.csv \
    >cheaper/results.csv
status=0
cost "${last[@]}" --baseline cheaper || status=$?
[ "$status" -eq 1 ] || fail "a rise of 6% at one point gave exit status $status, not 1"
echo "cost gate: a rise of 6% at one point fails, as it should"
