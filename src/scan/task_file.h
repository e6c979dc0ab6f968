/* A task's file: what the task is, how far it has come, and what its kind saved. */
#ifndef SW_SCAN_TASK_FILE_H
#define SW_SCAN_TASK_FILE_H

#include "scan/plan.h"
#include "store/container.h"

#include <limits.h>

/* Where a scan's tasks are, and what their files must agree with. */
typedef struct sw_store {
    const char *folder;
    const char *kind;
    uint32_t kind_version;
    const sw_plan *plan;
} sw_store;

typedef struct sw_task_standing {
    bool finished;            /* it has been done once ... */
    uint64_t finished_sweeps; /* ... and these are the most sweeps that it was then asked for */
    uint64_t sweeps;          /* asked for when it was last saved ... */
    double fraction;          /* ... and how much of that it had done */
    double seconds;           /* worked so far */
    bool shared;              /* it was timed beside other workers */
} sw_task_standing;

typedef struct sw_task_file {
    bool found, damaged; /* at most one of them; unless found, the rest is zero */
    sw_task_standing standing;
    sw_reader saved;
    sw_container container;
} sw_task_file;

SWEENY_MUST_CHECK sweeny_status sw_task_path(char path[PATH_MAX], const char *folder,
                                             const sw_task *task, sweeny_error *error);

/* Damage is no failure, but leaves its description in `error`. BAD_INPUT for a newer format or
 * other parameters. */
SWEENY_MUST_CHECK sweeny_status sw_task_file_read(sw_task_file *self, const sw_store *store,
                                                  const sw_task *task, sweeny_error *error);

/* Releases `saved` and keeps the rest. Safe on a zeroed file and after a failed read. */
void sw_task_file_free(sw_task_file *self);

bool sw_task_file_is_done(const sw_task_file *self, const sw_task *task);

/* How much of the task, as now asked for, is done: 1 only if all of it. */
double sw_task_file_fraction(const sw_task_file *self, const sw_task *task);

SWEENY_MUST_CHECK sweeny_status sw_task_file_write(const sw_store *store, const sw_task *task,
                                                   const sw_task_standing *standing,
                                                   const sw_kind *kind, const void *state,
                                                   sw_manner manner, sweeny_error *error);

#endif
