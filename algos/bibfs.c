/* bibfs: searches from both ends of the edge in turn, until the searches meet or one ends.
 * At criticality a query visits L^(d_F - x_2) sites. */
#include "algos/search.h"

SW_INLINE bool connected_plain(void *state, uint32_t edge) {
    return sw_search_plain_connected(state, edge, true);
}

static bool apply(void *state, const sw_block *block, uint64_t *work) {
    return sw_search_apply(state, block, work, sw_square_search_two_sided, 2, connected_plain);
}

const sw_strategy sw_strategy_bibfs = {
    .name = "bibfs",
    .summary = "breadth-first searches from both ends in turn",
    .work_unit = "sites visited",
    .estimate_bytes = sw_search_estimate_bytes,
    .create = sw_search_create,
    .destroy = sw_search_destroy,
    .apply = apply,
    .check = sw_search_check,
};
