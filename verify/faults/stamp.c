/* bibfs with a planted fault; see algos/planted.h. */
#include "verify/faults/faults.h"

#define SW_PLANT SW_PLANT_STAMP_WRAPS
#define sw_strategy_bibfs sw_faulty_stamp
#include "algos/bibfs.c" // NOLINT(bugprone-suspicious-include)
