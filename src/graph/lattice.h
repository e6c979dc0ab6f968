/* The unit cells of the lattices, and a walk over a lattice's edges in their numbered order. */
#ifndef SW_GRAPH_LATTICE_H
#define SW_GRAPH_LATTICE_H

#include "graph/graph.h"

typedef struct sw_cell_edge {
    uint8_t from, to; /* sites within their cells */
    uint8_t shift;    /* bit a: the second end lies one cell further along axis a */
    uint8_t slot[2];  /* planar lattices: its place anticlockwise round each end */
} sw_cell_edge;

typedef struct sw_cell {
    uint32_t axes, sites, edges;
    sw_cell_edge edge[3];
} sw_cell;

/* For the families up to SW_CUBIC. */
const sw_cell *sw_lattice_cell(sw_family family);

/* The number of edges, from the family, the sides and the boundary. */
uint64_t sw_lattice_edges(const sweeny_graph *outline);

/* Bit a of `wraps` is set if the edge crosses the seam of axis a. */
typedef void sw_lattice_edge_fn(void *context, uint32_t edge, sw_ends ends,
                                const sw_cell_edge *kind, uint32_t wraps);

void sw_lattice_for_each_edge(const sweeny_graph *outline, sw_lattice_edge_fn *visit,
                              void *context);

#endif
