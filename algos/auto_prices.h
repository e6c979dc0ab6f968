/* What auto expects each strategy to cost. Prices stand in for a clock, so that its choices, and
 * with them its work counts, follow from the seed. */
#ifndef SW_ALGOS_AUTO_PRICES_H
#define SW_ALGOS_AUTO_PRICES_H

#include "algos/strategy.h"

/* In nanoseconds on the machine of docs/performance.md, over and above the floor. */
typedef struct sw_price {
    const sw_strategy *strategy;
    double start; /* for each block of lookahead, and for each creation of the others */
    double hit, query, work;
} sw_price;

enum { SW_MOST_PRICES = 3 };

/* Lists lookahead, and then the strategies that may beat it on this graph or outline. Returns
 * their number. */
size_t sw_auto_prices(const sweeny_graph *graph, sw_price prices[SW_MOST_PRICES]);

#endif
