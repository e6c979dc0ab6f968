#!/bin/sh
# Usage: check.sh SWEENY
# Every planted fault must fail the default checks, and so must the example plug-in with one
# mistake at a time. Each command that a failure prints must then fail in the same words.
# shellcheck source=verify/scripts/plugin_common.sh
. verify/scripts/plugin_common.sh
sweeny=$1

# ends STATUS OUTPUT COMMAND...
ends() {
    expected=$1 output=$2 status=0
    shift 2
    "$@" >"$output" 2>&1 </dev/null || status=$?
    [ "$status" -eq "$expected" ] || fail "$*: status $status, not $expected: $(cat "$output")"
}

# Runs each replay command in the file `out`. Two lines above it stands what must come again.
replays() {
    awk '/^  replay with/ { print before; getline; print } { before = $0 }' out >commands
    [ -s commands ] || fail "no replay command in: $(cat out)"
    while read -r verdict && read -r command; do
        ends 1 again sh -c "$command"
        grep -qF -- "$verdict" again || fail "$command does not say '$verdict': $(cat again)"
    done <commands
}

# caught MESSAGE SED-SCRIPT FLAG...
caught() {
    message=$1
    build 'my own.so' "$2"
    shift 2
    ends 1 out "$sweeny" verify --plugin 'my own.so' --fail-fast "$@"
    grep -qF -- "$message" out || fail "expected '$message' in: $(cat out)"
    echo "faults: a plug-in is reported: $message"
}

ends 1 out "$sweeny" verify --fault all --fail-fast --quiet
"$sweeny" verify --list --fault all --format csv | sed '1d; s/,.*//' >names
while read -r name; do
    grep -q "^[a-z]* $name failed " out || fail "$name was not caught"
done <names
replays
echo "faults: all $(wc -l <names) planted faults are caught, and replay"

query='s/const int found = .*/&'
caught "open 0 hits 0:1c'" 's/dart \/ 2 != edge && //'
replays
caught 'crashed with signal 11' "$query if (count > 3) raise(SIGSEGV);/"
replays
caught 'ended the process with status 0' "$query if (count > 3) exit(0);/"
replays
caught 'did not return' "$query while (count > 3) getpid();/" --patience 0.3 --check answers/exhaustive --graph square:2
replays
caught 'did not return' "$query if (count > 3) pause();/" --patience 0.2 --graph square:2 --check answers/exhaustive
caught 'lack of memory' 's/return found/return found ? 1 : -1/'
replays
caught 'other bonds' "$query ((uint8_t *)self->graph->open)[0] = 2;/" --check lock-step/indices
caught 'broke an invariant: no' 's/^const sweeny_plugin \*sweeny/static const char *no(void *s) { return "no"; } &/
    s/plugin.bytes = bytes/plugin.check = no/'
replays
caught 'failed lock-step/stamps' 's/uint64_t visits;/& uint16_t now;/; s/uint32_t count = 1;/& self->now++;/
    s/\(self->seen\[[^=]*\]\) = 1/\1 = self->now + 1U/; s/!\(self->seen\[[a-z]*\]\)/\1 != self->now + 1U/
    s/self->seen.goal. != 0/self->seen[goal] == self->now + 1U/; s/while (count > 0)/if (0)/' \
    --check lock-step/stamps
caught 'failed lock-step/threads' 's/^static void \*create/static search *newest; &/
    s/self->graph = graph;/& newest = self;/
    s/search \*self = (search \*)state;/usleep(1); search *self = newest;/
    s/plugin.destroy = free/plugin.destroy = (void (*)(void *))getpid/' --check '*/threads' --quick

build 'my own.so' 's/plugin.version =/exit(0); &/'
ends 2 out "$sweeny" verify --plugin 'my own.so'
grep -q 'ended the process with status 0' out || fail "an exit while loading: $(cat out)"

# A right plug-in passes, and what it prints stays out of the results.
build 'my own.so' 's/self->graph = graph;/& write(1, "noise\\n", 6);/'
"$sweeny" verify --plugin 'my own.so' --quick --format csv >out 2>err || fail "$(cat out)"
! grep -q noise out || fail "a plug-in's output is among the results"
echo "faults: passed"
