/* Other people's measurements, for tables and figures to show beside ours. No fit reads them. */
#ifndef SW_ANALYSIS_PUBLISHED_H
#define SW_ANALYSIS_PUBLISHED_H

#include "analysis/fit.h"

typedef enum sw_source {
    SW_PAPER_CMIN2, /* exponents and d_min in Table I of Deng et al. (2010) */
    SW_PAPER_MMIN2,
    SW_PAPER_D_MIN,
    SW_LATER_D_MIN, /* arXiv:1112.3428 for q = 1, arXiv:2112.10162 for the rest */
    SW_SWEENY_Z_S2, /* Elçi and Weigel, arXiv:1307.6647: square lattice, in sweeps */
    SW_SWEENY_Z_BONDS
} sw_source;

typedef struct sw_published {
    double q;
    sw_measured estimate;
} sw_published;

/* A source's values in order of q; NULL past the last. All are for two dimensions. */
const sw_published *sw_published_at(sw_source source, size_t index);

/* NAN if the source has no value at this q. */
sw_measured sw_published_find(sw_source source, double q);

#endif
