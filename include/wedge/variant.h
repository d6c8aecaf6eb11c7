// What a variant is: a constant descriptor with one entry point.
#pragma once

#include "wedge/arcs.h"
#include "wedge/graph.h"
#include "wedge/run.h"

WG_BEGIN_API

struct wg_triangles;
struct wg_communities;
struct wg_scores;
struct wg_result;
struct wg_parameter;

// A job that variants compete at. Reading, building and ordering are kernels in this sense too. The
// others have more to say, in a wg_kernel_descriptor, since released programs fix this one's size.
typedef struct {
    const char *name;
    const char *summary;
    const char *baseline;           // the variant that speedups are measured from
    const struct wg_variant *tuned; // the variant to use when none is named
    bool weighted;                  // whether weights change the answer
    bool directed;                  // whether it needs options.directed
} wg_kernel;

// Something outside Wedge, which takes a launcher or long to start.
typedef struct {
    const char *name;
    // WG_DECLINED if it cannot be used here. Either way the message says what was found.
    wg_status (*look_for)(const wg_options *options, wg_error *finding);
} wg_need;

// A variant that needs MPI is run by every rank, with options.ranks.
extern const wg_need wg_needs_mpi;

typedef struct wg_variant {
    const wg_kernel *kernel;
    const char *name;
    const char *summary;
    bool serial; // runs on one thread, whatever the options say
    bool vector; // its main loop has code for each instruction set
    // It reads the file itself and never holds the whole graph. Of that it gives an outline: the
    // counts, and perhaps ids.
    bool from_file;
    bool follows_weights; // PageRank: it heeds options.follow_weights
    const wg_need *needs; // may be NULL
    // The member for its kernel. On failure it leaves a message in run->error.
    union {
        wg_status (*read)(const char *path, wg_run *run, wg_arcs *arcs);
        wg_status (*build)(wg_arcs *arcs, wg_run *run, wg_graph *graph);
        wg_status (*order)(const wg_graph *graph, wg_run *run, wg_vertex *rank);
        wg_status (*triangles)(const wg_graph *graph, wg_run *run, struct wg_triangles *answer);
        wg_status (*louvain)(const wg_graph *graph, wg_run *run, struct wg_communities *answer);
        wg_status (*score)(const wg_graph *graph, wg_run *run, struct wg_scores *answer);
        wg_status (*triangles_file)(const char *path, wg_run *run, wg_graph *outline,
                                    struct wg_triangles *answer);
        wg_status (*score_file)(const char *path, wg_run *run, wg_graph *outline,
                                struct wg_scores *answer);
        // Of every other kernel.
        wg_status (*solve)(const wg_graph *graph, wg_run *run, struct wg_result *result);
        wg_status (*solve_file)(const char *path, wg_run *run, wg_graph *outline,
                                struct wg_result *result);
    } run;
    // Its own, as WG_PARAMETERS(...), or NULL. Readers, builders and orderings have none.
    const struct wg_parameter *const *parameters;
} wg_variant;

// WG_DECLINED for a variant that starts from a file.
static inline wg_status wg_check_takes_graph(const wg_variant *variant, wg_error *error) {
    if (!variant->from_file)
        return WG_OK;
    return wg_fail(error, WG_DECLINED, "%s starts from a file, and not from a graph",
                   variant->name);
}

WG_END_API
