#!/bin/bash
# Usage: scan_tsan.sh SWEENY
# Scans with several threads, by a program built with ThreadSanitizer, which exits 66 on a race.
# shellcheck source=verify/scripts/scan_common.sh
. "$(dirname "$0")/scan_common.sh"
sweeny=("${bare[@]}" TSAN_OPTIONS=exitcode=66 "$1")

printf '0 1\n1 2\n2 3\n3 0\n0 2\n' >graph.txt
for kind in cost exponents; do
    words=("$kind" --q '0.5,1,2' --sweeps 24 --replicas 3 --jobs 4 --checkpoint-every 0)
    expect 4 "${sweeny[@]}" "${words[@]}" --sizes 4,8 --out "$kind" --time-limit 1e-6
    truncate -s 40 "$kind"/tasks/*.task
    expect 0 "${sweeny[@]}" "${words[@]}" --sizes 4,8 --out "$kind"
done
expect 0 "${sweeny[@]}" cost "${words[@]:1}" --graph graph.txt --v 1 --out file
echo "scan_tsan.sh: passed"
