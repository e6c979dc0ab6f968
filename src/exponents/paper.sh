#!/bin/bash
# The scans that reproduce the paper. Running it again resumes, and a larger SCALE extends.
#
# usage: paper.sh PROGRAM FOLDER SCALE [SCAN...]
#
# Each scan gets a folder of its name in FOLDER. SCALE multiplies every effort below; at 1 the
# scans give the numbers in results/exponents. SCAN_FLAGS may hold further flags, such as --jobs 8.
set -euo pipefail

program=$1 folder=$2 scale=$3
shift 3
read -ra extra <<<"${SCAN_FLAGS:-}"

# scan NAME EFFORT FLAG...
scan() {
    local name=$1 effort=$2
    shift 2
    effort=$(LC_ALL=C awk "BEGIN { print $effort * $scale }")
    echo "paper: $name $*" >&2
    "$program" exponents --out "$folder/$name" --seed 1 --effort "$effort" --measure-every auto \
        "$@" "${extra[@]}" >/dev/null
}

to_64=4,6,8,12,16,24,32,48,64
to_128=$to_64,96,128
every_q=0,0.01,0.25,0.5,1,1.5,2,3,3.5

table() {
    local flags=(--sizes "$to_128" --update metropolis
        --observe 'cmin2,mmin2,path,cmin2:tail,mmin2:tail')
    scan table 20 --q 0 "${flags[@]}"
    scan table 40 --q 0.25,0.5 "${flags[@]}"
    scan table 80 --q 0.01,1,1.5,2,3,3.5 "${flags[@]}"
}

moments() {
    scan moments 10 --q "$every_q" --sizes "$to_128" --update metropolis \
        --observe cmin3,tmin1,tmin2,bs,cmin3:tail,tmin1:tail,tmin2:tail,bs:tail
}

collapse() {
    scan collapse 2 --q 1 --sizes 64,128,256,512,1024,2048,4096 --observe cmin2,cmin2:tail
}

cubic() {
    scan cubic 30 --graph cubic --q 1 --sizes "$to_64" --observe cmin2,cmin2:tail
}

fallback() {
    scan fallback 5 --q 0.5,3.5 --sizes 8,12,16,24,32,48,64,96,128,192,256 --update metropolis \
        --observe winding,fallback
}

dynamics() {
    scan dynamics 20 --dynamics --q 0.5,1,2,3 --sizes "$to_64"
}

(($#)) || set -- table moments collapse cubic fallback dynamics
for name; do
    "$name"
done
