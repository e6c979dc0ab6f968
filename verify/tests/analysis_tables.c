/* `sweeny fit` on tables as users save them. The means are 3 L^1.5, less in places a constant. */
#include "base/basics.h"
#include "verify/tests/support.h"

#include <criterion/criterion.h>
#include <jansson.h>
#include <string.h>

#define ROWS "4,24,0.5\n9,81,0.5\n16,192,0.5\n25,375,0.5\n36,648,0.5\n"

static test_run fit_text(const char *text, const char *flags) {
    const test_path folder = test_folder_create(), path = test_path_in(&folder, "mine.txt");
    test_write_file(path.text, text, strlen(text));
    const test_run run = test_sweeny("fit %s --format json %s", path.text, flags);
    test_folder_remove(&folder);
    return run;
}

static double number_in(const json_t *fits, size_t row, const char *key) {
    const json_t *value = json_object_get(json_array_get(fits, row), key);
    cr_assert(json_is_number(value), "%s", key);
    return json_number_value(value);
}

Test(analysis_tables, any_layout_gives_one_fit) {
    static const char *const cases[][2] = {
        {"L,mean,error\n" ROWS, ""},
        {ROWS, ""},
        {"\xef\xbb\xbf"
         "Error;l;MEAN\r\n0,5;36;648,0\r\n0,5;4;24,0\r\n0,5;16;192,0\r\n0,5;9;81,0\r\n0,5;25;375,0",
         ""},
        {"# mine\n\n4\t24\t.5\n9\t81\t.5\n16\t192\t.5\n25\t375\t.5\n36\t648\t.5\n", ""},
        {"1 4 24 .5\n1 9 81 .5\n1 16 192 .5\n1 25 375 .5\n1 36 648 .5\n", "--columns 2,3,4"},
        {"L,Q,V\n" ROWS, "--columns L,Q,V"},
        {"2,900,1\n" ROWS "49,1,1\n", "--min-size 4 --max-size 36 --ansatz auto"}};
    test_run clean = fit_text(cases[0][0], "");
    json_t *fits = json_loads(clean.out, 0, NULL);
    cr_assert_eq(json_array_size(fits), 1, "%s", clean.err);
    cr_expect_float_eq(number_in(fits, 0, "exponent"), 1.5, 1e-4);
    static const char *const keys[] = {"graph",  "q",     "method",   "observable",
                                       "ansatz", "L_min", "exponent", "error",
                                       "chi2",   "dof",   "predicted"};
    for (size_t i = 0; i < SW_COUNT(keys); i++)
        cr_expect(json_object_get(json_array_get(fits, 0), keys[i]), "%s", keys[i]);
    for (size_t i = 1; i < SW_COUNT(cases); i++) {
        test_run run = fit_text(cases[i][0], cases[i][1]);
        cr_expect_str_eq(run.out, clean.out, "case %zu: %s%s", i, run.out, run.err);
        test_run_free(&run);
    }
    json_decref(fits);
    test_run_free(&clean);
}

Test(analysis_tables, refusals_name_the_cause) {
    static const char *const cases[][3] = {
        {"L,mean,error\n", "", "too few points"},
        {"4,24,1\n9,81,1\n", "", "at least 3 different sizes"},
        {"4,24,1\n4,25,1\n9,81,1\n9,80,1\n", "", "it has 2"},
        {"L,V,mean,error\n2,4,1,.1\n3,9,2,.1\n4,16,3,.1\n", "", "divide a table"},
        {ROWS, "--min-size 20", "range asked for"},
        {ROWS, "--min-size 20 --max-size 10", "--max-size"},
        {ROWS, "--min-size 16 --ansatz correction", "at least 4"},
        {ROWS "49,1029,0\n", "", "zero"},
        {ROWS "49,nan,1\n", "", "NaN"},
        {"L,mean,error\n4,0,1\n9,0,1\n16,0,1\n25,0,1\n", "", "no fit converges"},
        {"1 4 24 .5\n1 9 81 .5\n1 16 192 .5\n", "", "--columns"}};
    for (size_t i = 0; i < SW_COUNT(cases); i++) {
        test_run run = fit_text(cases[i][0], cases[i][1]);
        cr_expect(run.status == 2 && !*run.out && strstr(run.err, cases[i][2]), "case %zu: %s", i,
                  run.err);
        test_run_free(&run);
    }
}

/* The same points under two values of q have two predictions and must have one fit. */
Test(analysis_tables, series_are_told_apart_and_never_see_the_prediction) {
    char text[1024] = "graph,q,observable,L,mean,error\n";
    for (int q = 1; q <= 2; q++)
        for (int root = 2; root <= 7; root++)
            snprintf(text + strlen(text), sizeof text - strlen(text), "square,%d,cmin2,%d,%d,0.5\n",
                     q, root * root, 3 * root * root * root - 10);
    test_run run = fit_text(text, "");
    json_t *fits = json_loads(run.out, 0, NULL);
    cr_assert_eq(json_array_size(fits), 2, "%s", run.err);
    cr_expect_float_eq(number_in(fits, 0, "predicted"), 31.0 / 48, 1e-12);
    cr_expect_float_eq(number_in(fits, 1, "predicted"), 5.0 / 12, 1e-12);
    cr_expect_float_eq(number_in(fits, 0, "exponent"), 1.5, 1e-3);
    cr_expect_eq(number_in(fits, 0, "exponent"), number_in(fits, 1, "exponent"));
    cr_expect_eq(number_in(fits, 0, "error"), number_in(fits, 1, "error"));
    json_decref(fits);
    test_run_free(&run);
}

/* 5 - 64 / L^1.5 has an approach that is too fast to resolve. As a cost or a time it is level. */
Test(analysis_tables, a_mean_that_levels_off_is_reported_so) {
    static const char *const cases[][3] = {{"mmin2", "\"too-negative\"", "too negative to resolve"},
                                           {"work_per_query", "\"flat\"", ""},
                                           {"tau_bonds", "\"flat\"", ""}};
    for (size_t i = 0; i < SW_COUNT(cases); i++) {
        char text[1024] = "observable,L,mean,error\n";
        for (int root = 4; root <= 40; root += 4)
            snprintf(text + strlen(text), sizeof text - strlen(text), "%s,%d,%f,0.01\n",
                     cases[i][0], root * root, 5 - 64.0 / (root * root * root));
        test_run run = fit_text(text, "");
        cr_expect(run.status == 0 && strstr(run.out, cases[i][1]) && strstr(run.err, cases[i][2]),
                  "%s%s", run.out, run.err);
        test_run_free(&run);
    }
}
