/* Documentation made from the commands' descriptors. All but the overview go to standard output. */
#ifndef SW_CLI_HELP_H
#define SW_CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

#define CLI_TAGLINE "simulate the random-cluster model, and compare connectivity strategies"
#define CLI_EXIT_STATUSES                                                                          \
    "0 done; 1 a check failed; 2 bad usage or input; 3 any other failure; 4 stopped cleanly but "  \
    "unfinished."

void cli_print_overview(FILE *out);
void cli_print_help(const cli_command *command);
void cli_print_man_page(void);
void cli_print_completion(void);

/* A flag's help, with its choices and default. */
typedef struct cli_flag_help {
    char text[1024];
} cli_flag_help;

cli_flag_help cli_flag_help_of(const cli_flag *flag);

#endif
