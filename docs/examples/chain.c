/* The bond density of the critical Ising model on a 32 by 32 torus.
 *     cc chain.c $(pkg-config --cflags --libs sweeny) -o chain */
#include <stdio.h>
#include <sweeny.h>

int main(void) {
    enum { WARMUP = 200, SWEEPS = 2000 };
    sweeny_graph *graph = NULL;
    sweeny_chain *chain = NULL;
    sweeny_error error;
    double q = 2, v = 0, density = 0;
    int failed = sweeny_graph_create("square:32", &graph, &error) ||
                 sweeny_graph_critical_v(graph, q, &v, &error) ||
                 sweeny_chain_create(graph, q, v, "heat-bath", "auto", 1, &chain, &error);
    for (int sweep = 0; !failed && sweep < WARMUP + SWEEPS; sweep++) {
        const uint32_t edges = sweeny_graph_edges(graph);
        failed = sweeny_chain_advance(chain, edges, &error) != SWEENY_OK;
        for (uint32_t edge = 0; !failed && sweep >= WARMUP && edge < edges; edge++)
            density += sweeny_chain_bonds(chain)[edge] / ((double)edges * SWEEPS);
    }
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("density %.6f digest %016llx\n", density,
               (unsigned long long)sweeny_chain_digest(chain));
    sweeny_chain_free(chain);
    sweeny_graph_free(graph);
    return failed;
}
