#!/bin/bash
# Usage: results.sh SWEENY FOLDER SCALE ROOT
# Runs the committed cost scan in FOLDER, and copies its summary to ROOT/results/cost and its
# figures to ROOT/plots. Running it again resumes, so remove FOLDER after changing a strategy.
# SCALE multiplies the efforts, and a larger one extends the scan. LARGEST may bound the sides.
# docs/cost.md gives the reasons for the sizes and efforts.
set -euo pipefail
if (($# != 4)); then
    echo "usage: results.sh SWEENY FOLDER SCALE ROOT" >&2
    exit 2
fi
sweeny=$1 folder=$2 scale=$3 results=$4/results/cost plots=$4/plots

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

# bfs Q MIDDLE TOP
bfs() {
    scan bfs "$1" 24 512 "$(hits "$2")"
    scan bfs "$1" 1024 1024 "$(hits "$3")"
}

all=0.01,0.25,0.5,1,1.5,2,3,3.5
scan hdt,lookahead "$all" 4 256 "$(hits 2)"
scan lookahead "$all" 512 1024 --sweeps 48

scan bibfs,loop 0.01,0.25,0.5,1 4 512 "$(hits 10)"
scan bibfs,loop 0.01,0.25,0.5,1 1024 1024 --sweeps 64
scan loop 1.5,2 4 1024 "$(hits 80)"
scan bibfs 1.5,2 8 192 "$(hits 50)"
scan bibfs 1.5,2 256 1024 "$(hits 300)"

scan bibfs,loop 3,3.5 4 512 "$(hits 20)"
scan bfs 3,3.5 24 256 "$(hits 20)"
scan loop 3,3.5 1024 1024 "$(hits 20)"

bfs 0.01,0.25 80 900
bfs 0.5,1 100 1050
bfs 1.5,2 180 1700

"$sweeny" plot "$folder"
mkdir -p "$results" "$plots"
cp "$folder"/{manifest.json,results.csv,fits.csv} "$results"
cp "$folder"/{cost,cost-cluster-law,cost-hull-law,cost-exponents,time,memory}.svg \
    "$folder/cost.png" "$plots"
