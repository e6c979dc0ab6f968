/* bibfs with a planted fault; see algos/planted.h. */
#include "verify/faults/faults.h"

#define SW_PLANT SW_PLANT_DROP_PARALLEL
#define sw_strategy_bibfs sw_faulty_parallel
#include "algos/bibfs.c" // NOLINT(bugprone-suspicious-include)
