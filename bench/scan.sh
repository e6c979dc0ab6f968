#!/bin/bash
# Usage: scan.sh SWEENY speed-up|bookkeeping
# Times the scan engine in a folder under TMPDIR, without figures: two workers against one, or
# scans of 10,000 and 100,000 tasks that each make a single sweep.
set -euo pipefail
sweeny=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# timed LABEL WORDS...
timed() {
    local TIMEFORMAT="$1: %1R s (processor: %1U s user, %1S s system)"
    time env PATH=/nonexistent "$sweeny" "${@:2}" >/dev/null 2>"$work/log" ||
        { cat "$work/log" >&2 && exit 1; }
}

case ${2:-} in
speed-up)
    for jobs in 1 2; do
        timed "--jobs $jobs" exponents --q 0.5,1.5,2,3 --sizes 16,24,32,48,64 --sweeps 4000 \
            --jobs "$jobs" --out "$work/$jobs"
    done
    ;;
bookkeeping)
    for tasks in 10000 100000; do
        words=(exponents --q 1 --sizes '4,5,6,7,8,9,10,11,12,13' --observe cmin2 --jobs 2
            --replicas $((tasks / 10)) --sweeps $((tasks / 10)) --out "$work/$tasks")
        timed "$tasks tasks, new" "${words[@]}"
        timed "$tasks tasks, again" "${words[@]}"
        timed "$tasks tasks, status" status "$work/$tasks"
    done
    ;;
*)
    echo "usage: scan.sh SWEENY speed-up|bookkeeping" >&2
    exit 2
    ;;
esac
