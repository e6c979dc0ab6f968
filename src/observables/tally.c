/* From tallies to the values of observables. */
#include "observables/tally.h"

void sw_tallies_read(sw_tally *tallies, const sw_observables *list, double *values) {
    uint32_t cumulative = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const sw_observable *item = &list->item[i];
        sw_tally *tally = &tallies[item->quantity];
        const uint32_t bit = sw_quantity_set(item->quantity, 1);
        if (item->threshold && !(cumulative & bit)) {
            for (uint32_t rung = SW_RUNGS - 1; rung > 0; rung--)
                tally->rung[rung - 1] += tally->rung[rung];
            cumulative |= bit;
        }
        const double sum =
            item->threshold ? tally->rung[sw_rung(item->threshold)] : tally->power[item->power - 1];
        values[i] = sum / tally->places;
    }
}

void sw_tallies_clear(sw_tally *tallies, uint32_t set, double places) {
    for (; set; set &= set - 1)
        tallies[__builtin_ctz(set)] = (sw_tally){.places = places};
}
