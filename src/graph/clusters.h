/* Labelling the clusters of a configuration. Edge e counts as open only if open[e] is exactly 1.
 * Nothing here allocates, and the time is nearly linear in sites + edges. */
#ifndef SW_GRAPH_CLUSTERS_H
#define SW_GRAPH_CLUSTERS_H

#include "base/simd.h"
#include "graph/graph.h"

/* Sets root[x] to the lowest site in the cluster of x. */
void sw_label_clusters(const sweeny_graph *graph, const uint8_t *open, uint32_t *root);

/* Makes `parent` a forest (graph/forest.h) whose trees are the clusters. */
void sw_link_clusters(const sweeny_graph *graph, const uint8_t *open, sw_simd simd,
                      uint32_t *parent);

#endif
