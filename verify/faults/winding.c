/* loop with a planted fault; see algos/planted.h. */
#include "verify/faults/faults.h"

#define SW_PLANT SW_PLANT_WINDING_DISCONNECTED
#define sw_strategy_loop sw_faulty_winding
#include "algos/loop.c" // NOLINT(bugprone-suspicious-include)
