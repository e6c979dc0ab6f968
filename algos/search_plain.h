/* Breadth-first search on any multigraph.
 *
 * Each site lists its open edges only, so closed edges cost nothing however dense the graph is.
 * Dart 2e leaves the first end of edge e and dart 2e + 1 the second. Self-loops join nothing and
 * are never listed. */
#ifndef SW_ALGOS_SEARCH_PLAIN_H
#define SW_ALGOS_SEARCH_PLAIN_H

#include "algos/stamps.h"
#include "graph/graph.h"

typedef struct sw_arc {
    uint32_t to, dart;
} sw_arc;

/* The arcs in use at a site. There is room after them for the rest of its edges. */
typedef struct sw_arc_list {
    uint32_t first, count;
} sw_arc_list;

/* Arcs are read so many at a time, with the site itself standing in for those past the end of its
 * list. A loop over the exact count would be mispredicted at almost every site. */
enum { SW_ARC_GROUP = 3 };

typedef struct sw_plain_search {
    const sweeny_graph *graph;
    sw_stamps stamps;
    sw_arc_list *list; /* by site */
    sw_arc *arc;
    uint32_t *place; /* by dart: its arc, if it is listed */
    uint32_t *queue; /* the first side fills it upwards, the second downwards from the top */
    uint64_t work;
} sw_plain_search;

typedef struct sw_search_side {
    uint32_t *head, *tail;
    ptrdiff_t step;
    uint32_t stamp;
    uint64_t arcs; /* in the lists of the sites up to and including its head */
} sw_search_side;

/* One entry for each site, and one for each side's store beyond its tail. */
static inline size_t sw_plain_search_slots(const sweeny_graph *graph) {
    return (size_t)graph->sites + 2;
}

static inline uint64_t sw_plain_search_bytes(const sweeny_graph *graph) {
    return graph->sites * (uint64_t)(sizeof(sw_arc_list) + sizeof(uint32_t)) +
           2 * (uint64_t)graph->edges * (sizeof(sw_arc) + sizeof(uint32_t)) +
           sw_plain_search_slots(graph) * sizeof(uint32_t);
}

SW_INLINE void sw_plain_search_list(sw_plain_search *self, uint32_t site, sw_arc arc) {
    const uint32_t place = self->list[site].first + self->list[site].count++;
    self->arc[place] = arc;
    self->place[arc.dart] = place;
}

SW_INLINE void sw_plain_search_unlist(sw_plain_search *self, uint32_t site, uint32_t dart) {
    const sw_arc last = self->arc[self->list[site].first + --self->list[site].count];
    self->arc[self->place[dart]] = last;
    self->place[last.dart] = self->place[dart];
}

/* Lists an unlisted edge, or the reverse. */
SW_INLINE void sw_plain_search_set(sw_plain_search *self, uint32_t edge, bool listed) {
    const sw_ends ends = sw_graph_ends(self->graph, edge);
    if (ends.x == ends.y)
        return;
    if (listed) {
        sw_plain_search_list(self, ends.x, (sw_arc){ends.y, 2 * edge});
        sw_plain_search_list(self, ends.y, (sw_arc){ends.x, 2 * edge + 1});
    } else {
        sw_plain_search_unlist(self, ends.x, 2 * edge);
        sw_plain_search_unlist(self, ends.y, 2 * edge + 1);
    }
}

/* Needs a zeroed search. False if memory ran out. */
static inline bool sw_plain_search_init(sw_plain_search *self, const sweeny_graph *graph,
                                        const uint8_t *open) {
    self->graph = graph;
    self->list = sw_array(graph->sites, sizeof *self->list);
    self->arc = sw_array(2 * (size_t)graph->edges + SW_ARC_GROUP, sizeof *self->arc);
    self->place = sw_array(2 * (size_t)graph->edges, sizeof *self->place);
    self->queue = sw_array(sw_plain_search_slots(graph), sizeof *self->queue);
    if (!self->list || !self->arc || !self->place || !self->queue ||
        !sw_stamps_init(&self->stamps, graph->sites))
        return false;
    for (uint32_t edge = 0; edge < graph->edges; edge++) {
        const sw_ends ends = sw_graph_ends(graph, edge);
        self->list[ends.x].count++;
        self->list[ends.y].count++;
    }
    for (uint32_t site = 0, first = 0; site < graph->sites; site++) {
        const uint32_t degree = self->list[site].count;
        self->list[site] = (sw_arc_list){first, 0};
        first += degree;
    }
    for (uint32_t edge = 0; edge < graph->edges; edge++)
        if (open[edge])
            sw_plain_search_set(self, edge, true);
    return true;
}

