/* Counting how often error bars hold the true value. */
#ifndef SW_TESTS_COVERAGE_H
#define SW_TESTS_COVERAGE_H

#include <criterion/criterion.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

typedef struct test_coverage {
    unsigned trials;
    unsigned within[2]; /* one error, and two */
} test_coverage;

static inline void test_coverage_add(test_coverage *self, double deviation, double error) {
    self->trials++;
    self->within[0] += fabs(deviation) < error;
    self->within[1] += fabs(deviation) < 2 * error;
}

/* Holds both counts to their binomial laws about 68.3% and 95.4%. True error bars fail a call
 * with probability under 4e-6. `--verbose` shows the figures. */
static inline void test_coverage_expect(const test_coverage *self, const char *name) {
    cr_log_info("%s: %u and %u of %u within one and two errors", name, self->within[0],
                self->within[1], self->trials);
    for (unsigned errors = 1; errors <= 2; errors++) {
        const double nominal = erf(errors / sqrt(2));
        const unsigned count = self->within[errors - 1];
        const double at_most = gsl_cdf_binomial_P(count, nominal, self->trials);
        const double at_least = count ? gsl_cdf_binomial_Q(count - 1, nominal, self->trials) : 1;
        cr_expect_gt(fmin(at_most, at_least), 1e-6, "%s: %u of %u within %u errors", name, count,
                     self->trials, errors);
    }
}

#endif
