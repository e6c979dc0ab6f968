/* Sums of a quantity's powers over places, and its histogram on the ladder of tail thresholds. */
#ifndef SW_OBSERVABLES_TALLY_H
#define SW_OBSERVABLES_TALLY_H

#include "observables/observable.h"

enum { SW_RUNGS = 63 };

typedef struct sw_tally {
    double power[SW_MAX_POWER];
    double rung[SW_RUNGS];
    double places; /* how many were looked at, those with the value 0 included */
} sw_tally;

/* The highest rung whose threshold is at most `value`, which must be positive. */
static inline uint32_t sw_rung(uint32_t value) {
    const uint32_t octave = 31 - (uint32_t)__builtin_clz(value);
    const uint32_t upper_half = (uint32_t)(2 * (uint64_t)value >> octave) & 1;
    return 2 * octave + upper_half - (octave > 0);
}

/* 1, 2, 3, 4, 6, 8, 12 ... */
static inline uint32_t sw_rung_threshold(uint32_t rung) {
    return rung ? (UINT32_C(3) - rung % 2) << ((rung - 1) / 2) : 1;
}

/* Counts `weight` places with this value. */
static inline void sw_tally_add(sw_tally *self, uint32_t value, double weight) {
    if (!value)
        return;
    const double x = value;
    self->power[0] += weight * x;
    self->power[1] += weight * x * x;
    self->power[2] += weight * x * x * x;
    self->rung[sw_rung(value)] += weight;
}

/* Writes the list's values from a tally for each quantity. Leaves the histograms cumulative. */
void sw_tallies_read(sw_tally *tallies, const sw_observables *list, double *values);

/* Empties the tallies of a set of quantities. */
void sw_tallies_clear(sw_tally *tallies, uint32_t set, double places);

#endif
