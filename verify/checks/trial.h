/* Putting a case to a strategy. */
#ifndef SW_CHECKS_TRIAL_H
#define SW_CHECKS_TRIAL_H

#include "algos/strategy.h"
#include "verify/checks/case.h"
#include "verify/checks/verdict.h"

/* A test's time limits, in CPU-seconds. Zeroed, it has none. */
typedef struct sw_pace {
    double patience;  /* for the watchdog, which only a child process may use */
    double allowance; /* after this long, a test stops with what it has checked */
    double start;     /* set by sw_pace_start, as are the rest */
    uint64_t due;
} sw_pace;

void sw_pace_start(sw_pace *self, const sweeny_graph *graph);
void sw_pace_stop(const sw_pace *self);

/* Call it between blocks, with the hits made so far: it holds the watchdog off, and says whether
 * the allowance still lasts. Cheap on average. */
bool sw_pace_lasts(sw_pace *self, const sweeny_graph *graph, uint64_t hits);

double sw_pace_spent(const sw_pace *self);

/* A number of hits that is quick even if each one costs a pass over the graph. */
uint32_t sw_pace_hits(const sweeny_graph *graph);

typedef struct sw_trial {
    const sw_case *script;
    const sw_strategy *strategy;
    sw_pace pace;
    uint8_t *outcomes; /* optional: receives the outcomes, which are then not compared */
} sw_trial;

/* Compares every outcome with the solved case, and the bonds and invariants every few sweeps and
 * at the end. Takes an sw_trial, and suits sw_guard. Fails with NO_MEMORY, or with BAD_INPUT if
 * the strategy refuses the graph. */
SWEENY_MUST_CHECK sweeny_status sw_trial_run(const void *trial, sw_verdict *verdict,
                                             sweeny_error *error);

/* The same, in a child process if the pace has a watchdog. */
SWEENY_MUST_CHECK sweeny_status sw_trial_guarded(const sw_trial *trial, sw_verdict *verdict,
                                                 sweeny_error *error);

#endif
