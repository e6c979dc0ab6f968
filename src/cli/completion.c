/* The completion script for bash. It needs nothing from the bash-completion package. */
#include "algos/strategy.h"
#include "cli/help.h"
#include "samplers/sampler.h"

#include <string.h>

/* Bash splits "--flag=value" into three words, and "square:64" likewise. */
static const char opening[] =
    "# Completion for sweeny, printed by `sweeny help --bash-completion`.\n"
    "# shellcheck shell=bash\n"
    "_sweeny() {\n"
    "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
    "    local words='' paths='' done_items='' word\n"
    "    if [[ $current == = ]]; then\n"
    "        current=''\n"
    "    elif [[ $previous == = ]]; then\n"
    "        previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    fi\n"
    "    COMPREPLY=()\n"
    "    [[ $current == : || $previous == : ]] && return\n"
    "    case \"$((COMP_CWORD > 1)) ${COMP_WORDS[1]} $previous\" in\n";

static const char closing[] =
    "    esac\n"
    "    [[ $current == *,* ]] && done_items=${current%,*},\n"
    "    for word in $words; do\n"
    "        [[ $done_items$word == \"$current\"* ]] && COMPREPLY+=(\"$done_items$word\")\n"
    "    done\n"
    "    if [[ $paths && $current != -* ]]; then\n"
    "        mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen \"$paths\" -- \"$current\")\n"
    "        [[ ${COMPREPLY[*]} == *: ]] || compopt -o filenames 2>/dev/null\n"
    "    fi\n"
    "    [[ ${COMPREPLY[*]} == *: ]] && compopt -o nospace 2>/dev/null\n"
    "    return 0\n"
    "}\n"
    "complete -F _sweeny sweeny sweeny-mpi\n";

static void print_commands(void) {
    for (size_t i = 0; i < cli_command_count(); i++)
        printf("%s ", cli_command_at(i)->name);
}

static void print_values(const cli_flag *flag) {
    for (const char *at = flag->choices; at && *at; at++)
        putchar(*at == '|' ? ' ' : *at);
    if (flag->hint == CLI_HINT_GRAPH)
        for (int family = 0; family < SW_GENERAL; family++)
            printf("%s: ", sw_family_name((sw_family)family));
    if (flag->hint == CLI_HINT_SAMPLER)
        for (size_t i = 0; i < sw_sampler_count(); i++)
            printf("%s ", sw_sampler_at(i)->name);
    if (flag->hint == CLI_HINT_STRATEGY) {
        printf("%s", sw_strategy_auto.name);
        for (size_t i = 0; i < sw_strategy_count(); i++)
            printf(" %s", sw_strategy_at(i)->name);
    }
}

static void end_case(cli_hint hint) {
    const bool files = hint == CLI_HINT_FILE || hint == CLI_HINT_GRAPH;
    printf("'%s ;;\n", files ? " paths=-f" : hint == CLI_HINT_FOLDER ? " paths=-d" : "");
}

static void print_cases(const cli_command *command) {
    const cli_flag *flag = NULL;
    for (size_t i = 0; (flag = cli_command_flag(command, i)); i++) {
        if (!flag->value)
            continue;
        printf("    '1 %s --%s') words='", command->name, flag->name);
        print_values(flag);
        end_case(flag->hint);
    }
    const char *operand = command->operand ? command->operand : "";
    printf("    '1 %s '*) words='", command->name);
    if (strstr(operand, "COMMAND"))
        print_commands();
    for (size_t i = 0; (flag = cli_command_flag(command, i)); i++)
        printf("--%s ", flag->name);
    printf("--help");
    end_case(strstr(operand, "FILE")  ? CLI_HINT_FILE
             : strstr(operand, "DIR") ? CLI_HINT_FOLDER
                                      : CLI_HINT_NONE);
}

void cli_print_completion(void) {
    printf("%s    0*) words='", opening);
    print_commands();
    printf("--help --version");
    end_case(CLI_HINT_NONE);
    for (size_t i = 0; i < cli_command_count(); i++)
        print_cases(cli_command_at(i));
    printf("%s", closing);
}
