#!/bin/sh
# For scripts that spoil the example plug-in: moves to an empty folder with a copy of it.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp src/sweeny_plugin.h docs/examples/plugin.c "$work"
cd "$work"

fail() {
    echo "${0##*/}: $*" >&2
    exit 1
}

# build OUTPUT SED-SCRIPT
build() {
    sed "$2" plugin.c >edited.c
    [ -z "$2" ] || ! cmp -s plugin.c edited.c || fail "'$2' does not change the example"
    ${CC:-cc} -w -O2 -shared -fPIC -I. -include unistd.h -include signal.h edited.c -o "$1"
}
