#include "chain/rule.h"

#include "base/error.h"

#include <math.h>
#include <string.h>

const char *sw_update_name(sw_update update) {
    return update == SW_METROPOLIS ? "metropolis" : "heat-bath";
}

sweeny_status sw_update_find(const char *name, sw_update *update, sweeny_error *error) {
    for (*update = SW_HEAT_BATH; *update <= SW_METROPOLIS; ++*update)
        if (strcmp(name, sw_update_name(*update)) == 0)
            return SWEENY_OK;
    return SW_FAIL(error, SWEENY_BAD_INPUT,
                   "unknown update rule '%.200s'; accepted: heat-bath, metropolis", name);
}

static uint64_t threshold(double probability) {
    return probability < 1 ? (uint64_t)(probability * (double)SW_RULE_ONE) : SW_RULE_ONE;
}

sweeny_status sw_rule_init(sw_rule *self, sw_update update, double q, double v, bool all_queries,
                           sweeny_error *error) {
    if (!isfinite(q) || q <= 0)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "q must be a finite number above 0, not %g", q);
    if (!isfinite(v) || v < 0)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "v must be a finite number from 0 up, not %g", v);
    if (update == SW_METROPOLIS && q == 1 && v == 1)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "at q = v = 1, " SW_PERIODIC_ADVICE);

    for (uint32_t connected = 0; connected < 2; connected++) {
        /* Opening the edge multiplies the weight by v / loss. */
        const double loss = connected ? 1 : q, against = v > 0 ? loss / v : INFINITY;
        uint64_t *closed = &self->threshold[connected], *open = &self->threshold[2 + connected];
        if (update == SW_METROPOLIS) {
            *closed = threshold(v / loss);
            *open = threshold(against);
        } else {
            *closed = *open = threshold(1 / (1 + against));
        }
    }
    /* Metropolis's thresholds for an open edge are those of closing it. */
    self->invert =
        (uint8_t)((update == SW_METROPOLIS ? SW_TABLE_KEEP : 0) | (all_queries ? SW_ASK : 0));
    return SWEENY_OK;
}
