// What a variant is: a constant descriptor with one entry point.
#pragma once

#include "wedge/arcs.h"
#include "wedge/graph.h"
#include "wedge/run.h"

WG_BEGIN_API

struct wg_triangles;
struct wg_communities;

// A job that variants compete at. Reading, building and ordering are kernels in this sense too.
typedef struct {
    const char *name;
    const char *summary;
    const char *baseline; // the variant that speedups are measured from
    const char *tuned;    // the variant to use when none is named
    bool weighted;        // whether weights change the answer
} wg_kernel;

typedef struct wg_variant {
    const wg_kernel *kernel;
    const char *name;
    const char *summary;
    bool serial; // runs on one thread, whatever the options say
    bool vector; // its main loop has code for each instruction set
    // The member named after the kernel. On failure it leaves a message in run->error.
    union {
        wg_status (*read)(const char *path, wg_run *run, wg_arcs *arcs);
        wg_status (*build)(wg_arcs *arcs, wg_run *run, wg_graph *graph);
        wg_status (*order)(const wg_graph *graph, wg_run *run, wg_vertex *rank);
        wg_status (*triangles)(const wg_graph *graph, wg_run *run, struct wg_triangles *answer);
        wg_status (*louvain)(const wg_graph *graph, wg_run *run, struct wg_communities *answer);
    } run;
} wg_variant;

WG_END_API
