#include "verify/checks/graphs.h"

#include "base/error.h"
#include "base/memory.h"
#include "verify/checks/script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RANDOM "random:"

bool sw_graph_walk_next(sw_graph_walk *self) {
    self->first_point += self->points;
    while (!self->rest || !*self->rest) {
        self->group = self->group ? self->group + 1 : self->check->groups;
        if (!self->group->graphs)
            return false;
        self->rest = self->group->efforts >> self->effort & 1 ? self->group->graphs : NULL;
        self->first_point = 0;
    }
    const size_t length = strcspn(self->rest, " ");
    (void)snprintf(self->word, sizeof self->word, "%.*s", (int)length, self->rest);
    self->rest += length + strspn(self->rest + length, " ");
    self->points = self->group->points ? self->group->points : SW_MAX(self->check->point_count, 1);
    return true;
}

static sweeny_status build_random(const char *sizes, uint64_t seed, sweeny_graph **graph,
                                  sweeny_error *error) {
    char *end = NULL;
    const uint32_t sites = (uint32_t)strtoul(sizes, &end, 10);
    const uint32_t edges = (uint32_t)strtoul(end + 1, NULL, 10);
    uint32_t *ends = sw_array(edges, 2 * sizeof *ends);
    if (!ends)
        return SW_NO_MEMORY(error, "a random graph");
    sw_dice dice = {sw_mix(sw_mix(seed, sites), edges), 0};
    for (uint32_t i = 0; i < 2 * edges; i++)
        ends[i] = sw_roll(&dice, sites);
    const sweeny_status status = sweeny_graph_from_edges(sites, edges, ends, graph, error);
    free(ends);
    return status;
}

sweeny_status sw_graph_walk_build(const sw_graph_walk *self, uint64_t seed, sweeny_graph **graph,
                                  sweeny_error *error) {
    SW_TRY(strncmp(self->word, RANDOM, strlen(RANDOM)) == 0
               ? build_random(self->word + strlen(RANDOM), seed, graph, error)
               : sw_case_read_graph(self->word, graph, error));
    if ((*graph)->family == SW_GENERAL)
        memcpy((*graph)->name, self->word, sizeof self->word);
    return SWEENY_OK;
}
