#!/bin/bash
# Usage: scan_kill.sh SWEENY KILLS
# Kills a scan of each kind KILLS times at random moments, resuming after each. Whenever it gets to
# its end, its results must be those of an undisturbed scan; it then starts again in a new folder.
# shellcheck source=verify/scripts/scan_common.sh
. "$(dirname "$0")/scan_common.sh"
sweeny=("${bare[@]}" "$1")
kills=$2

microseconds() {
    echo "${EPOCHREALTIME/[.,]/}"
}

check_end() {
    same_results killed
    [ -z "$(find killed -name '*.sweeny-tmp')" ] || fail "a temporary file is left"
    ends=$((ends + 1))
    rm -rf killed
}

for scan in "${scans[@]}"; do
    read -ra words <<<"$scan"
    rm -rf plain
    start=$(microseconds)
    expect 0 "${sweeny[@]}" "${words[@]}" --out plain --jobs 1
    longest=$((($(microseconds) - start) / 4))
    command=("${sweeny[@]}" "${words[@]}" --out killed --checkpoint-every 0.002)
    ends=0
    for ((landed = 0; landed < kills; )); do
        delay=$((1 + longest * RANDOM / 32768))
        status=0
        timeout --foreground --preserve-status -s KILL "${delay}e-6" "${command[@]}" \
            --jobs $((1 + RANDOM % 2)) >out 2>log || status=$?
        ! grep -q damaged log || fail "a kill damaged a file"
        case $status in
        137) landed=$((landed + 1)) ;;
        0) check_end ;;
        *) fail "exit status $status on resuming" ;;
        esac
    done
    expect 0 "${command[@]}"
    check_end
    echo "scan_kill.sh: ${words[0]} passed; kills: $kills, finished scans: $ends"
done
