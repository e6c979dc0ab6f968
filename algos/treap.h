/* Sequences as treaps (Seidel and Aragon, 1996) in one growing pool of nodes.
 *
 * Nodes are named by 32-bit indices, and 0 is the empty sequence. A node's priority is a fixed
 * one-to-one hash of its index, so there are no ties and every run is the same. Each node carries
 * marks of its own, and the marks found at or below it. The latter may be set needlessly: clearing
 * a mark is free, and the search that finds nothing there tidies up. */
#ifndef SW_ALGOS_TREAP_H
#define SW_ALGOS_TREAP_H

#include "base/basics.h"
#include "base/memory.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

typedef struct sw_node {
    uint32_t child[2], parent, priority;
    uint32_t size; /* nodes at or below it */
    uint16_t marks, marks_below;
    uint32_t item, above; /* the user's */
} sw_node;

typedef struct sw_treaps {
    sw_node *node; /* aligned so that nodes 2k and 2k + 1 share a cache line */
    void *memory;
    uint32_t capacity, used; /* both even */
    uint32_t spare[2];       /* lists, through `above`, of released single nodes and pairs */
    uint64_t touched;
} sw_treaps;

/* A sequence in two parts, and the node under whose child[side] the whole used to hang. */
typedef struct sw_split {
    uint32_t part[2], parent, side;
} sw_split;

enum { SW_TREAP_LINE = 2 * sizeof(sw_node) };

static inline uint64_t sw_treaps_bytes(uint64_t capacity) {
    return capacity * sizeof(sw_node) + SW_TREAP_LINE;
}

/* False, with nothing changed, if memory or indices ran out. */
static inline bool sw_treaps_grow(sw_treaps *self, uint64_t needed) {
    const uint64_t capacity = SW_MIN(needed + needed / 4, UINT32_MAX) & ~UINT64_C(1);
    char *memory = capacity < needed ? NULL : sw_array(sw_treaps_bytes(capacity), 1);
    if (!memory)
        return false;
    sw_node *node = (sw_node *)(memory + -(uintptr_t)memory % SW_TREAP_LINE);
    if (self->memory)
        memcpy(node, self->node, self->used * sizeof *node);
    free(self->memory);
    self->memory = memory;
    self->node = node;
    self->capacity = (uint32_t)capacity;
    return true;
}

/* Makes room for so many calls of sw_treaps_take. May move the nodes. */
SW_INLINE bool sw_treaps_reserve(sw_treaps *self, uint32_t takes) {
    const uint64_t needed = self->used + 2 * (uint64_t)takes;
    return needed <= self->capacity || sw_treaps_grow(self, needed);
}

/* Makes a node a sequence of its own. The hash is the finaliser of MurmurHash3. */
SW_INLINE void sw_treaps_reset(sw_treaps *self, uint32_t n, uint32_t item) {
    uint32_t hash = (n ^ (n >> 16)) * 0x85ebca6bU;
    hash = (hash ^ (hash >> 13)) * 0xc2b2ae35U;
    self->node[n] = (sw_node){.priority = hash ^ (hash >> 16), .size = 1, .item = item};
}

/* Starts with nodes 1 to `count`, each a sequence of its own. False if memory ran out. */
static inline bool sw_treaps_init(sw_treaps *self, uint32_t count, uint32_t item, uint64_t room) {
    if (!sw_treaps_grow(self, room + 8))
        return false;
    self->used = (count + 2) & ~1U;
    for (uint32_t n = 1; n <= count; n++)
        sw_treaps_reset(self, n, item);
    return true;
}

static inline void sw_treaps_free(sw_treaps *self) {
    free(self->memory);
}

SW_INLINE void sw_treaps_release(sw_treaps *self, uint32_t n, bool pair) {
    self->node[n].above = self->spare[pair];
    self->spare[pair] = n;
}

/* A new node, or the first of two adjacent ones. */
SW_INLINE uint32_t sw_treaps_take(sw_treaps *self, bool pair, uint32_t item) {
    uint32_t n = self->spare[pair];
    if (n) {
        self->spare[pair] = self->node[n].above;
    } else {
        n = self->used;
        self->used += 2;
        if (!pair)
            sw_treaps_release(self, n + 1, false);
    }
    sw_treaps_reset(self, n, item);
    if (pair)
        sw_treaps_reset(self, n + 1, item);
    return n;
}

SW_INLINE uint32_t sw_treaps_root(sw_treaps *self, uint32_t n) {
    uint64_t touched = 1;
    for (; self->node[n].parent; touched++)
        n = self->node[n].parent;
    self->touched += touched;
    return n;
}

/* Climbs from two nodes of one treap to their lowest common ancestor. */
SW_INLINE uint32_t sw_treaps_ancestor(sw_treaps *self, uint32_t a, uint32_t b) {
    const sw_node *const node = self->node;
    uint64_t touched = 1;
    for (; a != b; touched++) {
        const uint32_t a_is_lower = -(uint32_t)(node[a].priority < node[b].priority);
        a ^= (a ^ node[a].parent) & a_is_lower;
        b ^= (b ^ node[b].parent) & ~a_is_lower;
    }
    self->touched += touched;
    return a;
}

