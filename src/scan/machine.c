/* Cores, memory and processor, as Linux reports them; see machine.h. */
#include "scan/machine.h"

#include "base/basics.h"
#include "base/memory.h"

#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

enum { LINE_BYTES = 256 };

/* Copies what follows `key`, and any colon, on the first line that starts with it. */
static bool find_line(const char *path, const char *key, char value[LINE_BYTES]) {
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    bool found = false;
    for (char line[LINE_BYTES]; !found && fgets(line, sizeof line, file);) {
        found = strncmp(line, key, strlen(key)) == 0;
        if (found) {
            const char *rest = line + strlen(key);
            rest += strspn(rest, " \t:");
            (void)snprintf(value, LINE_BYTES, "%.*s", (int)strcspn(rest, "\n"), rest);
        }
    }
    (void)fclose(file);
    return found;
}

/* In cores; INFINITY if there is none. */
static double cpu_quota(void) {
    char text[LINE_BYTES], *rest;
    double quota = 0, period = 0;
    if (find_line("/sys/fs/cgroup/cpu.max", "", text)) {
        quota = strtod(text, &rest);
        period = strtod(rest, NULL);
    } else if (find_line("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "", text)) {
        quota = strtod(text, NULL);
        if (find_line("/sys/fs/cgroup/cpu/cpu.cfs_period_us", "", text))
            period = strtod(text, NULL);
    }
    return quota > 0 && period > 0 ? quota / period : INFINITY;
}

uint32_t sw_machine_cores(void) {
    cpu_set_t allowed;
    const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : sysconf(_SC_NPROCESSORS_ONLN);
    return (uint32_t)fmax(1, fmin((double)cores, ceil(cpu_quota())));
}

uint64_t sw_machine_memory(void) {
    uint64_t bytes = sw_memory_limit();
    char text[LINE_BYTES];
    if (find_line("/proc/meminfo", "MemAvailable", text)) {
        const uint64_t free_bytes = 1024 * strtoull(text, NULL, 10);
        bytes = SW_MIN(bytes, free_bytes);
    }
    return bytes / 10 * 9;
}

sw_processor sw_machine_processor(void) {
    sw_processor processor = {"unknown"};
    struct utsname system;
    if (!find_line("/proc/cpuinfo", "model name", processor.name) && uname(&system) == 0)
        (void)snprintf(processor.name, sizeof processor.name, "%s", system.machine);
    return processor;
}
