#include "chain/chain.h"

#include "base/basics.h"
#include "base/error.h"
#include "base/memory.h"
#include "graph/forest.h"

#include <endian.h>
#include <stdlib.h>
#include <string.h>

static const sw_strategy *chosen_strategy(const sw_strategy *strategy) {
    return strategy ? strategy : &sw_strategy_auto;
}

static uint64_t harness_bytes(const sweeny_graph *graph, const sw_strategy *strategy) {
    const uint64_t per_hit = sizeof(uint32_t) + 2 * sizeof(uint8_t);
    return sizeof(sweeny_chain) + sw_graph_bytes(graph) + graph->edges +
           per_hit * sw_solver_block_hits(strategy, graph);
}

uint64_t sw_chain_estimate_bytes(const sweeny_graph *graph, const sw_strategy *strategy) {
    strategy = chosen_strategy(strategy);
    return harness_bytes(graph, strategy) + strategy->estimate_bytes(graph);
}

uint64_t sw_chain_bytes(const sweeny_chain *self) {
    const sw_solver *solver = &self->solver;
    if (!solver->strategy->bytes)
        return sw_chain_estimate_bytes(solver->graph, solver->strategy);
    return harness_bytes(solver->graph, solver->strategy) + solver->strategy->bytes(solver->state);
}

sweeny_status sw_chain_admit(const sweeny_graph *graph, const sw_chain_params *params,
                             sweeny_error *error) {
    sw_rule rule;
    SW_TRY(sw_rule_init(&rule, params->update, params->q, params->v, params->all_queries, error));
    SW_TRY(sw_solver_admit(chosen_strategy(params->strategy), graph, error));
    return sw_memory_admit(sw_chain_estimate_bytes(graph, params->strategy), graph->name, error);
}

/* Metropolis accepts every flip of a bridge at v = q, and of a self-loop at v = 1. */
static sweeny_status refuse_periodic(const sweeny_graph *graph, const sw_chain_params *params,
                                     sweeny_error *error) {
    const bool bridges_flip = params->v == params->q && graph->edges < graph->sites;
    if (params->update != SW_METROPOLIS || graph->edges == 0 || (!bridges_flip && params->v != 1))
        return SWEENY_OK;
    uint32_t *parent = sw_array(bridges_flip ? graph->sites : 0, sizeof *parent);
    if (!parent)
        return SW_NO_MEMORY(error, "a search for cycles");
    sw_forest_reset(parent, bridges_flip ? graph->sites : 0);
    bool periodic = true;
    for (uint32_t edge = 0; periodic && edge < graph->edges; edge++) {
        const sw_ends ends = sw_graph_ends(graph, edge);
        if (bridges_flip) {
            periodic = sw_forest_find(parent, ends.x) != sw_forest_find(parent, ends.y);
            sw_forest_join(parent, ends.x, ends.y);
        } else {
            periodic = ends.x == ends.y;
        }
    }
    free(parent);
    if (!periodic)
        return SWEENY_OK;
    return SW_FAIL(error, SWEENY_BAD_INPUT, "on %s, which has %s, " SW_PERIODIC_ADVICE, graph->name,
                   bridges_flip ? "no cycle, at v = q" : "only self-loops, at v = 1");
}

static sweeny_status init_chain(sweeny_chain *self, const sweeny_graph *graph,
                                const sw_chain_params *params, const uint8_t *open,
                                sweeny_error *error) {
    self->stream = (sw_stream){params->seed, params->stream, sw_simd_best()};
    SW_TRY(sw_rule_init(&self->rule, params->update, params->q, params->v, params->all_queries,
                        error));
    SW_TRY(sw_solver_init(&self->solver, chosen_strategy(params->strategy), graph, open, error));
    self->edge = sw_array(self->solver.block_hits, sizeof *self->edge);
    self->table = sw_array(self->solver.block_hits, sizeof *self->table);
    self->outcome = sw_array(self->solver.block_hits, sizeof *self->outcome);
    if (!self->edge || !self->table || !self->outcome)
        return SW_NO_MEMORY(error, "a block of hits");
    return SWEENY_OK;
}

