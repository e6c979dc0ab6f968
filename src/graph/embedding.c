#include "graph/embedding.h"

#include "base/error.h"
#include "base/memory.h"
#include "graph/lattice.h"

#include <stdlib.h>

enum { SLOTS = 6 };

typedef struct builder {
    uint32_t (*dart_after)[SLOTS]; /* by site and slot: the dart plus 1, or 0 for none */
    uint8_t *wraps;
} builder;

static void place_darts(void *context, uint32_t edge, sw_ends ends, const sw_cell_edge *kind,
                        uint32_t wraps) {
    const builder *build = context;
    build->dart_after[ends.x][kind->slot[0]] = 2 * edge + 1;
    build->dart_after[ends.y][kind->slot[1]] = 2 * edge + 2;
    build->wraps[edge] = (uint8_t)wraps;
}

static void link_darts(const uint32_t dart_after[SLOTS], uint32_t *turn) {
    uint32_t darts[SLOTS], count = 0;
    for (uint32_t slot = 0; slot < SLOTS; slot++)
        if (dart_after[slot])
            darts[count++] = dart_after[slot] - 1;
    for (uint32_t i = 0; i < count; i++)
        turn[darts[i]] = darts[i + 1 < count ? i + 1 : 0];
}

sweeny_status sw_embedding_init(sw_embedding *self, const sweeny_graph *graph,
                                sweeny_error *error) {
    self->turn = sw_array(graph->edges, 2 * sizeof *self->turn);
    self->wraps = sw_array(graph->edges, sizeof *self->wraps);
    builder build = {sw_array(graph->sites, sizeof *build.dart_after), self->wraps};
    const bool allocated = self->turn && self->wraps && build.dart_after;
    if (allocated) {
        sw_lattice_for_each_edge(graph, place_darts, &build);
        for (uint32_t site = 0; site < graph->sites; site++)
            link_darts(build.dart_after[site], self->turn);
    } else {
        sw_embedding_free(self);
    }
    free(build.dart_after);
    return allocated ? SWEENY_OK : SW_NO_MEMORY(error, "the lattice's embedding");
}

void sw_embedding_free(sw_embedding *self) {
    free(self->turn);
    free(self->wraps);
    *self = (sw_embedding){NULL, NULL};
}
