/* Planted faults: subjects that are wrong on purpose, to show that the checks can fail. */
#ifndef SW_FAULTS_FAULTS_H
#define SW_FAULTS_FAULTS_H

#include "verify/checks/check.h"

typedef struct sw_fault {
    const char *summary;
    sw_subject subject;
} sw_fault;

size_t sw_fault_count(void);
const sw_fault *sw_fault_at(size_t index);

/* BAD_INPUT, listing the known names, for any other name. */
SWEENY_MUST_CHECK sweeny_status sw_fault_find(const char *name, const sw_fault **fault,
                                              sweeny_error *error);

extern const sw_strategy sw_strategy_bibfs;

/* The strategies' own sources, compiled with a hook of algos/planted.h. */
extern const sw_strategy sw_faulty_winding, sw_faulty_seam, sw_faulty_lower_level,
    sw_faulty_parallel, sw_faulty_stamp;

/* A right strategy behind a wrapper that spoils its answers. */
extern const sw_strategy sw_faulty_rare, sw_faulty_own_edge, sw_faulty_self_loop,
    sw_faulty_empty_start, sw_faulty_missed_closing, sw_faulty_short_index;

extern const sw_sampler sw_faulty_kruskal;

#endif
