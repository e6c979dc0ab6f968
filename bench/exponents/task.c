/* A task has up to three phases, each a plan of one simulation.
 *
 * Pilot: unless the warm-up is given, runs of doubling length are measured and thrown away until
 * one spans PILOT_TAUS autocorrelation times of the bond count, the slowest mode of every sampler
 * here. What is left of the start inflates that time, so it only prolongs the warm-up.
 * Timing: for dynamics, a few laps of unbroken sweeps give the processor time of one.
 * Measuring: the task's own sweeps. */
#include "bench/exponents/exponents.h"

#include "base/basics.h"
#include "base/error.h"
#include "bench/exponents/design.h"
#include "bench/exponents/preamble.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PILOT_TAUS = 30, FIRST_PILOT_SAMPLES = 64, LAP_EDGES = 1 << 20, LONGEST_LAP = 256 };

typedef struct task_state {
    const sw_task *task;
    sw_preamble header;
    sw_model model;
    sw_design design;
    sw_simulation_params params;
    uint32_t bonds; /* the bond count's place in the list, if the sampler has a memory */
    sw_simulation simulation;
    sw_observables list;
} task_state;

static sweeny_status watch_bonds(task_state *self, sweeny_error *error) {
    sw_observables *list = &self->list;
    while (self->bonds < list->count && strcmp(list->item[self->bonds].name, "bonds") != 0)
        self->bonds++;
    if (self->bonds < list->count)
        return SWEENY_OK;
    if (list->count == SW_MAX_OBSERVABLES)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "a scan measures fewer than %d values at once",
                       SW_MAX_OBSERVABLES);
    return sw_observable_parse("bonds", &list->item[list->count++], error);
}

/* Fills in a zeroed state, but for the simulation, and plans the measuring phase. */
static sweeny_status describe(task_state *self, const sw_exponents *scan, const sw_task *task,
                              const sweeny_graph *graph, sweeny_error *error) {
    const sw_point *point = task->point;
    const bool fixed = strcmp(point->method, SW_FIXED_METHOD) == 0;
    const sw_sampler *sampler = &sw_sampler_sweeny;
    if (!fixed)
        SW_TRY(sw_sampler_find(point->method, &sampler, error));
    if (scan->dynamics && sampler->independent)
        return SW_FAIL(error, SWEENY_BAD_INPUT,
                       "%s gives independent samples, so it has no dynamics; sweeny and "
                       "chayes-machta do",
                       sampler->name);
    SW_TRY(sw_observables_parse(&self->list, scan->observe, graph, error));
    self->task = task;
    self->header = (sw_preamble){.reported = self->list.count, .dynamics = scan->dynamics};
    self->design = (sw_design){graph,          &self->list, sampler,           point->q,
                               scan->dynamics, fixed,       scan->conditional, scan->searches};
    self->params = (sw_simulation_params){
        .sampler = sampler,
        .chain = scan->chain,
        .observables = &self->list,
        .warmup = point->warmup == SW_WARMUP_AUTO ? 0 : point->warmup,
        .sweeps = task->sweeps,
        .conditional = sw_design_conditional(&self->design),
        .searches = scan->searches,
        .measure_every =
            scan->measure_every > 0 ? scan->measure_every : sw_design_interval(&self->design)};
    self->model = sw_point_model(point, graph);
    self->params.chain.order = fixed ? SW_FIXED_ORDER : SW_RANDOM_ORDER;
    self->params.chain.seed = task->seed;
    self->params.chain.stream = task->stream;
    return sampler->independent ? SWEENY_OK : watch_bonds(self, error);
}

static bool has_pilot(const task_state *self) {
    return self->task->point->warmup == SW_WARMUP_AUTO && !self->params.sampler->independent;
}

static uint64_t pilot_sweeps(const task_state *self) {
    const double interval = fmin(ceil(self->params.measure_every), 1e12);
    return (uint64_t)(FIRST_PILOT_SAMPLES * interval) << self->header.pilots;
}

static uint64_t lap_sweeps(const task_state *self) {
    return SW_MIN(LAP_EDGES / ((uint64_t)self->design.graph->edges + 1) + 1, LONGEST_LAP);
}

/* The sweeps before the measuring phase, as foreseen. */
static double foreseen_warmup(const task_state *self) {
    if (self->params.sampler->independent)
        return 0;
    const double pilots = fmax(3 * PILOT_TAUS * sw_design_tau(&self->design),
                               1.5 * FIRST_PILOT_SAMPLES * ceil(self->params.measure_every));
    const double laps = self->header.dynamics ? (double)(SW_TIMED_LAPS * lap_sweeps(self)) : 0;
    return laps + (has_pilot(self) ? pilots : (double)self->params.warmup);
}

static sweeny_status estimate(const void *context, const sw_task *task, const sweeny_graph *outline,
                              sw_task_estimate *foreseen, sweeny_error *error) {
    task_state self = {0};
    SW_TRY(describe(&self, context, task, outline, error));
    SW_TRY(sw_simulation_admit(&self.model, &self.params, error));
    const double sweeps = foreseen_warmup(&self) + (double)task->sweeps;
    const double measured = has_pilot(&self) ? sweeps : (double)task->sweeps;
    foreseen->seconds =
        sweeps * sw_design_sweep_seconds(&self.design) +
        measured / self.params.measure_every * sw_design_measurement_seconds(&self.design);
    foreseen->bytes = sizeof self + sw_simulation_estimate_bytes(&self.model, &self.params);
    return SWEENY_OK;
}

