/* The ports and axes of a periodic lattice, from its unit cell. */
#include "observables/torus.h"

#include "base/basics.h"
#include "graph/lattice.h"

/* What a step adds to the number of a cell that touches these borders. */
static uint32_t cell_offset(const sw_torus *self, const int32_t step[3], uint32_t borders) {
    uint32_t offset = 0, stride = 1;
    for (uint32_t i = 0; i < 3; i++, borders >>= 2) {
        const bool wraps = borders & (step[i] < 0 ? 1 : 2);
        offset += (uint32_t)step[i] * stride * (wraps ? 1 - self->side[i] : 1);
        stride *= self->side[i];
    }
    return offset;
}

/* The port of the cell's site `within` that leads along an axis. */
static uint32_t axis_port(uint32_t axis, uint32_t within) {
    return (axis + within) % 3;
}

/* Enters one end, 0 or 1, of the cell's edge in this direction. */
static void add_port(sw_torus *self, const sw_cell_edge *edge, uint32_t direction, uint32_t end) {
    const uint32_t within = end ? edge->to : edge->from, other = end ? edge->from : edge->to;
    const uint32_t port = self->family == SW_CUBIC ? direction + 3 * end : edge->slot[end];
    int32_t step[3];
    for (uint32_t i = 0; i < 3; i++)
        step[i] = (edge->shift >> i & 1) * (end ? -1 : 1);
    for (uint32_t borders = 0; borders < 64; borders++) {
        const uint32_t cells = cell_offset(self, step, borders);
        sw_ports *ports = &self->ports[within << 6 | borders];
        ports->site[port] = (cells << self->cell_shift) + other - within;
        ports->dart[port] = 2 * (end * cells * self->axes + direction) + end;
    }
    for (uint32_t axis = 0; axis < self->axes; axis++)
        for (uint32_t i = 0; i < 3 && axis_port(axis, within) == port; i++)
            self->period[axis][i] += step[i];
}

void sw_torus_init(sw_torus *self, const sweeny_graph *graph) {
    const sw_cell *cell = sw_lattice_cell(graph->family);
    *self = (sw_torus){.family = graph->family,
                       .side = {graph->side[0], graph->side[1], graph->side[2]},
                       .sites = graph->sites,
                       .degree = 2 * cell->edges / cell->sites,
                       .axes = cell->edges,
                       .cell_shift = cell->sites - 1};
    for (uint32_t direction = 0; direction < cell->edges; direction++)
        for (uint32_t end = 0; end < 2; end++)
            add_port(self, &cell->edge[direction], direction, end);
}

sw_site_row sw_torus_row(const sw_torus *self, uint32_t site, uint32_t axis, uint32_t count) {
    sw_site_row row = {.count = count};
    for (uint32_t i = 0; i < count; i++) {
        const sw_ports *ports = sw_torus_ports(self, site);
        const uint32_t port = axis_port(axis, site & self->cell_shift);
        row.site[i] = site;
        row.port[i] = port;
        row.dart[i] = sw_torus_first_dart(self, site) + ports->dart[port];
        site += ports->site[port];
    }
    return row;
}

uint32_t sw_torus_across(const sw_torus *self, uint32_t site, uint32_t axis) {
    const int32_t *step = self->period[axis];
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
