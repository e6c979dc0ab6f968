/* A library to preload, for allocations.sh. It stands between glibc's allocator and the program
 * with all its libraries, which is why its state is global.
 *
 * STARVE_AT=N fails allocation N, counted from 1. With N = 0 none fails, and each is listed on
 * descriptor 3: its number, then its callers. Either way the count of blocks left at exit goes to
 * descriptor 4. The clocks are replaced too, so that a command's timings repeat to the last digit.
 */
#include "base/basics.h"

#include <errno.h>
#include <execinfo.h>
#include <link.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#pragma GCC visibility push(default)

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);
void __libc_freeres(void);

enum { CALLS_FILE = 3, LEFT_FILE = 4, MAX_FRAMES = 64 };

static bool armed;
static unsigned long victim;
static atomic_ulong allocations;
static atomic_long live;
static uintptr_t program_start, program_size;
static _Thread_local __attribute__((tls_model("initial-exec"))) bool listing;

static int find_program(struct dl_phdr_info *object, size_t size, void *unused) {
    (void)size, (void)unused;
    program_start = object->dlpi_addr;
    for (size_t i = 0; i < object->dlpi_phnum; i++)
        program_size =
            SW_MAX(program_size, object->dlpi_phdr[i].p_vaddr + object->dlpi_phdr[i].p_memsz);
    return 1;
}

__attribute__((constructor)) static void arm(void) {
    const char *number = getenv("STARVE_AT");
    victim = number ? strtoul(number, NULL, 10) : 0;
    (void)dl_iterate_phdr(find_program, NULL);
    (void)unsetenv("LD_PRELOAD"); /* for the programs that this one starts */
    void *frame;
    (void)backtrace(&frame, 1); /* its first call loads a library */
    armed = true;
}

__attribute__((destructor)) static void count_left(void) {
    armed = false;
    __libc_freeres();
    dprintf(LEFT_FILE, "%ld\n", (long)live);
}

/* The return addresses within the program, as they are in its file. */
static void list_callers(unsigned long number) {
    void *frames[MAX_FRAMES];
    char line[MAX_FRAMES * 20] = "";
    size_t used = 0;
    const int depth = backtrace(frames, MAX_FRAMES);
    for (int i = 0; i < depth; i++) {
        const unsigned long address = (uintptr_t)frames[i] - program_start;
        if (address < program_size)
            used += (size_t)sprintf(line + used, " %lx", address);
    }
    dprintf(CALLS_FILE, "%lu%s\n", number, line);
}

static bool is_refused(void) {
    if (!armed || listing)
        return false;
    const unsigned long number = ++allocations;
    if (victim == 0) {
        const int before = errno;
        listing = true;
        list_callers(number);
        listing = false;
        errno = before;
    }
    if (number == victim)
        errno = ENOMEM;
    return number == victim;
}

static void *counted(void *block) {
    live += block != NULL;
    return block;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's are reserved */
void *malloc(size_t size) {
    return is_refused() ? NULL : counted(__libc_malloc(size));
}

void *calloc(size_t count, size_t size) {
    return is_refused() ? NULL : counted(__libc_calloc(count, size));
}

void *aligned_alloc(size_t alignment, size_t size) {
    return is_refused() ? NULL : counted(__libc_memalign(alignment, size));
}

void *realloc(void *block, size_t size) {
    if (is_refused())
        return NULL;
    live -= block && size == 0;
    return block ? __libc_realloc(block, size) : counted(__libc_malloc(size));
}

void free(void *block) {
    live -= block != NULL;
    __libc_free(block);
}

/* Each reading is 10 to 20 microseconds after the last. */
int clock_gettime(clockid_t clock, struct timespec *now) {
    static _Atomic uint64_t readings, elapsed;
    (void)clock;
    const uint64_t step = 10000 + sw_mix(0, atomic_fetch_add(&readings, 1)) % 10000;
    const uint64_t nanoseconds = atomic_fetch_add(&elapsed, step);
    *now = (struct timespec){(time_t)(nanoseconds / 1000000000), (long)(nanoseconds % 1000000000)};
    return 0;
}

int getrusage(__rusage_who_t who, struct rusage *usage) {
    (void)who;
    *usage = (struct rusage){0};
    return 0;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
