/* `sweeny exponents` from the outside. A comparison allows 5 standard errors, so that the 90 in
 * this file would together raise a false alarm for one seed in 20,000. */
#include "base/basics.h"
#include "verify/tests/support.h"

#include <criterion/criterion.h>
#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define FIXTURE "verify/tests/fixtures/exponents-1"
#define FIXTURE_SCAN "--q 0,0.5,1,2 --sizes 4 --observe cmin2^1 --sweeps "
#define PERCOLATION "--dynamics --q 1 --sizes 4 --sweeps 100000 "
static const double SIGMAS = 5;

typedef struct scan {
    test_path folder;
    char *results, *err;
} scan;

static void scan_extend(scan *self, const char *flags) {
    test_run run = test_sweeny("exponents --jobs 1 --out %s %s", self->folder.text, flags);
    cr_assert_eq(run.status, 0, "%s", run.err);
    free(self->results);
    free(self->err);
    self->results = test_read_file(test_path_in(&self->folder, "results.csv").text, NULL);
    self->err = strdup(run.err);
    test_run_free(&run);
}

static scan scan_run(const char *flags) {
    scan self = {.folder = test_folder_create()};
    scan_extend(&self, flags);
    return self;
}

static void scan_free(scan *self) {
    test_folder_remove(&self->folder);
    free(self->results);
    free(self->err);
}

typedef struct row {
    double mean, error, tau;
} row;

/* The first row whose method and observable are these; a mean of NaN if there is none. */
static row row_of(const scan *self, const char *method, const char *observable) {
    char key[96];
    (void)snprintf(key, sizeof key, ",%s,%s,", method, observable);
    char *at = strstr(self->results, key);
    row found = {NAN, NAN, NAN};
    if (at) {
        found.mean = strtod(at + strlen(key), &at);
        found.error = strtod(at + 1, &at);
        found.tau = strtod(at + 1, &at);
    }
    return found;
}

static void expect_row(const scan *self, const char *method, const char *observable, double exact) {
    const row found = row_of(self, method, observable);
    cr_expect(fabs(found.mean - exact) <= SIGMAS * found.error + 1e-12,
              "%s by %s is %g +- %g, not %g", observable, method, found.mean, found.error, exact);
}

/* Figures would take most of the time. */
static void hide_gnuplot(void) {
    cr_assert(!setenv("PATH", "/nonexistent", 1));
}

TestSuite(exponents, .init = hide_gnuplot);

Test(exponents, means_are_exact_on_the_3x3_torus) {
    if (test_is_light())
        cr_skip_test("needs long runs");
#define ALL                                                                                        \
    "--sizes 3 --sweeps 40000 --replicas 2 --observe "                                             \
    "bonds,clusters,largest,s2,cmin1,cmin2,cmin3,mmin1,mmin2,mmin3,tmin1,tmin2,tmin3,path"
    scan scans[2] = {scan_run("--q 0.5 --v 0.75 " ALL), scan_run("--q 2 --v 1.5 " ALL)};
    char *text = test_read_file("verify/tests/fixtures/torus-3x3.csv", NULL), *rest = text;
    uint32_t rows = 0;
    for (strsep(&rest, "\n"); rest && *rest; rows++) {
        const char *cell[5];
        for (uint32_t i = 0; i < SW_COUNT(cell); i++)
            cell[i] = strsep(&rest, ",\n");
        const bool ising = strtod(cell[1], NULL) == 2;
        expect_row(&scans[ising], ising ? "chayes-machta" : "sweeny", cell[3],
                   strtod(cell[4], NULL));
    }
    cr_expect_eq(rows, 68);
    free(text);
    scan_free(&scans[0]);
    scan_free(&scans[1]);
}

/* The two parts of a sweep in the fixed order are samples as good as the whole. */
Test(exponents, means_are_exact_with_every_way_to_measure) {
    if (test_is_light())
        cr_skip_test("needs long runs");
    static const char *const ways[][2] = {
        {"--order fixed --update metropolis --measure-every 0.5", "sweeny-fixed"},
        {"--sampler cftp --strategy bibfs", "cftp"}};
    static const char *const names[] = {"cmin2", "mmin2^2", "tmin2", "path"};
    char *text = test_read_file("verify/tests/fixtures/torus-3x3.csv", NULL), flags[256];
    for (size_t way = 0; way < SW_COUNT(ways); way++) {
        snprintf(flags, sizeof flags,
                 "--q 2 --v 1.5 --sizes 3 --sweeps 10000 --observe cmin2,mmin2,tmin2,path "
                 "--conditional --searches 3 %s",
                 ways[way][0]);
        scan self = scan_run(flags);
        cr_expect(!strstr(self.err, "no effect"), "%s", self.err);
        for (size_t i = 0; i < SW_COUNT(names); i++) {
            snprintf(flags, sizeof flags, ",2,1.5,%s,", names[i]);
            const char *exact = strstr(text, flags);
            cr_assert(exact, "%s", flags);
            expect_row(&self, ways[way][1], names[i], strtod(exact + strlen(flags), NULL));
        }
        scan_free(&self);
    }
    free(text);
}

