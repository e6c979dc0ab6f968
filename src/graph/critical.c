/* The critical points of the lattices. */
#include "base/error.h"
#include "graph/graph.h"

#include <math.h>

/* Simple cubic lattice: Wang, Zhou, Zhang, Garoni and Deng, arXiv:1302.0421, and Ferrenberg, Xu
 * and Landau, arXiv:1806.03558. */
#define CUBIC_PERCOLATION_P 0.24881182
#define CUBIC_ISING_K 0.221654626

/* The root of v^3 + 3 v^2 = q. Bisection gives the same bits with every maths library. */
static double triangular_v(double q) {
    double low = 0, high = sqrt(q);
    for (;;) {
        const double middle = (low + high) / 2;
        if (middle <= low || middle >= high)
            return high;
        if (middle * middle * (middle + 3) < q)
            low = middle;
        else
            high = middle;
    }
}

sweeny_status sweeny_graph_critical_v(const sweeny_graph *graph, double q, double *v,
                                      sweeny_error *error) {
    if (!isfinite(q) || q < 0)
        return SW_FAIL(error, SWEENY_BAD_INPUT, "q must be a finite number from 0 up, not %g", q);
    if (graph->family == SW_SQUARE)
        *v = sqrt(q);
    else if (graph->family == SW_TRIANGULAR)
        *v = triangular_v(q);
    else if (graph->family == SW_HONEYCOMB) /* the triangular lattice's dual */
        *v = q > 0 ? q / triangular_v(q) : 0;
    else if (graph->family == SW_CUBIC && q == 1)
        *v = CUBIC_PERCOLATION_P / (1 - CUBIC_PERCOLATION_P);
    else if (graph->family == SW_CUBIC && q == 2)
        *v = expm1(2 * CUBIC_ISING_K);
    else
        return SW_FAIL(error, SWEENY_BAD_INPUT,
                       "no critical v is known for %s at q = %g, so give v or p; it is known on "
                       "the square, triangular and honeycomb lattices, and on the cubic lattice "
                       "at q = 1 and 2",
                       graph->name, q);
    return SWEENY_OK;
}
