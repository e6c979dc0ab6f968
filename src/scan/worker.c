/* The life of a worker; see worker.h. */
#include "scan/worker.h"

#include "base/basics.h"
#include "base/error.h"
#include "scan/folder.h"
#include "scan/task_file.h"

#include <math.h>

static const double bulletin_seconds = 0.2, wait_seconds = 0.02, brief_seconds = 1;
enum { ALWAYS_SYNCED = 100 };

typedef struct worker {
    const sw_scan_options *options;
    sw_store store;
    sw_locks locks;
    sw_exchange *exchange;
    void *context;
    const char *stopped_by;
    bool halted;
    uint64_t saves;
    double sync_by; /* when the unsynced task files are due on the disk; INFINITY without any */
} worker;

/* A task in hand. */
typedef struct attempt {
    sw_task task;
    sw_task_standing standing;
    sweeny_graph outline, *built;
    void *state;
    double begun, earlier_seconds; /* when it was taken up, and the work that its file then held */
} attempt;

void sw_pause(double seconds) {
    const struct timespec length = {0, (long)(1e9 * seconds)};
    nanosleep(&length, NULL);
}

sweeny_status sw_point_outline(const sw_point *point, const sweeny_graph *file_graph,
                               sweeny_graph *outline, sweeny_error *error) {
    if (!point->graph_hash)
        return sw_graph_outline(sw_point_spec(point).text, outline, error);
    *outline = *file_graph;
    return SWEENY_OK;
}

static void tell(worker *self, const sw_bulletin *bulletin) {
    self->halted |= self->exchange(self->context, bulletin).action == SW_HALT;
}

static void tell_damage(worker *self, const sweeny_error *cause) {
    sw_bulletin bulletin = {.news = SW_DAMAGED};
    sw_error_set(&bulletin.message, "%s; that task starts again", cause->message);
    tell(self, &bulletin);
}

static bool must_stop(worker *self) {
    if (!self->stopped_by)
        self->stopped_by = sw_stop_reason(self->options->stop);
    return self->halted || self->stopped_by;
}

static void drop_state(const worker *self, attempt *work) {
    if (work->state)
        self->options->kind->destroy(work->state);
    work->state = NULL;
}

static sweeny_status create(worker *self, attempt *work, sw_task_file *file, sweeny_error *error) {
    const sw_kind *kind = self->options->kind;
    const void *context = self->options->context;
    const sw_point *point = work->task.point;
    SW_TRY(sw_point_outline(point, self->options->file_graph, &work->outline, error));
    if (!point->graph_hash &&
        !(kind->outline_suffices && kind->outline_suffices(context, &work->task)))
        SW_TRY(sweeny_graph_create(sw_point_spec(point).text, &work->built, error));
    const sweeny_graph *graph = work->built ? work->built : &work->outline;
    if (file->found) {
        const sweeny_status status =
            kind->create(context, &work->task, graph, &file->saved, &work->state, error);
        if (!file->saved.failed) {
            work->standing = file->standing;
            work->earlier_seconds = file->standing.seconds;
            return status;
        }
        drop_state(self, work);
        char path[PATH_MAX];
        SW_TRY(sw_task_path(path, self->store.folder, &work->task, error));
        sw_error_set(error, "%s is damaged: its state makes no sense", path);
        tell_damage(self, error);
    }
    return kind->create(context, &work->task, graph, NULL, &work->state, error);
}

static void note_progress(attempt *work, const sw_task_progress *progress) {
    sw_task_standing *standing = &work->standing;
    standing->sweeps = work->task.sweeps;
    standing->fraction = progress->done ? 1 : fmin(fmax(progress->fraction, 0), 0.999);
    if (progress->done) {
        standing->finished = true;
        standing->finished_sweeps = SW_MAX(standing->finished_sweeps, work->task.sweeps);
    }
}

static sweeny_status catch_up(worker *self, sweeny_error *error) {
    if (self->sync_by == INFINITY)
        return SWEENY_OK;
    self->sync_by = INFINITY;
    return sw_folder_sync(&self->locks, error);
}

/* Waiting for the disk can take longer than a brief task. So where there are many, their files
 * share one sync, a checkpoint's interval later. They are in place at once, which is all that a
 * kill asks for. What a power cut spoils fails its checksum and is redone, and so an unsynced file
 * may only replace one that held less work than has just been done. */
static sweeny_status save(worker *self, const attempt *work, double now, sweeny_error *error) {
    const double interval = self->options->checkpoint_seconds;
    const bool later = ++self->saves > ALWAYS_SYNCED && interval >= brief_seconds &&
                       work->standing.seconds < brief_seconds &&
                       work->earlier_seconds <= now - work->begun;
    if (later)
        self->sync_by = fmin(self->sync_by, work->begun + interval);
    return sw_task_file_write(&self->store, &work->task, &work->standing, self->options->kind,
                              work->state, later ? SW_UNSYNCED : SW_AMONG_MANY, error);
}

