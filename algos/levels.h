/* The levelled spanning forests of Holm, de Lichtenberg and Thorup (J. ACM 48, 723, 2001).
 *
 * Every edge has a level. Forest i holds the tree edges of level i and above; its trees have at
 * most sites / 2^i sites, and span the non-tree edges of level i. When a tree edge goes, a
 * replacement is sought from its level downwards, among the smaller side's non-tree edges. Those
 * that fail move up a level, which pays for the search: O(log^2 sites) amortised.
 *
 * Site s is node s + 1 in forest 0. A node's `above` is the same site or pair of arcs in the next
 * forest, and exists only while it has an edge there. A site node's `item` starts the list of its
 * non-tree darts of that level; an arc's is its edge. Self-loops are left out altogether. */
#ifndef SW_ALGOS_LEVELS_H
#define SW_ALGOS_LEVELS_H

#include "algos/euler_tour.h"
#include "algos/planted.h"
#include "graph/graph.h"

#define SW_NO_DART UINT32_MAX

enum { SW_MAX_LEVELS = 32, SW_MOST_SAMPLES = 64 };

/* Marks: the first arc of a tree edge of exactly this level; a site with non-tree edges here. */
enum { SW_MARK_TREE = 1, SW_MARK_NON_TREE = 2 };

typedef enum sw_role { SW_ABSENT, SW_TREE, SW_NON_TREE } sw_role;

typedef struct sw_level_edge {
    uint16_t role, level;
    uint32_t arcs;                 /* of a tree edge, in forest 0 */
    uint32_t end[2];               /* its sites' nodes in the forest of its level */
    uint32_t next[2], previous[2]; /* of a non-tree edge: darts 2e and 2e + 1 in their lists */
} sw_level_edge;

typedef struct sw_levels {
    const sweeny_graph *graph;
    sw_treaps treaps;
    sw_level_edge *edge;
    uint32_t samples; /* non-tree darts tried before anything is promoted */
    bool failed;      /* memory ran out: the structure can only be freed */
} sw_levels;

SW_INLINE bool sw_levels_reserve(sw_levels *self, uint32_t takes) {
    if (!self->failed && !sw_treaps_reserve(&self->treaps, takes))
        self->failed = true;
    return !self->failed;
}

/* Adds an edge to the non-tree lists of its `end` nodes. */
static inline void sw_levels_list(sw_levels *self, uint32_t edge) {
    sw_level_edge *record = &self->edge[edge];
    record->role = SW_NON_TREE;
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t *first = &self->treaps.node[record->end[side]].item;
        record->previous[side] = SW_NO_DART;
        record->next[side] = *first;
        if (*first != SW_NO_DART)
            self->edge[*first / 2].previous[*first % 2] = 2 * edge + side;
        *first = 2 * edge + side;
        sw_treaps_mark(&self->treaps, record->end[side], SW_MARK_NON_TREE);
    }
}

static inline void sw_levels_unlist(sw_levels *self, uint32_t edge) {
    sw_level_edge *record = &self->edge[edge];
    record->role = SW_ABSENT;
    for (uint32_t side = 0; side < 2; side++) {
        const uint32_t next = record->next[side], previous = record->previous[side];
        sw_node *site = &self->treaps.node[record->end[side]];
        if (next != SW_NO_DART)
            self->edge[next / 2].previous[next % 2] = previous;
        if (previous != SW_NO_DART)
            self->edge[previous / 2].next[previous % 2] = next;
        else
            site->item = next;
        site->marks = site->item == SW_NO_DART ? 0 : SW_MARK_NON_TREE;
    }
}

/* Makes an edge a tree edge of its level, in every forest from 0 to there. End `guest` should be
 * the one in the smaller tree. */
static inline void sw_levels_link(sw_levels *self, uint32_t edge, uint32_t guest) {
    sw_level_edge *record = &self->edge[edge];
    if (!sw_levels_reserve(self, record->level + 1U))
        return;
    sw_node *const node = self->treaps.node;
    const sw_ends ends = sw_graph_ends(self->graph, edge);
    uint32_t end[2] = {ends.x + 1, ends.y + 1}, *link = &record->arcs;
    record->role = SW_TREE;
    for (uint32_t level = 0; level <= record->level; level++) {
        const uint32_t arcs = *link = sw_treaps_take(&self->treaps, true, edge);
        node[arcs].marks = node[arcs].marks_below = level == record->level ? SW_MARK_TREE : 0;
        sw_tour_link(&self->treaps, end[!guest], end[guest], arcs);
        link = &node[arcs].above;
        end[0] = node[end[0]].above;
        end[1] = node[end[1]].above;
    }
}

