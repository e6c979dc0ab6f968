#include "verify/checks/enumerate.h"

#include "base/memory.h"
#include "graph/clusters.h"

#include <stdlib.h>

uint32_t sw_count_clusters(const sweeny_graph *graph, const uint8_t *open, uint32_t *root) {
    uint32_t clusters = 0;
    sw_label_clusters(graph, open, root);
    for (uint32_t x = 0; x < graph->sites; x++)
        clusters += root[x] == x;
    return clusters;
}

uint32_t sw_count_bonds(const sweeny_graph *graph, const uint8_t *open) {
    uint32_t bonds = 0;
    for (uint32_t edge = 0; edge < graph->edges; edge++)
        bonds += open[edge];
    return bonds;
}

uint32_t *sw_enumerate_clusters(const sweeny_graph *graph) {
    uint32_t *root = sw_array(graph->sites, sizeof *root);
    uint32_t *clusters = root ? sw_array((size_t)1 << graph->edges, sizeof *clusters) : NULL;
    for (uint32_t bits = 0; clusters && bits < 1U << graph->edges; bits++) {
        uint8_t open[24];
        for (uint32_t edge = 0; edge < graph->edges; edge++)
            open[edge] = bits >> edge & 1;
        clusters[bits] = sw_count_clusters(graph, open, root);
    }
    free(root);
    return clusters;
}
