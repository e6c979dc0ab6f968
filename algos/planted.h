/* Faults planted in the strategies' own code, to show that verification catches them.
 *
 * In the library SW_PLANTED is a constant false, so the hooks compile to nothing. Each of these
 * strategies is one translation unit whose only external name is its descriptor, and a faulty
 * copy is that source compiled again:
 *
 *     #define SW_PLANT SW_PLANT_STAMP_WRAPS
 *     #define sw_strategy_bibfs sw_faulty_stamp_wraps
 *     #include "algos/bibfs.c"
 *
 * A faulty copy gives wrong answers, but never crashes, hangs or leaks. */
#ifndef SW_ALGOS_PLANTED_H
#define SW_ALGOS_PLANTED_H

typedef enum sw_plant {
    SW_PLANT_NOTHING,
    SW_PLANT_WINDING_DISCONNECTED, /* loop: two winding loops always mean "not connected" */
    SW_PLANT_COUNT_ALL_LOOPS,      /* loop: any loop that touches the seam counts as winding */
    SW_PLANT_MISS_LOWER_LEVEL,     /* hdt: replacements below the cut edge's level are lost */
    SW_PLANT_STAMP_WRAPS,          /* bfs, bibfs: old visit stamps outlive the counter's wrap */
    SW_PLANT_DROP_PARALLEL         /* bfs, bibfs: edges parallel to the queried one are ignored */
} sw_plant;

#ifndef SW_PLANT
#define SW_PLANT SW_PLANT_NOTHING
#endif

#define SW_PLANTED(fault) (SW_PLANT == SW_PLANT_##fault)

#endif
