/* Series and their estimates, on processes whose autocorrelation is known. */
#include "base/basics.h"
#include "stats/series.h"
#include "verify/tests/coverage.h"
#include "verify/tests/support.h"

#include <gsl/gsl_randist.h>

/* The sum of two AR(1) processes, with unit variance; `share` of that is the slow one's. */
typedef struct process {
    double fast, slow, share;
} process;

static double tau_of(process self) {
    return (1 - self.share) * (1 + self.fast) / (2 - 2 * self.fast) +
           self.share * (1 + self.slow) / (2 - 2 * self.slow);
}

/* Adds `offset`, shrunk by the factor `decay` at each step. */
static void draw(sw_series *series, gsl_rng *random, process self, unsigned length, double offset,
                 double decay) {
    double fast = gsl_ran_gaussian_ziggurat(random, 1), slow = gsl_ran_gaussian_ziggurat(random, 1);
    *series = (sw_series){0};
    for (unsigned i = 0; i < length; i++) {
        fast = self.fast * fast + gsl_ran_gaussian_ziggurat(random, sqrt(1 - pow(self.fast, 2)));
        if (self.share > 0)
            slow =
                self.slow * slow + gsl_ran_gaussian_ziggurat(random, sqrt(1 - pow(self.slow, 2)));
        sw_series_add(series, offset + sqrt(1 - self.share) * fast + sqrt(self.share) * slow);
        offset *= decay;
    }
}

Test(series, error_bars_cover_on_autoregressive_processes) {
    static const struct {
        const char *name;
        process process;
        unsigned length, replicas;
    } cases[] = {
        {"independent", {0, 0, 0}, 1000, 1},
        {"anticorrelated", {-0.5, 0, 0}, 2000, 1},
        {"tau 0.75", {0.2, 0, 0}, 2000, 1},
        {"tau 4.5", {0.8, 0, 0}, 5000, 1},
        {"tau 4.5, replicas", {0.8, 0, 0}, 1000, 5},
        {"tau 19.5", {0.95, 0, 0}, 20000, 1},
        {"weak slow tail", {0, 0.95, 0.05}, 20000, 1},
    };
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    for (size_t c = 0; c < SW_COUNT(cases); c++) {
        test_coverage coverage = {0};
        double tau = 0, tau_error = 0;
        const unsigned trials = test_is_light() ? 3 : 500;
        for (unsigned trial = 0; trial < trials; trial++) {
            sw_series replicas[5];
            for (unsigned r = 0; r < cases[c].replicas; r++)
                draw(&replicas[r], random, cases[c].process, cases[c].length, 0, 0);
            const sw_estimate estimate = sw_series_estimate(replicas, cases[c].replicas);
            test_coverage_add(&coverage, estimate.mean, estimate.error);
            tau += estimate.tau_int / trials;
            tau_error += estimate.tau_error / trials;
        }
        test_coverage_expect(&coverage, cases[c].name);
        cr_log_info("tau_int %.3f, truly %.3f", tau, tau_of(cases[c].process));
        /* The bias is under half of one run's error; the rest is five errors of this average. */
        cr_expect_lt(fabs(tau - tau_of(cases[c].process)), tau_error * (0.5 + 5 / sqrt(trials)),
                     "%s: tau_int %g +- %g", cases[c].name, tau, tau_error);
    }
    gsl_rng_free(random);
}

Test(series, doubts_short_drifting_and_disagreeing_runs) {
    const process quick = {0.3, 0, 0};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    sw_series series[2];
    const unsigned trials = test_is_light() ? 3 : 200;
    unsigned false_alarms = 0, noticed = 0;
    for (unsigned trial = 0; trial < trials; trial++) {
        draw(series, random, (process){0.99, 0, 0}, 1000, 0, 0);
        cr_expect(sw_series_estimate(series, 1).too_short, "ten autocorrelation times");
        draw(series, random, quick, SW_SERIES_ENOUGH_TAUS - 1, 0, 0);
        cr_expect(sw_series_estimate(series, 1).too_short, "few samples");
        draw(series, random, quick, 4000, 10, 0.99);
        cr_expect(sw_series_drifts(series));

        draw(series, random, quick, 4000, 0, 0);
        false_alarms += sw_series_drifts(series) || sw_series_estimate(series, 1).too_short;
        draw(series + 1, random, quick, 4000, 0.5, 1);
        const sw_estimate pooled = sw_series_estimate(series, 2);
        noticed += pooled.too_short && pooled.error > 0.15;
    }
    cr_expect_eq(noticed, trials, "two replicas 0.5 apart leave an error near 0.25");
    cr_expect_leq(false_alarms, 4, "at the stated rate, five come with probability 2e-6");
    gsl_rng_free(random);
}

Test(series, constant_empty_and_huge_values) {
    sw_series series[3] = {0};
    cr_expect(isnan(sw_series_estimate(series, 3).mean));
    sw_series_add(&series[1], 0.1);
    sw_estimate estimate = sw_series_estimate(series, 3);
    cr_expect(estimate.mean == 0.1 && isnan(estimate.error) && estimate.too_short);
    for (unsigned i = 0; i < 999; i++)
        sw_series_add(&series[1 + i % 2], 0.1);
    estimate = sw_series_estimate(series, 3);
    cr_expect(estimate.mean == 0.1 && estimate.error == 0 && estimate.tau_int == 0.5);
    cr_expect(estimate.samples == 1000 && !estimate.too_short && !sw_series_drifts(&series[1]));

    /* The second series varies in the last three of its 53 bits. */
    series[0] = series[1] = (sw_series){0};
    for (uint64_t i = 0; i < 1000; i++) {
        const double digit = (double)(sw_mix(0, i) % 8);
        sw_series_add(&series[0], digit);
        sw_series_add(&series[1], 0x1p112 + 0x1p60 * digit);
    }
    cr_expect_eq(sw_series_estimate(&series[1], 1).error,
                 0x1p60 * sw_series_estimate(&series[0], 1).error);
}

Test(series, keeps_its_bins_through_saving_at_every_length) {
    sw_series whole = {0}, resumed = {0};
    for (unsigned i = 0; i < 1100; i++) {
        sw_writer out = {0};
        sw_series_save(&resumed, &out);
        sw_reader cut = {out.data, out.size - 1, false}, in = {out.data, out.size, false};
        sw_series_load(&resumed, &cut);
        sw_series_load(&resumed, &in);
        cr_assert(cut.failed && sw_reader_done(&in));
        sw_writer_free(&out);
        sw_series_add(&whole, 7 + i);
        sw_series_add(&resumed, 7 + i);

        const uint64_t length = sw_series_bin_length(&resumed);
        const size_t bins = sw_series_bin_count(&resumed);
        bool right = bins == (i + 1) / length && (length == 1 || bins >= SW_SERIES_BINS / 2);
        for (size_t bin = 0; bin < bins; bin++)
            right &= sw_series_bin(&resumed, bin) == 6.5 + ((double)bin + 0.5) * (double)length;
        cr_assert(right, "after %u samples", i + 1);
    }
    cr_expect_eq(sw_series_estimate(&whole, 1).error, sw_series_estimate(&resumed, 1).error);
    cr_expect_eq(sw_series_estimate(&resumed, 1).mean, 7 + 1099 / 2.0);
}
