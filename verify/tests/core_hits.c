/* The random stream, the update rules and the digest. */
#include "base/basics.h"
#include "chain/mark.h"
#include "chain/stream.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

/* The first known-answer vector of Random123 for Philox4x32-10: key and counter all zero. */
Test(hits, words_are_those_of_philox) {
    for (sw_simd simd = SW_SIMD_PLAIN; simd <= sw_simd_best(); simd++) {
        uint64_t words[256];
        sw_stream_words(&(sw_stream){0, 0, simd}, 0, SW_COUNT(words), words);
        cr_expect_eq(words[0], 0xe169c58d6627e8d5U);
        cr_expect_eq(words[1], 0x9b00dbd8bc57ac4cU);
    }
}

/* The starts straddle the carry into the counter's second word. */
Test(hits, every_instruction_set_and_start_gives_the_same_hits) {
    enum { COUNT = 333 };
    __extension__ typedef unsigned __int128 wide;
    static const uint64_t starts[] = {0, 1, (UINT64_C(1) << 33) - 101, (UINT64_C(1) << 33) - 100};
    static const uint32_t edge_counts[] = {1, 18, 131072, INT32_MAX};
    sw_rule rule;
    cr_assert_eq(sw_rule_init(&rule, SW_METROPOLIS, 0.4, 0.7, true, NULL), SWEENY_OK);
    for (size_t i = 0; i < SW_COUNT(starts) * SW_COUNT(edge_counts); i++) {
        const uint64_t start = starts[i % SW_COUNT(starts)];
        const uint32_t edges = edge_counts[i / SW_COUNT(starts)];
        sw_stream stream = {0x0123456789abcdefU, 0xfedcba9876543210U, SW_SIMD_PLAIN};
        uint64_t single[COUNT], words[COUNT];
        for (uint32_t hit = 0; hit < COUNT; hit++)
            sw_stream_words(&stream, start + hit, 1, &single[hit]);
        for (; stream.simd <= sw_simd_best(); stream.simd++) {
            uint32_t edge[COUNT];
            uint8_t table[COUNT];
            sw_stream_words(&stream, start, COUNT, words);
            cr_expect_arr_eq(words, single, sizeof words);
            sw_stream_hits(&stream, &rule, edges, start, COUNT, edge, table);
            uint32_t wrong = 0;
            for (uint32_t hit = 0; hit < COUNT; hit++) {
                const wide product = (wide)single[hit] * edges;
                wrong += edge[hit] != product >> 64 ||
                         table[hit] != sw_rule_table(&rule, (uint64_t)product >> 2);
            }
            cr_expect_eq(wrong, 0, "%s, %u edges", sw_simd_name(stream.simd), edges);
        }
    }
}

Test(hits, rules_open_edges_with_the_right_probabilities) {
    /* At q = 4, v = 2, by table bit: closed or open, and within that apart or connected. */
    static const double expected[2][4] = {
        [SW_HEAT_BATH] = {1 / 3., 2 / 3., 1 / 3., 2 / 3.}, [SW_METROPOLIS] = {0.5, 1, 0, 0.5}};
    enum { POINTS = 600 };
    for (sw_update update = SW_HEAT_BATH; update <= SW_METROPOLIS; update++) {
        sw_rule rule;
        cr_assert_eq(sw_rule_init(&rule, update, 4, 2, false, NULL), SWEENY_OK);
        for (uint32_t bit = 0; bit < 4; bit++) {
            uint32_t opened = 0;
            for (uint64_t i = 0; i < POINTS; i++)
                opened += sw_rule_table(&rule, SW_RULE_ONE / POINTS / 2 * (2 * i + 1)) >> bit & 1;
            cr_expect_eq(opened, lround(POINTS * expected[update][bit]));
        }
    }
}

Test(hits, rules_refuse_bad_parameters_and_survive_extreme_ones) {
    static const double bad[][2] = {{0, 1},  {-1, 1},  {NAN, 1},      {INFINITY, 1},
                                    {2, -1}, {2, NAN}, {2, INFINITY}, {1, 1}};
    sw_rule rule;
    for (size_t i = 0; i < SW_COUNT(bad); i++)
        cr_expect_eq(sw_rule_init(&rule, SW_METROPOLIS, bad[i][0], bad[i][1], false, NULL),
                     SWEENY_BAD_INPUT);
    for (sw_update update = SW_HEAT_BATH; update <= SW_METROPOLIS; update++) {
        cr_assert_eq(sw_rule_init(&rule, update, 1e-300, 0, false, NULL), SWEENY_OK);
        cr_expect_eq(sw_rule_table(&rule, 0), SW_TABLE_CLOSE);
        cr_assert_eq(sw_rule_init(&rule, update, 1e-300, 1e300, false, NULL), SWEENY_OK);
        cr_expect_eq(sw_rule_table(&rule, SW_RULE_ONE - 1), SW_TABLE_OPEN);
    }
}

Test(hits, the_mark_covers_every_outcome_however_they_are_split) {
    enum { COUNT = 300 };
    uint8_t outcome[COUNT];
    uint64_t queries = 0;
    for (uint32_t i = 0; i < COUNT; i++) {
        outcome[i] = sw_mix(0, i) % 8;
        queries += (outcome[i] & SW_QUERIED) != 0;
    }
    const sw_chain_mark start = {0}, whole = sw_mark_after(start, outcome, COUNT);
    cr_expect(whole.hits == COUNT && whole.queries == queries);
    for (uint32_t i = 0; i < COUNT; i++) {
        const sw_chain_mark split =
            sw_mark_after(sw_mark_after(start, outcome, i), outcome + i, COUNT - i);
        cr_assert_arr_eq(&split, &whole, sizeof whole);
        outcome[i] ^= SW_NOW_OPEN;
        const sw_chain_mark changed = sw_mark_after(start, outcome, COUNT);
        cr_assert(changed.digest != whole.digest || changed.pending != whole.pending);
        outcome[i] ^= SW_NOW_OPEN;
    }
}
