#include "base/memory.h"

#include "base/basics.h"
#include "base/error.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

void *sw_array(size_t count, size_t size) {
    char *array = calloc(SW_MAX(count, 1), size);
#ifdef MADV_HUGEPAGE
    /* Hits land at random, so with small pages nearly every one would miss the TLB. */
    const size_t page = 4096, huge_page = (size_t)2 << 20;
    if (array && count * size >= huge_page) {
        const size_t skip = (page - (uintptr_t)array % page) % page;
        (void)madvise(array + skip, (count * size - skip) / page * page, MADV_HUGEPAGE);
    }
#endif
    return array;
}

/* The number that a file starts with; UINT64_MAX if there is none, as for "max". */
static uint64_t number_in_file(const char *path) {
    FILE *file = fopen(path, "re");
    if (!file)
        return UINT64_MAX;
    char line[32], *end = line;
    const uint64_t number = fgets(line, sizeof line, file) ? strtoull(line, &end, 10) : 0;
    (void)fclose(file);
    return end == line ? UINT64_MAX : number;
}

/* The least limit on a control group and its ancestors. Overwrites `group`. */
static uint64_t group_limit(const char *mount, char *group, const char *limit_file) {
    uint64_t least = UINT64_MAX;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        char path[1024];
        *end = '\0';
        (void)snprintf(path, sizeof path, "%s%s/%s", mount, group, limit_file);
        const uint64_t limit = number_in_file(path);
        least = SW_MIN(least, limit);
    }
    return least;
}

static uint64_t cgroup_limit(void) {
    uint64_t least = UINT64_MAX;
    FILE *file = fopen("/proc/self/cgroup", "re");
    if (!file)
        return least;
    for (char line[512]; fgets(line, sizeof line, file);) {
        char *version_1 = strstr(line, ":memory:");
        uint64_t limit = UINT64_MAX;
        if (strncmp(line, "0::", 3) == 0)
            limit = group_limit("/sys/fs/cgroup", line + 3, "memory.max");
        else if (version_1)
            limit = group_limit("/sys/fs/cgroup/memory", version_1 + 8, "memory.limit_in_bytes");
        least = SW_MIN(least, limit);
    }
    (void)fclose(file);
    return least;
}

uint64_t sw_memory_limit(void) {
    uint64_t least = cgroup_limit();
    const long pages = sysconf(_SC_PHYS_PAGES), page = sysconf(_SC_PAGESIZE);
    if (pages > 0 && page > 0)
        least = SW_MIN(least, (uint64_t)pages * (uint64_t)page);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0)
        least = SW_MIN(least, limit.rlim_cur);
    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        least = SW_MIN(least, limit.rlim_cur);
    return least;
}

sweeny_status sw_memory_admit(uint64_t bytes, const char *what, sweeny_error *error) {
    /* Small requests are many, and finding the limit reads files. */
    if (bytes < UINT64_C(16) << 20)
        return SWEENY_OK;
    const uint64_t limit = sw_memory_limit();
    if (bytes <= limit)
        return SWEENY_OK;
    const double gibibyte = 0x1p30;
    return SW_FAIL(error, SWEENY_BAD_INPUT,
                   "%s needs %.3g GiB of memory, but at most %.3g GiB is available here", what,
                   (double)bytes / gibibyte, (double)limit / gibibyte);
}
