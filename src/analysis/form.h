/* Least-squares fits of one form to one range of sizes. fit.h chooses among them. */
#ifndef SW_ANALYSIS_FORM_H
#define SW_ANALYSIS_FORM_H

#include "sweeny.h"

#include <stdbool.h>
#include <stddef.h>

/* The range of the correction exponent. Below it a correction can imitate a change of p. */
#define SW_DELTA_LEAST 0.5
#define SW_DELTA_MOST 4.0

/* All finite; the size and the error are positive. */
typedef struct sw_datum {
    double size, mean, error;
} sw_datum;

typedef enum sw_form { SW_POWER, SW_POWER_CONSTANT, SW_POWER_CORRECTION, SW_FORMS } sw_form;

/* "aL^p", "aL^p+c" or "aL^p+bL^(p-Delta)". */
const char *sw_form_name(sw_form form);

typedef struct sw_ansatz {
    sw_form form;
    double delta; /* if not 0, Delta is held at this */
} sw_ansatz;

static inline size_t sw_ansatz_parameters(sw_ansatz self) {
    return (size_t)self.form + 2 - (self.delta != 0);
}

typedef struct sw_curve {
    sw_form form;
    double p, p_error; /* the error allows for every other free parameter */
    double delta;      /* NAN unless the form has one */
    double chi2;       /* INFINITY if the fit ran away */
    double size_max;
    double leading, second; /* coefficients in units of size_max; see sw_curve_at */
} sw_curve;

double sw_curve_at(const sw_curve *self, double size);

typedef struct sw_fitter sw_fitter;

/* Copies at least two points, sorted by size, and turns GSL's aborting error handler off. NULL
 * when out of memory. */
sw_fitter *sw_fitter_create(const sw_datum *points, size_t count);

/* Accepts NULL. */
void sw_fitter_free(sw_fitter *self);

/* Fits the points from `first` on, which must have as many sizes as the ansatz has parameters.
 * The search for p goes downhill from `guess`. O(points). */
sw_curve sw_fitter_fit(sw_fitter *self, sw_ansatz ansatz, size_t first, double guess);

#endif
