/* The periodic lattices with one site to a cell, a row at a time. Working out an edge's ends from
 * its row spares a pass over the stored ends, which take eight times the memory of the bonds. */
#ifndef SW_GRAPH_ROWS_H
#define SW_GRAPH_ROWS_H

#include "base/basics.h"
#include "graph/graph.h"

typedef struct sw_lattice_row {
    uint32_t first, last; /* sites */
    uint32_t y;
    /* By direction, modulo 2^32: from a site to the far end, for all but the last site, and then
     * for the last. */
    uint32_t step[2][4];
} sw_lattice_row;

static inline bool sw_graph_has_rows(const sweeny_graph *graph) {
    return graph->periodic && graph->family != SW_HONEYCOMB;
}

/* Edges to a site. */
static inline uint32_t sw_row_directions(const sweeny_graph *graph) {
    return graph->family == SW_SQUARE ? 2 : 3;
}

SW_INLINE void sw_row_place(sw_lattice_row *self, const sweeny_graph *graph, uint32_t first,
                            uint32_t y) {
    const uint32_t width = graph->side[0], plane = width * graph->side[1];
    const uint32_t up = y + 1 < graph->side[1] ? width : width - plane;
    const uint32_t above = first + plane < graph->sites ? plane : plane - graph->sites;
    const bool cubic = graph->family == SW_CUBIC;
    *self = (sw_lattice_row){
        first,
        first + width - 1,
        y,
        {{1, up, cubic ? above : up + 1}, {1 - width, up, cubic ? above : up + 1 - width}}};
}

SW_INLINE void sw_row_start(sw_lattice_row *self, const sweeny_graph *graph) {
    sw_row_place(self, graph, 0, 0);
}

SW_INLINE void sw_row_advance(sw_lattice_row *self, const sweeny_graph *graph) {
    sw_row_place(self, graph, self->last + 1, self->y + 1 < graph->side[1] ? self->y + 1 : 0);
}

SW_INLINE sw_ends sw_row_ends(const sw_lattice_row *self, uint32_t site, uint32_t direction) {
    return (sw_ends){site, site + self->step[site == self->last][direction]};
}

#endif
