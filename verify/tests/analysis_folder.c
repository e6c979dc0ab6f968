/* `sweeny plot` on folders of made-up results: tables, figures, the report, and users' text. */
#include "base/basics.h"
#include "input/sheet.h"
#include "text/escape.h"
#include "verify/tests/support.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static test_path folder;
static FILE *results;

static void begin(void) {
    folder = test_folder_create();
    results = fopen(test_path_in(&folder, "results.csv").text, "we");
    cr_assert(results);
    fputs("graph,L,q,v,method,observable,mean,error,tau_int,samples\n", results);
}

static void end(void) {
    test_folder_remove(&folder);
}

TestSuite(analysis_folder, .init = begin, .fini = end);

static void add_row(const char *graph, int size, const char *method, const char *observable,
                    double mean) {
    sw_escape(results, SW_AS_CSV, graph);
    fprintf(results, ",%d,1,1,", size);
    sw_escape(results, SW_AS_CSV, method);
    fprintf(results, ",%s,%.17g,%g,,100\n", observable, mean, 1e-3 * mean);
}

/* At q = 1 and L = 8 ... 256. */
static void add_series(const char *graph, const char *method, const char *observable, double a,
                       double p) {
    for (int size = 8; size <= 256; size *= 2)
        add_row(graph, size, method, observable, a * pow(size, p));
}

static test_run plot(const char *flags) {
    if (results)
        cr_assert_eq(fclose(results), 0);
    results = NULL;
    return test_sweeny("plot %s %s", folder.text, flags);
}

static void plot_without_warnings(const char *flags) {
    test_run run = plot(flags);
    cr_assert(run.status == 0 && !strstr(run.err, "warning"), "%s", run.err);
    test_run_free(&run);
}

static char *contents(const char *name) {
    return test_read_file(test_path_in(&folder, name).text, NULL);
}

static bool holds(const char *name, const char *text) {
    char *all = contents(name);
    const bool found = strstr(all, text) != NULL;
    free(all);
    return found;
}

static bool exists(const char *name) {
    return access(test_path_in(&folder, name).text, F_OK) == 0;
}

static double cell(const char *name, size_t row, const char *heading) {
    sw_sheet sheet;
    size_t column = 0;
    double value = NAN;
    const sw_sheet_options strict = {.strict = true};
    cr_assert_eq(sw_sheet_read(&sheet, test_path_in(&folder, name).text, &strict, NULL), SWEENY_OK);
    cr_assert(row < sheet.rows && sw_sheet_require(&sheet, heading, &column, NULL) == SWEENY_OK);
    cr_assert_eq(sw_sheet_number(&sheet, row, column, &value, NULL), SWEENY_OK);
    sw_sheet_free(&sheet);
    return value;
}

