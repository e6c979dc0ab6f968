/* The prices are fitted to times from `make bench`. hdt has none: it is never the fastest. */
#include "algos/auto_prices.h"
#include "base/basics.h"

#include <math.h>

extern const sw_strategy sw_strategy_lookahead, sw_strategy_loop, sw_strategy_bibfs;

/* A strategy that takes one hit at a time reaches into its arrays at random, so it slows down
 * once they outgrow the nearer caches, and cannot win when they outgrow the last. */
static const double NEAR_BYTES = 1 << 19, MOST_BYTES = 1 << 25;

static sw_price lookahead_price(const sweeny_graph *graph) {
    const double per_edge = sw_graph_is_square_torus(graph) ? 0.5 : 0.8;
    return (sw_price){&sw_strategy_lookahead, 900 + per_edge * graph->edges, 3, 0, 8.5};
}

size_t sw_auto_prices(const sweeny_graph *graph, sw_price prices[SW_MOST_PRICES]) {
    static const sw_price on_square[] = {{&sw_strategy_loop, 0.5, 1, 25, 1.5},
                                         {&sw_strategy_bibfs, 0.5, 1, 33, 2.3}};
    static const sw_price elsewhere[] = {{&sw_strategy_loop, 25, 2, 25, 1.3},
                                         {&sw_strategy_bibfs, 25, 2, 45, 7}};
    size_t count = 0;
    prices[count++] = lookahead_price(graph);
    for (size_t i = 0; i < SW_COUNT(elsewhere); i++) {
        const sw_price base = graph->family == SW_SQUARE ? on_square[i] : elsewhere[i];
        if (!sw_strategy_applies(base.strategy, graph))
            continue;
        const double bytes = (double)(base.strategy->estimate_bytes(graph) + graph->edges);
        const double misses = sqrt(sqrt(SW_MAX(bytes / NEAR_BYTES, 1)));
        if (bytes <= MOST_BYTES)
            prices[count++] = (sw_price){base.strategy, 10000 + base.start * graph->edges,
                                         base.hit * misses, base.query * misses, base.work};
    }
    return count;
}