/* With one search to a tree, path on the 2x2 torus is 1 or 3. So its moments are linear in one
 * another. On a larger torus they are not. */
Test(exponents, moments_come_with_their_correlations) {
    scan self = scan_run("--q 0 --sizes 2 --observe path --sweeps 100 --replicas 2");
    cr_expect_float_eq(row_of(&self, "wilson", "correlation_path_path^3").mean, 1, 1e-12);
    scan_free(&self);
    self = scan_run("--q 0 --sizes 8 --observe path,cmin2^3 --sweeps 100");
    const double far = row_of(&self, "wilson", "correlation_path_path^3").mean;
    cr_expect(far > 0 && far < row_of(&self, "wilson", "correlation_path_path^2").mean);
    cr_expect(far < row_of(&self, "wilson", "correlation_path^2_path^3").mean);
    cr_expect(!strstr(self.results, "_cmin2"));
    scan_free(&self);
}

Test(exponents, picks_the_sampler_for_each_q) {
    static const char *const cases[][2] = {{"--q 0", "wilson"},
                                           {"--q 0.99", "sweeny"},
                                           {"--q 1 --observe cmin3,bs", "leath"},
                                           {"--q 1 --observe cmin2,path", "chayes-machta"},
                                           {"--q 3.5", "chayes-machta"},
                                           {"--q 3.5 --sampler sweeny", "sweeny"}};
    for (size_t i = 0; i < (test_is_light() ? 1 : SW_COUNT(cases)); i++) {
        test_run run = test_sweeny("exponents --dry-run --sizes 8 %s", cases[i][0]);
        cr_expect(run.status == 0 && strstr(run.out, cases[i][1]), "%s: %s", cases[i][0], run.out);
        test_run_free(&run);
    }
}

Test(exponents, warns_of_flags_that_no_point_heeds) {
    for (int heeded = 0; heeded < 2; heeded++) {
        test_run run = test_sweeny("exponents --dry-run --sizes 8 --strategy hdt --q 2,%s,3",
                                   heeded ? "0.5" : "1.5");
        cr_expect(run.status == 0 &&
                      (strstr(run.err, "--strategy has no effect") == NULL) == heeded,
                  "%s", run.err);
        test_run_free(&run);
    }
}

Test(exponents, takes_a_list_of_strategies) {
    static const struct {
        const char *flags, *message;
        int status;
    } cases[] = {{"bibfs,loop", "only bibfs is used", 0},
                 {"bibfs,lop", "unknown strategy 'lop'", 2},
                 {"bibfs,loop --dynamics", "name just one", 2}};
    for (size_t i = 0; i < SW_COUNT(cases); i++) {
        test_run run =
            test_sweeny("exponents --dry-run --sizes 8 --q 0.5 --strategy %s", cases[i].flags);
        cr_expect(run.status == cases[i].status && strstr(run.err, cases[i].message), "%s",
                  run.err);
        test_run_free(&run);
    }
}

static double warmup_of(const scan *self) {
    json_t *manifest = json_load_file(test_path_in(&self->folder, "manifest.json").text, 0, NULL);
    const json_t *point = json_array_get(json_object_get(manifest, "points"), 0);
    const double warmup = json_number_value(json_object_get(point, "warmup_in_results"));
    json_decref(manifest);
    return warmup;
}

/* A pilot's tau_int is rough, so the bound is what matters: the start fades by e^-10. */
Test(exponents, warm_up_follows_the_autocorrelation_time) {
    if (test_is_light())
        cr_skip_test("needs long runs");
    scan quick = scan_run("--q 1.5 --sizes 32 --observe bonds --sweeps 2000");
    scan slow = scan_run("--q 3.5 --sizes 32 --observe bonds --sweeps 20000");
    cr_expect_geq(warmup_of(&quick), 10 * row_of(&quick, "chayes-machta", "bonds").tau);
    cr_expect_geq(warmup_of(&slow), 10 * row_of(&slow, "chayes-machta", "bonds").tau);
    cr_expect_gt(warmup_of(&slow), 2 * warmup_of(&quick));
    scan_free(&quick);
    scan_free(&slow);
}