/* Whether an SVG file shows the text: its tags are dropped and its entities read. */
static bool shows(const char *name, const char *text) {
    char *svg = contents(name), *to = svg;
    for (const char *from = svg; *from; from++) {
        if (*from == '<' && strchr(from, '>')) {
            from = strchr(from, '>');
        } else if (strncmp(from, "&lt;", 4) == 0 || strncmp(from, "&amp;", 5) == 0) {
            const char meant = from[1] == 'l' ? '<' : '&';
            from += strcspn(from, ";");
            *to++ = meant;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    const bool found = strstr(svg, text) != NULL;
    free(svg);
    return found;
}

static void expect_figure(const char *name, const char *text) {
    char file[64];
    snprintf(file, sizeof file, "%s.svg", name);
    cr_expect(shows(file, text), "%s lacks %s", file, text);
    cr_expect(!holds(file, "scale(0.00)"), "%s has a transform that cannot be inverted", file);
    snprintf(file, sizeof file, "%s.png", name);
    cr_expect(holds(file, "\x89PNG"), "%s", file);
    snprintf(file, sizeof file, "<b>%s</b>", name);
    cr_expect(holds("report.html", file), "the report lacks %s", name);
}

static void add_costs(const char *strategy, double a, double p) {
    add_series("square", strategy, "work_per_query", a, p);
    add_series("square", strategy, "ns_per_hit", a, p);
    add_series("square", strategy, "bytes_per_site", a, 0);
}

Test(analysis_folder, a_cost_scan_gets_its_figures) {
    add_costs("bibfs", 1, 1);
    add_costs("loop", 5, 0.5);
    plot_without_warnings("--scripts");
    expect_figure("cost", "predicted slope");
    expect_figure("cost-cluster-law", "L0.646");
    expect_figure("cost-hull-law", "L0.500");
    expect_figure("cost-exponents", "q = 2.8115");
    expect_figure("time", "time per hit");
    expect_figure("memory", "loop");
    cr_expect(holds("time.gp", "\n25 25 0\n"), "L and 5 sqrt(L) cross at 25");
    cr_expect(holds("fits.csv", "graph,q,method,observable,ansatz,L_min,exponent,error,chi2,dof,"
                                "predicted,"));
    cr_expect_float_eq(cell("fits.csv", 2, "exponent"), 1, 1e-4);
    cr_expect_float_eq(cell("fits.csv", 2, "predicted"), 31.0 / 48, 1e-12);
    cr_expect(!exists("table-paper.csv") && !exists("d-min.svg"));
}

/* The data have x_2 = 1.3, d_min = 1.2 and z = -0.5, none of which is the true value. */
Test(analysis_folder, an_exponents_scan_gets_its_tables_and_figures) {
    const double d_f = 91.0 / 48;
    add_series("square", "sweeny", "cmin2", 1, d_f - 1.3);
    add_series("square", "sweeny", "cmin2^2", 1, 2 * d_f - 1.3);
    add_series("square", "sweeny", "path", 1, 1.2 - 5.0 / 24);
    add_series("square", "sweeny", "path^3", 1, 3.6 - 5.0 / 24);
    add_series("square", "sweeny", "tau_s2", 1, -0.5);
    add_series("square", "sweeny", "seconds_per_sample_s2", 1e-8, 1.5);
    for (int s = 1; s < 1 << 16; s *= 2) {
        char name[32];
        snprintf(name, sizeof name, "cmin2>=%d", s);
        add_row("square", 256, "sweeny", name, 0.2 * pow(s, -1.3 / d_f));
    }
    plot_without_warnings("");
    cr_expect_float_eq(cell("table-dimensions.csv", 0, "ours"), 1.3, 1e-4);
    cr_expect_float_eq(cell("table-dimensions.csv", 1, "ours"), 1.2, 1e-4);
    cr_expect_eq(cell("table-dimensions.csv", 1, "published"), 1.13077);
    cr_expect_float_eq(cell("table-tails.csv", 0, "psi"), 1 + 1.3 / d_f, 1e-4);
    cr_expect_float_eq(cell("table-tails.csv", 0, "from_moments"), 1 + 1.3 / d_f, 1e-4);
    cr_expect_float_eq(cell("table-dynamics.csv", 0, "z"), -0.5, 1e-4);
    cr_expect_eq(cell("table-dynamics.csv", 0, "published"), -0.33);
    cr_expect_float_eq(cell("table-moments.csv", 1, "predicted"), 2 * d_f - 1.25, 1e-12);
    cr_expect_float_eq(cell("table-paper.csv", 1, "ours"), 1.2, 1e-4);
    cr_expect(holds("table-paper.md", "| 0.6458(1) | 0.645833 | ok |\n"));
    cr_expect(holds("table-paper.tex", "& $1.1303(8)$ & $1.13021$ & ok \\\\\n"));
    expect_figure("exponents", "second moment");
    expect_figure("d-min", "tricritical");
    expect_figure("moments-path", "path3");
    expect_figure("collapse-cmin2", "P(cmin2 ≥ s)");
    expect_figure("z", "Elçi and Weigel");
    expect_figure("tau", "q = 1:  s2");
    expect_figure("time-per-sample", "CPU time");
}

Test(analysis_folder, users_text_stays_text) {
    static const char *const names[] = {"`touch ran`",
                                        "';system('touch ran');'",
                                        "'''\"`touch ran`\"",
                                        "</text><script>1</script>",
                                        "&#x41;&amp; é",
                                        "@m $x_1^{/Symbol a}%s\\n\\",
                                        "=1+1"};
    const char *graph = "<b>`touch ran`|$\\input{x}%";
    for (size_t i = 0; i < SW_COUNT(names); i++)
        add_series(graph, names[i], "work_per_query", (double)i + 1, 1);
    add_series("other", "m", "work_per_query", 1, 1);
    add_series(graph, "a\nb\x1b[0m", "cmin2", 1, 1);
    const char manifest[] = "{\"command\": \"sweeny <script>\", \"warnings\": [\"<i>\"], "
                            "\"processor\": \"<img src=x>\", \"<u>\": [\"<s>\"]}";
    test_write_file(test_path_in(&folder, "manifest.json").text, manifest, strlen(manifest));
    cr_assert_eq(chdir(folder.text), 0);
    test_run run = plot("");
    cr_expect(run.status == 0 && strstr(run.err, "warning: <i>\n") && !strchr(run.out, 0x1b), "%s",
              run.err);
    test_run_free(&run);
    cr_expect(!exists("ran"));
    for (size_t i = 0; i + 1 < SW_COUNT(names); i++)
        cr_expect(shows("cost.svg", names[i]), "%s", names[i]);
    cr_expect(shows("cost.svg", graph) && !holds("cost.svg", "<script"));
    static const char *const markup[] = {"<script", "<b>`", "<i>",  "<img src", "<u>",
                                         "<s>",     "\x1b", "href", "http:",    "https:"};
    for (size_t i = 0; i < SW_COUNT(markup); i++)
        cr_expect(!holds("report.html", markup[i]), "%s", markup[i]);
    cr_expect(holds("report.html", "<pre>sweeny &lt;script&gt;</pre>"));
    cr_expect(holds("report.html", "<li>&lt;i&gt;</li>") && holds("report.html", "&lt;img src=x"));
    cr_expect(holds("report.html", "src=\"data:image/svg+xml;base64,PD94bWwg"));
    cr_expect(holds("fits.csv", ",'=1+1,"));
    cr_expect(holds("table-moments.tex", "\\textbar{}\\$\\textbackslash{}input\\{x\\}\\%"));
    cr_expect(holds("table-moments.md", "\\<b\\>\\`touch ran\\`\\|"));
}

/* The colour that a script gives the key's entry for a strategy. */
static long ink_of(const char *strategy) {
    char *script = contents("cost.gp"), quoted[32];
    snprintf(quoted, sizeof quoted, "= '%s'", strategy);
    const char *at = strstr(script, quoted);
    cr_assert(at, "%s", strategy);
    while (strncmp(at, "Ink[", 4) != 0)
        at--;
    const long ink = strtol(at + strcspn(at, "=") + 1, NULL, 10);
    free(script);
    return ink;
}

static void add_work_and_plot(const char *const *strategies, size_t count) {
    if (!results)
        results = fopen(test_path_in(&folder, "results.csv").text, "ae");
    for (size_t i = 0; i < count; i++)
        add_series("square", strategies[i], "work_per_query", 1, 1);
    test_run run = plot("--scripts");
    test_run_free(&run);
}

Test(analysis_folder, each_strategy_keeps_a_colour_of_its_own) {
    static const char *const names[] = {
        "mine",  "loop",           "bfs", "bibfs", "hdt", "lookahead", "auto", "union-find",
        "dtree", "cluster-forest", "a",   "b",     "c",   "d",         "e",    "f"};
    setenv("PATH", "/nonexistent", 1);
    add_work_and_plot(names, 2);
    const long mine = ink_of("mine"), loop = ink_of("loop");
    add_work_and_plot(names + 2, 5);
    cr_expect(ink_of("mine") == mine && ink_of("loop") == loop);
    add_work_and_plot(names + 7, SW_COUNT(names) - 7);
    for (size_t i = 0; i < SW_COUNT(names); i++)
        for (size_t j = 0; j < i; j++)
            cr_expect_neq(ink_of(names[i]), ink_of(names[j]));
}

Test(analysis_folder, the_data_outlive_a_gnuplot_that_fails_and_its_cause_is_named) {
    static const char *const cases[][2] = {
        {NULL, "gnuplot was not found"},
        {"#!/bin/sh\necho '<svg'\necho disk full >&2\necho warning: x >&2\nexit 1\n",
         "status 1, and said: disk full."},
        {"#!/bin/sh\nexit 127\n", "exited with status 127."},
        {"#!/bin/sh\necho '<svg'\n", "wrote no whole picture."},
        {"#!/bin/sh\nkill -TERM $$\n", "ended by signal 15"},
        {"#!/nonexistent/sh\n", "were not drawn"}};
    add_costs("bibfs", 1, 1);
    setenv("PATH", folder.text, 1);
    for (size_t i = 0; i < SW_COUNT(cases); i++) {
        if (cases[i][0]) {
            test_write_file(test_path_in(&folder, "gnuplot").text, cases[i][0],
                            strlen(cases[i][0]));
            cr_assert_eq(chmod(test_path_in(&folder, "gnuplot").text, 0700), 0);
        }
        test_run run = plot("");
        cr_expect(run.status == 0 && strstr(run.err, cases[i][1]) && !strstr(run.err, "5.4") &&
                      strstr(run.out, "L^0.646"),
                  "%s", run.err);
        cr_expect(holds("fits.csv", "bibfs") && holds("report.html", cases[i][1]) &&
                  !exists("cost.svg"));
        test_run_free(&run);
    }
}

/* L and 5 sqrt(L) cross at 25. The first is not bibfs's law, and the second is loop's. */
Test(analysis_folder, the_answer_comes_first) {
    add_costs("bibfs", 1, 1);
    add_costs("loop", 5, 0.5);
    add_costs("lookahead", 1000, 0);
    for (int size = 8; size <= 256; size *= 2)
        add_row("square", size, "hdt", "work_per_query", 3 + 14 * log(size));
    add_row("square", 512, "bibfs", "ns_per_hit", 512);
    /* Without loop, these do not say which is the fastest. */
    add_row("square", 1024, "bibfs", "ns_per_hit", 1024);
    add_row("square", 1024, "lookahead", "ns_per_hit", 1000);
    test_run run = plot("");
    static const char *const lines[] = {
        "<p>At q = 1 the fastest is loop, at L = 32 to 256; it overtakes bibfs near L = 25.",
        "256 it takes 80.0 ns a hit; the next best timed there, bibfs, takes 3.20 times as long.",
        "in 3 of 4 cases. It disagrees for bibfs at q = 1.</p>",
        "<td>bibfs</td><td>8-16</td><td class=\"n\">1.77</td>",
        "<td>14 ln L +3</td><td>agrees</td>",
        "<b>cost-cluster-law</b>",
        "<b>cost-hull-law</b>",
        "<h2>Warnings</h2>",
        "<b>time</b>",
        "<h2>Fitted and"};
    char *page = contents("report.html");
    const char *at = page;
    for (size_t i = 0; i < SW_COUNT(lines); i++)
        cr_assert((at = strstr(at, lines[i])), "%s is missing or too early", lines[i]);
    free(page);
    cr_expect(strstr(run.out, "At q = 1 the fastest is loop") == run.out &&
                  !strstr(run.err, "warning"),
              "%s%s", run.out, run.err);
    cr_expect(holds("fits.csv", ",L^(d_F-x_2),disagrees,") &&
              holds("fits.csv", ",constant,agrees,"));
    test_run_free(&run);
}

Test(analysis_folder, exact_work_is_judged_and_a_file_has_no_law) {
    for (int size = 8; size <= 256; size *= 2)
        fprintf(results, "square,%d,1,1,lookahead,work_per_query,2,0,,100\n", size);
    add_row("mine.txt", 34, "hdt", "work_per_query", 12.5);
    setenv("PATH", "/nonexistent", 1);
    test_run run = plot("");
    cr_expect(strstr(run.out, "in 1 of 1 case."), "%s", run.out);
    test_run_free(&run);
}

Test(analysis_folder, a_plugin_has_the_law_that_the_manifest_stores) {
    add_series("square", "mine", "work_per_query", 1, 0.5);
    add_series("square", "bibfs", "work_per_query", 1, 0.5);
    const char manifest[] = "{\"settings\": {\"law of mine\": \"L^(d_H-x_2)\", \"plug-in bibfs\": "
                            "\"build 1\"}, \"warnings\": [\"mine.txt: odd\"]}";
    test_write_file(test_path_in(&folder, "manifest.json").text, manifest, strlen(manifest));
    setenv("PATH", "/nonexistent", 1);
    test_run run = plot("");
    cr_expect(holds("fits.csv", ",L^(d_H-x_2),agrees,") && strstr(run.out, "in 1 of 1 case."), "%s",
              run.out);
    cr_expect(holds("report.html", "<li>mine.txt: odd</li>"));
    test_run_free(&run);
}

/* 60 rows are more than a page, and with two long names they are wider than one. */
Test(analysis_folder, latex_tables_are_cut_to_the_page) {
    for (int i = 0; i < 60; i++) {
        char method[64];
        snprintf(method, sizeof method, "a-sampler-with-a-very-long-name-%02d", i);
        add_series(i % 2 ? "square" : "WWWWWWWWWWWWWWWWWWWW", method, "cmin2", 1, 0.6);
    }
    setenv("PATH", "/nonexistent", 1);
    test_run run = plot("");
    test_run_free(&run);
    char *text = contents("table-moments.tex");
    size_t tabulars = 0;
    for (const char *at = text; (at = strstr(at, "\\begin{tabular}")); at++)
        tabulars++;
    cr_expect(tabulars == 2 && strstr(text, "observable: cmin2\\par") &&
                  strstr(text, "-name-59 &") && strstr(text, "\\dots{}WWWWWWW &"),
              "%s", text);
    free(text);
}

Test(analysis_folder, one_size_and_missing_numbers_are_still_drawn) {
    add_row("mine.txt", 34, "bfs", "work_per_query", 12.5);
    add_row("mine.txt", 34, "hdt", "work_per_query", 0);
    fputs("mine.txt,34,1,1,bibfs,work_per_query,,,,100\n"
          "mine.txt,34,1,1,leath,cmin2>=1,0.5,0,,100\n",
          results);
    test_run run = plot("");
    cr_expect(run.status == 0 && strstr(run.out, "12.5") && strstr(run.err, "too few points"), "%s",
              run.err);
    test_run_free(&run);
    expect_figure("cost", "bfs");
    expect_figure("tail-cmin2", "L = 34");
}

Test(analysis_folder, a_poor_fit_is_not_drawn_as_an_exponent) {
    add_series("square", "bibfs", "work_per_query", 1, 3.25);
    for (int i = 3; i <= 8; i++)
        add_row("square", 1 << i, "hdt", "work_per_query", exp2(5.5 * i) * (i % 2 ? 1 : 1.05));
    test_run run = plot("--scripts");
    cr_expect(run.status == 0 && strstr(run.out, "no good fit"), "%s", run.out);
    test_run_free(&run);
    cr_expect_float_eq(cell("fits.csv", 1, "exponent"), 5.5, 0.4);
    cr_expect(holds("cost-exponents.gp", "\n1 3.2") && !holds("cost-exponents.gp", "\n1 5."));
}

Test(analysis_folder, small_sizes_get_a_warning) {
    for (int size = 4; size <= 24; size += 4)
        add_row("square", size, "bibfs", "work_per_query", pow(size, 0.6));
    test_run run = plot("");
    cr_expect(run.status == 0 && strstr(run.err, "no size beyond 24"), "%s", run.err);
    test_run_free(&run);
}

Test(analysis_folder, bad_folders_are_refused) {
    add_costs("bibfs", 1, 1);
    fputs("square,512,1,1,bibfs,work_per_query,abc,1,,100\n", results);
    static const char *const causes[] = {"abc", "has no results.csv"};
    for (size_t i = 0; i < SW_COUNT(causes); i++) {
        test_run run = plot("");
        cr_expect(run.status == 2 && strstr(run.err, causes[i]) && !exists("fits.csv"), "%s",
                  run.err);
        test_run_free(&run);
        (void)unlink(test_path_in(&folder, "results.csv").text);
    }
}
