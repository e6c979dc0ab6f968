/* Medial loops on the square lattice.
 *
 * A step takes a loop through one site: in by a port, round to the next open edge, and along it.
 * That is one load of the cell and one from a table. Steps wait on each other's loads, so four
 * walkers are kept in flight. Cutting the loops at the queried edge leaves two arcs, and each is
 * walked from both its ends until two walkers meet. None of them reaches the edge again, so its
 * own state does not matter. */
#ifndef SW_ALGOS_LOOP_SQUARE_H
#define SW_ALGOS_LOOP_SQUARE_H

#include "algos/grid.h"
#include "algos/planted.h"

#include <string.h>

/* A port in the low half. The high half counts crossings of each seam, of which only the parity
 * is used: a loop does not cross itself, so its winding numbers are coprime or both zero. */
typedef uint64_t sw_walker;
#define SW_ODD_X (UINT64_C(1) << 32)
#define SW_ODD_Y (UINT64_C(1) << 63)

typedef struct sw_square_loops {
    sw_grid grid;
    bool bipartite;
    uint8_t *traced; /* by place along a seam: a bit for each way of crossing it there */
    uint64_t work;
    /* By direction and cell, what a step adds to a walker: */
    uint64_t ahead[4][SW_GRID_CELLS]; /* from the port of entry to the next site's */
    uint64_t back[4][SW_GRID_CELLS];  /* from the port of exit to the previous site's */
    int8_t entry[4][SW_GRID_CELLS];   /* from the port of exit to the same site's port of entry */
} sw_square_loops;

static inline uint64_t sw_square_loops_bytes(const sweeny_graph *graph) {
    return (uint64_t)graph->sites + SW_MAX(graph->side[0], graph->side[1]);
}

/* The next open direction, turning by `turn` quarters at a time; `from` if there is no other. */
static inline int sw_square_loops_turn(int links, int from, int turn) {
    int d = (from + turn) % 4;
    while (d != from && !((links >> d) & 1))
        d = (d + turn) % 4;
    return d;
}

static inline uint64_t sw_square_loops_move(const sw_grid *grid, int seams, int from, int to) {
    const uint64_t crossing = to % 2 ? SW_ODD_Y : SW_ODD_X;
    return (uint64_t)(to - from + grid->across[seams][to]) + ((seams >> to) & 1 ? crossing : 0);
}

/* False if memory ran out. */
static inline bool sw_square_loops_init(sw_square_loops *self, const sweeny_graph *graph,
                                        const uint8_t *open) {
    self->bipartite = !graph->periodic || (graph->side[0] % 2 == 0 && graph->side[1] % 2 == 0);
    self->traced = sw_array(SW_MAX(graph->side[0], graph->side[1]), 1);
    if (!self->traced || !sw_grid_init(&self->grid, graph, open))
        return false;
    for (int d = 0; d < 4; d++)
        for (int links = 0; links <= SW_GRID_LINKS; links++) {
            const int left = sw_square_loops_turn(links, d, 1);
            const int right = sw_square_loops_turn(links, d, 3);
            for (int seams = 0; seams < 16; seams++) {
                const int cell = seams << 4 | links;
                self->ahead[d][cell] = sw_square_loops_move(&self->grid, seams, d, left);
                self->back[d][cell] = sw_square_loops_move(&self->grid, seams, d, right);
                self->entry[d][cell] = (int8_t)(right - d);
            }
        }
    return true;
}

static inline void sw_square_loops_free(sw_square_loops *self) {
    free(self->traced);
    sw_grid_free(&self->grid);
}

SW_INLINE uint32_t sw_square_loops_cell(const sw_square_loops *self, sw_walker at) {
    return self->grid.cell[(uint32_t)at / 4];
}

SW_INLINE sw_walker sw_square_loops_step(const sw_square_loops *self, sw_walker at) {
    return at + self->ahead[at % 4][sw_square_loops_cell(self, at)];
}

/* Follows the loop that enters by `start`, on the seam of `axis`, and notes where else it crosses
 * that seam. Returns whether it winds across it. */
static inline bool sw_square_loops_trace(sw_square_loops *self, uint32_t start, uint32_t axis) {
    const uint64_t odd = axis ? SW_ODD_Y : SW_ODD_X;
    const uint32_t width = self->grid.width;
    uint64_t steps = 0;
    sw_walker at = start;
    do {
        const sw_walker next = sw_square_loops_step(self, at);
        if ((at ^ next) & odd) {
            const uint32_t site = (uint32_t)next / 4;
            self->traced[axis ? site % width : site / width] |= (uint8_t)(1U << next % 4);
        }
        at = next;
        steps++;
    } while ((uint32_t)at != start);
    self->work += steps;
    return at & odd;
}

