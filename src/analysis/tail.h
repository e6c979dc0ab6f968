/* The slope of a tail distribution, P(O >= s) ~ s^(1 - psi), at one L. */
#ifndef SW_ANALYSIS_TAIL_H
#define SW_ANALYSIS_TAIL_H

#include "analysis/fit.h"

/* The points are sorted by s, which is their `size`; any may lack a mean or an error. Fails only
 * with NO_MEMORY. O(count). */
SWEENY_MUST_CHECK sweeny_status sw_fit_tail(sw_fit *self, const sw_datum *points, size_t count,
                                            sweeny_error *error);

#endif
