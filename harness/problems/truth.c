#include "harness/problems/truth.h"

#include <string.h>

#include "harness/problems/problem.h"
#include "harness/support/units.h"
#include "wedge/read.h"
#include "wedge/registry.h"

enum { UNLABELLED = 0 };

// A table of ids and labels reads like arcs between names.
static wg_arcs read_pairs(const char *path) {
    wg_options options = wg_default_options();
    options.input =
        (wg_input_options){.format = WG_FORMAT_EDGES, .text_ids = true, .header = WG_HEADER_NO};
    wg_run run = wg_run_new(&options);
    wg_arcs pairs;
    require(wg_read(wg_tuned_variant(&wg_read_kernel), path, &run, &pairs), &run.error);
    return pairs;
}

// Gives each vertex its label's number plus 1. Returns how many lines name no vertex.
static uint64_t take_labels(const char *path, const wg_arcs *pairs, const wg_graph *graph,
                            uint32_t *labels) {
    vertex_finder finder = {graph};
    uint64_t strangers = 0;
    for (size_t b = 0; b < pairs->block_count; b++) {
        for (const wg_arc *pair = pairs->blocks[b].arcs;
             pair < pairs->blocks[b].arcs + pairs->blocks[b].count; pair++) {
            const char *id = wg_name_of(pairs->names, pair->from);
            wg_vertex v;
            if (!find_vertex(&finder, id, strlen(id), &v))
                strangers += pair != pairs->blocks->arcs; // the first may be a header
            else if (labels[v] != UNLABELLED && labels[v] != pair->to + 1)
                die(EXIT_BAD_INPUT, "%s: vertex %s has two labels, '%s' and '%s'", path, id,
                    wg_name_of(pairs->names, labels[v] - 1), wg_name_of(pairs->names, pair->to));
            else
                labels[v] = pair->to + 1;
        }
    }
    end_finder(&finder);
    return strangers;
}

wg_agreement compare_with_truth(const char *path, const wg_graph *graph,
                                const wg_vertex *communities) {
    wg_arcs pairs = read_pairs(path);
    uint32_t *labels = allocate(graph->vertex_count, sizeof *labels);
    wg_vertex *found = allocate(graph->vertex_count, sizeof *found);
    uint64_t strangers = take_labels(path, &pairs, graph, labels);
    wg_arcs_free(&pairs);
    wg_vertex count = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        found[count] = communities[v];
        labels[count] = labels[v];
        count += labels[v] != UNLABELLED;
    }
    if (count == 0)
        die(EXIT_BAD_INPUT, "%s: none of its ids is a vertex of the graph", path);
    if (count < graph->vertex_count || strangers)
        note("%s: comparing the %s of %s vertices that it labels; %s of its ids are not in the "
             "graph",
             path, show_count(count), show_count(graph->vertex_count),
             show_count((double)strangers));
    wg_agreement agreement;
    wg_error error;
    require(wg_compare_labels(found, labels, count, &agreement, &error), &error);
    return agreement;
}
