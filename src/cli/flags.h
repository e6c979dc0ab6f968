/* Reading flags strictly. Every failure is BAD_INPUT with a message that names the flag and what
 * it accepts. A flag that is absent and has no fallback leaves the output as it was. */
#ifndef SW_CLI_FLAGS_H
#define SW_CLI_FLAGS_H

#include "cli/command.h"

/* Whether the user gave the flag. This is how to read a switch. */
bool cli_has(const cli_args *args, const char *name);

/* The flag's value, or else its fallback, or else NULL. */
const char *cli_text(const cli_args *args, const char *name);

/* Each value of a flag that repeats; NULL past the last. */
const char *cli_text_at(const cli_args *args, const char *name, size_t index);

/* Whether the flag's value, or else its fallback, is `text`. */
bool cli_is(const cli_args *args, const char *name, const char *text);

/* Fails if the flag is absent and has no fallback. */
SWEENY_MUST_CHECK sweeny_status cli_require(const cli_args *args, const char *name,
                                            sweeny_error *error);

/* Fails if both flags were given. */
SWEENY_MUST_CHECK sweeny_status cli_exclude(const cli_args *args, const char *one,
                                            const char *other, sweeny_error *error);

/* All are finite. CLI_PROBABILITY is 0 <= x < 1. */
typedef enum cli_range { CLI_ANY, CLI_POSITIVE, CLI_NOT_NEGATIVE, CLI_PROBABILITY } cli_range;

SWEENY_MUST_CHECK sweeny_status cli_real(const cli_args *args, const char *name, cli_range range,
                                         double *value, sweeny_error *error);

/* A whole number from `least` to `most`, read exactly: 1000000, 1e6, 2.5e3 or 0xff. */
SWEENY_MUST_CHECK sweeny_status cli_count(const cli_args *args, const char *name, uint64_t least,
                                          uint64_t most, uint64_t *value, sweeny_error *error);

/* Seconds, not negative: 90, 90s, 1.5m, 12h or 2d. */
SWEENY_MUST_CHECK sweeny_status cli_seconds(const cli_args *args, const char *name, double *value,
                                            sweeny_error *error);

/* The same readers for a piece of a value; `name` is the flag to blame. */
SWEENY_MUST_CHECK sweeny_status cli_parse_real(const char *name, const char *text, cli_range range,
                                               double *value, sweeny_error *error);
SWEENY_MUST_CHECK sweeny_status cli_parse_count(const char *name, const char *text, uint64_t least,
                                                uint64_t most, uint64_t *value,
                                                sweeny_error *error);

/* A value split at commas. Empty and repeated items are refused; an absent flag gives count 0. */
typedef struct cli_list {
    size_t count;
    char **items; /* one allocation, text included: release with free, also after a failure */
} cli_list;

SWEENY_MUST_CHECK sweeny_status cli_words(const cli_args *args, const char *name, cli_list *list,
                                          sweeny_error *error);

/* Lists of numbers, in the order given. Release *values with free; it is NULL, and *count 0,
 * after a failure or if the flag is absent. */
SWEENY_MUST_CHECK sweeny_status cli_reals(const cli_args *args, const char *name, cli_range range,
                                          double **values, size_t *count, sweeny_error *error);
SWEENY_MUST_CHECK sweeny_status cli_counts(const cli_args *args, const char *name, uint64_t least,
                                           uint64_t most, uint64_t **values, size_t *count,
                                           sweeny_error *error);

#endif
