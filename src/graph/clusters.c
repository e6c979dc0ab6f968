#include "graph/clusters.h"

#include "graph/forest.h"

void sw_label_clusters(const sweeny_graph *graph, const uint8_t *open, uint32_t *root) {
    sw_forest_reset(root, graph->sites);
    for (uint32_t edge = 0; edge < graph->edges; edge++) {
        if (open[edge] & 1) {
            const sw_ends ends = sw_graph_ends(graph, edge);
            sw_forest_join(root, ends.x, ends.y);
        }
    }
    sw_forest_flatten(root, graph->sites);
}
