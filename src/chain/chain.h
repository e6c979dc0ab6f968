/* Sweeny's chain: a hit stream, a rule and a solver. */
#ifndef SW_CHAIN_CHAIN_H
#define SW_CHAIN_CHAIN_H

#include "chain/solver.h"
#include "chain/stream.h"

typedef struct sw_chain_params {
    double q, v;
    sw_update update;
    bool all_queries;
    uint64_t seed, stream;
    const sw_strategy *strategy; /* NULL for auto */
} sw_chain_params;

/* With the bonds, all that a chain needs to go on, under any strategy. */
typedef struct sw_chain_mark {
    uint64_t hits;
    uint64_t queries;
    uint64_t digest;  /* of the new states of the first 64 floor(hits / 64) hits */
    uint64_t pending; /* the new states of the rest, a bit each */
} sw_chain_mark;

/* Callers may read every field. */
struct sweeny_chain {
    sw_solver solver;
    sw_stream stream;
    sw_rule rule;
    sw_chain_mark mark;
    uint32_t *edge; /* room for one block */
    uint8_t *table;
    uint8_t *outcome;
};

/* Checks the parameters against a graph or outline, memory included, without allocating. */
SWEENY_MUST_CHECK sweeny_status sw_chain_admit(const sweeny_graph *graph,
                                               const sw_chain_params *params, sweeny_error *error);

/* Starts from `open` (NULL: all closed) at `mark` (NULL: hit 0). Two chains started from one
 * chain's bonds and mark get the hits that it would get next. */
SWEENY_MUST_CHECK sweeny_status sw_chain_start(const sweeny_graph *graph,
                                               const sw_chain_params *params, const uint8_t *open,
                                               const sw_chain_mark *mark, sweeny_chain **chain,
                                               sweeny_error *error);

/* The memory of graph, bonds, hit block and strategy: as foreseen from an outline, and as held. */
uint64_t sw_chain_estimate_bytes(const sweeny_graph *graph, const sw_strategy *strategy);
uint64_t sw_chain_bytes(const sweeny_chain *self);

#endif
