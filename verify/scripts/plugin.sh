#!/bin/sh
# Usage: plugin.sh SWEENY
# Builds the example plug-in out of tree, whole and with one mistake at a time, and loads each.
# shellcheck source=verify/scripts/plugin_common.sh
. verify/scripts/plugin_common.sh
sweeny=$1

run() {
    "$sweeny" run --graph triangular:5 --q 0.5 --sweeps 50 --format json "$@" >out 2>err
}

# refused MESSAGE FLAG...
refused() {
    message=$1
    shift
    status=0
    run "$@" || status=$?
    if [ "$status" -ne 2 ] || ! grep -qF -- "$message" err; then
        fail "$*: expected status 2 and '$message', not $status and: $(cat err)"
    fi
}

# mistake MESSAGE SED-SCRIPT
mistake() {
    build bad.so "$2"
    refused "$1" --plugin bad.so
}

[ "$(wc -l <plugin.c)" -lt 80 ] || fail "the example should be under 80 lines"
build mine.so ''
run --strategy lookahead
trajectory=$(grep '"trajectory"' out)
for path in mine.so ./mine.so "$work/mine.so"; do
    run --plugin "$path" --strategy example || fail "$path: $(cat err)"
    grep -qF "$trajectory" out || fail "$path gives another trajectory"
done

"$sweeny" cost --plugin mine.so --strategy bibfs --sizes 4 --dry-run 2>&1 | grep -q ' example ' ||
    fail "cost drops a plug-in that --strategy does not name"

# A later release's descriptor may be longer.
build longer.so 's/plugin.size = sizeof plugin/& + 64/'
run --plugin longer.so || fail "a longer descriptor: $(cat err)"

refused 'No such file' --plugin absent.so
refused 'not a regular file' --plugin .
refused 'shared object' --plugin plugin.c
refused "already called 'example'" --plugin mine.so --plugin longer.so
refused 'plug-ins: example' --plugin mine.so --strategy exampel
mistake 'version 99, and this program takes version 1' 's/= SWEENY_PLUGIN_VERSION/= 99/'
mistake 'sweeny_plugin_entry is missing' 's/sweeny_plugin_entry/other_entry/'
mistake 'returned NULL' 's/return &plugin/return NULL/'
mistake 'undefined symbol: absent' 's/calloc(/absent(/'
mistake 'sizeof(sweeny_plugin)' '/plugin.size =/d'
for field in name create destroy connected; do
    mistake "has no \`$field\`" "/plugin.$field =/d"
done
for name in lookahead auto; do
    mistake "already called '$name'" "s/\"example\"/\"$name\"/"
done
mistake 'one line' 's/"example"/"two\\nlines"/'
mistake 'one line' 's/"example"/""/'
mistake 'SWEENY_ANY_GRAPH' 's/plugin.bytes = bytes/plugin.graphs = 9/'
mistake 'only the periodic square' 's/plugin.bytes = bytes/plugin.graphs = SWEENY_SQUARE_TORUS/'
echo "plugin.sh: passed"
