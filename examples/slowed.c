// Built-in variants under other names, each made slower by the share in WEDGE_SLOWDOWN. With these,
// tools/calibrate.py finds out how often `harness compare` notices.
#include <stdlib.h>
#include <wedge.h>

static wg_status linger(double start, wg_status status) {
    const char *share = getenv("WEDGE_SLOWDOWN");
    double now = wg_now();
    for (double end = now + (share ? strtod(share, NULL) : 0) * (now - start); wg_now() < end;)
        continue;
    return status;
}

static wg_status count(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    double start = wg_now();
    return linger(
        start, wg_find_variant(&wg_triangles_kernel, "merge")->run.triangles(graph, run, answer));
}

static wg_status rank(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    double start = wg_now();
    return linger(start,
                  wg_find_variant(&wg_pagerank_kernel, "pull")->run.score(graph, run, answer));
}

static wg_status walk(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    double start = wg_now();
    return linger(start, wg_find_variant(&wg_sssp_kernel, "auto")->run.score(graph, run, answer));
}

static const wg_variant triangles = {&wg_triangles_kernel, "slowed", "merge, and a pause",
                                     .run.triangles = count};
static const wg_variant pagerank = {&wg_pagerank_kernel, "slowed", "pull, and a pause",
                                    .run.score = rank};
static const wg_variant sssp = {&wg_sssp_kernel, "slowed", "auto, and a pause", .run.score = walk};

WG_PLUGIN(&triangles, &pagerank, &sssp);