/* At q = 1 a hit forgets one of the 32 edges, and a cluster update forgets them all. */
Test(exponents, dynamics_of_percolation_is_exact) {
    if (test_is_light())
        cr_skip_test("needs long runs");
    scan self = scan_run(PERCOLATION "--sampler sweeny --measure-every 0.25");
    scan_extend(&self, PERCOLATION "--sampler chayes-machta");
    const double interval = 0.25, rho = pow(1 - 1.0 / 32, 32 * interval);
    expect_row(&self, "sweeny", "tau_bonds", interval * (0.5 + rho / (1 - rho)));
    expect_row(&self, "chayes-machta", "tau_bonds", 0.5);
    const double sweep = row_of(&self, "sweeny", "seconds_per_sweep").mean;
    const double sample = row_of(&self, "sweeny", "seconds_per_sample_s2").mean;
    cr_expect(fabs(sample / sweep / row_of(&self, "sweeny", "tau_s2").mean - 2) < 1e-9);
    scan_free(&self);
}

Test(exponents, only_company_during_its_timing_marks_a_task_as_shared) {
    scan self = scan_run("--dynamics --q 2 --sizes 4,6 --sweeps 20");
    test_run run = test_sweeny("exponents --jobs 2 --out %s --dynamics --q 2 --sizes 4,6,8,10 "
                               "--sweeps 40",
                               self.folder.text);
    cr_assert_eq(run.status, 0, "%s", run.err);
    char *text = test_read_file(test_path_in(&self.folder, "results.csv").text, NULL), *rest = text;
    uint32_t timings = 0;
    for (const char *line; (line = strsep(&rest, "\n"));) {
        if (!strstr(line, ",seconds_per_sweep,"))
            continue;
        const bool begun_alone = strtol(line + strlen("square,"), NULL, 10) < 8;
        cr_expect(strstr(line, begun_alone ? ",alone" : ",shared"), "%s", line);
        timings++;
    }
    cr_expect_eq(timings, 8, "4 sizes of 2 samplers");
    free(text);
    test_run_free(&run);
    scan_free(&self);
}

/* A spanning tree has 15 of the 32 edges, and cutting one leaves at most 8 of the 16 sites. */
Test(exponents, a_tail_ends_at_its_first_zero) {
    scan self = scan_run("--q 0 --sizes 4 --observe cmin2:tail --sweeps 100");
    expect_row(&self, "wilson", "cmin2>=1", 15.0 / 32);
    cr_expect_gt(row_of(&self, "wilson", "cmin2>=8").mean, 0);
    cr_expect_eq(row_of(&self, "wilson", "cmin2>=12").mean, 0);
    cr_expect(isnan(row_of(&self, "wilson", "cmin2>=16").mean));
    scan_free(&self);
}

/* The fixture holds 20 sweeps under each sampler. */
Test(exponents, goes_on_from_tasks_of_format_1) {
    scan old = {.folder = test_folder_create()};
    test_copy_scan(FIXTURE, &old.folder);
    scan_extend(&old, FIXTURE_SCAN "20");
    cr_expect(strstr(old.err, "4 of 4 tasks done") && !strstr(old.err, "damaged"), "%s", old.err);
    char *stored = test_read_file(FIXTURE "/results.csv", NULL);
    cr_expect_str_eq(old.results, stored);
    free(stored);

    scan fresh = scan_run(FIXTURE_SCAN "50");
    scan_extend(&old, FIXTURE_SCAN "50");
    cr_expect_str_eq(old.results, fresh.results);
    scan_free(&fresh);
    scan_free(&old);
}

Test(exponents, refuses_what_it_cannot_measure) {
    static const char *const cases[][2] = {
        {"--graph cubic --q 1 --observe mmin2", "needs medial loops"},
        {"--q 0.5 --sampler chayes-machta", "needs q >= 1"},
        {"--q 2 --sampler leath", "needs q = 1"},
        {"--q 2 --sampler wilson", "needs q = 0"},
        {"--q 0 --dynamics", "has no dynamics"},
        {"--q 2 --measure-every 0.5", "whole sweeps"},
        {"--observe cmin5", "unknown observable"},
        {"--observe cmin4 --sizes 3", "at least 4"},
        {"--graph square:open --observe cmin2", "periodic"},
        {"--q 0.5 --sampler cftp", "needs q >= 1"},
        {"--q 2 --sampler cftp --dynamics", "has no dynamics"},
        {"--q 2 --conditional --dynamics", "--conditional"},
        {"--q 2 --conditional --graph square:v=1,2", "has weights"},
        {"--searches 0", "--searches"},
        {"--effort 2 --sweeps 10", "--effort"}};
    for (size_t i = 0; i < (test_is_light() ? 1 : SW_COUNT(cases)); i++) {
        test_run run = test_sweeny("exponents --dry-run %s", cases[i][0]);
        cr_expect(run.status == 2 && strstr(run.err, cases[i][1]), "%s: %s", cases[i][0], run.err);
        test_run_free(&run);
    }
}
