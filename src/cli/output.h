/* Results on standard output, as an aligned table, CSV or JSON. Write errors need no checking
 * here: cli_main finds them when the command returns. */
#ifndef SW_CLI_OUTPUT_H
#define SW_CLI_OUTPUT_H

#include "cli/flags.h"

typedef enum cli_format { CLI_TABLE, CLI_CSV, CLI_JSON } cli_format;

extern const cli_flag cli_format_flags[]; /* --format */

cli_format cli_format_of(const cli_args *args);

/* Rows, filled cell by cell from left to right:
 *
 *     cli_rows rows = {.columns = "name,mean"};
 *     cli_rows_text(&rows, "bonds");
 *     cli_rows_real(&rows, 8.25);
 *     return cli_rows_print(&rows, cli_format_of(args), error);
 *
 * In JSON they are a list of objects. Running out of memory is reported by cli_rows_print. */
typedef struct cli_rows {
    const char *columns; /* their names, separated by commas */
    struct cli_cell *cells;
    size_t count, capacity;
    bool failed;
} cli_rows;

/* Copies the text. NULL is a missing value: "-" in a table, empty in CSV and null in JSON. */
void cli_rows_text(cli_rows *self, const char *text);
void cli_rows_count(cli_rows *self, uint64_t value);
void cli_rows_bool(cli_rows *self, bool value);

/* CSV and JSON get every digit, and a table 6 or `digits` significant ones. What is not finite
 * is a missing value. */
void cli_rows_real(cli_rows *self, double value);
void cli_rows_rounded(cli_rows *self, double value, int digits);

/* A number already written out, such as an integer beyond 64 bits: JSON does not quote it. */
void cli_rows_number(cli_rows *self, const char *digits);

/* Prints the rows and frees them. */
SWEENY_MUST_CHECK sweeny_status cli_rows_print(cli_rows *self, cli_format format,
                                               sweeny_error *error);

/* For rows that are not going to be printed. Safe after cli_rows_print. */
void cli_rows_free(cli_rows *self);

/* Nested JSON, written as it goes; start from {0}. `key` is NULL at the top and inside a list.
 * Unlike Jansson's, its integers hold a 64-bit seed. */
typedef struct cli_json {
    unsigned depth;
    uint64_t lists; /* a bit for each open level: list or object */
    bool filled;    /* whether the innermost level has a member yet */
} cli_json;

void cli_json_object(cli_json *self, const char *key);
void cli_json_list(cli_json *self, const char *key);
void cli_json_end(cli_json *self);
void cli_json_text(cli_json *self, const char *key, const char *text); /* null for NULL */
void cli_json_real(cli_json *self, const char *key, double value);     /* null unless finite */
void cli_json_count(cli_json *self, const char *key, uint64_t value);
void cli_json_bool(cli_json *self, const char *key, bool value);
void cli_json_number(cli_json *self, const char *key, const char *digits);

#endif
