/* The command line as its user meets it: help, refusals, output and warnings. */
#include "base/basics.h"
#include "base/memory.h"
#include "verify/tests/support.h"

#include <criterion/criterion.h>
#include <jansson.h>
#include <stdio.h>
#include <string.h>

#define RUN "run --graph square:4 --q 2 "

/* Standard output and standard error must hold these texts; "" means nothing at all. */
typedef struct expectation {
    const char *arguments;
    int status;
    const char *out, *err;
} expectation;

static bool holds(const char *text, const char *wanted) {
    return !wanted || (*wanted ? strstr(text, wanted) != NULL : !*text);
}

static void expect(const expectation *self) {
    test_run run = test_sweeny("%s", self->arguments);
    cr_expect(run.status == self->status && holds(run.out, self->out) && holds(run.err, self->err),
              "sweeny %s: status %d\n%s%s", self->arguments, run.status, run.out, run.err);
    test_run_free(&run);
}

Test(cli, every_command_has_help_with_an_example) {
    static const char *const names[] = {
#define COMMAND(name) #name,
#include "cli/commands.def"
#undef COMMAND
    };
    for (size_t i = 0; i < SW_COUNT(names); i++) {
        char text[64];
        test_run run = test_sweeny("%s --help", names[i]);
        const char *example = strstr(run.out, "\nExample:\n");
        (void)snprintf(text, sizeof text, "sweeny %s", names[i]);
        cr_expect(run.status == 0 && example && strstr(example, text), "%s", run.out);
        test_run_free(&run);
        expect(&(expectation){"help --man", 0, text, ""});
    }
}

Test(cli, bad_usage_exits_2_and_says_what_is_accepted) {
    static const char *const cases[][2] = {
        {"", "Commands:"},
        {"walk", "the commands are run, "},
        {"list things", "strategies, samplers"},
        {"run --q 2", "needs --graph"},
        {"run --graph square:4", "needs --q"},
        {"run --graph square:4 --q", "--q needs a value"},
        {"run --q --graph square:4", "--q needs a value"},
        {"run --graph square:4 --q -1", "positive"},
        {"run --graph square:4 --q 0", "wilson"},
        {"run --graph square:4 --q two", "not 'two'"},
        {"run --graph square:4 --q nan", "not 'nan'"},
        {"run --graph square:4 --q 1e999", "not '1e999'"},
        {"run --graph square:4 --q 0,5", "not '0,5'"},
        {"run --graph sqare:4 --q 2", "square:L"},
        {"run --graph square:0 --q 2", "square"},
        {"run --graph cubic:4 --q 3", "critical"},
        {"run --graph cubic:4 --q 2 --strategy loop", "lookahead"},
        {"run --graph square:4 --q 1 --update metropolis", "heat"},
        {"run --graph square:4 --q 0.5 --sampler chayes-machta", "q"},
        {"run --graph complete:4 --q 2 --v 1 --observe cmin2", "cmin2"},
        {RUN "--sweep 10", "--sweeps"},
        {RUN "-q 2", "unknown flag"},
        {RUN "extra", "unexpected argument 'extra'"},
        {RUN "--q 3", "twice"},
        {RUN "--quiet=yes", "takes no value"},
        {RUN "--v -1", "0 or greater"},
        {RUN "--v 1e-999", "not '1e-999'"},
        {RUN "--p 1", "not including 1"},
        {RUN "--v 1 --p 0.5", "not both"},
        {RUN "--strategy dfs", "bibfs"},
        {RUN "--strategy bfs,hdt", "one strategy"},
        {RUN "--strategy bfs,", "empty item"},
        {RUN "--sampler wolff", "chayes-machta"},
        {RUN "--update glauber", "heat-bath or metropolis"},
        {RUN "--format xml", "table, csv or json"},
        {RUN "--observe energy", "bonds"},
        {RUN "--sweeps 0", "whole number from 1"},
        {RUN "--sweeps 1.5", "whole number"},
        {RUN "--sweeps 10.000", "whole number"},
        {RUN "--sweeps 1e-1", "whole number"},
        {RUN "--sweeps 1e18", "at most"},
        {RUN "--seed -1", "whole number"},
        {RUN "--seed 18446744073709551616", "18446744073709551615"},
        {RUN "--seed 0x10000000000000000", "18446744073709551615"},
        {RUN "--measure-every 0", "greater than 0"},
        {RUN "--measure-every 11 --sweeps 10", "no sample"},
        {RUN "--measure-every 0.5 --sampler chayes-machta", "whole"},
        {RUN "--time-limit 1week", "12h"},
        {RUN "--checkpoint-every 1", "needs --checkpoint"},
        {RUN "--checkpoint .", "a folder"},
        {"cost --dry-run --vertices 5", "--vertices is for a file"},
        {RUN "--checkpoint same --series same", "of their own"},
        {RUN "--merge-directions", "is for a file"},
        {RUN "--plugin absent.so", "absent.so"},
    };
    for (size_t i = 0; i < SW_COUNT(cases); i += test_is_light() ? 4 : 1)
        expect(&(expectation){cases[i][0], 2, "", cases[i][1]});
    if (sw_memory_limit() < UINT64_C(1) << 37) /* a larger machine might manage it */
        expect(&(expectation){"run --graph square:32000 --q 2 --strategy hdt", 2, "", "memory"});
}

