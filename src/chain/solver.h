/* A strategy at work on one configuration: the part of a chain that takes any given hits. */
#ifndef SW_CHAIN_SOLVER_H
#define SW_CHAIN_SOLVER_H

#include "algos/strategy.h"

/* Callers may read every field. */
typedef struct sw_solver {
    const sw_strategy *strategy;
    const sweeny_graph *graph;
    void *state;
    uint8_t *open;       /* 0 or 1 for each edge */
    uint32_t block_hits; /* the longest block that the strategy is given */
    uint64_t work;
} sw_solver;

/* Copies `open`; NULL means all closed. BAD_INPUT if the strategy refuses the graph. */
SWEENY_MUST_CHECK sweeny_status sw_solver_init(sw_solver *self, const sw_strategy *strategy,
                                               const sweeny_graph *graph, const uint8_t *open,
                                               sweeny_error *error);

/* Safe on a zeroed solver and after a failed init. */
void sw_solver_free(sw_solver *self);

/* Applies a block of any length. Fails only with NO_MEMORY. */
SWEENY_MUST_CHECK sweeny_status sw_solver_apply(sw_solver *self, const sw_block *block,
                                                sweeny_error *error);

/* The strategy's block length on a graph or outline. */
uint32_t sw_solver_block_hits(const sw_strategy *strategy, const sweeny_graph *graph);

/* BAD_INPUT, with the reason and the strategies that do apply, if the strategy refuses. */
SWEENY_MUST_CHECK sweeny_status sw_solver_admit(const sw_strategy *strategy,
                                                const sweeny_graph *graph, sweeny_error *error);

#endif
