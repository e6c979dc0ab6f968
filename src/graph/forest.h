/* Union-find on an array of parents in which no parent exceeds its child, so that a set's root is
 * its lowest member and one ascending pass flattens every tree. */
#ifndef SW_GRAPH_FOREST_H
#define SW_GRAPH_FOREST_H

#include "base/basics.h"

SW_INLINE void sw_forest_reset(uint32_t *parent, uint32_t count) {
    for (uint32_t x = 0; x < count; x++)
        parent[x] = x;
}

SW_INLINE uint32_t sw_forest_find(uint32_t *parent, uint32_t x) {
    while (parent[x] != x)
        x = parent[x] = parent[parent[x]];
    return x;
}

SW_INLINE void sw_forest_join(uint32_t *parent, uint32_t x, uint32_t y) {
    x = sw_forest_find(parent, x);
    y = sw_forest_find(parent, y);
    parent[SW_MAX(x, y)] = SW_MIN(x, y);
}

/* Makes every parent a root. */
SW_INLINE void sw_forest_flatten(uint32_t *parent, uint32_t count) {
    for (uint32_t x = 0; x < count; x++)
        parent[x] = parent[parent[x]];
}

#endif
