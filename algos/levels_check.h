/* The invariants of levels.h, checked without allocating, in O(size log size). */
#ifndef SW_ALGOS_LEVELS_CHECK_H
#define SW_ALGOS_LEVELS_CHECK_H

#include "algos/levels.h"

typedef struct sw_census {
    uint64_t nodes;        /* reached from sites and edges */
    uint64_t in_tours;     /* summed over roots */
    int64_t unlisted;      /* non-tree darts less list entries */
    int64_t surplus_trees; /* trees - sites + tree edges, over all forests */
} sw_census;

static inline const char *sw_levels_check_node(const sw_levels *self, uint32_t n, uint32_t level,
                                               sw_census *census) {
    const sw_node *node = &self->treaps.node[n];
    census->nodes++;
    if (!node->parent) {
        census->in_tours += node->size;
        census->surplus_trees++;
        if (level >= SW_MAX_LEVELS || sw_tour_sites(&self->treaps, n) > self->graph->sites >> level)
            return "a tree of level i has more than sites / 2^i sites";
    }
    return sw_treaps_check(&self->treaps, n);
}

static inline const char *sw_levels_check_list(const sw_levels *self, uint32_t n, uint32_t level,
                                               sw_census *census) {
    const sw_node *site = &self->treaps.node[n];
    if (site->marks != (site->item == SW_NO_DART ? 0 : SW_MARK_NON_TREE))
        return "a site's mark differs from its list of non-tree edges";
    for (uint32_t dart = site->item, previous = SW_NO_DART; dart != SW_NO_DART;) {
        const sw_level_edge *record = &self->edge[dart / 2];
        if (record->role != SW_NON_TREE || record->level != level || record->end[dart % 2] != n ||
            record->previous[dart % 2] != previous)
            return "a list of non-tree edges holds a stranger";
        census->unlisted--;
        previous = dart;
        dart = record->next[dart % 2];
    }
    return NULL;
}

static inline const char *sw_levels_check_site(const sw_levels *self, uint32_t site,
                                               sw_census *census) {
    const char *broken = NULL;
    for (uint32_t n = site + 1, level = 0; n && !broken; n = self->treaps.node[n].above, level++) {
        if (level > 0 && sw_tour_is_lone(&self->treaps, n))
            return "a site keeps a node in a forest where it has no edge";
        census->surplus_trees--;
        broken = sw_levels_check_node(self, n, level, census);
        broken = broken ? broken : sw_levels_check_list(self, n, level, census);
    }
    return broken;
}

static inline uint32_t sw_levels_position(const sw_node *node, uint32_t n) {
    uint32_t position = node[node[n].child[0]].size;
    for (; node[n].parent; n = node[n].parent)
        if (node[node[n].parent].child[1] == n)
            position += node[node[n].parent].size - node[n].size;
    return position;
}

/* A tree edge's arcs must lie in its ends' tour, and enclose exactly one of them. */
static inline const char *sw_levels_check_arcs(sw_levels *self, uint32_t arcs,
                                               const uint32_t end[2], uint32_t level,
                                               sw_census *census) {
    const sw_node *node = self->treaps.node;
    bool enclosed[2] = {false, false};
    census->surplus_trees++;
    for (uint32_t arc = arcs; arc < arcs + 2; arc++) {
        const char *broken = sw_levels_check_node(self, arc, level, census);
        if (broken)
            return broken;
        if (sw_treaps_root(&self->treaps, arc) != sw_treaps_root(&self->treaps, end[0]))
            return "a tree edge's arc is not in its sites' tour";
        for (uint32_t side = 0; side < 2; side++)
            enclosed[side] ^= sw_levels_position(node, arc) < sw_levels_position(node, end[side]);
    }
    return enclosed[0] != enclosed[1] ? NULL : "a tree edge's arcs do not separate its sites";
}

static inline const char *sw_levels_check_edge(sw_levels *self, uint32_t edge, bool open,
                                               sw_census *census) {
    const sw_level_edge *record = &self->edge[edge];
    const sw_node *node = self->treaps.node;
    const sw_ends ends = sw_graph_ends(self->graph, edge);
    if ((record->role != SW_ABSENT) != (open && ends.x != ends.y))
        return "the forests' edges differ from the bonds";
    if (record->role == SW_ABSENT)
        return NULL;
    census->unlisted += record->role == SW_NON_TREE ? 2 : 0;
    uint32_t end[2] = {ends.x + 1, ends.y + 1}, arcs = record->arcs;
    for (uint32_t level = 0;; level++) {
        if (!end[0] || !end[1] ||
            sw_treaps_root(&self->treaps, end[0]) != sw_treaps_root(&self->treaps, end[1]))
            return "an edge's sites are not joined in every forest up to its level";
        const bool top = level == record->level;
        if (record->role == SW_TREE) {
            if (node[arcs].item != edge || top == (node[arcs].above != 0) ||
                node[arcs].marks != (top ? SW_MARK_TREE : 0))
                return "a tree edge's arcs disagree with its level";
            const char *broken = sw_levels_check_arcs(self, arcs, end, level, census);
            if (broken)
                return broken;
            arcs = node[arcs].above;
        }
        if (top)
            return end[0] == record->end[0] && end[1] == record->end[1]
                       ? NULL
                       : "an edge names the wrong nodes for its sites";
        end[0] = node[end[0]].above;
        end[1] = node[end[1]].above;
    }
}

static inline uint64_t sw_levels_spare_nodes(const sw_treaps *treaps) {
    uint64_t count = 0;
    for (uint32_t pair = 0; pair < 2; pair++)
        for (uint32_t n = treaps->spare[pair]; n && count <= treaps->used;
             n = treaps->node[n].above)
            count += 1 + pair;
    return count;
}

static inline const char *sw_levels_check(sw_levels *self, const uint8_t *open) {
    sw_census census = {0};
    const char *broken = NULL;
    for (uint32_t site = 0; site < self->graph->sites && !broken; site++)
        broken = sw_levels_check_site(self, site, &census);
    for (uint32_t edge = 0; edge < self->graph->edges && !broken; edge++)
        broken = sw_levels_check_edge(self, edge, open[edge], &census);
    if (broken)
        return broken;
    if (census.unlisted != 0)
        return "a non-tree edge is missing from its site's list";
    if (census.in_tours != census.nodes || census.surplus_trees != 0)
        return "the tours are not those of a forest";
    const uint32_t never_used = 2 - self->graph->sites % 2;
    if (census.nodes + sw_levels_spare_nodes(&self->treaps) + never_used != self->treaps.used)
        return "a tour node is neither in use nor spare";
    return NULL;
}

#endif