/* Moves an edge's record up a level, making its sites' nodes there if need be. */
static inline void sw_levels_raise(sw_levels *self, sw_level_edge *record) {
    record->level++;
    for (uint32_t side = 0; side < 2; side++) {
        sw_node *site = &self->treaps.node[record->end[side]];
        if (!site->above)
            site->above = sw_treaps_take(&self->treaps, false, SW_NO_DART);
        record->end[side] = site->above;
    }
}

/* Promotes the tree edges of this forest's own level that lie at or below node n. */
static inline void sw_levels_promote_tree(sw_levels *self, uint32_t n) {
    sw_treaps *const treaps = &self->treaps;
    for (; treaps->node[n].marks_below & SW_MARK_TREE; n = treaps->node[n].child[1]) {
        treaps->touched++;
        sw_levels_promote_tree(self, treaps->node[n].child[0]);
        treaps->node[n].marks_below &= SW_MARK_NON_TREE;
        if (!(treaps->node[n].marks & SW_MARK_TREE) || !sw_levels_reserve(self, 3))
            continue;
        sw_node *const node = treaps->node;
        sw_level_edge *record = &self->edge[node[n].item];
        sw_levels_raise(self, record);
        const uint32_t arcs = node[n].above = sw_treaps_take(treaps, true, node[n].item);
        node[n].marks = 0;
        node[arcs].marks = node[arcs].marks_below = SW_MARK_TREE;
        const uint32_t guest = !sw_tour_is_lone(treaps, record->end[0]);
        sw_tour_link(treaps, record->end[!guest], record->end[guest], arcs);
    }
}

/* A search of one tree's non-tree edges for one that leaves it. */
typedef struct sw_hunt {
    uint32_t root;
    uint32_t samples; /* left to try; it stops when they run out */
    bool promoting;   /* there is no limit, and each edge that stays inside moves up */
    bool forgetting;  /* a planted fault */
    uint32_t found;   /* a dart that leaves the tree */
} sw_hunt;

/* These two return whether the hunt has stopped. */
static inline bool sw_levels_hunt_site(sw_levels *self, sw_hunt *hunt, uint32_t site) {
    for (uint32_t dart = self->treaps.node[site].item, next; dart != SW_NO_DART; dart = next) {
        sw_level_edge *record = &self->edge[dart / 2];
        next = record->next[dart % 2];
        if (!hunt->promoting && hunt->samples-- == 0)
            return true;
        if (sw_treaps_root(&self->treaps, record->end[!(dart % 2)]) != hunt->root) {
            sw_levels_unlist(self, dart / 2);
            if (SW_PLANTED(MISS_LOWER_LEVEL) && hunt->forgetting)
                continue;
            hunt->found = dart;
            return true;
        }
        if (hunt->promoting) {
            sw_levels_unlist(self, dart / 2);
            sw_levels_raise(self, record);
            sw_levels_list(self, dart / 2);
        }
    }
    return false;
}

static inline bool sw_levels_hunt(sw_levels *self, sw_hunt *hunt, uint32_t n) {
    sw_node *const node = self->treaps.node;
    if (!(node[n].marks_below & SW_MARK_NON_TREE))
        return false;
    self->treaps.touched++;
    if (sw_levels_hunt(self, hunt, node[n].child[0]) ||
        ((node[n].marks & SW_MARK_NON_TREE) && sw_levels_hunt_site(self, hunt, n)) ||
        sw_levels_hunt(self, hunt, node[n].child[1]))
        return true;
    sw_treaps_refresh(node, n);
    return false;
}

/* A non-tree dart that leaves the smaller side of a cut, taken off its lists, or SW_NO_DART.
 * A bounded number of tries needs no paying for, and nearly always settles the matter. */
