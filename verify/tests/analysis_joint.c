/* Joint fits of three moments, and dynamic exponents, on made-up series. */
#include "base/basics.h"
#include "verify/tests/analysis_moments.h"
#include "verify/tests/support.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

/* The sizes of `make paper`, with errors that grow as its do, from this one at L = 16. */
static moments_design design_with(double error) {
    static const double sizes[] = {6,  8,  10, 12,  16,  20,  24,  32,
                                   48, 64, 96, 128, 192, 256, 384, 512};
    moments_design design = {.count = SW_COUNT(sizes)};
    for (size_t i = 0; i < design.count; i++) {
        design.size[i] = sizes[i];
        design.error[i] = error * sqrt(sizes[i] / 16 * (sizes[i] > 64 ? 3 : 1));
    }
    return design;
}

static sw_joint_form form_at(double q, sw_quantity quantity) {
    const sw_theory theory = sw_theory_of("square", q, NAN);
    sw_joint_form form;
    cr_assert(sw_joint_form_of(&form, &theory, quantity));
    return form;
}

typedef struct coverage {
    int trials, within[2];
} coverage;

static void record(coverage *self, sw_measured found, double truth) {
    self->trials++;
    for (int errors = 1; errors <= 2; errors++)
        self->within[errors - 1] += fabs(found.value - truth) <= errors * found.error;
}

static void describe(const coverage *self, const char *name) {
    cr_log_info("%s: %d / %d", name, 100 * self->within[0] / self->trials,
                100 * self->within[1] / self->trials);
}

/* In 300 trials, Gaussian errors would fall short of 58% or 89% less than once in 5000 times. */
static void expect_to_cover(const coverage *self, const char *name) {
    cr_expect(100 * self->within[0] >= 58 * self->trials &&
                  100 * self->within[1] >= 89 * self->trials,
              "%s", name);
}

/* The true exponents are random, and the forms those of five q from `q` on. */
typedef struct series_kind {
    const char *name;
    sw_quantity quantity;
    double q, q_step, error, dimension[2], exponent[2];
} series_kind;

static const series_kind KINDS[] = {
    {"cmin2", SW_CMIN1 + 1, 0, 0.5, 4e-4, {1.6, 2}, {0.2, 1.25}},
    {"path", SW_PATH, 0, 0.5, 1.5e-4, {1.05, 1.3}, {0.9, 1.25}},
    {"cmin2 at q >= 3", SW_CMIN1 + 1, 3, 0.125, 8e-4, {1.5, 1.9}, {-0.2, 0.25}},
    {"path at q >= 3", SW_PATH, 3, 0.125, 5e-4, {1, 1.1}, {0.75, 0.85}}};

static coverage try_many(gsl_rng *rng, moments_truth truth, const series_kind *kind) {
    const moments_design design = design_with(kind->error);
    coverage found = {0};
    for (int trial = 0; trial < 300; trial++) {
        sw_joint_form form = form_at(kind->q + trial % 5 * kind->q_step, kind->quantity);
        const double dimension = gsl_ran_flat(rng, kind->dimension[0], kind->dimension[1]);
        const double exponent = gsl_ran_flat(rng, kind->exponent[0], kind->exponent[1]);
        const sw_scaling law = {dimension, dimension - exponent};
        sw_moments points[SW_JOINT_MOST_SIZES];
        moments_series(rng, &design, truth, &form, law, points);
        form.held.rarity = kind->quantity == SW_PATH ? law.rarity : NAN;
        record(&found, sw_fit_jointly(points, design.count, &form).exponent, exponent);
    }
    return found;
}

Test(analysis_joint, errors_cover_despite_corrections_to_scaling) {
    if (test_is_light())
        cr_skip_test("needs many fits");
    static const char *const truths[MOMENTS_TRUTHS] = {"none", "listed", "others", "slow"};
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (const series_kind *kind = KINDS; kind < KINDS + SW_COUNT(KINDS); kind++) {
        for (moments_truth truth = NO_CORRECTION; truth < MOMENTS_TRUTHS; truth++) {
            const coverage found = try_many(rng, truth, kind);
            char name[64];
            (void)snprintf(name, sizeof name, "%s, %s", kind->name, truths[truth]);
            describe(&found, name);
            /* The limits that the manual states. */
            if (kind->q < 3 ? truth == SLOW : truth == LISTED && kind->quantity == SW_PATH)
                cr_expect_lt(found.within[1], 267, "%s", name);
            else if (truth != SLOW)
                expect_to_cover(&found, name);
        }
    }
    gsl_rng_free(rng);
}

