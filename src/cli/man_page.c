/* The manual page, in roff with the man macros. */
#include "cli/help.h"

/* Prints the text, then ends the line; `line_break` stands for each line end within it. */
static void print_text(const char *text, const char *line_break) {
    printf("\\&");
    for (; *text; text++) {
        if (*text == '\n')
            printf("%s\\&", line_break);
        else if (*text == '-')
            printf("\\-");
        else if (*text == '\\')
            printf("\\e");
        else if (*text == '\'')
            printf("\\(aq");
        else if (*text == '^')
            printf("\\(ha");
        else
            putchar(*text);
    }
    putchar('\n');
}

static void print_command(const cli_command *command) {
    printf(".SS sweeny %s%s%s\n", command->name, command->operand ? " " : "",
           command->operand ? command->operand : "");
    print_text(command->description ? command->description : command->summary, "\n.PP\n");
    const cli_flag *flag = NULL;
    for (size_t i = 0; (flag = cli_command_flag(command, i)); i++) {
        char title[128] = "";
        cli_append(title, sizeof title, "--%s%s%s", flag->name, flag->value ? " " : "",
                   flag->value ? flag->value : "");
        printf(".TP\n.B ");
        print_text(title, "");
        const cli_flag_help help = cli_flag_help_of(flag);
        print_text(help.text, "\n");
    }
    if (command->example) {
        printf(".PP\nExample:\n.RS\n.EX\n");
        print_text(command->example, "\n");
        printf(".EE\n.RE\n");
    }
}

void cli_print_man_page(void) {
    printf(".TH SWEENY 1 \"\" \"sweeny %s\" \"User Commands\"\n.nh\n.ad l\n", sweeny_version());
    printf(".SH NAME\nsweeny \\- " CLI_TAGLINE "\n"
           ".SH SYNOPSIS\n.B sweeny\n.I COMMAND\n.RI [ FLAGS ]\n"
           ".SH DESCRIPTION\n");
    print_text("A configuration of open edges has weight q^clusters v^bonds. A hit updates one "
               "edge, and a sweep is as many hits as there are edges.\n"
               "Results go to standard output, and progress and warnings to standard error. "
               "Every command accepts --help and --version.",
               "\n.PP\n");
    for (size_t i = 0; i < cli_command_count(); i++) {
        printf(".TP\n.B %s\n", cli_command_at(i)->name);
        print_text(cli_command_at(i)->summary, "\n");
    }
    puts(".SH COMMANDS");
    for (size_t i = 0; i < cli_command_count(); i++)
        print_command(cli_command_at(i));
    puts(".SH ENVIRONMENT\n.TP\n.B SWEENY_SIMD\n"
         "plain or avx2: the widest vector instructions to use. Results do not depend on it.\n"
         ".SH EXIT STATUS\n" CLI_EXIT_STATUSES);
}
