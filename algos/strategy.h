/* A connectivity strategy applies blocks of hits to a configuration. */
#ifndef SW_ALGOS_STRATEGY_H
#define SW_ALGOS_STRATEGY_H

#include "chain/hit.h"
#include "graph/graph.h"

#include <stddef.h>

typedef struct sw_strategy sw_strategy;

struct sw_strategy {
    const char *name;
    const char *summary;
    const char *work_unit; /* plural, such as "sites visited" */

    /* Why it cannot run on this graph or outline, or NULL if it can. Optional. */
    const char *(*refuses)(const sweeny_graph *graph);

    /* The memory it will need, from a graph or outline. */
    uint64_t (*estimate_bytes)(const sweeny_graph *graph);

    /* The block length it works best with, which is also the longest it is given. Optional. */
    uint32_t (*block_hits)(const sweeny_graph *graph);

    /* Starts from any configuration. `open` holds 0 or 1 for each edge, outlives the state and is
     * changed only by `apply`. Returns NULL if memory ran out. */
    void *(*create)(const sw_strategy *self, const sweeny_graph *graph, uint8_t *open);

    /* Accepts NULL. */
    void (*destroy)(void *state);

    /* Applies the hits in order, writes every outcome and adds to *work. Returns false if memory
     * ran out, after which the state can only be destroyed. */
    bool (*apply)(void *state, const sw_block *block, uint64_t *work);

    /* The memory it holds now. Optional: for strategies that grow. */
    uint64_t (*bytes)(const void *state);

    /* Between blocks: a broken invariant in words, or NULL if there is none. Optional. */
    const char *(*check)(void *state);

    const void *context; /* for descriptors made at run time, such as a plug-in's */
};

/* The registry. "auto" can be found by name but is not among the numbered entries. */
size_t sw_strategy_count(void);
const sw_strategy *sw_strategy_at(size_t index);

/* BAD_INPUT, listing the known names, for any other name. */
SWEENY_MUST_CHECK sweeny_status sw_strategy_find(const char *name, const sw_strategy **strategy,
                                                 sweeny_error *error);

static inline bool sw_strategy_applies(const sw_strategy *self, const sweeny_graph *graph) {
    return !self->refuses || !self->refuses(graph);
}

/* Picks among the others as the chain runs. */
extern const sw_strategy sw_strategy_auto;

/* The harness with no queries: answers "not connected" at no cost. It is right only where no
 * answer matters, so it is not in the registry. */
extern const sw_strategy sw_strategy_floor;

#endif
