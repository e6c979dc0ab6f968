/* Euler-tour trees (Henzinger and King, 1999) on treaps.
 *
 * A tree is the cyclic sequence of its sites, once each, and of its edges, as two adjacent arc
 * nodes each. Most links and cuts move a small tree into or out of a large one, so both reshape
 * only the subtree that they must, and merely adjust the sizes above it. */
#ifndef SW_ALGOS_EULER_TOUR_H
#define SW_ALGOS_EULER_TOUR_H

#include "algos/treap.h"

/* The sites in the tree whose treap has this root. */
SW_INLINE uint32_t sw_tour_sites(const sw_treaps *self, uint32_t root) {
    return self->node[root].size / 3 + 1;
}

SW_INLINE bool sw_tour_is_lone(const sw_treaps *self, uint32_t site) {
    return !self->node[site].parent && self->node[site].size == 1;
}

/* Joins the trees of two site nodes by a new pair of arcs. Fastest if `guest` is in the smaller. */
static inline void sw_tour_link(sw_treaps *self, uint32_t host, uint32_t guest, uint32_t arcs) {
    const sw_split turned = sw_treaps_split_after(self, guest, UINT32_MAX);
    const uint32_t tour = sw_treaps_join(self, sw_treaps_join(self, arcs, turned.part[1]),
                                         sw_treaps_join(self, turned.part[0], arcs + 1));
    const uint32_t growth = self->node[tour].size;
    const sw_split gap = sw_treaps_split_after(self, host, self->node[tour].priority);
    const uint32_t filled =
        sw_treaps_join(self, sw_treaps_join(self, gap.part[0], tour), gap.part[1]);
    sw_treaps_hang(self, gap.parent, gap.side, filled, growth);
}

/* Removes a node, and splits there the child of its ancestor `top` that holds it. */
SW_INLINE sw_split sw_tour_split_below(sw_treaps *self, uint32_t n, uint32_t top) {
    return sw_treaps_split_up(self, n, self->node[n].child[0], self->node[n].child[1],
                              self->node[top].priority - 1);
}

/* Removes a pair of arcs, in whichever order the tour has them. What lies between them is one
 * tree and the rest is the other. Returns the root of the smaller. */
static inline uint32_t sw_tour_cut(sw_treaps *self, uint32_t arcs) {
    sw_node *const node = self->node;
    const uint32_t top = sw_treaps_ancestor(self, arcs, arcs + 1), parent = node[top].parent;
    const uint32_t side = node[parent].child[1] == top, lower = arcs + (top == arcs);
    const sw_split first = sw_tour_split_below(self, lower, top);
    uint32_t inside = first.part[!first.side], outside[2];
    outside[first.side] = first.part[first.side];
    if (top / 2 == arcs / 2) {
        outside[!first.side] = node[top].child[!first.side];
    } else {
        const sw_split second = sw_tour_split_below(self, arcs + 1, top);
        outside[!first.side] = second.part[!first.side];
        sw_treaps_adopt(node, top, first.side, inside);
        sw_treaps_adopt(node, top, !first.side, second.part[first.side]);
        sw_treaps_refresh(node, top);
        inside = top;
    }
    node[inside].parent = 0;
    const uint32_t closed = sw_treaps_join(self, outside[0], outside[1]);
    const uint32_t rest = sw_treaps_hang(self, parent, side, closed, -(node[inside].size + 2));
    return node[inside].size < node[rest].size ? inside : rest;
}

#endif
