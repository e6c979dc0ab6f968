/* Labelling the clusters of a configuration. */
#ifndef SW_GRAPH_CLUSTERS_H
#define SW_GRAPH_CLUSTERS_H

#include "graph/graph.h"

/* Sets root[x] to the lowest site in the cluster of x. Edge e counts as open if bit 0 of open[e]
 * is set. Allocates nothing, and takes time nearly linear in sites + edges. */
void sw_label_clusters(const sweeny_graph *graph, const uint8_t *open, uint32_t *root);

#endif
