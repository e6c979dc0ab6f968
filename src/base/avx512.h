/* Steps on vectors of sixteen 32-bit lanes that the AVX-512 kernels share. Only under SW_X86. */
#ifndef SW_BASE_AVX512_H
#define SW_BASE_AVX512_H

#include "base/basics.h"
#include "base/simd.h"

#ifdef SW_X86
#include <immintrin.h>

#define SW_LANES SW_TARGET_AVX512 SW_INLINE

SW_LANES __m512i sw_lanes_all(uint32_t value) {
    return _mm512_set1_epi32((int)value);
}

/* first, first + 1, ... */
SW_LANES __m512i sw_lanes_from(uint32_t first) {
    return _mm512_add_epi32(sw_lanes_all(first), _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
                                                                   11, 12, 13, 14, 15));
}

/* The mask of the lanes numbered below `count`. */
SW_LANES __mmask16 sw_lanes_below(uint64_t count) {
    return (__mmask16)_bzhi_u32(0xffff, (uint32_t)SW_MIN(count, 16));
}

SW_LANES uint32_t sw_lanes_count(uint32_t mask) {
    return (uint32_t)__builtin_popcount(mask);
}

/* table[index] in the lanes of `mask`, and `otherwise` in the rest. */
SW_LANES __m512i sw_lanes_look_up(const uint32_t *table, __m512i index, __mmask16 mask,
                                  __m512i otherwise) {
#pragma GCC diagnostic push /* without optimisation, gcc's own macro converts the mask's sign */
#pragma GCC diagnostic ignored "-Wsign-conversion"
    return _mm512_mask_i32gather_epi32(otherwise, mask, index, table, sizeof *table);
#pragma GCC diagnostic pop
}

/* Stores the lanes of `mask` side by side, and rubbish after them up to 16 entries. Compressing
 * straight to memory would leave no rubbish, but is very slow on some processors. */
SW_LANES void sw_lanes_pack(uint32_t *to, __mmask16 mask, __m512i lanes) {
    _mm512_storeu_si512(to, _mm512_mask_compress_epi32(lanes, mask, lanes));
}

/* Likewise, for 16 entries that each hold a lane of `x` and then of `y`. */
SW_LANES void sw_lanes_pack_pairs(void *to, __mmask16 mask, __m512i x, __m512i y) {
    const __m512i front = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const __m512i back = _mm512_add_epi32(front, sw_lanes_all(8));
    x = _mm512_mask_compress_epi32(x, mask, x);
    y = _mm512_mask_compress_epi32(y, mask, y);
    _mm512_storeu_si512(to, _mm512_permutex2var_epi32(x, front, y));
    _mm512_storeu_si512((char *)to + sizeof x, _mm512_permutex2var_epi32(x, back, y));
}
#endif

#endif
