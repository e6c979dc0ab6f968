/* Large arrays, and whether they will fit. */
#ifndef SW_BASE_MEMORY_H
#define SW_BASE_MEMORY_H

#include "sweeny.h"

#include <stddef.h>

/* calloc that never returns NULL for a count of 0 and asks for huge pages. Release with free. */
__attribute__((malloc)) void *sw_array(size_t count, size_t size);

/* Bytes this process may use: the least of physical memory, its rlimits and its cgroup's limit. */
uint64_t sw_memory_limit(void);

/* BAD_INPUT, giving both sizes, if `what` needs more than sw_memory_limit(). */
SWEENY_MUST_CHECK sweeny_status sw_memory_admit(uint64_t bytes, const char *what,
                                                sweeny_error *error);

#endif
