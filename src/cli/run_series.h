/* The time series that `run` writes: CSV with a row for each measurement. A checkpoint holds the
 * file's length and checksum, so a resumed run cuts off what a killed one wrote after it. */
#ifndef SW_CLI_RUN_SERIES_H
#define SW_CLI_RUN_SERIES_H

#include "observables/observable.h"

#include <stdio.h>

typedef struct cli_series_mark {
    uint64_t bytes; /* 0 if there is no series */
    uint32_t checksum;
} cli_series_mark;

/* Starts zeroed, which means that there is no series; every function but `open` accepts that. */
typedef struct cli_series {
    FILE *stream;
    const char *path;
    uint32_t columns;
    cli_series_mark mark;
    int failure; /* errno after the first failed write */
} cli_series;

/* Goes on from `resume` or, if that is zero, starts afresh; "-" is standard output. BAD_INPUT,
 * leaving the file as it is, if it holds something else or another process is writing it. */
SWEENY_MUST_CHECK sweeny_status cli_series_open(cli_series *self, const char *path,
                                                const sw_observables *observables,
                                                cli_series_mark resume, sweeny_error *error);

/* An sw_sample_listener. */
void cli_series_add(void *series, double sweep, const double *values);

/* Fails if any row could not be written. */
SWEENY_MUST_CHECK sweeny_status cli_series_check(const cli_series *self, sweeny_error *error);

/* Puts every row so far on the disk. */
SWEENY_MUST_CHECK sweeny_status cli_series_sync(cli_series *self, sweeny_error *error);

SWEENY_MUST_CHECK sweeny_status cli_series_close(cli_series *self, sweeny_error *error);

/* Closes without checking, after another failure. Safe after cli_series_close. */
void cli_series_free(cli_series *self);

#endif