/* How many loops wind across the seam of `axis`, counting no further than three. */
static inline uint32_t sw_square_loops_count(sw_square_loops *self, uint32_t axis) {
    const sw_grid *grid = &self->grid;
    const uint32_t length = axis ? grid->width : grid->height, stride = axis ? 1 : grid->width;
    uint32_t winding = 0;
    memset(self->traced, 0, length);
    for (uint32_t place = 0; place < length && winding < 3; place++) {
        uint32_t port = 4 * place * stride + 2 + axis;
        if (!sw_grid_is_open(grid, port))
            continue;
        for (int way = 0; way < 2 && winding < 3; way++, port = sw_grid_across(grid, port))
            if (!((self->traced[place] >> port % 4) & 1))
                winding += sw_square_loops_trace(self, port, axis) || SW_PLANTED(COUNT_ALL_LOOPS);
    }
    return winding;
}

/* The answer when the edge at `port` has two loops, of which one has closed with the odd crossings
 * `winding` and the other starts at `other`. */
static __attribute__((noinline)) bool sw_square_loops_settle(sw_square_loops *self, uint32_t port,
                                                             uint32_t other, uint64_t winding) {
    const sw_grid *grid = &self->grid;
    const uint32_t was = sw_grid_is_open(grid, port), end = sw_grid_across(grid, other);
    sw_grid_flip(grid, port, was ^ 1);
    sw_walker at = other;
    uint64_t steps = 0;
    for (; steps == 0 || (uint32_t)at != end; steps++)
        at = sw_square_loops_step(self, at);
    self->work += steps;
    /* The last step was along the edge itself, which is no part of the loop. */
    const uint64_t crossing =
        (grid->cell[port / 4] >> port % 4) & SW_GRID_SEAM ? (port % 2 ? SW_ODD_Y : SW_ODD_X) : 0;
    sw_grid_flip(grid, port, 1);
    const bool connected = ((at ^ crossing) & winding) && !SW_PLANTED(WINDING_DISCONNECTED) &&
                           sw_square_loops_count(self, !(winding & SW_ODD_X)) == 2;
    sw_grid_flip(grid, port, was);
    return connected;
}

SW_INLINE bool sw_square_loops_closed(sw_square_loops *self, uint32_t port, uint32_t other,
                                      sw_walker both_halves) {
    const uint64_t winding = both_halves & (SW_ODD_X | SW_ODD_Y);
    return __builtin_expect(winding != 0, 0) && sw_square_loops_settle(self, port, other, winding);
}

/* Walkers meet when they agree on a port of entry: before the forward one steps if their arc has
 * an odd number of sites, after it if even. On a bipartite lattice an arc back to the same end is
 * always odd and an arc to the other end even, which saves half the comparisons. */
SW_INLINE bool sw_square_loops_connected(sw_square_loops *self, uint32_t edge, bool bipartite) {
    const uint32_t x = sw_grid_port(&self->grid, edge), y = sw_grid_across(&self->grid, x);
    if (!bipartite && x / 4 == y / 4)
        return true;
    sw_walker from_x = x, from_y = y, to_x = x, to_y = y;
    for (;;) {
        self->work += 4;
        const uint32_t cell_x = sw_square_loops_cell(self, to_x);
        const uint32_t cell_y = sw_square_loops_cell(self, to_y);
        const uint32_t entry_x = (uint32_t)to_x + (uint32_t)self->entry[to_x % 4][cell_x];
        const uint32_t entry_y = (uint32_t)to_y + (uint32_t)self->entry[to_y % 4][cell_y];
        const sw_walker next_x = sw_square_loops_step(self, from_x);
        const sw_walker next_y = sw_square_loops_step(self, from_y);
        if ((uint32_t)from_x == entry_x)
            return sw_square_loops_closed(self, x, y, from_x ^ to_x);
        if ((uint32_t)from_y == entry_y)
            return sw_square_loops_closed(self, x, x, from_y ^ to_y);
        if (!bipartite && ((uint32_t)from_x == entry_y || (uint32_t)from_y == entry_x))
            return true;
        if ((uint32_t)next_x == entry_y || (uint32_t)next_y == entry_x)
            return true;
        if (!bipartite && (uint32_t)next_x == entry_x)
            return sw_square_loops_closed(self, x, y, next_x ^ to_x);
        if (!bipartite && (uint32_t)next_y == entry_y)
            return sw_square_loops_closed(self, x, x, next_y ^ to_y);
        from_x = next_x;
        from_y = next_y;
        to_x += self->back[to_x % 4][cell_x];
        to_y += self->back[to_y % 4][cell_y];
    }
}

#endif