Test(analysis_joint, says_what_cannot_be_fitted) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    const moments_design design = design_with(1e-3);
    sw_joint_form form = form_at(1, SW_PATH);
    sw_moments points[SW_JOINT_MOST_SIZES];
    moments_series(rng, &design, NO_CORRECTION, &form, (sw_scaling){1.7, 1.2}, points);
    cr_expect_eq(sw_fit_jointly(points, SW_JOINT_LEAST_SIZES - 1, &form).status, SW_FIT_NONE);
    points[0].mean[1] *= 0.1;
    points[0].error[1] *= 0.1;
    const sw_joint fit = sw_fit_jointly(points, design.count, &form);
    cr_expect(fit.status == SW_FIT_OK && fit.size_min == 8, "%d from %g", fit.status, fit.size_min);
    points[10].mean[0] *= 1.1;
    cr_expect_eq(sw_fit_jointly(points + 1, design.count - 1, &form).status, SW_FIT_POOR);
    points[10].correlation[0] = 7;
    cr_expect_eq(sw_fit_jointly(points, design.count, &form).status, SW_FIT_NONE);
    const sw_theory marginal = sw_theory_of("square", 4, NAN),
                    cubic = sw_theory_of("cubic", 1, NAN);
    cr_expect(!sw_joint_form_of(&form, &marginal, SW_PATH));
    cr_expect(!sw_joint_form_of(&form, &cubic, SW_PATH));
    gsl_rng_free(rng);
}

static void write_moments(FILE *out, const char *name, int size, double dimension, double rarity) {
    static const char *const raised[] = {"", "^2", "^3"};
    for (int n = 0; n < 3; n++) {
        const double mean = pow(size, (n + 1) * dimension - rarity) * (size % 2 ? 0.8 : 1);
        fprintf(out, "square,%d,1,1,sweeny,%s%s,%.17g,%g,,100\n", size, name, raised[n], mean,
                1e-4 * mean);
        for (int lower = 0; lower < n; lower++)
            fprintf(out, "square,%d,1,1,sweeny,correlation_%s%s_%s%s,0.8,0.03,,99\n", size, name,
                    raised[lower], name, raised[n]);
    }
}

/* None of the exponents but the rarity of path is the predicted one. */
Test(analysis_joint, reaches_the_tables_and_never_sees_the_prediction) {
    test_path folder = test_folder_create();
    FILE *out = fopen(test_path_in(&folder, "results.csv").text, "we");
    cr_assert(out && !setenv("PATH", "/nonexistent", 1));
    fputs("graph,L,q,v,method,observable,mean,error,tau_int,samples\n", out);
    for (int size = 8; size <= 256; size *= 2) {
        write_moments(out, "cmin2", size, 1.75, 1.25);
        write_moments(out, "path", size, 1.2, 5.0 / 24);
    }
    write_moments(out, "path", 49, 1.2, 5.0 / 24);
    cr_assert(!fclose(out));
    test_run run = test_sweeny("plot %s", folder.text);
    cr_expect(run.status == 0 && strstr(run.err, "odd sides were left out"), "%s", run.err);
    static const char *const wanted[][2] = {{"table-paper.md", "| 0.5000"},
                                            {"table-paper.md", "| 1.2000"},
                                            {"table-joint.md", "| 1.7500"},
                                            {"table-joint.md", "| 1.2500"}};
    for (size_t i = 0; i < SW_COUNT(wanted); i++) {
        char *text = test_read_file(test_path_in(&folder, wanted[i][0]).text, NULL);
        cr_expect(strstr(text, wanted[i][1]) && !strstr(text, "single"), "%s", text);
        free(text);
    }
    char *fits = test_read_file(test_path_in(&folder, "fits.csv").text, NULL);
    cr_expect(!strstr(fits, "correlation"));
    free(fits);
    test_run_free(&run);
    test_folder_remove(&folder);
}

/* Times of 1 + (L^z - 1) b / z, which is a logarithm at z = 0, with errors from 1% to 6%. */
Test(analysis_joint, errors_of_z_cover_a_logarithm_and_a_background) {
    if (test_is_light())
        cr_skip_test("needs many fits");
    static const double sizes[] = {4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 256};
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (int logarithm = 0; logarithm < 2; logarithm++) {
        coverage found = {0};
        for (int trial = 0; trial < 300; trial++) {
            const double z = logarithm ? 0 : gsl_ran_flat(rng, 0.05, 0.6);
            const double b = gsl_ran_flat(rng, 0.1, 1);
            sw_datum points[SW_COUNT(sizes)];
            for (size_t i = 0; i < SW_COUNT(sizes); i++) {
                const double t = log(sizes[i]), mean = 1 + b * (logarithm ? t : expm1(z * t) / z);
                const double error = mean * 0.01 * pow(sizes[i] / 4, 0.43);
                points[i] = (sw_datum){sizes[i], mean + gsl_ran_gaussian(rng, error), error};
            }
            sw_fit fit;
            cr_assert(!sw_fit_autocorrelation(&fit, points, SW_COUNT(sizes), NULL));
            record(&found, fit.exponent, z);
        }
        const char *name = logarithm ? "z of a logarithm" : "z of a power";
        describe(&found, name);
        expect_to_cover(&found, name);
    }
    gsl_rng_free(rng);
}
