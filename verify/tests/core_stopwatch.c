#include "base/stopwatch.h"

#include <criterion/criterion.h>
#include <unistd.h>

/* Compares the clocks with each other, so no speed is assumed. */
Test(stopwatch, a_pause_is_charged_to_no_lap) {
    const double before = sw_seconds(CLOCK_THREAD_CPUTIME_ID);
    sw_stopwatch watch = sw_stopwatch_start();
    usleep(20000);
    const double lap = sw_stopwatch_lap(&watch);
    cr_expect_geq(lap, 0);
    cr_expect_leq(lap, sw_seconds(CLOCK_THREAD_CPUTIME_ID) - before);
}
