/* --help, and `sweeny help`. */
#include "cli/help.h"
#include "cli/flags.h"

#include <string.h>

enum { LINE_WIDTH = 80, FLAG_WIDTH = 26 };

/* Wraps the text, going on from column `indent`, at which later lines start too. */
static void print_wrapped(FILE *out, const char *text, int indent) {
    for (int column = indent; *text; text += *text == ' ') {
        const int length = (int)strcspn(text, " \n");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            (void)fprintf(out, "\n%*s", indent, "");
            column = indent;
        }
        const bool space = column > indent;
        (void)fprintf(out, "%s%.*s", space ? " " : "", length, text);
        column += space + length;
        text += length;
        if (*text == '\n') {
            text += strspn(text, "\n");
            (void)fprintf(out, "\n\n%*s", indent, "");
            column = indent;
        }
    }
    (void)fputc('\n', out);
}

void cli_print_overview(FILE *out) {
    (void)fputs("sweeny: " CLI_TAGLINE "\n\nUsage: sweeny COMMAND [FLAGS]\n\nCommands:\n", out);
    for (size_t i = 0; i < cli_command_count(); i++) {
        (void)fprintf(out, "  %-11s", cli_command_at(i)->name);
        print_wrapped(out, cli_command_at(i)->summary, 13);
    }
    (void)fputs("\nExample:\n  sweeny run --graph square:64 --q 2\n\n", out);
    print_wrapped(out,
                  "'sweeny COMMAND --help' gives a command's flags, and 'sweeny --version' the "
                  "version. Exit status: " CLI_EXIT_STATUSES,
                  0);
}

cli_flag_help cli_flag_help_of(const cli_flag *flag) {
    cli_flag_help help = {""};
    cli_append(help.text, sizeof help, "%s", flag->help);
    if (flag->choices)
        cli_append(help.text, sizeof help, ": %s", flag->choices);
    if (flag->fallback)
        cli_append(help.text, sizeof help, " (default %s)", flag->fallback);
    if (flag->repeats)
        cli_append(help.text, sizeof help, " (may be repeated)");
    return help;
}

static void print_flag(const cli_flag *flag) {
    const int width =
        printf("  --%s%s%s", flag->name, flag->value ? " " : "", flag->value ? flag->value : "");
    const bool fits = width + 2 <= FLAG_WIDTH;
    printf("%s%*s", fits ? "" : "\n", fits ? FLAG_WIDTH - width : FLAG_WIDTH, "");
    const cli_flag_help help = cli_flag_help_of(flag);
    print_wrapped(stdout, help.text, FLAG_WIDTH);
}

void cli_print_help(const cli_command *command) {
    printf("Usage: sweeny %s%s%s [FLAGS]\n\n", command->name, command->operand ? " " : "",
           command->operand ? command->operand : "");
    print_wrapped(stdout, command->description ? command->description : command->summary, 0);
    puts("\nFlags:");
    const cli_flag *flag = NULL;
    for (size_t i = 0; (flag = cli_command_flag(command, i)); i++)
        print_flag(flag);
    print_flag(&(cli_flag){.name = "help", .help = "show this text"});
    if (command->example)
        puts("\nExample:");
    for (const char *line = command->example; line && *line; line += *line == '\n') {
        const int length = (int)strcspn(line, "\n");
        printf("  %.*s\n", length, line);
        line += length;
    }
}

static sweeny_status help(cli_args *args, sweeny_error *error) {
    SW_TRY(cli_exclude(args, "man", "bash-completion", error));
    const cli_command *command = NULL;
    if (args->operand)
        SW_TRY(cli_command_find(args->operand, &command, error));
    if (cli_has(args, "man"))
        cli_print_man_page();
    else if (cli_has(args, "bash-completion"))
        cli_print_completion();
    else if (command)
        cli_print_help(command);
    else
        cli_print_overview(stdout);
    return SWEENY_OK;
}

static const cli_flag help_flags[] = {
    {.name = "man", .help = "print the manual page for all commands, as roff"},
    {.name = "bash-completion", .help = "print the script that completes commands in bash"},
    {0},
};

const cli_command cli_help_command = {
    .name = "help",
    .summary = "explain a command",
    .description = "Lists the commands, or explains one of them.",
    .example = "sweeny help run\nsource <(sweeny help --bash-completion)",
    .operand = "[COMMAND]",
    .groups = {help_flags},
    .run = help,
};