Test(cli, output_and_warnings) {
    static const expectation cases[] = {
        {"--version", 0, "sweeny " SW_VERSION "\n", ""},
        {"list samplers --format csv", 0, "kind,name,summary\nsampler,sweeny,\"single-edge", ""},
        {"list --format json", 0, "\"name\": \"lookahead\"", ""},
        {RUN "--sweeps 1", 0, "then 1 with 1 sample\n", "too short"},
        {RUN "--quiet", 0, "\nobservable ", ""},
        {RUN "--format=csv --sweeps=1.5e2 --observe=s4 --v=0", 0, ",s4,16,0,0.5,150,", ""},
        {RUN "--format json --seed 18446744073709551615", 0, ": 18446744073709551615,", NULL},
        {RUN "--format json --seed 0xff --p 0.75", 0, "\"v\": 3,", NULL},
        {RUN "--format json --sweeps 1", 0, "\"error\": null", "too short"},
        {RUN "--sweeps 1 --v 0 --measure-every 0.5 --observe clusters --series -", 0,
         "sweep,clusters\n0.5,16\n1,16\n", "too short"},
        {RUN "--warmup 0", 0, NULL, "raise --warmup"},
        {"run --graph square:48 --q 2 --warmup 0 --sweeps 20 --measure-every 0.1", 0, NULL,
         "drifts"},
        {"run --graph - --q 1 --v 1 <<END\n0 1\n1 2\n2 2\nEND\n", 0, "3 sites", "1 self-loop"},
        {RUN "--sweeps 1e12 --time-limit 0.01", 4, "unfinished", "time limit"},
        {RUN "> /dev/full", 3, "", "cannot write to standard output"},
        {RUN "--sweeps 1 --v 0 --observe clusters --series /dev/stdout", 0,
         "sweep,clusters\n1,16\ngraph ", NULL},
        {RUN "--series /dev/full", 3, "", "No space left"},
        {RUN "--checkpoint absent/file", 3, "", "cannot write absent/file"},
    };
    for (size_t i = 0; i < SW_COUNT(cases); i++)
        expect(&cases[i]);

    test_run run = test_sweeny(RUN "--observe bonds,cmin2 --queries all --format json");
    json_t *root = json_loads(run.out, JSON_DECODE_INT_AS_REAL, NULL);
    const char *trajectory = "";
    double ns = 0, work = 0, queries = 0, mean = 0, error = 0, tau = 0;
    cr_expect_eq(json_unpack(root, "{s:s, s:F, s:F, s:F, s:{s:{s:F, s:F, s:F}}}", "trajectory",
                             &trajectory, "ns_per_hit", &ns, "work_per_query", &work,
                             "queries_per_hit", &queries, "observables", "cmin2^2", "mean", &mean,
                             "error", &error, "tau_int", &tau),
                 0, "%s", run.out);
    cr_expect(strlen(trajectory) == 16 && ns > 0 && work > 0 && queries == 1);
    cr_expect(mean > error && error > 0 && tau > 0);
    json_decref(root);
    test_run_free(&run);
}
