/* Tests on the means of independent replicas. Whatever the autocorrelation within a replica, it is
 * in their spread, so Student's t applies. Each p-value is two-sided. */
#ifndef SW_CHECKS_STATISTICS_H
#define SW_CHECKS_STATISTICS_H

#include <stddef.h>
#include <stdint.h>

/* A cell or mean is tested only if each replica expects this many of the rarer event. */
enum { SW_LEAST_EVENTS = 20 };

/* Starts zeroed. */
typedef struct sw_spread {
    double count, mean, squares;
} sw_spread;

void sw_spread_add(sw_spread *self, double value);

/* The standard error of the mean; needs two values. */
double sw_spread_error(const sw_spread *self);

/* Of the mean being `exact`. A replica's variance is taken to be at least `least_variance`, such
 * as that of independent samples, so that a spread that is small by chance raises no alarm. */
double sw_mean_p_value(const sw_spread *self, double exact, double least_variance);

/* The same for the share of `samples` that fall in a cell. A cell that was visited too seldom also
 * shows too little spread, which would fatten the tail; its variance is scaled up to match. */
double sw_share_p_value(const sw_spread *self, double probability, double samples);

/* Of two sets of as many replicas having one mean. */
double sw_difference_p_value(const sw_spread *a, const sw_spread *b);

#define SW_IMPOSSIBLE UINT32_MAX

/* Pools cells into groups of probability at least `least`, and returns the number of groups: 1 if
 * there is nothing to compare. Writes each cell's group, or SW_IMPOSSIBLE if it has probability 0,
 * and each group's probability; both have room for `cells`. */
uint32_t sw_pool_cells(const double *probability, size_t cells, double least, uint32_t *group,
                       double *pooled);

#endif
