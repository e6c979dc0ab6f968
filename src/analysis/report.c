/* The page, section by section; see report.h. */
#include "analysis/report.h"

#include "base/basics.h"
#include "base/error.h"
#include "files/atomic.h"
#include "files/number.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_LIST = 64, LONG_TABLE = 130 };

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
    "<style>\n"
    "body { font: 15px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff;\n"
    "  max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }\n"
    "h1 { font-size: 1.6rem } h2 { font-size: 1.2rem; margin-top: 2rem }\n"
    "pre { background: #f3f4f6; padding: .7rem; white-space: pre-wrap }\n"
    ".warnings { background: #fff6e0; border-left: 4px solid #e69f00; padding: .6rem 2rem }\n"
    ".scroll { overflow-x: auto } summary { cursor: pointer }\n"
    "table { border-collapse: collapse; font-variant-numeric: tabular-nums }\n"
    "th, td { padding: .15rem .6rem; text-align: left; white-space: nowrap }\n"
    "thead th { border-bottom: 1px solid } tbody tr:nth-child(even) { background: #f3f4f6 }\n"
    ".n { text-align: right } figure { margin: 2rem 0 } img { max-width: 100% }\n"
    "figcaption, .note { color: #555 } figcaption b::after { content: ':' }\n"
    "dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 1rem; margin: 0 }\n"
    "dt { color: #555 } dd { margin: 0 }\n"
    "</style>\n";

static const char fits_note[] =
    "<p class=\"note\">The digits in brackets are the error in the last places, statistical and "
    "systematic together. The form and L_min are chosen on &chi;&sup2; alone, without the "
    "prediction. <b>flat</b>: level at large L. <b>too-negative</b>: tends to a constant too fast "
    "to resolve the exponent. <b>poor-fit</b>: no form fits. <b>few-sizes</b>: fewer than five. "
    "Times and memory need not follow a power law.</p>\n";

static void element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    sw_escape(out, SW_AS_XML, text);
    fprintf(out, "</%s>\n", tag);
}

static void write_title(FILE *out, const char *tag, const sw_dataset *data) {
    fprintf(out, "<%s>sweeny scan", tag);
    if (!data->several_graphs && data->trends->key.graph[0]) {
        fputs(" of ", out);
        sw_escape(out, SW_AS_XML, data->trends->key.graph);
    }
    fprintf(out, "</%s>\n", tag);
}

static void write_warnings(FILE *out, const json_t *of_scan, const sw_notes *of_analysis) {
    element(out, "h2", "Warnings");
    if (json_array_size(of_scan) + of_analysis->count == 0) {
        element(out, "p", "None.");
        return;
    }
    fputs("<ul class=\"warnings\">\n", out);
    for (size_t i = 0; i < json_array_size(of_scan); i++)
        if (json_is_string(json_array_get(of_scan, i)))
            element(out, "li", json_string_value(json_array_get(of_scan, i)));
    for (size_t i = 0; i < of_analysis->count; i++)
        element(out, "li", of_analysis->text[i]);
    fputs("</ul>\n", out);
}

static void write_table(FILE *out, const sw_tabular *table) {
    if (table->count == 0)
        return;
    const size_t rows = table->count / sw_tabular_width(table);
    element(out, "h2", table->caption);
    fprintf(out, "<details%s><summary>%zu %s</summary>\n<div class=\"scroll\">\n",
            rows > LONG_TABLE ? "" : " open", rows, rows == 1 ? "row" : "rows");
    sw_tabular_write(table, SW_AS_XML, out);
    fputs("</div>\n</details>\n", out);
}

