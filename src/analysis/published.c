/* The published values. Each list ends with a negative q. */
#include "analysis/published.h"

#include <math.h>

static const sw_published paper_cmin2[] = {{0, {1.25002, 4e-5}},   {0.01, {1.1800, 1e-4}},
                                           {0.25, {0.9273, 2e-4}}, {0.5, {0.8071, 2e-4}},
                                           {1, {0.6458, 1e-4}},    {1.5, {0.5226, 2e-4}},
                                           {2, {0.4163, 3e-4}},    {3, {0.214, 2e-3}},
                                           {3.5, {0.108, 3e-3}},   {-1, {0, 0}}};

static const sw_published paper_mmin2[] = {{0, {1.25002, 4e-5}},   {0.01, {1.1639, 5e-4}},
                                           {0.25, {0.8527, 5e-4}}, {0.5, {0.7036, 3e-4}},
                                           {1, {0.4994, 7e-4}},    {1.5, {0.3444, 4e-4}},
                                           {2, {0.2087, 2e-4}},    {3, {-0.0525, 25e-4}},
                                           {3.5, {-0.195, 3e-3}},  {-1, {0, 0}}};

static const sw_published paper_d_min[] = {{0, {1.24999, 3e-5}},   {0.01, {1.2371, 10e-4}},
                                           {0.25, {1.1825, 3e-4}}, {0.5, {1.1596, 4e-4}},
                                           {1, {1.1303, 8e-4}},    {1.5, {1.1112, 7e-4}},
                                           {2, {1.0955, 10e-4}},   {3, {1.0677, 40e-4}},
                                           {3.5, {1.0560, 30e-4}}, {-1, {0, 0}}};

static const sw_published later_d_min[] = {{1, {1.13077, 2e-5}},
                                           {2, {1.0945, 2e-4}},
                                           {3, {1.0675, 3e-4}},
                                           {4, {1.0322, 4e-4}},
                                           {-1, {0, 0}}};

static const sw_published z_s2[] = {{0.005, {-1.09, 0.01}}, {0.5, {-0.63, 0.01}},
                                    {1, {-0.33, 0.01}},     {2, {0.03, 0.03}},
                                    {3, {0.44, 0.04}},      {-1, {0, 0}}};

static const sw_published z_bonds[] = {{0.005, {0.01, 0.01}}, {0.5, {0, 0.01}},  {1, {0, 0.01}},
                                       {2, {0.13, 0.02}},     {3, {0.45, 0.04}}, {-1, {0, 0}}};

const sw_published *sw_published_at(sw_source source, size_t index) {
    static const sw_published *const lists[] = {paper_cmin2, paper_mmin2, paper_d_min,
                                                later_d_min, z_s2,        z_bonds};
    for (const sw_published *entry = lists[source]; entry->q >= 0; entry++)
        if (index-- == 0)
            return entry;
    return NULL;
}

sw_measured sw_published_find(sw_source source, double q) {
    const sw_published *entry;
    for (size_t i = 0; (entry = sw_published_at(source, i)); i++)
        if (entry->q == q)
            return entry->estimate;
    return (sw_measured){NAN, NAN};
}
