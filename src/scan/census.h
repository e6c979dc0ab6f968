/* How far a folder's scan has come, from its manifest, task files and locks. Writes nothing. */
#ifndef SW_SCAN_CENSUS_H
#define SW_SCAN_CENSUS_H

#include "scan/manifest.h"

/* Of one point, or of the whole folder. */
typedef struct sw_headcount {
    size_t tasks, done, running, damaged;
    double fraction;     /* of the work */
    double seconds;      /* worked, up to the last checkpoints */
    double seconds_left; /* on one core */
    double longest_left; /* of any one task */
} sw_headcount;

typedef struct sw_census {
    sw_manifest manifest;
    sw_headcount *points; /* as in the manifest's plan */
    sw_headcount all;
    bool has_results;    /* results.csv is there and has every point with all its sweeps */
    bool has_task_files; /* without them, a point in the results counts as done */
    sweeny_error first_damage;
} sw_census;

/* BAD_INPUT if the folder holds no scan, or a newer one. */
SWEENY_MUST_CHECK sweeny_status sw_census_take(sw_census *self, const char *folder,
                                               sweeny_error *error);

/* Safe after a failure. */
void sw_census_free(sw_census *self);

#endif
