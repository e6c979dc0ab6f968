#!/bin/bash
# The scans that reproduce the paper. Running it again resumes, and a larger SCALE extends.
#
# usage: paper.sh PROGRAM FOLDER SCALE [SCAN...]
#
# Each scan gets a folder of its name in FOLDER. SCALE multiplies every effort below; at 1 the
# scans give the numbers in results/exponents. JOBS may give the number of workers, SCAN_FLAGS
# further flags, and LARGEST a bound on the sides of all scans but the collapse.
set -euo pipefail

if (($# < 3)); then
    echo "usage: paper.sh PROGRAM FOLDER SCALE [SCAN...]" >&2
    exit 2
fi
program=$(command -v "$1") folder=$2 scale=$3
shift 3
read -ra extra <<<"${SCAN_FLAGS:-}"
every=auto
mkdir -p "$folder"

# scan EFFORT SIZES FLAG...: draws nothing, since it finds no gnuplot, and keeps its warnings for
# the end.
scan() {
    local effort sizes=$2
    effort=$(LC_ALL=C awk -v effort="$1" -v scale="$scale" 'BEGIN { print effort * scale }')
    shift 2
    [ -n "$sizes" ] || return 0
    echo "paper: $name $* --sizes $sizes ($SECONDS s so far)" >&2
    PATH=/nonexistent "$program" exponents --out "$folder/$name" --seed 1 --effort "$effort" \
        --sizes "$sizes" --measure-every "$every" "$@" ${JOBS:+--jobs "$JOBS"} "${extra[@]}" \
        2>&1 >/dev/null | sed -u '/: warning: \|: wrote \|already has more/d' >&2
}

ladder='4 6 8 12 16 24 32 48 64 96 128 192 256'

# sides LEAST MOST: from the ladder.
sides() {
    local side list=
    for side in $ladder; do
        if ((side >= $1 && side <= $2 && side <= ${LARGEST:-$2})); then
            list+=,$side
        fi
    done
    echo "${list#,}"
}

# geometry Q EFFORT EFFORT EFFORT MOMENTS TAILS FLAG...: the efforts are for sides up to 64, up to
# 256, and beyond. The largest side alone has tails, and goes with the last effort. Each q gets the
# sampler that was measured to give the smallest errors for the time.
geometry() {
    local flags=(--q "$1" "${@:7}") top
    case $1 in
    0 | 1) ;;
    0.*) flags+=(--update metropolis) ;;
    *) flags+=(--update metropolis --order fixed) ;;
    esac
    top=$(sides 4 "$most")
    top=${top##*,}
    local LARGEST=$((top - 1))
    scan "$2" "$(sides 4 64)" --observe "$5" "${flags[@]}"
    scan "$3" "$(sides 65 256)" --observe "$5" "${flags[@]}"
    scan "$4" "$(sides 257 "$top")" --observe "$5" "${flags[@]}"
    scan "$4" "$top" --observe "$5,$6" --replicas 2 "${flags[@]}"
}

# The efforts follow each q's variance and cost. Each range of sides gets about a third of the time,
# which by the joint fit's own errors is near the best share; sides beyond 512 would add next to
# nothing. The sides are even, as path needs.
table() {
    local ladder='6 8 10 12 16 20 24 32 48 64 96 128 192 256 384 512' most=512
    local observe=('cmin2,mmin2,path' 'cmin2:tail,mmin2:tail' --conditional --searches 5)
    geometry 0 27 5 2 "${observe[@]}"
    geometry 0.01 100 15 3 "${observe[@]}"
    geometry 0.25 70 10 2 "${observe[@]}"
    geometry 0.5 75 11 2 "${observe[@]}"
    geometry 1 175 32 13 "${observe[@]}"
    geometry 1.5 170 32 14 "${observe[@]}"
    geometry 2 250 52 22 "${observe[@]}"
    geometry 3 100 16 7 "${observe[@]}"
    geometry 3.5 120 14 7 "${observe[@]}"
    # Alone, path costs half as much.
    ladder='14 28 40 56 80 112 160 224'
    scan 100 "$(sides 4 "$most")" --q 0.01 --update metropolis --observe path --searches 5
}

moments() {
    local most=128 q
    for q in 0 0.01,0.25,0.5 1 1.5,2,3,3.5; do
        geometry "$q" 6 2 2 cmin3,tmin1,tmin2,bs cmin3:tail,tmin1:tail,tmin2:tail,bs:tail
    done
}

collapse() {
    scan 3.2 64,128,256,512 --q 1 --observe cmin2,cmin2:tail
    scan 0.8 1024,2048,4096 --q 1 --observe cmin2,cmin2:tail
}

cubic() {
    scan 15 "$(sides 4 64)" --graph cubic --q 1 --observe cmin2,cmin2:tail
}

fallback() {
    scan 2.4 "$(sides 4 256)" --q 0.5,3.5 --update metropolis --observe winding,fallback
}

# chains Q SIZES EFFORT EFFORT: Sweeny's in random order, then in the fixed order beside Chayes and
# Machta's. Critical speeding-up needs many measurements to a sweep only below q = 1.
chains() {
    local flags=(--dynamics --q "$1" --update metropolis) interval=0.125
    [ "$1" != 0.5 ] || interval=auto
    every=$interval scan "$3" "$2" "${flags[@]}" --sampler sweeny
    scan "$4" "$2" "${flags[@]}" --order fixed
}

all_chains() {
    local q
    for q in 0.5 1.5; do
        chains "$q" "$(sides 4 24)" 60 100
        chains "$q" "$(sides 32 64)" 24 60
        chains "$q" "$(sides 96 128)" 8 30
    done
    chains 3 "$(sides 4 24)" 60 60
    chains 3 "$(sides 32 64)" 10 16
    chains 3 "$(sides 96 128)" 2.5 5
    chains 2 "$(sides 4 24)" 200 150
    chains 2 "$(sides 32 64)" 100 75
    chains 2 "$(sides 96 128)" 35 25
    chains 2 "$(sides 192 256)" 15 10
}

# A task takes its timings first, so one worker begins each, and all of them go on.
dynamics() {
    JOBS=1 scale=0.0001 all_chains
    all_chains
}

(($#)) || set -- table moments collapse cubic fallback dynamics
for name; do
    case $name in
    table | moments | collapse | cubic | fallback | dynamics)
        "$name"
        "$program" plot "$folder/$name" >/dev/null
        ;;
    *)
        echo "paper.sh: unknown scan '$name'; the scans are table, moments, collapse, cubic," \
            "fallback and dynamics" >&2
        exit 2
        ;;
    esac
done
