/* How far a chain has come, and a digest of the way there. */
#ifndef SW_CHAIN_MARK_H
#define SW_CHAIN_MARK_H

#include <stdint.h>

/* With the bonds, all that a chain needs to go on, under any strategy. */
typedef struct sw_chain_mark {
    uint64_t hits;
    uint64_t queries;
    uint64_t digest;  /* of the new states of the first 64 floor(hits / 64) hits */
    uint64_t pending; /* the new states of the rest, a bit each */
} sw_chain_mark;

/* The mark after `count` more hits with these outcomes. */
sw_chain_mark sw_mark_after(sw_chain_mark mark, const uint8_t *outcome, uint32_t count);

#endif