static inline uint32_t sw_levels_replacement(sw_levels *self, uint32_t root, bool lower) {
    sw_hunt hunt = {root, self->samples, false, lower, SW_NO_DART};
    if (!sw_levels_hunt(self, &hunt, root) || hunt.found != SW_NO_DART)
        return hunt.found;
    /* Tree edges go first: a non-tree edge's ends must be joined at its new level. */
    sw_levels_promote_tree(self, root);
    hunt.promoting = true;
    if (!self->failed)
        sw_levels_hunt(self, &hunt, root);
    return hunt.found;
}

/* Releases a site's nodes in the upper forests where it no longer has an edge. */
static inline void sw_levels_prune(sw_levels *self, uint32_t site) {
    sw_node *const node = self->treaps.node;
    uint32_t *link = &node[site + 1].above;
    while (*link && !sw_tour_is_lone(&self->treaps, *link))
        link = &node[*link].above;
    for (uint32_t n = *link, next; n; n = next) {
        next = node[n].above;
        sw_treaps_release(&self->treaps, n, false);
    }
    *link = 0;
}

/* Removes a tree edge. Returns whether another took its place. */
static inline bool sw_levels_cut(sw_levels *self, uint32_t edge) {
    sw_level_edge *record = &self->edge[edge];
    uint32_t smaller[SW_MAX_LEVELS], levels = 0, dart = SW_NO_DART;
    for (uint32_t arcs = record->arcs, above; arcs; arcs = above) {
        above = self->treaps.node[arcs].above;
        smaller[levels++] = sw_tour_cut(&self->treaps, arcs);
        sw_treaps_release(&self->treaps, arcs, true);
    }
    record->role = SW_ABSENT;
    while (levels-- > 0 && dart == SW_NO_DART && !self->failed)
        dart = sw_levels_replacement(self, smaller[levels], levels < record->level);
    if (dart != SW_NO_DART)
        sw_levels_link(self, dart / 2, dart % 2);
    if (record->level > 0) {
        const sw_ends ends = sw_graph_ends(self->graph, edge);
        sw_levels_prune(self, ends.x);
        sw_levels_prune(self, ends.y);
    }
    return dart != SW_NO_DART;
}

/* Where an absent edge's ends lie in forest 0. */
typedef struct sw_placing {
    bool connected;
    uint32_t guest; /* if not: the end in the smaller tree */
} sw_placing;

SW_INLINE sw_placing sw_levels_place(sw_levels *self, sw_ends ends) {
    const uint32_t x = sw_treaps_root(&self->treaps, ends.x + 1);
    const uint32_t y = sw_treaps_root(&self->treaps, ends.y + 1);
    return (sw_placing){x == y, self->treaps.node[y].size < self->treaps.node[x].size};
}

/* Adds an absent edge at level 0. */
SW_INLINE void sw_levels_insert(sw_levels *self, uint32_t edge, sw_ends ends, sw_placing placing) {
    if (ends.x == ends.y)
        return;
    self->edge[edge] = (sw_level_edge){.end = {ends.x + 1, ends.y + 1}};
    if (placing.connected)
        sw_levels_list(self, edge);
    else
        sw_levels_link(self, edge, placing.guest);
}

/* Nodes in forest 0 when it spans the graph. */
static inline uint64_t sw_levels_ground_nodes(const sweeny_graph *graph) {
    return graph->sites + 2 * (uint64_t)SW_MIN(graph->sites, graph->edges);
}

/* Needs zeroed levels. False if memory ran out. */
static inline bool sw_levels_init(sw_levels *self, const sweeny_graph *graph, const uint8_t *open) {
    self->graph = graph;
    /* Fewer on small graphs, which would otherwise never use, or test, the upper levels. */
    self->samples = SW_MIN(SW_MOST_SAMPLES, graph->sites / 128);
    self->edge = sw_array(graph->edges, sizeof *self->edge);
    if (!self->edge ||
        !sw_treaps_init(&self->treaps, graph->sites, SW_NO_DART, sw_levels_ground_nodes(graph)))
        return false;
    for (uint32_t edge = 0; edge < graph->edges; edge++)
        if (open[edge]) {
            const sw_ends ends = sw_graph_ends(graph, edge);
            sw_levels_insert(self, edge, ends, sw_levels_place(self, ends));
        }
    return !self->failed;
}

static inline void sw_levels_free(sw_levels *self) {
    free(self->edge);
    sw_treaps_free(&self->treaps);
}

#endif
