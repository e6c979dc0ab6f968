/* How a planar lattice lies on the plane or the torus, which is what medial loops follow.
 *
 * Dart 2e leaves the first end of edge e along it, and dart 2e + 1 leaves the second. A medial
 * loop is a cycle of darts under sw_embedding_step, one dart for each medial edge. */
#ifndef SW_GRAPH_EMBEDDING_H
#define SW_GRAPH_EMBEDDING_H

#include "graph/graph.h"

enum { SW_WRAPS_X = 1, SW_WRAPS_Y = 2 };

typedef struct sw_embedding {
    uint32_t *turn; /* by dart: the next dart anticlockwise round the same site */
    uint8_t *wraps; /* by edge: the seams that dart 2e crosses, always towards +x or +y */
} sw_embedding;

/* Needs sw_graph_is_planar_lattice. O(edges). Fails only with NO_MEMORY. */
SWEENY_MUST_CHECK sweeny_status sw_embedding_init(sw_embedding *self, const sweeny_graph *graph,
                                                  sweeny_error *error);

/* Safe on a zeroed embedding and after a failed init. */
void sw_embedding_free(sw_embedding *self);

/* The loop crosses a closed edge and stays at its site, or follows an open one to the far end. */
static inline uint32_t sw_embedding_step(const sw_embedding *self, const uint8_t *open,
                                         uint32_t dart) {
    return self->turn[dart ^ open[dart / 2]];
}

#endif
