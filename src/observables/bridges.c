/* Each open edge outside a spanning forest adds its hash to both its ends, by exclusive or. The sum
 * over a subtree keeps just the edges that leave it, so it is 0 below a bridge. Unlike a
 * depth-first search, this needs no branch that depends on the bonds. */
#include "observables/bridges.h"

#include "base/basics.h"
#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

sweeny_status sw_bridges_init(sw_bridges *self, const sweeny_graph *graph, const sw_torus *lattice,
                              sweeny_error *error) {
    *self = (sw_bridges){.lattice = lattice,
                         .edges = graph->edges,
                         .part = sw_array(graph->edges, sizeof *self->part),
                         .forest = sw_array((size_t)graph->sites + 1, sizeof *self->forest),
                         .seen = sw_array(graph->sites, sizeof *self->seen)};
    return self->part && self->forest && self->seen ? SWEENY_OK : SW_NO_MEMORY(error, "bridges");
}

void sw_bridges_free(sw_bridges *self) {
    free(self->part);
    free(self->forest);
    free(self->seen);
    *self = (sw_bridges){0};
}

uint64_t sw_bridges_estimate_bytes(const sweeny_graph *graph) {
    return sizeof(uint32_t) * (uint64_t)graph->edges +
           (sizeof(sw_branch) + 1) * ((uint64_t)graph->sites + 1);
}

/* Returns the number of trees. */
static uint32_t plant_roots(sw_bridges *self, const uint32_t *root) {
    uint32_t trees = 0;
    for (uint32_t site = 0, sites = self->lattice->sites; site < sites; site++) {
        self->forest[trees] = (sw_branch){.site = site, .edge = UINT32_MAX};
        self->seen[site] = root[site] == site;
        trees += root[site] == site;
    }
    return trees;
}

SW_INLINE void grow_forest(sw_bridges *self, const uint8_t *restrict open, uint32_t trees,
                           uint32_t degree) {
    const sw_torus *restrict lattice = self->lattice;
    sw_branch *restrict forest = self->forest;
    uint8_t *restrict seen = self->seen;
    for (uint32_t head = 0, tail = trees; head < tail; head++) {
        const uint32_t site = forest[head].site, back = forest[head].edge;
        const uint32_t first_dart = sw_torus_first_dart(lattice, site);
        const sw_ports *ports = sw_torus_ports(lattice, site);
        uint64_t cycles = 0;
        for (uint32_t port = 0; port < degree; port++) {
            const uint32_t edge = (first_dart + ports->dart[port]) / 2;
            const uint32_t next = site + ports->site[port];
            const uint32_t onward = open[edge] & (edge != back), known = seen[next];
            cycles ^= sw_mix(0, edge) & -(uint64_t)(onward & known);
            seen[next] = (uint8_t)(known | onward);
            forest[tail].site = next;
            forest[tail].edge = edge;
            forest[tail].parent = head;
            tail += onward & ~known;
        }
        forest[head].below = 1;
        forest[head].cycles = cycles;
    }
}

void sw_bridges_find(sw_bridges *self, const uint8_t *open, const sw_clusters *labels) {
    const uint32_t trees = plant_roots(self, labels->root);
    if (self->lattice->degree == 4) /* as a constant, which unrolls the loop */
        grow_forest(self, open, trees, 4);
    else
        grow_forest(self, open, trees, self->lattice->degree);
    memset(self->part, 0, self->edges * sizeof *self->part);
    for (uint32_t i = self->lattice->sites; i-- > trees;) {
        const sw_branch branch = self->forest[i];
        const uint32_t rest = labels->size[labels->root[branch.site]] - branch.below;
        self->part[branch.edge] = sw_choose(branch.cycles == 0, SW_MIN(branch.below, rest), 0);
        self->forest[branch.parent].below += branch.below;
        self->forest[branch.parent].cycles ^= branch.cycles;
    }
}