sweeny_status sw_chain_start(const sweeny_graph *graph, const sw_chain_params *params,
                             const uint8_t *open, const sw_chain_mark *mark, sweeny_chain **chain,
                             sweeny_error *error) {
    *chain = NULL;
    SW_TRY(sw_chain_admit(graph, params, error));
    SW_TRY(refuse_periodic(graph, params, error));
    sweeny_chain *self = calloc(1, sizeof *self);
    if (!self)
        return SW_NO_MEMORY(error, "the chain");
    if (mark)
        self->mark = *mark;
    const sweeny_status status = init_chain(self, graph, params, open, error);
    if (status == SWEENY_OK)
        *chain = self;
    else
        sweeny_chain_free(self);
    return status;
}

sweeny_status sweeny_chain_create(const sweeny_graph *graph, double q, double v, const char *update,
                                  const char *strategy, uint64_t seed, sweeny_chain **chain,
                                  sweeny_error *error) {
    sw_chain_params params = {.q = q, .v = v, .update = SW_HEAT_BATH, .seed = seed};
    *chain = NULL;
    if (!graph)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "the graph is NULL");
    if (update)
        SW_TRY(sw_update_find(update, &params.update, error));
    if (strategy)
        SW_TRY(sw_strategy_find(strategy, &params.strategy, error));
    return sw_chain_start(graph, &params, NULL, NULL, chain, error);
}

void sweeny_chain_free(sweeny_chain *chain) {
    if (!chain)
        return;
    sw_solver_free(&chain->solver);
    free(chain->edge);
    free(chain->table);
    free(chain->outcome);
    free(chain);
}

static void record_one(sw_chain_mark *mark, uint8_t outcome) {
    mark->pending |= (uint64_t)(outcome & SW_NOW_OPEN) << mark->hits % 64;
    mark->queries += (outcome & SW_QUERIED) != 0;
    if (++mark->hits % 64 == 0) {
        mark->digest = sw_mix(mark->digest, mark->pending);
        mark->pending = 0;
    }
}

/* record_one for 64 hits, from a multiple of 64. One multiplication gathers the low bits of eight
 * bytes into the top byte, and another adds up eight bytes there. */
static void record_word(sw_chain_mark *mark, const uint8_t *outcome) {
    const uint64_t low_bits = 0x0101010101010101U;
    uint64_t states = 0, queries = 0;
    for (size_t i = 0; i < 64; i += 8) {
        uint64_t eight;
        memcpy(&eight, outcome + i, sizeof eight);
        eight = le64toh(eight);
        states |= (eight & low_bits) * 0x0102040810204080U >> 56 << i;
        queries += eight / SW_QUERIED & low_bits;
    }
    mark->hits += 64;
    mark->queries += queries * low_bits >> 56;
    mark->digest = sw_mix(mark->digest, states);
}

static sw_chain_mark record(sw_chain_mark mark, const uint8_t *outcome, uint32_t count) {
    uint32_t i = 0;
    for (; i < count && mark.hits % 64 != 0; i++)
        record_one(&mark, outcome[i]);
    for (; count - i >= 64; i += 64)
        record_word(&mark, outcome + i);
    for (; i < count; i++)
        record_one(&mark, outcome[i]);
    return mark;
}

sweeny_status sweeny_chain_advance(sweeny_chain *chain, uint64_t hits, sweeny_error *error) {
    const uint32_t edges = chain->solver.graph->edges, longest = chain->solver.block_hits;
    while (edges > 0 && hits > 0) {
        /* The last two blocks share their hits evenly, since a short block can cost nearly as much
         * as a full one. */
        const uint64_t length = hits <= longest ? hits : SW_MIN(hits - hits / 2, longest);
        const sw_block block = {(uint32_t)length, chain->edge, chain->table, chain->outcome};
        sw_stream_hits(&chain->stream, &chain->rule, edges, chain->mark.hits, block.count,
                       chain->edge, chain->table);
        SW_TRY(sw_solver_apply(&chain->solver, &block, error));
        chain->mark = record(chain->mark, chain->outcome, block.count);
        hits -= length;
    }
    return SWEENY_OK;
}

const uint8_t *sweeny_chain_bonds(const sweeny_chain *chain) {
    return chain->solver.open;
}

uint64_t sweeny_chain_digest(const sweeny_chain *chain) {
    return sw_mix(sw_mix(chain->mark.digest, chain->mark.pending), chain->mark.hits);
}
