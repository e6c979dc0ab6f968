#!/bin/bash
# What the scan_*.sh scripts share. They run in a temporary folder, on a small scan of each kind.
# shellcheck disable=SC2034 # the variables are for those scripts
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

scans=(
    'cost --q 0.5,2 --sizes 6,12,24 --sweeps 120 --replicas 2 --seed 11'
    'exponents --q 0,0.5,1,2 --sizes 6,12,24 --sweeps 1200 --replicas 2 --seed 11'
)

# Runs a program, given by its full path, where it finds no gnuplot: figures would take most of
# the time.
bare=(env PATH=/nonexistent)

fail() {
    echo "${0##*/}: $*" >&2
    [ ! -s log ] || tail -n 20 log >&2
    exit 1
}

# expect STATUS COMMAND...
expect() {
    local status=0
    "${@:2}" >out 2>log || status=$?
    [ "$status" -eq "$1" ] || fail "exit status $status, not $1, from ${*:2}"
}

# The rows that are not timings have an empty last column.
repeatable_rows() {
    grep ',$' "$1/results.csv" || fail "$1 has no results"
}

# same_results FOLDER: as in the folder `plain`.
same_results() {
    repeatable_rows plain >expected
    repeatable_rows "$1" >found
    diff expected found >log || fail "the results in $1 differ from an undisturbed scan's"
}

# await COMMAND...: until it succeeds, for at most a minute.
await() {
    local start=$SECONDS
    until "$@" >/dev/null 2>&1; do
        [ $((SECONDS - start)) -lt 60 ] || fail "gave up waiting for $*"
        sleep 0.01
    done
}

has_task_file() {
    compgen -G "$1/tasks/*.task"
}
