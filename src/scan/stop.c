/* Signals and the time limit; see stop.h. */
#include "scan/stop.h"

#include "base/basics.h"

#include <math.h>
#include <stddef.h>

static sigset_t watched(void) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGINT);
    sigaddset(&set, SIGTERM);
    return set;
}

void sw_stop_begin(sw_stop *self, double time_limit) {
    self->deadline = time_limit > 0 ? sw_seconds(CLOCK_MONOTONIC) + time_limit : INFINITY;
    const sigset_t set = watched();
    pthread_sigmask(SIG_BLOCK, &set, &self->before);
}

const char *sw_stop_reason(const sw_stop *self) {
    sigset_t pending;
    if (sigpending(&pending) == 0) {
        if (sigismember(&pending, SIGINT))
            return "SIGINT";
        if (sigismember(&pending, SIGTERM))
            return "SIGTERM";
    }
    return sw_seconds(CLOCK_MONOTONIC) >= self->deadline ? "the time limit" : NULL;
}

void sw_stop_end(const sw_stop *self) {
    const sigset_t set = watched();
    const struct timespec at_once = {0, 0};
    while (sigtimedwait(&set, NULL, &at_once) > 0)
        continue;
    pthread_sigmask(SIG_SETMASK, &self->before, NULL);
}
