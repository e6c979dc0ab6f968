/* The bridges of a configuration: the open edges whose closing would split a cluster. */
#ifndef SW_OBSERVABLES_BRIDGES_H
#define SW_OBSERVABLES_BRIDGES_H

#include "observables/torus.h"

/* Clusters as sw_label_clusters names them. */
typedef struct sw_clusters {
    uint32_t *root; /* by site */
    uint32_t *size; /* by root */
} sw_clusters;

/* A site of a spanning forest, in an array that has parents before their children. */
typedef struct sw_branch {
    uint32_t site, edge; /* the edge to its parent */
    uint32_t parent;     /* an index into the array */
    uint32_t below;      /* the sites of its subtree */
    uint64_t cycles;     /* a signature of the other open edges that leave the subtree */
} sw_branch;

typedef struct sw_bridges {
    const sw_torus *lattice;
    uint32_t edges;
    uint32_t *part; /* by edge: the sites on the smaller side of a bridge, and else 0 */
    sw_branch *forest;
    uint8_t *seen; /* by site */
} sw_bridges;

/* Fails only with NO_MEMORY. */
SWEENY_MUST_CHECK sweeny_status sw_bridges_init(sw_bridges *self, const sweeny_graph *graph,
                                                const sw_torus *lattice, sweeny_error *error);

/* Safe on zeroed bridges and after a failed init. */
void sw_bridges_free(sw_bridges *self);

uint64_t sw_bridges_estimate_bytes(const sweeny_graph *graph);

/* Fills in `part`. O(edges). An edge is taken for a bridge wrongly once in 2^64 times. */
void sw_bridges_find(sw_bridges *self, const uint8_t *open, const sw_clusters *labels);

#endif
