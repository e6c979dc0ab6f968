/* Series with a known exponent and random corrections to scaling. The fitting rule was set on
 * these, and on nothing measured. */
#ifndef SW_TESTS_ANALYSIS_SYNTHETIC_H
#define SW_TESTS_ANALYSIS_SYNTHETIC_H

#include "analysis/fit.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { SYNTHETIC_MOST_POINTS = 32 };

/* Sizes double, or go 4, 6, 8, 12 ... Relative errors go as a power of L between the two given. */
typedef struct synthetic_design {
    const char *name;
    double first_size, last_size;
    bool dense;
    double first_error, last_error;
} synthetic_design;

static const synthetic_design synthetic_designs[] = {
    {"precise", 4, 128, true, 1e-4, 1e-3},    {"long", 4, 1024, true, 1e-3, 1e-2},
    {"doubling", 8, 1024, false, 3e-3, 3e-3}, {"rough", 4, 64, true, 3e-3, 2e-2},
    {"short", 4, 24, true, 2e-3, 1e-2},
};

/* Which terms are added to L^p. The last is none of the fitter's forms. */
typedef enum synthetic_truth {
    SYNTHETIC_POWER,
    SYNTHETIC_CONSTANT,
    SYNTHETIC_CORRECTION,
    SYNTHETIC_MIXED,
    SYNTHETIC_TRUTHS
} synthetic_truth;

/* Returns the number of points, and their exponent in *p. */
static inline size_t synthetic_series(gsl_rng *rng, const synthetic_design *design,
                                      synthetic_truth truth, sw_datum *points, double *p) {
    *p = gsl_rng_uniform_int(rng, 2) ? gsl_ran_flat(rng, 0.2, 2.5) : gsl_ran_flat(rng, 2.5, 6);
    const bool mixed = truth == SYNTHETIC_MIXED;
    const double c = mixed || truth == SYNTHETIC_CONSTANT ? gsl_ran_flat(rng, -0.8, 2) : 0;
    const double b = mixed || truth == SYNTHETIC_CORRECTION ? gsl_ran_flat(rng, -0.5, 1.5) : 0;
    const double delta = gsl_ran_flat(rng, 0.5, 2), d = mixed ? gsl_ran_flat(rng, -0.5, 1) : 0;
    const double growth =
        log(design->last_error / design->first_error) / log(design->last_size / design->first_size);
    size_t count = 0;
    for (double size = design->first_size; size <= design->last_size; count++) {
        const double mean = pow(size, *p) * (1 + b * pow(size, -delta) + d / (size * size)) + c;
        const double error =
            fabs(mean) * design->first_error * pow(size / design->first_size, growth);
        points[count] = (sw_datum){size, mean + gsl_ran_gaussian(rng, error), error};
        size = !design->dense ? 2 * size : count % 2 ? size / 3 * 4 : size / 2 * 3;
    }
    return count;
}

#endif
