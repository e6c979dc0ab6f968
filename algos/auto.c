/* auto: hands each stretch of hits to the strategy that has lately been cheapest.
 *
 * How q, v and the graph bear on a strategy's cost shows in its work counts, which auto turns into
 * time at fixed prices. The idle strategies get a short trial now and then. Each trial is put off
 * until the run has cost many times as much, and longer after every loss, so trials take a
 * shrinking share of the time however badly they go. */
#include "algos/auto_prices.h"
#include "base/basics.h"

#include <math.h>
#include <stdlib.h>

enum {
    FIRST_STRETCH = 16, /* hits; stretches double, so that a bad choice shows before it is dear */
    LONGEST_STRETCH = 2048,
    MEMORY_HITS = 1 << 16,
    FIRST_PATIENCE = 6,
    MOST_PATIENCE = 1024
};
static const double TRIAL_NS = 100e3, MARGIN = 1.05;

typedef struct rival {
    sw_price price;
    double cost, hits; /* decaying sums; lookahead's leave out the starts of its blocks */
    double due;        /* the value of `spent` that earns it a trial */
    double patience;   /* the wait for a trial, in units of the last one's cost */
} rival;

typedef struct chooser {
    const sweeny_graph *graph;
    uint8_t *open;
    rival rivals[SW_MOST_PRICES];
    size_t count;
    rival *present;
    void *lookahead;  /* holds nothing between blocks, so it never goes stale */
    void *other;      /* the state of the present strategy, unless that is lookahead */
    uint32_t stretch; /* the most hits that the present strategy gets next */
    bool asked;       /* some hit so far could have needed a query */
    double spent;     /* on all hits and starts so far */
    double query_share;
    rival *displaced;   /* by the trial in progress; NULL if there is none */
    double trial_began; /* a value of `spent` */
} chooser;

static uint32_t block_hits(const sweeny_graph *graph) {
    sw_price prices[SW_MOST_PRICES];
    sw_auto_prices(graph, prices);
    return SW_MAX(prices[0].strategy->block_hits(graph), LONGEST_STRETCH);
}

static uint64_t estimate_bytes(const sweeny_graph *graph) {
    sw_price prices[SW_MOST_PRICES];
    uint64_t other = 0;
    for (size_t i = sw_auto_prices(graph, prices) - 1; i > 0; i--)
        other = SW_MAX(other, prices[i].strategy->estimate_bytes(graph));
    return sizeof(chooser) + prices[0].strategy->estimate_bytes(graph) + other;
}

static void destroy(void *state) {
    chooser *self = state;
    if (!self)
        return;
    self->present->price.strategy->destroy(self->other);
    self->rivals->price.strategy->destroy(self->lookahead);
    free(self);
}

static void *create(const sw_strategy *strategy, const sweeny_graph *graph, uint8_t *open) {
    (void)strategy;
    sw_price prices[SW_MOST_PRICES];
    chooser *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    *self = (chooser){.graph = graph, .open = open, .present = self->rivals};
    self->count = sw_auto_prices(graph, prices);
    for (size_t i = 0; i < self->count; i++)
        self->rivals[i] =
            (rival){prices[i], 0, 0, FIRST_PATIENCE * prices[i].start, FIRST_PATIENCE};
    self->lookahead = prices[0].strategy->create(prices[0].strategy, graph, open);
    if (self->lookahead)
        return self;
    destroy(self);
    return NULL;
}

/* The cost of a hit in blocks of `length`. */
static double rate(const chooser *self, const rival *who, uint32_t length) {
    if (who->hits == 0)
        return INFINITY;
    if (who != self->rivals)
        return who->cost / who->hits;
    const uint32_t longest = who->price.strategy->block_hits(self->graph);
    return who->cost / who->hits + who->price.start / SW_MIN(length, longest);
}

static bool hand_over(chooser *self, rival *next) {
    if (next == self->present)
        return true;
    self->present->price.strategy->destroy(self->other);
    self->other = NULL;
    self->present = next;
    if (next == self->rivals)
        return true;
    self->stretch = FIRST_STRETCH;
    self->spent += next->price.start;
    self->other = next->price.strategy->create(next->price.strategy, self->graph, self->open);
    return self->other != NULL;
}