static inline void sw_plain_search_free(sw_plain_search *self) {
    free(self->list);
    free(self->arc);
    free(self->place);
    free(self->queue);
    sw_stamps_free(&self->stamps);
}

SW_INLINE sw_search_side sw_plain_search_start(sw_plain_search *self, uint32_t site, uint32_t stamp,
                                               uint32_t *slot, ptrdiff_t step) {
    *slot = site;
    self->stamps.of_site[site] = stamp;
    return (sw_search_side){slot, slot + step, step, stamp, self->list[site].count};
}

typedef enum sw_search_turn { SW_SEARCH_GOES_ON, SW_SEARCH_MET, SW_SEARCH_ENDED } sw_search_turn;

/* Visits the neighbours of the site at a side's head. */
SW_INLINE sw_search_turn sw_plain_search_expand(sw_plain_search *self, sw_search_side *side,
                                                sw_ends ends) {
    uint32_t *const stamp = self->stamps.of_site;
    const uint32_t site = *side->head, lower_stamp = side->stamp & ~1U;
    const sw_arc *const arc = &self->arc[self->list[site].first];
    const uint32_t count = self->list[site].count;
    for (uint32_t group = 0; group < count; group += SW_ARC_GROUP)
        for (uint32_t i = 0; i < SW_ARC_GROUP; i++) {
            const uint32_t to = sw_choose(group + i < count, arc[group + i].to, site);
            const uint32_t seen = stamp[to];
            if (SW_PLANTED(DROP_PARALLEL) && SW_MIN(site, to) == SW_MIN(ends.x, ends.y) &&
                SW_MAX(site, to) == SW_MAX(ends.x, ends.y))
                continue;
            if (seen == (side->stamp ^ 1))
                return SW_SEARCH_MET;
            stamp[to] = side->stamp;
            *side->tail = to;
            side->tail += side->step * (seen < lower_stamp);
        }
    side->head += side->step;
    if (side->head == side->tail)
        return SW_SEARCH_ENDED;
    side->arcs += self->list[*side->head].count;
    return SW_SEARCH_GOES_ON;
}

/* The edge must not be listed. With two sides, they take turns, except that one waits while it
 * would get far ahead in arcs read: a small cluster is finished before a hub is scanned. */
SW_INLINE bool sw_plain_search_run(sw_plain_search *self, uint32_t edge, bool two_sided) {
    enum { LEAD_ARCS = 32 };
    const sw_ends ends = sw_graph_ends(self->graph, edge);
    if (ends.x == ends.y)
        return true;
    const uint32_t stamp = sw_stamps_take(&self->stamps);
    uint32_t *const top = self->queue + sw_plain_search_slots(self->graph) - 1;
    sw_search_side x = sw_plain_search_start(self, ends.x, stamp, self->queue, 1);
    sw_search_side y = sw_plain_search_start(self, ends.y, stamp + 1, top, -1);
    sw_search_turn turn = SW_SEARCH_GOES_ON;
    while (turn == SW_SEARCH_GOES_ON) {
        if (!two_sided || x.arcs <= y.arcs + LEAD_ARCS)
            turn = sw_plain_search_expand(self, &x, ends);
        if (two_sided && turn == SW_SEARCH_GOES_ON && y.arcs <= x.arcs + LEAD_ARCS)
            turn = sw_plain_search_expand(self, &y, ends);
    }
    self->work += (uint64_t)(x.tail - self->queue) + (two_sided ? (uint64_t)(top - y.tail) : 0);
    return turn == SW_SEARCH_MET;
}

static inline bool sw_plain_search_lists(const sw_plain_search *self, uint32_t site, sw_arc arc) {
    const uint32_t place = self->place[arc.dart];
    return place - self->list[site].first < self->list[site].count &&
           self->arc[place].to == arc.to && self->arc[place].dart == arc.dart;
}

static inline const char *sw_plain_search_check(const sw_plain_search *self, const uint8_t *open) {
    uint64_t expected = 0, listed = 0;
    for (uint32_t edge = 0; edge < self->graph->edges; edge++) {
        const sw_ends ends = sw_graph_ends(self->graph, edge);
        if (!open[edge] || ends.x == ends.y)
            continue;
        expected += 2;
        if (!sw_plain_search_lists(self, ends.x, (sw_arc){ends.y, 2 * edge}) ||
            !sw_plain_search_lists(self, ends.y, (sw_arc){ends.x, 2 * edge + 1}))
            return "an open edge is missing from a site's list";
    }
    for (uint32_t site = 0; site < self->graph->sites; site++)
        listed += self->list[site].count;
    return listed == expected ? sw_stamps_check(&self->stamps) : "a site lists a closed edge";
}

#endif
