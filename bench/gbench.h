/* Google Benchmark from C. It has no C binding of its own, so gbench.cc wraps the little we use. */
#ifndef SW_BENCH_GBENCH_H
#define SW_BENCH_GBENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gbench_run gbench_run;

/* Called several times to find how many iterations fill the time, then once for each repetition.
 * Only its loop over gbench_next is timed. */
typedef void gbench_fn(gbench_run *run, void *context);

/* Takes the --benchmark_ flags out of argv. A later flag overrides an earlier. Exits with status 2
 * if one has a value that the library refuses. */
void gbench_init(int *argc, char **argv);

/* Lists those flags on standard output. */
void gbench_print_flags(void);

/* Adds a line to the report's description of the machine. */
void gbench_describe(const char *key, const char *value);

/* Copies the name. The context must last until gbench_run_all returns. */
void gbench_register(const char *name, gbench_fn *body, void *context);

/* Runs those that --benchmark_filter selects, and returns their number. */
size_t gbench_run_all(void);

/* The iterations that this call should make, at least. */
uint64_t gbench_wanted(const gbench_run *run);

/* Whether to make `iterations` more. The first call starts the timer and the last stops it. */
bool gbench_next(gbench_run *run, uint64_t iterations);

/* Adds a column to the report. */
void gbench_counter(gbench_run *run, const char *name, double value);

/* Reports an error in place of a time. The body must then return. */
void gbench_fail(gbench_run *run, const char *message);

#ifdef __cplusplus
}
#endif

#endif
