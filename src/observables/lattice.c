/* The geometry of the four lattices, in the numbering of graph/graph.h. */
#include "observables/lattice.h"

#include "base/basics.h"

typedef struct port_shape {
    int32_t step[3];    /* to the neighbour's cell */
    uint32_t direction; /* of the edge, in the cell that owns it */
    bool backward;      /* whether the neighbour is the edge's first end, and its cell the owner */
} port_shape;

typedef struct lattice_shape {
    uint32_t degree, axes;
    int32_t axis[3][3];
    port_shape port[2][SW_MAX_PORTS]; /* by site within the cell */
} lattice_shape;

/* clang-format off */
static const lattice_shape SHAPES[] = {
    [SW_SQUARE] = {4, 2, {{1, 0, 0}, {0, 1, 0}},
        {{{{1, 0, 0}, 0, false}, {{0, 1, 0}, 1, false},
          {{-1, 0, 0}, 0, true}, {{0, -1, 0}, 1, true}}}},
    [SW_TRIANGULAR] = {6, 3, {{1, 0, 0}, {1, 1, 0}, {0, 1, 0}},
        {{{{1, 0, 0}, 0, false}, {{1, 1, 0}, 2, false}, {{0, 1, 0}, 1, false},
          {{-1, 0, 0}, 0, true}, {{-1, -1, 0}, 2, true}, {{0, -1, 0}, 1, true}}}},
    [SW_HONEYCOMB] = {3, 3, {{1, 0, 0}, {-1, 1, 0}, {0, -1, 0}},
        {{{{0, 0, 0}, 0, false}, {{-1, 0, 0}, 1, true}, {{0, -1, 0}, 2, true}},
         {{{0, 0, 0}, 0, true}, {{1, 0, 0}, 1, false}, {{0, 1, 0}, 2, false}}}},
    [SW_CUBIC] = {6, 3, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        {{{{1, 0, 0}, 0, false}, {{0, 1, 0}, 1, false}, {{0, 0, 1}, 2, false},
          {{-1, 0, 0}, 0, true}, {{0, -1, 0}, 1, true}, {{0, 0, -1}, 2, true}}}},
};
/* clang-format on */

/* What a step adds to the number of a cell that touches these borders. */
static uint32_t cell_offset(const sw_lattice *self, const int32_t step[3], uint32_t borders) {
    uint32_t offset = 0, stride = 1;
    for (uint32_t i = 0; i < 3; i++, borders >>= 2) {
        const bool wraps = borders & (step[i] < 0 ? 1 : 2);
        offset += (uint32_t)step[i] * stride * (wraps ? 1 - self->side[i] : 1);
        stride *= self->side[i];
    }
    return offset;
}

void sw_lattice_init(sw_lattice *self, const sweeny_graph *graph) {
    const lattice_shape *shape = &SHAPES[graph->family];
    *self = (sw_lattice){.family = graph->family,
                         .side = {graph->side[0], graph->side[1], graph->side[2]},
                         .sites = graph->sites,
                         .degree = shape->degree,
                         .axes = shape->axes,
                         .cell_shift = graph->family == SW_HONEYCOMB};
    for (uint32_t kind = 0; kind < SW_COUNT(self->ports); kind++)
        for (uint32_t i = 0; i < shape->degree; i++) {
            const uint32_t second = kind >> 6;
            const port_shape *port = &shape->port[second][i];
            const uint32_t cells = cell_offset(self, port->step, kind);
            const uint32_t edge = (port->backward ? cells * self->axes : 0) + port->direction;
            self->ports[kind].site[i] = self->cell_shift ? 2 * cells + 1 - 2 * second : cells;
            self->ports[kind].dart[i] = 2 * edge + port->backward;
        }
}

sw_site_row sw_lattice_row(const sw_lattice *self, uint32_t site, uint32_t axis, uint32_t count) {
    sw_site_row row = {.count = count};
    for (uint32_t i = 0; i < count; i++) {
        const sw_ports *ports = sw_lattice_ports(self, site);
        const uint32_t port = (axis + (site & self->cell_shift)) % 3;
        row.site[i] = site;
        row.port[i] = port;
        row.dart[i] = sw_lattice_first_dart(self, site) + ports->dart[port];
        site += ports->site[port];
    }
    return row;
}

uint32_t sw_lattice_across(const sw_lattice *self, uint32_t site, uint32_t axis) {
    const int32_t *step = SHAPES[self->family].axis[axis];
    uint32_t span = UINT32_MAX;
    for (uint32_t i = 0; i < 3; i++)
        if (step[i])
            span = SW_MIN(span, self->side[i]);
    uint32_t from = site >> self->cell_shift, to = 0, stride = 1;
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t side = self->side[i];
        to += stride * ((from % side + side + (uint32_t)step[i] * (span / 2)) % side);
        from /= side;
        stride *= side;
    }
    return to << self->cell_shift | (site & self->cell_shift);
}
