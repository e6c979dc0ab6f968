/* Making a failing case small. */
#ifndef SW_CHECKS_SHRINK_H
#define SW_CHECKS_SHRINK_H

#include "verify/checks/trial.h"

/* Starts from a trial and the verdict that it failed with. Drops hits, closes and contracts edges
 * and drops sites, for as long as the strategy still fails in the same way, within a few
 * CPU-seconds. Gives the smallest case found, for the caller to free in any event, and its verdict;
 * that has no flaw if even the first case did not fail again. The trials run in child processes
 * if the first had a watchdog. */
SWEENY_MUST_CHECK sweeny_status sw_shrink(const sw_trial *trial, sw_case *small,
                                          sw_verdict *verdict, sweeny_error *error);

#endif