static void write_base64(FILE *out, const unsigned char *bytes, size_t size) {
    static const char digit[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        const size_t present = SW_MIN(size - at, 3);
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (i < present ? bytes[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            fputc(i <= present ? digit[group >> (18 - 6 * i) & 63] : '=', out);
    }
}

/* As images, the figures keep their ids to themselves and can run nothing. */
static void write_figures(FILE *out, const sw_gallery *gallery) {
    if (gallery->count)
        element(out, "h2", "Figures");
    for (const sw_picture *p = gallery->picture; p < gallery->picture + gallery->count; p++) {
        fputs("<figure>\n<img alt=\"", out);
        sw_escape(out, SW_AS_XML, p->caption);
        fputs("\" src=\"data:image/svg+xml;base64,", out);
        write_base64(out, (const unsigned char *)p->svg, p->size);
        fputs("\">\n<figcaption>", out);
        element(out, "b", p->name);
        sw_escape(out, SW_AS_XML, p->caption);
        fputs("</figcaption>\n</figure>\n", out);
    }
}

/* Jansson bounds the depth of what it parses, and so of this recursion. */
static void write_json(FILE *out, json_t *value) {
    const char *key;
    json_t *member;
    if (json_is_object(value)) {
        fputs("<dl>\n", out);
        json_object_foreach(value, key, member) {
            element(out, "dt", key);
            fputs("<dd>", out);
            write_json(out, member);
            fputs("</dd>\n", out);
        }
        fputs("</dl>\n", out);
    } else if (json_array_size(value) > LONGEST_LIST || json_is_object(json_array_get(value, 0))) {
        fprintf(out, "%zu, listed in manifest.json", json_array_size(value));
    } else if (json_is_array(value)) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            fputs(i == 0 ? "" : json_is_string(json_array_get(value, i)) ? "<br>" : ", ", out);
            write_json(out, json_array_get(value, i));
        }
    } else if (json_is_string(value)) {
        sw_escape(out, SW_AS_XML, json_string_value(value));
    } else if (json_is_integer(value)) {
        fprintf(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        fputs(sw_number_of(json_real_value(value)).text, out);
    } else if (json_is_boolean(value)) {
        fputs(json_is_true(value) ? "yes" : "no", out);
    }
}

static void write_page(FILE *out, const sw_report *self, json_t *manifest,
                       const sw_notes *warnings) {
    fputs(head, out);
    write_title(out, "title", self->data);
    fputs("</head>\n<body>\n", out);
    write_title(out, "h1", self->data);
    if (json_is_string(json_object_get(manifest, "command")))
        element(out, "pre", json_string_value(json_object_get(manifest, "command")));
    write_warnings(out, json_object_get(manifest, "warnings"), warnings);
    write_table(out, self->means.count ? &self->means : &self->fits);
    if (!self->means.count && self->fits.count)
        fputs(fits_note, out);
    write_figures(out, &self->gallery);
    for (size_t i = 0; i < SW_COMPARISONS; i++)
        write_table(out, &self->comparisons[i]);
    element(out, "h2", "Parameters and machine");
    json_object_del(manifest, "warnings");
    json_object_del(manifest, "command");
    if (manifest)
        write_json(out, manifest);
    else
        element(out, "p", "Not known: the folder has no readable manifest.json.");
    fprintf(out, "<p class=\"note\">Fitted and drawn by sweeny %s.</p>\n</body>\n</html>\n",
            sweeny_version());
}

static sweeny_status read_manifest(const char *folder, json_t **manifest, sw_notes *warnings,
                                   sweeny_error *error) {
    char path[PATH_MAX];
    SW_TRY(sw_path_join(path, folder, "manifest.json", error));
    if (access(path, F_OK) != 0)
        return SWEENY_OK;
    json_error_t reason;
    errno = 0;
    *manifest = json_load_file(path, 0, &reason);
    if (!*manifest && errno == ENOMEM)
        return SW_NO_MEMORY(error, path);
    if (!*manifest)
        sw_notes_add(warnings, "the report lacks the command and machine: %s cannot be read: %s",
                     path, reason.text);
    return SWEENY_OK;
}

sweeny_status sw_report_write(const sw_report *self, const char *folder, sw_notes *warnings,
                              sweeny_error *error) {
    char path[PATH_MAX];
    SW_TRY(sw_path_join(path, folder, "report.html", error));
    json_t *manifest = NULL;
    SW_TRY(read_manifest(folder, &manifest, warnings, error));
    sw_atomic file;
    sweeny_status status = sw_atomic_open(&file, path, error);
    if (status == SWEENY_OK) {
        write_page(file.stream, self, manifest, warnings);
        status = sw_atomic_commit(&file, error);
    }
    json_decref(manifest);
    return status;
}

void sw_report_free(sw_report *self) {
    sw_tabular_free(&self->fits);
    sw_tabular_free(&self->means);
    for (size_t i = 0; i < SW_COMPARISONS; i++)
        sw_tabular_free(&self->comparisons[i]);
    sw_gallery_free(&self->gallery);
}
