/* report.html: one file with no script, and no link to anything outside it. */
#ifndef SW_ANALYSIS_REPORT_H
#define SW_ANALYSIS_REPORT_H

#include "analysis/gallery.h"
#include "analysis/tables.h"

typedef struct sw_report {
    const sw_dataset *data;
    struct json_t *manifest; /* may be NULL */
    sw_tabular fits, comparisons[SW_COMPARISONS];
    sw_tabular means; /* shown in place of the fits unless it is empty */
    sw_gallery gallery;
} sw_report;

/* Fails with NO_MEMORY or FAILED. */
SWEENY_MUST_CHECK sweeny_status sw_report_write(const sw_report *self, const char *folder,
                                                const sw_notes *warnings, sweeny_error *error);

/* Frees the tables and the gallery. */
void sw_report_free(sw_report *self);

#endif
