#include "base/simd.h"

#include "base/basics.h"

#include <stdlib.h>
#include <string.h>

static sw_simd processor_simd(void) {
#ifdef SW_X86
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("popcnt"))
        return SW_SIMD_PLAIN;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        return SW_SIMD_AVX512;
    return SW_SIMD_AVX2;
#else
    return SW_SIMD_PLAIN;
#endif
}

sw_simd sw_simd_best(void) {
    const sw_simd best = processor_simd();
    const char *cap = getenv("SWEENY_SIMD");
    for (sw_simd simd = SW_SIMD_PLAIN; cap && simd < best; simd++)
        if (strcmp(cap, sw_simd_name(simd)) == 0)
            return simd;
    return best;
}

const char *sw_simd_name(sw_simd simd) {
    static const char *const names[] = {"plain", "avx2", "avx512"};
    return names[simd];
}
