/* The list of planted faults. */
#include "base/basics.h"
#include "base/error.h"
#include "verify/faults/faults.h"

#include <string.h>

static void swap_columns(sw_rule *rule) {
    for (size_t row = 0; row < SW_COUNT(rule->threshold); row += 2) {
        const uint64_t apart = rule->threshold[row];
        rule->threshold[row] = rule->threshold[row + 1];
        rule->threshold[row + 1] = apart;
    }
}

/* Detailed balance still holds, as 0 = 0. */
static void freeze_bridges(sw_rule *rule) {
    rule->threshold[0] = 0;
    rule->threshold[2] = rule->invert & SW_TABLE_KEEP ? 0 : SW_RULE_ONE;
}

static const sw_fault faults[] = {
    {"loop takes two winding loops as disconnected",
     {.name = "winding-loops", .strategy = &sw_faulty_winding}},
    {"loop counts loops that do not wind across the seam",
     {.name = "seam-count", .strategy = &sw_faulty_seam}},
    {"hdt misses a replacement edge at a lower level",
     {.name = "lower-level", .strategy = &sw_faulty_lower_level}},
    {"bibfs drops an edge parallel to the one asked about",
     {.name = "parallel-edge", .strategy = &sw_faulty_parallel}},
    {"the visit stamps of bibfs wrap", {.name = "stamp-wraps", .strategy = &sw_faulty_stamp}},
    {"one answer in 100,000 is wrong", {.name = "rare-answer", .strategy = &sw_faulty_rare}},
    {"an open edge counts as joining its own ends",
     {.name = "own-edge", .strategy = &sw_faulty_own_edge}},
    {"a self-loop's ends are taken as disconnected",
     {.name = "self-loop", .strategy = &sw_faulty_self_loop}},
    {"the first configuration is taken to be empty",
     {.name = "empty-start", .strategy = &sw_faulty_empty_start}},
    {"an edge that closes with no query is missed",
     {.name = "missed-closing", .strategy = &sw_faulty_missed_closing}},
    {"an edge's number is cut to 16 bits",
     {.name = "short-index", .strategy = &sw_faulty_short_index}},
    {"q is 1% too large", {.name = "q-off", .strategy = &sw_strategy_bibfs, .q_error = 0.01}},
    {"the two acceptance columns are swapped",
     {.name = "swapped-columns", .strategy = &sw_strategy_bibfs, .bend_rule = swap_columns}},
    {"bridges neither open nor close",
     {.name = "frozen-bridges", .strategy = &sw_strategy_bibfs, .bend_rule = freeze_bridges}},
    {"Chayes-Machta with q 1% too large",
     {.name = "cluster-q-off",
      .sampler = &sw_sampler_chayes_machta,
      .fast = true,
      .q_error = 0.01}},
    {"Leath growth with v 2% too large",
     {.name = "leath-v-off", .sampler = &sw_sampler_leath, .fast = true, .v_error = 0.02}},
    {"minimum spanning trees in place of uniform ones",
     {.name = "kruskal-trees", .sampler = &sw_faulty_kruskal}},
};

size_t sw_fault_count(void) {
    return SW_COUNT(faults);
}

const sw_fault *sw_fault_at(size_t index) {
    return &faults[index];
}

sweeny_status sw_fault_find(const char *name, const sw_fault **fault, sweeny_error *error) {
    for (*fault = faults; *fault < faults + SW_COUNT(faults); ++*fault)
        if (strcmp(name, (*fault)->subject.name) == 0)
            return SWEENY_OK;
    *fault = NULL;
    sw_error_set(error, "unknown fault '%.200s'; accepted: all", name);
    for (size_t i = 0; error && i < SW_COUNT(faults); i++)
        sw_error_set(error, "%s, %s", error->message, faults[i].subject.name);
    return SWEENY_BAD_INPUT;
}
