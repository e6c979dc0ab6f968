#!/bin/sh
# Usage: table.sh SWEENY
# Runs every check on every planted fault, and prints the table of docs/verification.md.
set -eu
results=$(mktemp)
trap 'rm -f "$results"' EXIT
status=0
"$1" verify --fault all --format csv >"$results" 2>/dev/null || status=$?
[ "$status" -eq 1 ] || {
    echo "table.sh: sweeny verify --fault all ended with status $status, not 1" >&2
    exit 1
}

"$1" verify --list --fault all --format csv | awk -F, '
    BEGIN { families = split("answers kernel distribution lock-step large", family, " ") }
    NR == FNR {
        if ($3 == "failed" && split($1, part, "/") == 2)
            caught[$2, part[1]] = caught[$2, part[1]] ", " part[2]
        next
    }
    {
        summary = substr($0, length($1) + 2)
        gsub(/"/, "", summary)
        line = FNR == 1 ? "| Fault | What is wrong |" : "| `" $1 "` | " summary " |"
        for (i = 1; i <= families; i++)
            line = line " " (FNR == 1 ? family[i] "/" : substr(caught[$1, family[i]], 3)) " |"
        print line
        if (FNR == 1) {
            gsub(/[^|]+/, "---", line)
            print line
        }
    }' "$results" -
