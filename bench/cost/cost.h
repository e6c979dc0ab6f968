/* The cost of a strategy at one point, as a kind of scan. */
#ifndef SW_BENCH_COST_COST_H
#define SW_BENCH_COST_COST_H

#include "chain/rule.h"
#include "plugin/plugin.h"
#include "scan/kind.h"

/* The kind's context. A point's method is looked up among the plug-ins and in the registry. */
typedef struct sw_cost_context {
    sw_update update;
    bool all_queries;
    const sw_plugin *plugins;
} sw_cost_context;

extern const sw_kind sw_cost_kind;

/* Whether the automatic warm-up stops short of equilibrium, to bound the effort. */
bool sw_cost_warmup_is_cut(const sw_point *point, const sweeny_graph *graph);

#endif
