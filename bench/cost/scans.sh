#!/bin/bash
# Usage: scans.sh SWEENY FOLDER SCALE PART...
# Runs parts of the committed cost scan, or the part `demo`, in FOLDER, and prints the answer. The
# part `fixed` goes to FOLDER-fixed. Running it again resumes, so remove the folders after changing
# a strategy. SCALE multiplies the efforts, and a larger one extends the scan. Except in the demo
# there is one worker, so that on an idle machine nothing disturbs the times.
set -euo pipefail
usage() {
    echo "usage: scans.sh SWEENY FOLDER SCALE demo|exponents|others|fixed|hdt|high-q|large..." >&2
    exit 2
}
(($# >= 4)) || usage
sweeny=$1 folder=$2 scale=$3

# scan STRATEGIES Q FLAG...: draws nothing, since it finds no gnuplot, and keeps its warnings for
# the end. STRATEGIES may be `all`.
scan() {
    local flags=("${@:3}")
    [ "$1" = all ] || flags+=(--strategy "$1")
    [ "$name" = demo ] || flags+=(--jobs 1)
    echo "cost: $1 at q = $2, ${*:3} ($SECONDS s so far)" >&2
    PATH=/nonexistent "$sweeny" cost --seed 1 --out "$folder" --q "$2" "${flags[@]}" 2>&1 >/dev/null |
        sed -u '/: warning: \|: wrote \|already has more/d' >&2
}

# scaled FLAG VALUE
scaled() {
    LC_ALL=C awk -v x="$2" -v scale="$scale" -v flag="$1" \
        'BEGIN { printf flag == "sweeps" ? "--%s=%.0f" : "--%s=%g", flag, x * scale }'
}

effort() {
    scaled effort "$1"
}

# lever STRATEGIES Q SWEEPS: beyond the default scan, an exponent's error is mostly the spread of
# the forms of correction. On synthetic series, a precise point at L = 512 narrows it most cheaply.
lever() {
    scan "$1" "$2" --sizes 512 "$(scaled sweeps "$3")"
}

part() {
    case $1 in
    demo)
        scan all 0.5,2 "$(effort 1)"
        scan bibfs,loop 1 "$(effort 1)"
        ;;
    exponents) # a sweep tells less as q grows
        scan bfs,bibfs,loop 0.01,0.25,0.5,1,1.5,2 "$(effort 1)"
        scan bfs,loop 2 "$(effort 2)"
        lever bfs,bibfs,loop 0.5 250
        lever bfs,bibfs,loop 1 600
        lever bfs,bibfs,loop 1.5 900
        lever loop 2 2000
        lever bfs,bibfs 2 2800
        ;;
    others) # the default scan, which `exponents` extends
        scan all 0.5,1,2 "$(effort 1)"
        scan lookahead 0.01,0.25,1.5 "$(effort 1)"
        scan lookahead 1,1.5 --sizes 512 --sweeps 256
        ;;
    fixed)
        folder=$folder-fixed scan arches,bibfs,lookahead,loop 0.01,0.5,2,3.5 --order fixed "$(effort 0.5)"
        folder=$folder-fixed scan arches 0.01,0.5,2 --order fixed --sizes 256,512,1024 --sweeps 128
        "$sweeny" plot "$folder-fixed"
        ;;
    hdt)
        scan hdt,cluster-forest 0.5,2 --sizes 128,256 --sweeps 128
        scan lookahead 2 --sizes 256 --sweeps 256
        scan hdt 0.5,2 --sizes 512,1024 --sweeps 48
        ;;
    high-q)
        scan bfs 3,3.5 "$(effort 0.5)"
        scan bibfs,loop 3,3.5 "$(effort 2)"
        scan lookahead 3,3.5 "$(effort 1)"
        scan lookahead 3 --sizes 128 --sweeps 256
        scan lookahead 3.5 --sizes 96 --sweeps 256
        ;;
    large)
        scan bfs,bibfs,lookahead,loop 0.5,2 --sizes 512,1024 --sweeps 128
        ;;
    *) usage ;;
    esac
}

for name in "${@:4}"; do
    part "$name"
done
[ "${*:4}" = fixed ] || "$sweeny" plot "$folder"
