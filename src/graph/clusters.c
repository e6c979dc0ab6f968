/* Half the edges are open, at random, so a branch on an edge's state is mispredicted half the
 * time. Each loop here instead lists the pairs to join without branching, a batch at a time. */
#include "graph/clusters.h"

#include "base/avx512.h"
#include "graph/forest.h"

enum { BATCH = 512, SLACK = 16 };

static void link_listed_edges(const sweeny_graph *graph, const uint8_t *open, uint32_t *parent) {
    const uint32_t *ends = graph->ends;
    sw_ends pairs[BATCH];
    sw_forest_reset(parent, graph->sites);
    for (size_t begin = 0; begin < graph->edges; begin += BATCH) {
        const size_t end = SW_MIN(begin + BATCH, graph->edges);
        uint32_t count = 0;
        for (size_t edge = begin; edge < end; edge++) {
            pairs[count] = (sw_ends){ends[2 * edge], ends[2 * edge + 1]};
            count += open[edge] == 1;
        }
        sw_forest_join_all(parent, pairs, count);
    }
}

/* Sites begin ... end - 1 of a row of the square torus, neither in the first row nor in the first
 * column. As in Hoshen and Kopelman's method, each takes the parent of the site below it or else
 * of the one to its left, if bonded to it. Lists the pairs left to join where both are bonded, and
 * returns their number. */
static uint32_t inherit_plain(const uint8_t *open, size_t width, size_t begin, size_t end,
                              uint32_t *parent, sw_ends *pairs) {
    uint32_t count = 0, previous = parent[begin - 1];
    for (size_t x = begin; x < end; x++) {
        const uint32_t left = open[2 * x - 2] == 1, down = open[2 * (x - width) + 1] == 1;
        const uint32_t below = parent[x - width];
        pairs[count] = (sw_ends){previous, below};
        count += left & down & (previous != below);
        previous = sw_choose(down, below, sw_choose(left, previous, (uint32_t)x));
        parent[x] = previous;
    }
    return count;
}

#ifdef SW_X86
/* inherit_plain, 16 sites at a time. A site bonded only to its left copies the nearest lane to the
 * left that is not, found by counting leading zeros. If there is none, the index comes out as -1,
 * which selects the last lane of the previous vector. */
SW_TARGET_AVX512 static uint32_t inherit_avx512(const uint8_t *open, size_t width, size_t begin,
                                                size_t end, uint32_t *parent, sw_ends *pairs) {
    const __m512i up_to_lane =
        _mm512_sub_epi32(_mm512_sllv_epi32(sw_lanes_all(2), sw_lanes_from(0)), sw_lanes_all(1));
    const __m256i one = _mm256_set1_epi16(1), low_byte = _mm256_set1_epi16(0xff);
    __m512i previous = sw_lanes_all(parent[begin - 1]);
    uint32_t count = 0;
    for (size_t x = begin; x < end; x += 16) {
        const __mmask16 live = sw_lanes_below(end - x);
        const __m256i beside = _mm256_maskz_loadu_epi16(live, open + 2 * (x - 1));
        const __m256i beneath = _mm256_maskz_loadu_epi16(live, open + 2 * (x - width));
        const __mmask16 left = _mm256_cmpeq_epi16_mask(_mm256_and_si256(beside, low_byte), one);
        const __mmask16 down = _mm256_cmpeq_epi16_mask(_mm256_srli_epi16(beneath, 8), one);
        const __m512i own =
            _mm512_mask_loadu_epi32(sw_lanes_from((uint32_t)x), down, parent + x - width);
        const __m512i sources = _mm512_and_si512(_mm512_set1_epi32(down | ~left), up_to_lane);
        const __m512i nearest = _mm512_sub_epi32(sw_lanes_all(31), _mm512_lzcnt_epi32(sources));
        const __m512i now = _mm512_permutex2var_epi32(own, nearest, previous);
        _mm512_mask_storeu_epi32(parent + x, live, now);

        const __m512i before = _mm512_alignr_epi32(now, previous, 15);
        const __mmask16 clash = _mm512_mask_cmpneq_epi32_mask(left & down, before, now);
        sw_lanes_pack_pairs(pairs + count, clash, before, now);
        count += sw_lanes_count(clash);
        previous = now;
    }
    return count;
}
#else
#define inherit_avx512 inherit_plain
#endif

static void link_square_torus(const sweeny_graph *graph, const uint8_t *open, sw_simd simd,
                              uint32_t *parent) {
    const size_t width = graph->side[0], sites = graph->sites;
    sw_ends pairs[BATCH + SLACK];
    parent[0] = 0;
    for (size_t x = 1; x < width; x++)
        parent[x] = sw_choose(open[2 * x - 2] == 1, parent[x - 1], (uint32_t)x);
    for (size_t row = width; row < sites; row += width) {
        parent[row] =
            sw_choose(open[2 * (row - width) + 1] == 1, parent[row - width], (uint32_t)row);
        for (size_t begin = row + 1; begin < row + width; begin += BATCH) {
            const size_t end = SW_MIN(begin + BATCH, row + width);
            const uint32_t count = (simd == SW_SIMD_AVX512 ? inherit_avx512 : inherit_plain)(
                open, width, begin, end, parent, pairs);
            sw_forest_join_all(parent, pairs, count);
        }
    }
    for (size_t last = width - 1; last < sites; last += width)
        if (open[2 * last] == 1)
            sw_forest_join(parent, (uint32_t)last, (uint32_t)(last + 1 - width));
    for (size_t x = sites - width; x < sites; x++)
        if (open[2 * x + 1] == 1)
            sw_forest_join(parent, (uint32_t)x, (uint32_t)(x + width - sites));
}

void sw_link_clusters(const sweeny_graph *graph, const uint8_t *open, sw_simd simd,
                      uint32_t *parent) {
    if (graph->ends)
        link_listed_edges(graph, open, parent);
    else
        link_square_torus(graph, open, simd, parent);
}

void sw_label_clusters(const sweeny_graph *graph, const uint8_t *open, uint32_t *root) {
    /* Asking for the instruction set reads the environment, which a small graph would notice. */
    sw_link_clusters(graph, open, graph->sites < 256 ? SW_SIMD_PLAIN : sw_simd_best(), root);
    sw_forest_flatten(root, graph->sites);
}
