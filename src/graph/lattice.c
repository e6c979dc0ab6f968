#include "graph/lattice.h"

const sw_cell *sw_lattice_cell(sw_family family) {
    static const sw_cell cells[] = {
        [SW_SQUARE] = {2, 1, 2, {{0, 0, 1, {0, 2}}, {0, 0, 2, {1, 3}}}},
        [SW_TRIANGULAR] = {2, 1, 3, {{0, 0, 1, {0, 3}}, {0, 0, 2, {2, 5}}, {0, 0, 3, {1, 4}}}},
        [SW_HONEYCOMB] = {2, 2, 3, {{0, 1, 0, {0, 0}}, {1, 0, 1, {1, 1}}, {1, 0, 2, {2, 2}}}},
        [SW_CUBIC] = {3, 1, 3, {{0, 0, 1, {0, 0}}, {0, 0, 2, {0, 0}}, {0, 0, 4, {0, 0}}}},
    };
    return &cells[family];
}

uint64_t sw_lattice_edges(const sweeny_graph *outline) {
    const sw_cell *cell = sw_lattice_cell(outline->family);
    uint64_t edges = 0;
    for (uint32_t d = 0; d < cell->edges; d++) {
        const uint32_t lost = outline->periodic ? 0 : cell->edge[d].shift;
        uint64_t count = 1;
        for (uint32_t axis = 0; axis < 3; axis++)
            count *= outline->side[axis] - (lost >> axis & 1);
        edges += count;
    }
    return edges;
}

/* The cell one step from `at` along the axes in `shift`. */
static uint32_t shifted_cell(const uint32_t side[3], const uint32_t at[3], uint32_t shift,
                             uint32_t *wraps) {
    uint32_t number = 0;
    *wraps = 0;
    for (uint32_t axis = 3; axis-- > 0;) {
        const uint32_t place = at[axis] + (shift >> axis & 1);
        *wraps |= (uint32_t)(place == side[axis]) << axis;
        number = number * side[axis] + (place == side[axis] ? 0 : place);
    }
    return number;
}

void sw_lattice_for_each_edge(const sweeny_graph *outline, sw_lattice_edge_fn *visit,
                              void *context) {
    const sw_cell *cell = sw_lattice_cell(outline->family);
    uint32_t at[3] = {0, 0, 0}, edge = 0;
    for (uint32_t here = 0; here < outline->sites / cell->sites; here++) {
        for (const sw_cell_edge *kind = cell->edge; kind < cell->edge + cell->edges; kind++) {
            uint32_t wraps;
            const uint32_t there = shifted_cell(outline->side, at, kind->shift, &wraps);
            const sw_ends ends = {here * cell->sites + kind->from, there * cell->sites + kind->to};
            if (outline->periodic || !wraps)
                visit(context, edge++, ends, kind, wraps);
        }
        for (uint32_t axis = 0; axis < 3 && ++at[axis] == outline->side[axis]; axis++)
            at[axis] = 0;
    }
}
