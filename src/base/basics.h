/* Small helpers that every part uses. */
#ifndef SW_BASE_BASICS_H
#define SW_BASE_BASICS_H

#include <stdint.h>
#include <time.h>

#define SW_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define SW_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SW_MAX(a, b) ((a) > (b) ? (a) : (b))
#define SW_INLINE static inline __attribute__((always_inline))

/* Folds a word into a hash. One-to-one in each argument, so a single changed word always shows.
 * The multipliers are those of the SplitMix64 finaliser (Steele, Lea and Flood, 2014). */
static inline uint64_t sw_mix(uint64_t hash, uint64_t word) {
    uint64_t x = (hash ^ word) + 0x9e3779b97f4a7c15U;
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

/* Seconds on CLOCK_MONOTONIC or CLOCK_THREAD_CPUTIME_ID. */
static inline double sw_seconds(clockid_t clock) {
    struct timespec now = {0, 0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
