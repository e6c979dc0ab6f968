/* From a spec such as "square:4x3:open" to the graph's outline. */
#include "base/basics.h"
#include "base/error.h"
#include "graph/lattice.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define ACCEPTED                                                                                   \
    "accepted: square:L, square:WxH, triangular:L, honeycomb:L, cubic:L (periodic, unless "        \
    "followed by :open) and complete:N, with sizes from 1"

const char *sw_family_name(sw_family family) {
    static const char *const names[] = {"square", "triangular", "honeycomb",
                                        "cubic",  "complete",   "general"};
    return names[family];
}

static sw_family family_of(const char *spec) {
    const size_t length = strcspn(spec, ":");
    sw_family family = SW_SQUARE;
    while (family < SW_GENERAL && (strlen(sw_family_name(family)) != length ||
                                   strncmp(spec, sw_family_name(family), length) != 0))
        family++;
    return family;
}

bool sw_graph_is_spec(const char *text) {
    return family_of(text) != SW_GENERAL;
}

/* Reads digits, saturating at UINT32_MAX. 0 if there are none. */
static uint32_t read_side(const char **text) {
    uint64_t side = 0;
    for (; **text >= '0' && **text <= '9'; ++*text)
        side = SW_MIN(side * 10 + (uint64_t)(**text - '0'), UINT32_MAX);
    return (uint32_t)side;
}

/* Reads ":L" or one side for each axis, then the boundary. */
static bool read_shape(const char *text, uint32_t axes, sweeny_graph *outline) {
    uint32_t given = 0;
    while (given < axes && *text == (given ? 'x' : ':')) {
        text++;
        outline->side[given] = read_side(&text);
        if (outline->side[given++] == 0)
            return false;
    }
    if (given != 1 && given != axes)
        return false;
    for (uint32_t axis = given; axis < 3; axis++)
        outline->side[axis] = axis < axes ? outline->side[0] : 1;
    outline->periodic = axes > 1 && *text == '\0';
    return *text == '\0' || (axes > 1 && strcmp(text, ":open") == 0);
}

static void write_name(sweeny_graph *outline, uint32_t axes) {
    const uint32_t *side = outline->side;
    const bool equal = axes == 1 || (side[0] == side[1] && side[0] == side[axes - 1]);
    char *at = stpcpy(outline->name, sw_family_name(outline->family));
    for (uint32_t axis = 0; axis < (equal ? 1 : axes); axis++)
        at += snprintf(at, 12, "%c%" PRIu32, axis ? 'x' : ':', side[axis]);
    if (axes > 1 && !outline->periodic)
        memcpy(at, ":open", sizeof ":open");
}

sweeny_status sw_graph_outline(const char *spec, sweeny_graph *outline, sweeny_error *error) {
    if (!spec)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "no graph given; " ACCEPTED);
    *outline = (sweeny_graph){.family = family_of(spec)};
    if (outline->family == SW_GENERAL)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "unknown graph '%.200s'; " ACCEPTED, spec);
    const sw_cell *cell = outline->family == SW_COMPLETE ? NULL : sw_lattice_cell(outline->family);
    const uint32_t axes = cell ? cell->axes : 1;
    if (!read_shape(spec + strcspn(spec, ":"), axes, outline))
        return SW_FAIL(error, SWEENY_BAD_INPUT, "bad size or boundary in '%.200s'; " ACCEPTED,
                       spec);

    uint64_t sites = cell ? cell->sites : 1, edges = UINT64_MAX;
    for (uint32_t axis = 0; axis < axes && sites <= SW_MAX_SITES; axis++)
        sites *= outline->side[axis];
    if (sites <= SW_MAX_SITES)
        edges = cell ? sw_lattice_edges(outline) : sites * (sites - 1) / 2;
    if (edges > SW_MAX_EDGES)
        return SW_FAIL(error, SWEENY_BAD_INPUT,
                       "'%.200s' is too large: whatever the memory, a graph has at most %" PRIu32
                       " sites and %" PRIu32 " edges",
                       spec, SW_MAX_SITES, SW_MAX_EDGES);
    outline->sites = (uint32_t)sites;
    outline->edges = (uint32_t)edges;
    write_name(outline, axes);
    return SWEENY_OK;
}
