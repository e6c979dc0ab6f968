/* Measuring a list of observables on whole configurations.
 *
 * cminK, mminK and winding are averaged over every translation and axis. The other local
 * quantities need a search for each place, so they are estimated, without bias, from a random
 * sample of places that costs about as much as labelling the lattice. */
#ifndef SW_OBSERVABLES_METER_H
#define SW_OBSERVABLES_METER_H

#include "observables/observable.h"

typedef struct sw_meter sw_meter;

typedef struct sw_meter_params {
    double q;              /* 0 means that every configuration will be a spanning tree */
    uint64_t seed, stream; /* the sampler's own; the choice of places is independent of its draws */
    bool every_place;      /* search at every place: exact, but up to O(sites^2) */
    /* Replace cmin2, mmin2 and tmin2 at each place by their mean given all other edges. That keeps
     * the means at this q and v, and lets the many bridges of a small q speak for the few places
     * between two clusters. */
    bool conditional;
    double v; /* only for that */
} sw_meter_params;

/* The list must have been parsed for this graph. It is copied; the graph must outlive the meter.
 * Fails only with NO_MEMORY, and then sets *meter to NULL. */
SWEENY_MUST_CHECK sweeny_status sw_meter_create(const sweeny_graph *graph,
                                                const sw_observables *list,
                                                const sw_meter_params *params, sw_meter **meter,
                                                sweeny_error *error);

/* Accepts NULL. */
void sw_meter_free(sw_meter *self);

/* Writes a value for each observable of the list. `open` holds 0 or 1 for each edge. The values
 * depend only on the parameters, `open` and `index`, which should number the measurements: a
 * meter has no state to save. Allocates nothing. */
void sw_meter_measure(sw_meter *self, const uint8_t *open, uint64_t index, double *values);

/* The memory that a meter takes, from a graph or outline. */
uint64_t sw_meter_estimate_bytes(const sweeny_graph *graph, const sw_observables *list,
                                 const sw_meter_params *params);

#endif
