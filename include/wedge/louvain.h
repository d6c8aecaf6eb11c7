// Community detection: a partition of the vertices with high modularity,
//
//   Q = sum over communities of  inner weight / m - resolution · (volume / 2m)²
//
// where m is the total weight and a volume is a sum of weighted degrees. A self-loop of weight w
// adds w to m and 2w to its vertex's degree.
#pragma once

#include "wedge/released.h"
#include "wedge/result.h"

WG_BEGIN_API

enum { WG_MAX_LEVELS = 64, WG_MAX_TRACE = 4096 };

// A variant finds every vertex alone in `of`. It has to leave its partition there, with any labels
// below the number of vertices, and set `modularity`. A graph without weight never reaches it.
typedef struct wg_communities {
    wg_vertex *of; // each vertex's community, numbered from 0 in order of their first vertices
    wg_vertex count;
    double modularity; // NaN if the graph has no weight at all

    // With options.hierarchy: partitions like `of`, from fine to coarse. Each is a refinement of
    // the next, and the last is `of`.
    wg_vertex *levels[WG_MAX_LEVELS];
    uint32_t level_count;

    wg_sweep *trace; // with options.trace
    uint32_t sweep_count;
    wg_pool pool;
} wg_communities;

extern const wg_kernel wg_louvain_kernel;

// The verifier: works out the count and the modularity again from the partition alone, and gives
// WG_WRONG if they differ from the answer's. Also counts the communities that are not connected.
wg_status wg_verify_communities(const wg_graph *graph, double resolution,
                                const wg_communities *answer, wg_vertex *disconnected,
                                wg_error *error);

// How alike two labellings of `count` items are: 1 if they group the items the same way.
typedef struct {
    double nmi; // mutual information over the mean of the two entropies
    double ari; // the adjusted Rand index, which is near 0 for unrelated ones
} wg_agreement;

// Both figures are NaN for no items.
wg_status wg_compare_labels(const wg_vertex *a, const wg_vertex *b, wg_vertex count,
                            wg_agreement *agreement, wg_error *error);

WG_END_API
