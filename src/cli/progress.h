/* A progress line on standard error, with the time left. A terminal gets one line, redrawn in
 * place; a log gets whole lines, ever more rarely. Work that ends within a second shows nothing.
 * Use it from one thread at a time. */
#ifndef SW_CLI_PROGRESS_H
#define SW_CLI_PROGRESS_H

#include "cli/flags.h"

extern const cli_flag cli_progress_flags[]; /* --quiet */

typedef struct cli_progress {
    bool quiet, terminal, drawn;
    double start, next;    /* on the monotonic clock */
    double first_fraction; /* at the first update, so that resumed work does not count as speed */
} cli_progress;

void cli_progress_start(cli_progress *self, const cli_args *args);

/* `fraction` of the whole is done, or NaN if unknown; the text says what is going on. Cheap to
 * call often. */
__attribute__((format(printf, 3, 4))) void cli_progress_update(cli_progress *self, double fraction,
                                                               const char *format, ...);

/* Erases the line: call it before printing anything else, and at the end. */
void cli_progress_clear(cli_progress *self);

/* A length of time in words, such as "42 s", "3 min 10 s" or "2 d 5 h". */
typedef struct cli_duration {
    char text[32];
} cli_duration;

cli_duration cli_duration_of(double seconds);

#endif
