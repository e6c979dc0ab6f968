/* Graphs, temporary folders, whole files, and running the program under test. */
#include "verify/tests/support.h"

#include <criterion/criterion.h>
#include <errno.h>
#include <ftw.h>
#include <glob.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

bool test_is_light(void) {
    const char *value = getenv("SWEENY_TEST_LIGHT");
    return value && *value && strcmp(value, "0") != 0;
}

sweeny_graph *test_graph(const char *spec) {
    sweeny_graph *graph = NULL;
    sweeny_error error;
    cr_assert_eq(sweeny_graph_create(spec, &graph, &error), SWEENY_OK, "%s", error.message);
    return graph;
}

static test_path join(const char *folder, const char *name) {
    test_path path;
    const int length = snprintf(path.text, sizeof path.text, "%s/%s", folder, name);
    cr_assert(length > 0 && (size_t)length < sizeof path.text, "too long: %s/%s", folder, name);
    return path;
}

test_path test_path_in(const test_path *folder, const char *name) {
    return join(folder->text, name);
}

test_path test_folder_create(void) {
    const char *base = getenv("TMPDIR");
    test_path folder = join(base && *base ? base : "/tmp", "sweeny-test-XXXXXX");
    cr_assert_not_null(mkdtemp(folder.text), "%s: %s", folder.text, strerror(errno));
    return folder;
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk) {
    (void)info, (void)kind, (void)walk;
    return remove(path);
}

void test_folder_remove(const test_path *folder) {
    cr_assert_eq(nftw(folder->text, remove_entry, 16, FTW_DEPTH | FTW_PHYS), 0,
                 "cannot remove %s: %s", folder->text, strerror(errno));
}

void test_write_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    const bool written = file && fwrite(bytes, 1, size, file) == size;
    const bool closed = file && fclose(file) == 0;
    cr_assert(written && closed, "cannot write %s", path);
}

char *test_read_file(const char *path, size_t *size) {
    struct stat info;
    cr_assert_eq(stat(path, &info), 0, "%s: %s", path, strerror(errno));
    const size_t length = (size_t)info.st_size;
    char *bytes = calloc(length + 1, 1);
    FILE *file = fopen(path, "rb");
    const bool whole = bytes && file && fread(bytes, 1, length, file) == length;
    const bool closed = file && fclose(file) == 0;
    cr_assert(whole && closed, "cannot read %s", path);
    if (size)
        *size = length;
    return bytes;
}

__attribute__((format(printf, 1, 0))) static test_run start(const char *format, va_list values) {
    cr_assert_not_null(getenv("SWEENY"), "set SWEENY to the program's path, as `make check` does");
    test_run run = {.capture = test_folder_create()};
    char arguments[4096], script[4200];
    cr_assert_lt(vsnprintf(arguments, sizeof arguments, format, values), (int)sizeof arguments);
    (void)snprintf(script, sizeof script,
                   "exec </dev/null >\"$0/out\" 2>\"$0/err\"; exec \"$SWEENY\" %s", arguments);
    char *argv[] = {"sh", "-c", script, run.capture.text, NULL};
    cr_assert_eq(posix_spawn(&run.pid, "/bin/sh", NULL, NULL, argv, environ), 0);
    return run;
}

test_run test_sweeny_start(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const test_run run = start(format, values);
    va_end(values);
    return run;
}

void test_run_wait(test_run *self) {
    int status = 0;
    while (waitpid(self->pid, &status, 0) < 0)
        cr_assert_eq(errno, EINTR);
    self->status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    const test_path out = test_path_in(&self->capture, "out");
    const test_path err = test_path_in(&self->capture, "err");
    self->out = test_read_file(out.text, NULL);
    self->err = test_read_file(err.text, NULL);
    test_folder_remove(&self->capture);
}

test_run test_sweeny(const char *format, ...) {
    va_list values;
    va_start(values, format);
    test_run run = start(format, values);
    va_end(values);
    test_run_wait(&run);
    return run;
}

void test_run_free(test_run *self) {
    free(self->out);
    free(self->err);
    self->out = self->err = NULL;
}

void test_copy_scan(const char *from, const test_path *folder) {
    char pattern[sizeof folder->text];
    (void)snprintf(pattern, sizeof pattern, "%s/{*.*,tasks/*}", from);
    glob_t files;
    cr_assert_eq(glob(pattern, GLOB_BRACE, NULL, &files), 0);
    cr_assert_eq(mkdir(test_path_in(folder, "tasks").text, 0700), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        size_t size = 0;
        char *bytes = test_read_file(files.gl_pathv[i], &size);
        const test_path copy = test_path_in(folder, files.gl_pathv[i] + strlen(from) + 1);
        test_write_file(copy.text, bytes, size);
        free(bytes);
    }
    globfree(&files);
}