SW_INLINE void sw_treaps_mark(sw_treaps *self, uint32_t n, uint16_t mark) {
    sw_node *const node = self->node;
    node[n].marks |= mark;
    for (; n && !(node[n].marks_below & mark); n = node[n].parent, self->touched++)
        node[n].marks_below |= mark;
}

/* Recomputes a node's size and marks from its children's. */
SW_INLINE void sw_treaps_refresh(sw_node *node, uint32_t n) {
    const sw_node *left = &node[node[n].child[0]], *right = &node[node[n].child[1]];
    node[n].size = left->size + right->size + 1;
    node[n].marks_below = left->marks_below | right->marks_below | node[n].marks;
}

/* Node 0 takes the writes meant for a missing child's parent, which saves a branch. */
SW_INLINE void sw_treaps_adopt(sw_node *node, uint32_t parent, uint32_t side, uint32_t child) {
    node[parent].child[side] = child;
    node[child].parent = parent;
}

/* The root of sequence a followed by sequence b. */
SW_INLINE uint32_t sw_treaps_join(sw_treaps *self, uint32_t a, uint32_t b) {
    sw_node *const node = self->node;
    uint32_t parent = 0, side = 0; /* node 0 holds the root meanwhile */
    uint64_t touched = 1;
    for (; a && b; touched++) {
        const uint32_t a_is_higher = node[a].priority > node[b].priority;
        const uint32_t high = b ^ ((a ^ b) & -a_is_higher), low = a ^ b ^ high;
        node[high].size += node[low].size;
        node[high].marks_below |= node[low].marks_below;
        sw_treaps_adopt(node, parent, side, high);
        parent = high;
        side = a_is_higher;
        const uint32_t change = high ^ node[high].child[side];
        a ^= change & -a_is_higher;
        b ^= change & (a_is_higher - 1);
    }
    sw_treaps_adopt(node, parent, side, a | b);
    self->touched += touched;
    return node[0].child[0];
}

/* Given node n's subtree already in two parts, extends the split through those of its ancestors
 * whose priority is at most `ceiling`. The parts' own parent fields are left stale. */
SW_INLINE sw_split sw_treaps_split_up(sw_treaps *self, uint32_t n, uint32_t left, uint32_t right,
                                      uint32_t ceiling) {
    sw_node *const node = self->node;
    uint32_t parent = node[n].parent;
    uint64_t touched = 1;
    for (; parent && node[parent].priority <= ceiling; touched++) {
        const uint32_t side = node[parent].child[1] == n;
        const uint32_t part = right ^ ((left ^ right) & -side);
        sw_treaps_adopt(node, parent, side, part);
        sw_treaps_refresh(node, parent);
        left ^= (part ^ parent) & -side;
        right ^= (part ^ parent) & (side - 1);
        n = parent;
        parent = node[n].parent;
    }
    self->touched += touched;
    return (sw_split){{left, right}, parent, node[parent].child[1] == n};
}

/* Splits just after node n, within its highest ancestor of priority at most `ceiling`. */
SW_INLINE sw_split sw_treaps_split_after(sw_treaps *self, uint32_t n, uint32_t ceiling) {
    sw_node *const node = self->node;
    const uint32_t right = node[n].child[1];
    if (node[n].priority > ceiling)
        return (sw_split){{0, right}, n, 1};
    node[n].child[1] = 0;
    sw_treaps_refresh(node, n);
    return sw_treaps_split_up(self, n, n, right, ceiling);
}

/* Hangs a subtree under parent (0: nothing) in place of one that had `growth` fewer nodes, modulo
 * 2^32. Returns the root. */
SW_INLINE uint32_t sw_treaps_hang(sw_treaps *self, uint32_t parent, uint32_t side, uint32_t n,
                                  uint32_t growth) {
    sw_node *const node = self->node;
    const uint16_t marks = node[n].marks_below;
    uint64_t touched = 0;
    sw_treaps_adopt(node, parent, side, n);
    for (; parent; touched++) {
        n = parent;
        node[n].size += growth;
        node[n].marks_below |= marks;
        parent = node[n].parent;
    }
    self->touched += touched;
    return n;
}

/* A broken invariant between a node in use and its neighbours, or NULL. */
static inline const char *sw_treaps_check(const sw_treaps *self, uint32_t n) {
    const sw_node *node = self->node, *at = &node[n];
    const sw_node *left = &node[at->child[0]], *right = &node[at->child[1]];
    if (at->parent && node[at->parent].child[0] != n && node[at->parent].child[1] != n)
        return "a tour node is not its parent's child";
    if ((at->child[0] && left->parent != n) || (at->child[1] && right->parent != n))
        return "a tour node is not its child's parent";
    if (left->priority >= at->priority || right->priority >= at->priority)
        return "a tour's priorities are out of order";
    if (at->size != left->size + right->size + 1)
        return "a tour node's size is wrong";
    if ((at->marks | left->marks_below | right->marks_below) & ~at->marks_below)
        return "a tour node hides a mark below it";
    return NULL;
}

#endif
