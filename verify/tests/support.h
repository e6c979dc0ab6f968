/* Helpers for the Criterion tests. Each fails the running test if it cannot do its job. */
#ifndef SW_TESTS_SUPPORT_H
#define SW_TESTS_SUPPORT_H

#include "sweeny.h"

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* Whether SWEENY_TEST_LIGHT asks for small sizes, as under valgrind and the sanitizers. */
bool test_is_light(void);

/* The graph of a spec such as "square:4"; release with sweeny_graph_free. */
sweeny_graph *test_graph(const char *spec);

typedef struct test_path {
    char text[512];
} test_path;

/* A new empty folder under TMPDIR, and its removal with all that it holds. */
test_path test_folder_create(void);
void test_folder_remove(const test_path *folder);

/* folder/name. */
test_path test_path_in(const test_path *folder, const char *name);

void test_write_file(const char *path, const void *bytes, size_t size);

/* The file's bytes and then a NUL; release with free. `size` may be NULL. */
char *test_read_file(const char *path, size_t *size);

/* Copies a stored scan, with its tasks, into an empty folder. */
void test_copy_scan(const char *from, const test_path *folder);

typedef struct test_run {
    int status;      /* the exit status, or 128 plus the signal that ended it */
    char *out, *err; /* all of standard output and standard error */
    pid_t pid;
    test_path capture;
} test_run;

/* Runs the program that SWEENY names and waits for it. The formatted arguments are read by sh,
 * so they may quote and redirect; standard input is empty unless redirected:
 *
 *     test_run run = test_sweeny("run --graph - --q %g --v 1 < %s", q, path.text); */
__attribute__((format(printf, 1, 2))) test_run test_sweeny(const char *format, ...);

/* The same in two steps, for a test that signals run.pid in between. */
__attribute__((format(printf, 1, 2))) test_run test_sweeny_start(const char *format, ...);
void test_run_wait(test_run *self);

void test_run_free(test_run *self);

#endif
