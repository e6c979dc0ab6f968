/* Offline dynamic connectivity by divide and conquer over time. */
#include "algos/strategy.h"
#include "base/memory.h"
#include "graph/clusters.h"
#include "graph/forest.h"

#include <stdlib.h>
#include <string.h>

typedef struct item {
    uint32_t x, y, hit;
} item;

typedef struct lookahead {
    const sweeny_graph *graph;
    uint8_t *open;
    uint32_t *parent, *degree;
    item *items;
    sw_block block;
    uint64_t work;
} lookahead;

static uint32_t block_hits(const sweeny_graph *graph) {
    return graph->edges / 4 + 1;
}

static uint64_t estimate_bytes(const sweeny_graph *graph) {
    return 8 * (uint64_t)graph->sites + sizeof(item) * (2 * (uint64_t)block_hits(graph) + 64);
}

static void destroy(void *state) {
    lookahead *self = state;
    if (!self)
        return;
    free(self->parent);
    free(self->degree);
    free(self->items);
    free(self);
}

static void *create(const sw_strategy *strategy, const sweeny_graph *graph, uint8_t *open) {
    (void)strategy;
    lookahead *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->graph = graph;
    self->open = open;
    self->parent = sw_array(graph->sites, sizeof *self->parent);
    self->degree = sw_array(graph->sites, sizeof *self->degree);
    self->items = sw_array(2 * (size_t)block_hits(graph) + 64, sizeof *self->items);
    if (self->parent && self->degree && self->items)
        return self;
    destroy(self);
    return NULL;
}

static void solve(lookahead *self, item *items, uint32_t count, uint32_t sites) {
    uint32_t kept = 0, named = 0;
    self->work += count;
    memset(self->degree, 0, sites * sizeof *self->degree);
    for (uint32_t i = 0; i < count; i++) {
        self->degree[items[i].x] += items[i].x != items[i].y;
        self->degree[items[i].y] += items[i].x != items[i].y;
    }
    memset(self->parent, 0, sites * sizeof *self->parent);
    for (uint32_t i = 0; i < count; i++) {
        const item it = items[i];
        if (it.x == it.y || self->degree[it.x] == 1 || self->degree[it.y] == 1) {
            uint8_t *open = &self->open[self->block.edge[it.hit]];
            self->block.outcome[it.hit] =
                sw_hit_outcome(self->block.table[it.hit], *open, it.x == it.y);
            *open = self->block.outcome[it.hit] & 1;
            continue;
        }
        if (!self->parent[it.x])
            self->parent[it.x] = ++named;
        if (!self->parent[it.y])
            self->parent[it.y] = ++named;
        items[kept++] = (item){self->parent[it.x] - 1, self->parent[it.y] - 1, it.hit};
    }
    for (uint32_t half = 0; kept && half < 2; half++) {
        const uint32_t begin = half ? kept / 2 : 0, end = half ? kept : kept / 2;
        const uint32_t *edge = self->block.edge;
        sw_forest_reset(self->parent, named);
        for (uint32_t i = begin; i < end; i++)
            self->open[edge[items[i].hit]] |= 2;
        for (uint32_t i = 0; i < kept; i++)
            if (self->open[edge[items[i].hit]] == 1)
                sw_forest_join(self->parent, items[i].x, items[i].y);
        sw_forest_flatten(self->parent, named);
        for (uint32_t i = begin; i < end; i++) {
            self->open[edge[items[i].hit]] &= 1;
            items[kept + i - begin] =
                (item){self->parent[items[i].x], self->parent[items[i].y], items[i].hit};
        }
        solve(self, items + kept, end - begin, named);
    }
}

static bool apply(void *state, const sw_block *block, uint64_t *work) {
    lookahead *self = state;
    self->block = *block;
    self->work = 0;
    for (uint32_t i = 0; i < block->count; i++)
        block->outcome[i] = self->open[block->edge[i]];
    for (uint32_t i = 0; i < block->count; i++)
        self->open[block->edge[i]] = 0;
    sw_label_clusters(self->graph, self->open, self->parent);
    for (uint32_t i = 0; i < block->count; i++) {
        const sw_ends ends = sw_graph_ends(self->graph, block->edge[i]);
        self->open[block->edge[i]] = block->outcome[i];
        self->items[i] = (item){self->parent[ends.x], self->parent[ends.y], i};
    }
    solve(self, self->items, block->count, self->graph->sites);
    *work += self->work;
    return true;
}

const sw_strategy sw_strategy_lookahead = {
    .name = "lookahead",
    .summary = "contracts the graph around the coming hits",
    .work_unit = "hits carried through a level",
    .estimate_bytes = estimate_bytes,
    .block_hits = block_hits,
    .create = create,
    .destroy = destroy,
    .apply = apply,
};

const sw_strategy sw_strategy_auto = {
    .name = "auto",
    .summary = "picks among the others as the chain runs",
    .work_unit = "hits carried through a level",
    .estimate_bytes = estimate_bytes,
    .block_hits = block_hits,
    .create = create,
    .destroy = destroy,
    .apply = apply,
};