static uint64_t sweeps_made(const task_state *self) {
    return self->simulation.steps / self->simulation.steps_per_sweep;
}

/* Starts a phase with `unmeasured` sweeps. */
static sweeny_status begin(task_state *self, sw_phase phase, uint64_t unmeasured,
                           sweeny_error *error) {
    self->header.phase = phase;
    self->header.sweeps = phase == SW_PHASE_PILOT       ? pilot_sweeps(self)
                          : phase == SW_PHASE_MEASURING ? self->task->sweeps
                                                        : 0;
    return sw_simulation_restart(&self->simulation, sweeps_made(self) + unmeasured,
                                 self->header.sweeps, error);
}

static sweeny_status begin_next_phase(task_state *self, sweeny_error *error) {
    sw_preamble *header = &self->header;
    if (header->phase == SW_PHASE_PILOT && has_pilot(self)) {
        const sw_estimate bonds = sw_series_estimate(&self->simulation.series[self->bonds], 1);
        if ((double)bonds.samples < PILOT_TAUS * fmax(bonds.tau_int, bonds.tau_ring) &&
            ++header->pilots < SW_MAX_PILOTS)
            return begin(self, SW_PHASE_PILOT, 0, error);
    }
    header->laps += header->phase == SW_PHASE_TIMING;
    if (header->dynamics && header->laps < SW_TIMED_LAPS)
        return begin(self, SW_PHASE_TIMING, lap_sweeps(self), error);
    return begin(self, SW_PHASE_MEASURING, 0, error);
}

static sweeny_status resume(task_state *self, sw_reader *saved, sweeny_error *error) {
    const sw_preamble wanted = self->header;
    sw_preamble_skip(&self->header, saved);
    if (self->header.phase == SW_PHASE_MEASURING)
        self->header.sweeps = SW_MAX(self->header.sweeps, self->task->sweeps);
    sw_simulation_params params = self->params;
    params.sweeps = self->header.sweeps;
    saved->failed = saved->failed || self->header.reported != wanted.reported ||
                    self->header.dynamics != wanted.dynamics ||
                    sw_simulation_admit(&self->model, &params, NULL) != SWEENY_OK;
    if (saved->failed)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "the saved task does not fit its point");
    return sw_simulation_init(&self->simulation, &self->model, &params, saved, error);
}

/* A warm-up that is given takes the pilot's place, and measures nothing. */
static sweeny_status create(const void *context, const sw_task *task, const sweeny_graph *graph,
                            sw_reader *saved, void **state, sweeny_error *error) {
    task_state *self = *state = calloc(1, sizeof *self);
    if (!self)
        return SW_NO_MEMORY(error, "a task");
    SW_TRY(describe(self, context, task, graph, error));
    if (saved)
        return resume(self, saved, error);
    sw_simulation_params params = self->params;
    params.sweeps = 0;
    SW_TRY(sw_simulation_init(&self->simulation, &self->model, &params, NULL, error));
    return has_pilot(self) ? begin(self, SW_PHASE_PILOT, pilot_sweeps(self) / 2, error) : SWEENY_OK;
}

static sweeny_status step(void *state, sw_task_progress *progress, sweeny_error *error) {
    task_state *self = state;
    sw_preamble *header = &self->header;
    progress->untimed = header->phase != SW_PHASE_TIMING;
    if (!sw_simulation_done(&self->simulation)) {
        const double start = sw_seconds(CLOCK_THREAD_CPUTIME_ID);
        SW_TRY(sw_simulation_step(&self->simulation, error));
        if (header->phase == SW_PHASE_TIMING)
            header->lap_seconds[header->laps] +=
                (sw_seconds(CLOCK_THREAD_CPUTIME_ID) - start) / (double)lap_sweeps(self);
    } else if (header->phase != SW_PHASE_MEASURING) {
        SW_TRY(begin_next_phase(self, error));
    }
    const double made = (double)sweeps_made(self);
    const bool measuring = header->phase == SW_PHASE_MEASURING;
    progress->done = measuring && sw_simulation_done(&self->simulation);
    progress->fraction =
        measuring ? sw_simulation_fraction(&self->simulation)
                  : made / (fmax(foreseen_warmup(self), made) + (double)self->task->sweeps + 1);
    return SWEENY_OK;
}

static void save(const void *state, sw_writer *out) {
    const task_state *self = state;
    sw_preamble_save(&self->header, &self->simulation, out);
    sw_simulation_save(&self->simulation, out);
}

static void destroy(void *state) {
    task_state *self = state;
    if (self)
        sw_simulation_free(&self->simulation);
    free(self);
}

const sw_kind sw_exponents_kind = {
    .name = "exponents",
    .version = 1,
    .estimate = estimate,
    .create = create,
    .step = step,
    .save = save,
    .destroy = destroy,
    .merge = sw_exponents_merge,
};
