#!/bin/bash
# Usage: scans.sh SWEENY FOLDER demo|full SCALE
# Runs the demonstration's cost scan, or the committed one, in FOLDER, and prints the fits. Running
# it again resumes, so remove FOLDER after changing a strategy. SCALE multiplies the efforts, and a
# larger one extends the scan. LARGEST may bound the sides. docs/cost.md gives the plans' reasons.
set -euo pipefail
if (($# != 4)) || [[ $3 != demo && $3 != full ]]; then
    echo "usage: scans.sh SWEENY FOLDER demo|full SCALE" >&2
    exit 2
fi
sweeny=$1 folder=$2 plan=$3 scale=$4

# scan STRATEGIES Q LEAST MOST FLAG...: draws nothing, since it finds no gnuplot, and keeps its
# warnings for the end.
scan() {
    local side sizes=
    for side in 4 6 8 12 16 24 32 48 64 96 128 192 256 512 1024; do
        if ((side >= $3 && side <= $4 && side <= ${LARGEST:-$4})); then
            sizes+=,$side
        fi
    done
    [ -n "$sizes" ] || return 0
    echo "cost: $1 at q = $2 and L = ${sizes#,} ($SECONDS s so far)" >&2
    PATH=/nonexistent "$sweeny" cost --seed 1 --out "$folder" --strategy "$1" --q "$2" \
        --sizes "${sizes#,}" "${@:5}" 2>&1 >/dev/null | sed -u '/: warning: \|: wrote /d' >&2
}

# hits MILLIONS
hits() {
    LC_ALL=C awk -v m="$1" -v scale="$scale" 'BEGIN { printf "--hits=%.0f", 1e6 * m * scale }'
}

# bfs Q MIDDLE LARGEST TOP: TOP million hits at the side LARGEST, and MIDDLE at each below it.
bfs() {
    scan bfs "$1" 24 $(($3 - 1)) "$(hits "$2")"
    scan bfs "$1" "$3" "$3" "$(hits "$4")"
}

demo() {
    scan bibfs,loop,lookahead 0.5,1,2 4 256 "$(hits 5)"
    scan bibfs,loop,lookahead 3.5 4 128 "$(hits 10)"
    scan hdt 0.5,1,2,3.5 4 128 "$(hits 2)"
    scan bfs 3.5 24 128 "$(hits 40)"
    bfs 0.5,1,2 20 512 150
}

full() {
    local all=0.01,0.25,0.5,1,1.5,2,3,3.5
    scan hdt,lookahead "$all" 4 256 "$(hits 2)"
    scan lookahead "$all" 512 1024 --sweeps 48

    scan bibfs,loop 0.01,0.25,0.5,1 4 512 "$(hits 10)"
    scan bibfs,loop 0.01,0.25,0.5,1 1024 1024 --sweeps 64
    scan loop 1.5,2 4 1024 "$(hits 80)"
    scan bibfs 1.5,2 8 192 "$(hits 50)"
    scan bibfs 1.5,2 256 1024 "$(hits 300)"

    scan bibfs,loop 3,3.5 4 128 "$(hits 20)"
    scan bibfs,loop 3,3.5 192 512 "$(hits 200)"
    scan loop 3,3.5 1024 1024 "$(hits 600)"
    scan bfs 3,3.5 24 256 "$(hits 60)"

    bfs 0.01,0.25 80 1024 900
    bfs 0.5,1 100 1024 1050
    bfs 1.5,2 180 1024 1700
}

if [ "$plan" = demo ]; then demo; else full; fi
"$sweeny" plot "$folder"