/* Takes at least one step, so that any time limit lets a scan move on. */
static sweeny_status advance(worker *self, attempt *work, bool shared, bool *done,
                             sweeny_error *error) {
    const sw_kind *kind = self->options->kind;
    double now = sw_seconds(CLOCK_MONOTONIC), saved = now, told = now;
    bool timed = false;
    shared = shared || self->options->shards > 1 || sw_locks_busy(&self->locks, NULL);
    for (;;) {
        const double start = now;
        sw_task_progress progress = {0};
        SW_TRY(kind->step(work->state, &progress, error));
        now = sw_seconds(CLOCK_MONOTONIC);
        work->standing.seconds += now - start;
        note_progress(work, &progress);
        if (now - told >= bulletin_seconds) {
            tell(self, &(sw_bulletin){.news = SW_WORKING, .fraction = work->standing.fraction});
            told = now;
        }
        const bool last = progress.done || must_stop(self);
        const bool due = last || now - saved >= self->options->checkpoint_seconds;
        if ((due || told == now) && !shared)
            shared = sw_locks_busy(&self->locks, NULL);
        timed = timed || !progress.untimed;
        work->standing.shared |= timed && shared;
        const bool syncing = now >= self->sync_by;
        if (due)
            SW_TRY(save(self, work, now, error));
        if (syncing)
            SW_TRY(catch_up(self, error));
        if (due || syncing)
            now = sw_seconds(CLOCK_MONOTONIC);
        saved = due ? now : saved;
        *done = progress.done;
        if (last)
            return SWEENY_OK;
    }
}

/* With the task's lock held. Another process may have moved it on since the scan was opened. */
static sweeny_status run_task(worker *self, attempt *work, bool shared, bool *done,
                              sweeny_error *error) {
    sw_task_file file;
    sweeny_status status = sw_task_file_read(&file, &self->store, &work->task, error);
    *done = sw_task_file_is_done(&file, &work->task);
    if (status == SWEENY_OK && file.damaged)
        tell_damage(self, error);
    if (status == SWEENY_OK && !*done)
        status = create(self, work, &file, error);
    sw_task_file_free(&file);
    if (status == SWEENY_OK && !*done)
        status = advance(self, work, shared, done, error);
    drop_state(self, work);
    sweeny_graph_free(work->built);
    return status;
}

static sweeny_status obey(worker *self, const sw_reply *reply, sw_news *news, sweeny_error *error) {
    const sw_plan *plan = self->store.plan;
    if (reply->point >= plan->count)
        return SW_FAIL(error, SWEENY_FAILED, "the ranks were given different commands");
    attempt work = {.task = sw_plan_task(plan, &plan->points[reply->point], reply->replica)};
    work.task.sweeps = reply->sweeps;
    work.begun = sw_seconds(CLOCK_MONOTONIC);
    bool taken, done = false;
    SW_TRY(sw_locks_take_task(&self->locks, &work.task, &taken, error));
    *news = SW_TAKEN;
    if (!taken)
        return SWEENY_OK;
    const sweeny_status status = run_task(self, &work, reply->shared, &done, error);
    sw_locks_release(&self->locks);
    *news = done ? SW_FINISHED : SW_LEAVING;
    if (status != SWEENY_OK)
        sw_error_set(error, "%s: %s", sw_point_title(work.task.point).text, error->message);
    return status;
}

static sweeny_status serve(worker *self, sweeny_error *error) {
    SW_TRY(sw_locks_open(&self->locks, self->options->folder, error));
    sw_news news = SW_IDLE;
    for (bool first = true; news != SW_LEAVING; first = false) {
        const sw_reply reply = self->exchange(self->context, &(sw_bulletin){.news = news});
        if (reply.action == SW_HALT || (!first && must_stop(self)))
            break;
        if (sw_seconds(CLOCK_MONOTONIC) >= self->sync_by)
            SW_TRY(catch_up(self, error));
        news = SW_IDLE;
        if (reply.action == SW_WAIT)
            sw_pause(wait_seconds);
        else
            SW_TRY(obey(self, &reply, &news, error));
    }
    return catch_up(self, error);
}

void sw_worker_run(const sw_scan_options *options, const sw_plan *plan, sw_exchange *exchange,
                   void *context) {
    worker self = {.options = options,
                   .store = {options->folder, options->kind->name, options->kind->version, plan},
                   .exchange = exchange,
                   .context = context,
                   .sync_by = INFINITY};
    sw_bulletin last = {.news = SW_LEAVING};
    last.status = serve(&self, &last.message);
    sw_locks_close(&self.locks);
    if (last.status == SWEENY_OK)
        sw_error_set(&last.message, "%s", self.stopped_by ? self.stopped_by : "");
    (void)exchange(context, &last);
}
