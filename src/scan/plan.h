/* The points that a command asks for, or that a folder holds, and the settings that they share. */
#ifndef SW_SCAN_PLAN_H
#define SW_SCAN_PLAN_H

#include "scan/kind.h"

enum { SW_MAX_REPLICAS = 1000000, SW_MAX_TASKS = 10000000 };

typedef struct sw_setting {
    char *name, *value;
} sw_setting;

/* Starts zeroed. Owns every text, and each point's `options` is "" rather than NULL. */
typedef struct sw_plan {
    uint64_t seed;
    sw_setting *settings;
    size_t setting_count;
    sw_point *points;
    size_t count, capacity;
    size_t tasks;
} sw_plan;

void sw_plan_free(sw_plan *self);

/* NULL if there is no such setting. */
const char *sw_plan_setting(const sw_plan *self, const char *name);

/* Does nothing if the name is set already. */
SWEENY_MUST_CHECK sweeny_status sw_plan_set(sw_plan *self, const char *name, const char *value,
                                            sweeny_error *error);

/* BAD_INPUT beyond SW_MAX_REPLICAS or SW_MAX_TASKS. */
SWEENY_MUST_CHECK sweeny_status sw_plan_add(sw_plan *self, const sw_point *point,
                                            sweeny_error *error);

/* Puts the points in the order of results.csv, by graph, q, v, method and size, and drops
 * repeats. O(n log n). */
void sw_plan_sort(sw_plan *self);

/* The point of a sorted plan with the same name, or NULL. O(log n). */
sw_point *sw_plan_find(const sw_plan *self, const sw_point *point);

/* Adds what `asked` has and the sorted plan lacks, and sorts again. Points in both keep their
 * sweeps. BAD_INPUT, naming the folder and the difference, if the two disagree. */
SWEENY_MUST_CHECK sweeny_status sw_plan_merge(sw_plan *self, const sw_plan *asked,
                                              const char *folder, sweeny_error *error);

sw_task sw_plan_task(const sw_plan *self, const sw_point *point, uint32_t replica);

/* The spec of a family's member: "cubic:open" and 8 give "cubic:8:open". */
typedef struct sw_spec {
    char text[300];
} sw_spec;

sw_spec sw_point_spec(const sw_point *point);

/* "square L=64 q=0.5 bibfs", for messages. */
sw_spec sw_point_title(const sw_point *point);

#endif
