/* From a command line to an exit status: the registry, the choice of command, and reporting. */
#include "base/basics.h"
#include "cli/arguments.h"
#include "cli/help.h"
#include "files/escape.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define COMMAND(name) extern const cli_command cli_##name##_command;
#include "cli/commands.def"
#undef COMMAND

static const cli_command *const commands[] = {
#define COMMAND(name) &cli_##name##_command,
#include "cli/commands.def"
#undef COMMAND
};

size_t cli_command_count(void) {
    return SW_COUNT(commands);
}

const cli_command *cli_command_at(size_t index) {
    return commands[index];
}

sweeny_status cli_command_find(const char *name, const cli_command **command, sweeny_error *error) {
    char known[256] = "";
    for (size_t i = 0; i < SW_COUNT(commands); i++) {
        if (strcmp(name, commands[i]->name) == 0) {
            *command = commands[i];
            return SWEENY_OK;
        }
        cli_append(known, sizeof known, "%s%s", i ? ", " : "", commands[i]->name);
    }
    return SW_FAIL(error, SWEENY_BAD_INPUT, "unknown command '%.100s'; the commands are %s", name,
                   known);
}

void cli_append(char *text, size_t size, const char *format, ...) {
    const size_t used = strlen(text);
    va_list values;
    va_start(values, format);
    (void)vsnprintf(text + used, size - used, format, values);
    va_end(values);
}

/* Messages quote users' text, so they are escaped: a file's name cannot drive the terminal. */
__attribute__((format(printf, 2, 0))) static void say(const char *prefix, const char *format,
                                                      va_list values) {
    char text[4096];
    (void)vsnprintf(text, sizeof text, format, values);
    (void)fflush(stdout);
    flockfile(stderr);
    (void)fputs(prefix, stderr);
    sw_escape(stderr, SW_AS_PLAIN, text);
    (void)fputc('\n', stderr);
    funlockfile(stderr);
}

void cli_note(const char *format, ...) {
    va_list values;
    va_start(values, format);
    say("sweeny: ", format, values);
    va_end(values);
}

void cli_warn(const char *format, ...) {
    va_list values;
    va_start(values, format);
    say("sweeny: warning: ", format, values);
    va_end(values);
}

static sweeny_status dispatch(cli_args *args, sweeny_error *error) {
    if (args->argc < 2) {
        cli_print_overview(stderr);
        return SW_FAIL(error, SWEENY_BAD_INPUT, "give a command");
    }
    cli_request request = cli_request_of(args->argv[1]);
    if (request == CLI_WANTS_RUN) {
        SW_TRY(cli_command_find(args->argv[1], &args->command, error));
        SW_TRY(cli_args_parse(args, &request, error));
    }
    if (request == CLI_WANTS_RUN)
        return args->command->run(args, error);
    if (request == CLI_WANTS_VERSION)
        printf("sweeny %s\n", sweeny_version());
    else if (args->command)
        cli_print_help(args->command);
    else
        cli_print_overview(stdout);
    return SWEENY_OK;
}

static bool output_was_written(void) {
    const bool flushed = fflush(stdout) == 0;
    if (flushed && !ferror(stdout))
        return true;
    cli_note("cannot write to standard output%s%s", flushed ? "" : ": ",
             flushed ? "" : strerror(errno));
    return false;
}

static void do_nothing(int signal) {
    (void)signal;
}

int cli_main(int argc, char **argv, void *context) {
    /* A write past the file size limit then fails as on a full disk. SIG_IGN would be inherited by
     * gnuplot, which would give half a picture. */
    (void)sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    cli_args args = {.argc = argc, .argv = argv, .context = context};
    sweeny_error error = {"failed"};
    const sweeny_status status = dispatch(&args, &error);
    free(args.given);
    const bool written = output_was_written();
    if (status != SWEENY_OK) {
        cli_note("%s", error.message);
        return status == SWEENY_BAD_INPUT ? CLI_BAD_USAGE : CLI_FAILED;
    }
    return written ? (int)args.exit : CLI_FAILED;
}
