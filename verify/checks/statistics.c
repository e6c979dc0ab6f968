#include "verify/checks/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

void sw_spread_add(sw_spread *self, double value) {
    const double step = value - self->mean;
    self->count++;
    self->mean += step / self->count;
    self->squares += step * (value - self->mean);
}

static double variance(const sw_spread *self) {
    return self->squares / (self->count - 1);
}

double sw_spread_error(const sw_spread *self) {
    return sqrt(variance(self) / self->count);
}

static double student(double deviation, double replica_variance, double replicas) {
    if (deviation == 0)
        return 1;
    const double t = fabs(deviation) / sqrt(replica_variance / replicas);
    return t < 1e6 ? 2 * gsl_cdf_tdist_Q(t, replicas - 1) : 0;
}

double sw_mean_p_value(const sw_spread *self, double exact, double least_variance) {
    return student(self->mean - exact, fmax(variance(self), least_variance), self->count);
}

/* Visits come in bursts, so the spread grows faster than the count: hence the squared ratio. */
double sw_share_p_value(const sw_spread *self, double probability, double samples) {
    const double exact = probability * (1 - probability), seen = self->mean * (1 - self->mean);
    const double ratio = seen > 0 ? fmax(1, exact / seen) : 1;
    return student(self->mean - probability, fmax(variance(self) * ratio * ratio, exact / samples),
                   self->count);
}

double sw_difference_p_value(const sw_spread *a, const sw_spread *b) {
    return student(a->mean - b->mean, variance(a) + variance(b), a->count);
}

uint32_t sw_pool_cells(const double *probability, size_t cells, double least, uint32_t *group,
                       double *pooled) {
    uint32_t groups = 0;
    for (size_t i = 0; i < cells; i++) {
        group[i] = probability[i] >= least ? groups : SW_IMPOSSIBLE;
        if (probability[i] >= least)
            pooled[groups++] = probability[i];
    }
    /* The rare cells fill further groups in turn, and those left over join the last full one. */
    double filling = 0;
    for (size_t i = 0; i < cells; i++) {
        if (probability[i] >= least || probability[i] == 0)
            continue;
        group[i] = groups;
        filling += probability[i];
        if (filling >= least) {
            pooled[groups++] = filling;
            filling = 0;
        }
    }
    if (groups == 0)
        pooled[groups++] = 0;
    pooled[groups - 1] += filling;
    for (size_t i = 0; i < cells; i++)
        if (group[i] == groups)
            group[i]--;
    return groups;
}
