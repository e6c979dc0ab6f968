/* From a scan's folder to its fits, tables, figures and report. Columns are found by name.
 *
 *   results.csv    graph,L,q,v,method,observable,mean,error,tau_int,samples
 *   tails.csv      graph,L,q,v,method,observable,s,tail,error          optional; tail = P(O >= s)
 *   dynamics.csv   graph,L,q,v,method,observable,tau_int,tau_error,ns_per_sweep          optional
 *   manifest.json  optional; the report shows all of it, and its "warnings" among the warnings
 *
 * A series is the rows that share graph, q, v, method and observable. */
#ifndef SW_ANALYSIS_ANALYSIS_H
#define SW_ANALYSIS_ANALYSIS_H

#include "sweeny.h"

#include <stddef.h>

typedef struct sw_analysis sw_analysis;

/* Reads the folder and replaces, each atomically, fits.csv, the tables, the figures and
 * report.html in it. A series that cannot be fitted and a missing gnuplot are warnings. Fails with
 * BAD_INPUT (no readable results.csv), NO_MEMORY or FAILED (a write), leaving *analysis NULL. */
SWEENY_MUST_CHECK sweeny_status sw_analysis_run(const char *folder, sw_analysis **analysis,
                                                sweeny_error *error);

/* Accepts NULL. */
void sw_analysis_free(sw_analysis *self);

/* Sentences for standard error; NULL past the last. */
const char *sw_analysis_warning(const sw_analysis *self, size_t index);

#endif
