// What the harness needs to know of a kernel: how to run, show and verify an answer.
#pragma once

#include "harness/cli/arguments.h"
#include "harness/convert/values.h"
#include "harness/support/json.h"
#include "wedge/louvain.h"
#include "wedge/scores.h"
#include "wedge/triangles.h"

typedef struct {
    const wg_graph *graph;
    const wg_options *options;
    union {
        wg_triangles triangles;
        wg_communities communities;
        wg_scores scores;
    };
} solution;

typedef struct {
    const wg_kernel *kernel;
    // The answer's field by which one correct answer is better than another, or NULL.
    const char *quality;
    const char *claim; // the field that `adopt` takes
    command_set command;

    wg_status (*solve)(const wg_variant *variant, wg_run *run, solution *found);
    // The same from a file, into the solution's graph.
    wg_status (*solve_file)(const wg_variant *variant, const char *path, wg_run *run,
                            wg_graph *graph, solution *found);
    // The answer's fields. `given` is NULL in a benchmark.
    json_t *(*summarise)(const solution *found, const arguments *given);
    // Works out the right answer, once for each graph. NULL where each answer is checked by itself.
    wg_status (*expect)(solution *expected, wg_error *error);
    // May add what it learns to the summary.
    wg_status (*verify)(const solution *found, const solution *expected, json_t *summary,
                        wg_error *error);
    // Makes a solution of an outside program's answer and the file that it may have written. Gives
    // WG_DECLINED if that is not enough to verify.
    wg_status (*adopt)(solution *found, double claim, const char *labels, wg_error *error);
    // Adds what options.trace recorded to a row of results. May be NULL.
    void (*record_trace)(const solution *found, json_t *row);
    value_columns (*list_values)(const solution *found);
    void (*release)(solution *found);
} problem;

extern const problem triangles_problem, louvain_problem, pagerank_problem, sssp_problem;

// NULL for a name that is not a kernel's, or is that of a phase such as `read`.
const problem *find_problem(const char *kernel);

// The file's id for a vertex.
const char *id_of(const wg_graph *graph, wg_vertex v);

// WG_WRONG unless a variant that read the file itself found the graph's numbers of vertices and
// edges.
wg_status check_outline(const wg_graph *outline, const wg_graph *whole, wg_error *error);
