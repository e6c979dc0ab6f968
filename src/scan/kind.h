/* What a kind of scan gives the engine. A scan is a set of points; a point is measured by one or
 * more replicas; a task is one replica of one point. */
#ifndef SW_SCAN_KIND_H
#define SW_SCAN_KIND_H

#include "base/bytes.h"
#include "graph/model.h"

#define SW_WARMUP_AUTO UINT64_MAX

typedef struct sw_point {
    /* These name the point, and start each of its rows. */
    const char *graph;   /* "square", "cubic:open", "square:v=0.5,4", or a file's name */
    uint64_t graph_hash; /* of a file's graph; 0 for a family */
    const char *method;  /* the strategy or sampler */
    double q, v;
    bool weighted; /* the graph has weights, and v is their factor */
    uint32_t size; /* L; of a file's graph, its sites */

    /* These may differ between the points of a folder, but never change for one point. */
    uint32_t replicas;
    uint64_t warmup;     /* sweeps that each replica discards, or SW_WARMUP_AUTO */
    const char *options; /* the kind's own, as "flag=value flag=value"; NULL for none */

    uint64_t sweeps; /* of all replicas together; a later command may ask for more */

    /* The engine's own; a kind leaves them 0. */
    uint64_t sweeps_in_results; /* 0 until results.csv has the point's rows */
    uint64_t warmup_in_results; /* what an automatic warm-up came to; 0 if the kind does not say */
    double estimated_seconds;
} sw_point;

/* The point's model on its graph or outline. */
static inline sw_model sw_point_model(const sw_point *self, const sweeny_graph *graph) {
    return (sw_model){.graph = graph, .q = self->q, .v = self->v};
}

typedef struct sw_task {
    const sw_point *point;
    uint32_t replica;
    uint64_t sweeps; /* this replica's share; 0 if the point has fewer sweeps than replicas */
    uint64_t seed;
    uint64_t stream; /* from graph, size, q, v and replica: the methods of a point share it */
} sw_task;

typedef struct sw_task_estimate {
    double seconds; /* from nothing to task->sweeps, warm-up included; a factor 2 is good enough */
    uint64_t bytes; /* at the peak, with the graph */
} sw_task_estimate;

typedef struct sw_task_progress {
    double fraction; /* of the task's whole time, roughly */
    bool done;
    bool untimed; /* no timing in the results depends on this step */
} sw_task_progress;

/* A row of results.csv. NaN gives an empty cell. */
typedef struct sw_row {
    const char *observable;
    double mean, error, tau_int;
    uint64_t samples;
    bool timing;   /* varies between runs; the engine marks whether other workers were busy */
    bool doubtful; /* the run is too short to trust the error */
} sw_row;

/* Where a point's results go. The engine checks the writes. */
typedef struct sw_rows sw_rows;
void sw_rows_add(sw_rows *self, const sw_row *row);

/* Tells the manifest the shortest automatic warm-up among the point's replicas, in sweeps. */
void sw_rows_set_warmup(sw_rows *self, uint64_t sweeps);

/* Tasks run on several threads at once, so `context` is read-only. */
typedef struct sw_kind {
    const char *name; /* the command: "cost" */
    uint32_t version; /* of what `save` writes, from 1; a newer one is refused */

    /* From an outline (or a file's graph), without allocating. BAD_INPUT for a task that cannot
     * run; the engine checks the memory. Called before anything is written. */
    sweeny_status (*estimate)(const void *context, const sw_task *task, const sweeny_graph *outline,
                              sw_task_estimate *estimate, sweeny_error *error);

    /* Optional: true if `create` can do with an outline, which spares building the graph. */
    bool (*outline_suffices)(const void *context, const sw_task *task);

    /* Starts a task, or goes on from what `save` wrote unless `saved` is NULL. The task and the
     * graph outlive the state. If `saved` makes no sense, set its `failed` (the status then does
     * not matter): the engine reports the damage and starts again. A state left in *state is
     * destroyed even after a failure. */
    sweeny_status (*create)(const void *context, const sw_task *task, const sweeny_graph *graph,
                            sw_reader *saved, void **state, sweeny_error *error);

    /* Works for a short while, ideally 1 to 100 ms, or only says `done` if task->sweeps are there
     * already (there may be more). The engine may save, destroy and create between any two steps,
     * and may later go on from a finished task with more sweeps. Neither may change any number but
     * a timing: so nothing except where to end may depend on task->sweeps or on a clock. */
    sweeny_status (*step)(void *state, sw_task_progress *progress, sweeny_error *error);

    /* Write the binned data (names, series, histograms) first, so that `merge` can stop there. */
    void (*save)(const void *state, sw_writer *out);
    void (*destroy)(void *state);

    /* Turns what a point's replicas saved, saved[0 ... point->replicas - 1], into rows. Also called
     * for points of earlier commands, so it must do without their graph, plug-in and flags. */
    sweeny_status (*merge)(const void *context, const sw_point *point, sw_reader *saved,
                           sw_rows *rows, sweeny_error *error);
} sw_kind;

#endif
