#include "bench/gbench.h"

#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstdlib>

struct gbench_run {
    benchmark::State &state;
};

void gbench_init(int *argc, char **argv) {
    // On a bad value the library calls this, and would then exit with status 0.
    benchmark::Initialize(argc, argv, [] {
        std::fputs(
            "sweeny-bench: a --benchmark_ flag has a value that is not accepted; see --help\n",
            stderr);
        std::exit(2);
    });
}

void gbench_print_flags(void) {
    benchmark::PrintDefaultHelp();
}

void gbench_describe(const char *key, const char *value) {
    benchmark::AddCustomContext(key, value);
}

void gbench_register(const char *name, gbench_fn *body, void *context) {
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps and frees it
    benchmark::RegisterBenchmark(name, [body, context](benchmark::State &state) {
        gbench_run run{state};
        body(&run, context);
    });
}

size_t gbench_run_all(void) {
    const size_t count = benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
    return count;
}

uint64_t gbench_wanted(const gbench_run *run) {
    return static_cast<uint64_t>(run->state.max_iterations);
}

bool gbench_next(gbench_run *run, uint64_t iterations) {
    return run->state.KeepRunningBatch(static_cast<benchmark::IterationCount>(iterations));
}

void gbench_counter(gbench_run *run, const char *name, double value) {
    run->state.counters[name] = value;
}

void gbench_fail(gbench_run *run, const char *message) {
    run->state.SkipWithError(message);
}