/* Ends the trial in progress if it has run its course, and says whether it goes on. */
static bool trial_goes_on(chooser *self, uint32_t length) {
    rival *tried = self->present;
    const double cost = self->spent - self->trial_began;
    if (!self->displaced || cost < TRIAL_NS + tried->price.start * 5 / 4)
        return self->displaced != NULL;
    const double loss = rate(self, tried, length) / rate(self, self->displaced, length);
    tried->patience = SW_MIN(3 * SW_MAX(loss, 1) * tried->patience, MOST_PATIENCE);
    tried->due = self->spent + tried->patience * (cost + self->displaced->price.start);
    self->displaced = NULL;
    return false;
}

static rival *choose(chooser *self, uint32_t length) {
    rival *const end = self->rivals + self->count;
    rival *best = self->displaced ? self->displaced : self->present;
    if (trial_goes_on(self, length))
        return self->present;
    double least = rate(self, best, length) / MARGIN;
    for (rival *who = self->rivals; who < end; who++)
        if (rate(self, who, length) < least)
            least = rate(self, best = who, length);
    if (best != self->present || isinf(least))
        return best;
    for (rival *who = self->rivals; who < end; who++) {
        const sw_price *price = &who->price;
        const double at_best = price->hit + (price->query + 2 * price->work) * self->query_share;
        if (who != best && who->due <= self->spent && at_best < least) {
            who->cost = who->hits = 0;
            self->displaced = best;
            self->trial_began = self->spent;
            return who;
        }
    }
    return best;
}

static void charge(chooser *self, const sw_block *stretch, uint64_t work) {
    rival *who = self->present;
    const uint32_t sampled = SW_MIN(stretch->count, LONGEST_STRETCH);
    uint16_t queries = 0;
    for (size_t i = 0; i < sampled; i++)
        queries += stretch->outcome[i] & SW_QUERIED;
    self->query_share = (double)queries / SW_QUERIED / sampled;
    const double hits = stretch->count, memory = SW_MAX(self->graph->edges, MEMORY_HITS);
    const double kept = 1 - hits / memory;
    const double cost = (who->price.hit + who->price.query * self->query_share) * hits +
                        who->price.work * (double)work;
    who->cost = kept * who->cost + cost;
    who->hits = kept * who->hits + hits;
    self->spent += cost + (who == self->rivals ? who->price.start : 0);
}

/* Gives the present strategy the next stretch of `rest`, and takes that off its front. */
static bool apply_stretch(chooser *self, sw_block *rest, uint64_t *work) {
    const sw_strategy *strategy = self->present->price.strategy;
    sw_block stretch = *rest;
    stretch.count =
        SW_MIN(rest->count, self->other ? self->stretch : strategy->block_hits(self->graph));
    self->stretch = SW_MIN(2 * self->stretch, LONGEST_STRETCH);
    const uint64_t before = *work;
    if (!strategy->apply(self->other ? self->other : self->lookahead, &stretch, work))
        return false;
    charge(self, &stretch, *work - before);
    *rest = sw_block_part(rest, stretch.count, rest->count - stretch.count);
    return true;
}

static bool could_need_query(const sw_block *block) {
    uint32_t any = 0;
    for (size_t i = 0; i < block->count; i++)
        any |= sw_hit_needs_query(block->table[i], 0) | sw_hit_needs_query(block->table[i], 1);
    return any;
}

static bool apply(void *state, const sw_block *block, uint64_t *work) {
    chooser *self = state;
    /* At q = 1 and at v = 0 no answer ever matters. */
    self->asked = self->asked || could_need_query(block);
    if (!self->asked)
        return sw_strategy_floor.apply(self->open, block, work);
    for (sw_block rest = *block; rest.count > 0;)
        if (!hand_over(self, choose(self, block->count)) || !apply_stretch(self, &rest, work))
            return false;
    return true;
}

static const char *check(void *state) {
    const chooser *self = state;
    const sw_strategy *strategy = self->present->price.strategy;
    return self->other && strategy->check ? strategy->check(self->other) : NULL;
}

const sw_strategy sw_strategy_auto = {
    .name = "auto",
    .summary = "picks among the others as the chain runs",
    .work_unit = "units of the strategies it picks",
    .estimate_bytes = estimate_bytes,
    .block_hits = block_hits,
    .create = create,
    .destroy = destroy,
    .apply = apply,
    .check = check,
};
