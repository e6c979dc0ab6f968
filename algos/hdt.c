/* hdt: fully dynamic connectivity after Holm, de Lichtenberg and Thorup (see levels.h).
 *
 * A query about a closed edge compares two roots, and one about an open non-tree edge is free.
 * One about a tree edge removes it and reports whether there was a replacement; if the edge then
 * stays open, it is inserted anew. */
#include "algos/hit_loop.h"
#include "algos/levels_check.h"
#include "algos/strategy.h"

typedef struct hdt {
    sw_levels levels;
    uint8_t *open;
    bool placed; /* the present hit's query has filled in `placing` */
    sw_placing placing;
} hdt;

/* The pool's settled size, as measured on critical lattices, with room to spare. */
enum { FORESTS_FORESEEN = 3 };

static uint64_t bytes_with(const sweeny_graph *graph, uint64_t nodes) {
    return sizeof(hdt) + graph->edges * (uint64_t)sizeof(sw_level_edge) + sw_treaps_bytes(nodes);
}

static uint64_t estimate_bytes(const sweeny_graph *graph) {
    return bytes_with(graph, FORESTS_FORESEEN * (sw_levels_ground_nodes(graph) + 8));
}

static uint64_t bytes(const void *state) {
    const hdt *self = state;
    return bytes_with(self->levels.graph, self->levels.treaps.capacity);
}

static void destroy(void *state) {
    hdt *self = state;
    if (!self)
        return;
    sw_levels_free(&self->levels);
    free(self);
}

static void *create(const sw_strategy *strategy, const sweeny_graph *graph, uint8_t *open) {
    (void)strategy;
    hdt *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->open = open;
    if (sw_levels_init(&self->levels, graph, open))
        return self;
    destroy(self);
    return NULL;
}

SW_INLINE bool connected(void *state, uint32_t edge) {
    hdt *self = state;
    sw_levels *levels = &self->levels;
    const uint32_t role = levels->edge[edge].role;
    if (role == SW_NON_TREE || levels->failed)
        return true;
    if (role == SW_TREE)
        return sw_levels_cut(levels, edge);
    self->placed = true;
    self->placing = sw_levels_place(levels, sw_graph_ends(levels->graph, edge));
    return self->placing.connected;
}

SW_INLINE void done(void *state, uint32_t edge, uint32_t was, uint32_t now) {
    (void)was;
    hdt *self = state;
    sw_levels *levels = &self->levels;
    const uint32_t role = levels->edge[edge].role;
    const bool placed = self->placed;
    self->placed = false;
    if (now == (role != SW_ABSENT) || levels->failed)
        return;
    if (now) {
        const sw_ends ends = sw_graph_ends(levels->graph, edge);
        sw_levels_insert(levels, edge, ends,
                         placed ? self->placing : sw_levels_place(levels, ends));
    } else if (role == SW_TREE) {
        sw_levels_cut(levels, edge);
    } else {
        sw_levels_unlist(levels, edge);
    }
}

static bool apply(void *state, const sw_block *block, uint64_t *work) {
    hdt *self = state;
    self->levels.treaps.touched = 0;
    sw_hit_loop(self, self->open, block, connected, done);
    *work += self->levels.treaps.touched;
    return !self->levels.failed;
}

static const char *check(void *state) {
    hdt *self = state;
    return sw_levels_check(&self->levels, self->open);
}

const sw_strategy sw_strategy_hdt = {
    .name = "hdt",
    .summary = "Holm-de Lichtenberg-Thorup levelled spanning forests",
    .work_unit = "tree nodes touched",
    .estimate_bytes = estimate_bytes,
    .create = create,
    .destroy = destroy,
    .apply = apply,
    .bytes = bytes,
    .check = check,
};
