/* Measuring local quantities on independent bonds that are drawn only where they are looked at:
 * Leath's method (Phys. Rev. B 14, 5046, 1976), with the clusters grown in step. */
#ifndef SW_OBSERVABLES_PROBE_H
#define SW_OBSERVABLES_PROBE_H

#include "observables/growth.h"
#include "observables/tally.h"

/* A quantity of two or more adjacent sites is nearly always settled within a few steps, so one
 * measurement averages it over this many configurations. The others take the first alone. */
enum { SW_PROBE_BATCH = 64 };

typedef struct sw_probe {
    sw_growth growth;
    const sw_observables *list;
    uint32_t quantities;
    sw_tally tallies[SW_QUANTITIES];
} sw_probe;

/* The set of those others: cmin1, mmin1, tmin1 and path. */
uint32_t sw_probe_far_quantities(void);

/* Whether the list holds only cminK, mminK, tminK, bs and path. */
bool sw_probe_covers(const sw_observables *list);

/* The list must be covered, and outlive the probe. O(1). Fails only with NO_MEMORY. */
SWEENY_MUST_CHECK sweeny_status sw_probe_init(sw_probe *self, const sweeny_graph *graph,
                                              const sw_observables *list, sweeny_error *error);

/* Safe on a zeroed probe and after a failed init. */
void sw_probe_free(sw_probe *self);

/* Writes a value for each observable. Keys and threshold are those of sw_bonds. */
void sw_probe_measure(sw_probe *self, const uint64_t keys[SW_PROBE_BATCH], uint64_t threshold,
                      double *values);

#endif
