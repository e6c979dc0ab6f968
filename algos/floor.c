/* The floor of every benchmark: hits are drawn, applied and digested, but no query is answered. */
#include "algos/hit_loop.h"
#include "algos/strategy.h"

static bool never_connected(void *state, uint32_t edge) {
    (void)state, (void)edge;
    return false;
}

static void nothing_to_update(void *state, uint32_t edge, uint32_t was, uint32_t now) {
    (void)state, (void)edge, (void)was, (void)now;
}

static uint64_t estimate_bytes(const sweeny_graph *graph) {
    (void)graph;
    return 0;
}

/* The bonds are all the state there is. */
static void *create(const sw_strategy *self, const sweeny_graph *graph, uint8_t *open) {
    (void)self, (void)graph;
    return open;
}

static void destroy(void *state) {
    (void)state;
}

static bool apply(void *state, const sw_block *block, uint64_t *work) {
    (void)work;
    sw_hit_loop(NULL, state, block, never_connected, nothing_to_update);
    return true;
}

const sw_strategy sw_strategy_floor = {
    .name = "floor",
    .summary = "the harness alone: answers no query",
    .work_unit = "none",
    .estimate_bytes = estimate_bytes,
    .create = create,
    .destroy = destroy,
    .apply = apply,
};
