#!/bin/bash
# Usage: paper.sh SWEENY
# Runs `make paper` in miniature, stopped once on the way, and compares it with what is committed.
root=$PWD program=$1
# shellcheck source=verify/scripts/scan_common.sh
. "${0%/*}/scan_common.sh"

paper=(env LARGEST=32 JOBS=1 bash "$root/bench/exponents/paper.sh" "$program")

SCAN_FLAGS='--time-limit 0.001' expect 4 "${paper[@]}" scans 0.002
expect 0 "${paper[@]}" scans 0.002
expect 2 "${paper[@]}" scans 0.002 no-such-scan
expect 0 bash "$root/bench/exponents/publish.sh" "$program" scans .

rows=$(grep -cE '^(cmin2|mmin2|d_min),' results/exponents/table/table-paper.csv)
[ "$rows" -eq 27 ] || fail "Table I has $rows entries, not 3 for each of 9 q"
diff <(find results -type f | sort) <(cd "$root" && find results/exponents -type f | sort) >log ||
    fail "results/exponents does not hold the files that make paper writes"
for figure in plots/*; do
    [ -s "$root/$figure" ] || fail "$figure is not committed"
done
cmp plots/configuration.svg "$root/plots/configuration.svg" >log ||
    fail "the committed configuration is not the one that is drawn now"

# The committed tables must follow from the committed measurements, by today's fits.
for committed in "$root"/results/exponents/*; do
    cp -r "$committed" refitted
    expect 0 env PATH=/nonexistent "$program" plot refitted
    for table in "$committed"/table-*.md; do
        [ ! -e "$table" ] || diff "$table" "refitted/${table##*/}" >log ||
            fail "$table is stale; run sweeny plot on its folder"
    done
    rm -r refitted
done
echo "paper: the miniature gives every committed table and figure"
