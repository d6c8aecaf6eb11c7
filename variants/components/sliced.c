// Each thread labels one slice of the vertices in a single pass, as an image is labelled (Rosenfeld
// and Pfaltz, 1966), with no atomic step. The edges between slices are united afterwards. Wins on
// meshes and roads, whose rows are short and whose ids have locality.
#include "common/tasks.h"
#include "variants/components/forest.h"

// So many take as long as one vertex of a search.
enum { VERTICES_PER_SEARCHED = 8 };

typedef struct {
    wg_rows rows;
    wg_vertex *parents;
} labelling;

// The k-th entry of the row if that is below `limit`, and otherwise the limit.
static inline wg_vertex entry_below(wg_list row, uint32_t k, wg_vertex limit) {
    const wg_vertex beyond = -(wg_vertex)(k >= row.count);
    return (wg_vertex)wg_min(row.items[k] | beyond, limit);
}

// Returns the end of the vertices that have an edge to an earlier slice. Most vertices have at most
// two lower neighbours, which are in one tree already; those take no branch.
static wg_vertex unite_inside(labelling job, wg_vertex first, wg_vertex end) {
    wg_vertex *parents = job.parents;
    wg_vertex crossing_end = first;
    for (wg_vertex v = first; v < end; v++) {
        wg_list row = wg_row(job.rows, v);
        if (__builtin_expect(entry_below(row, 0, v) < first, 0)) {
            row = wg_part_within(row, (wg_range){first, WG_MAX_VERTICES});
            crossing_end = v + 1;
        }
        parents[v] = v;
        wg_vertex root = parents[parents[entry_below(row, 0, v)]];
        parents[v] = root;
        wg_vertex other = parents[parents[entry_below(row, 1, v)]];
        if ((other == root) & (entry_below(row, 2, v) == v))
            continue;
        for (uint32_t k = 1; entry_below(row, k, v) < v; k++) {
            root = wg_find_root(parents, root);
            other = wg_find_root(parents, row.items[k]);
            parents[wg_max(root, other)] = (wg_vertex)wg_min(root, other);
        }
    }
    return crossing_end;
}

static void label_slice(labelling job, wg_vertex first, wg_vertex end) {
    const wg_vertex crossing_end = unite_inside(job, first, end);
#pragma omp barrier
    WG_EACH_WHERE (i, crossing_end - first,
                   entry_below(wg_row(job.rows, first + (wg_vertex)i), 0, first) < first) {
        const wg_list row = wg_row(job.rows, first + (wg_vertex)i);
        for (uint32_t k = 0; entry_below(row, k, first) < first; k++)
            wg_unite(job.parents, first + (wg_vertex)i, row.items[k]);
    }
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    if (wg_needs_strong(graph, &run->options))
        return wg_decline_strong("sliced", &run->error);
    labelling job = {wg_out_rows(graph), result->columns->items};
    const wg_vertex n = graph->vertex_count;
#pragma omp parallel if (wg_is_worth_slicing(n / VERTICES_PER_SEARCHED))
    label_slice(job, (wg_vertex)wg_slice_start(n, omp_get_thread_num()),
                (wg_vertex)wg_slice_start(n, omp_get_thread_num() + 1));
    // An arc to a higher vertex is in no row of that one.
    if (graph->directed)
        wg_unite_outside(graph, WG_NO_LABEL, run, job.parents);
    else if (wg_keep_going(run, "uniting", 1))
        wg_flatten(job.parents, n);
    return WG_OK;
}

const wg_variant wg_components_sliced = {
    .kernel = &wg_components_kernel,
    .name = "sliced",
    .summary = "one pass over each thread's slice, and then the edges between slices",
    .run.solve = solve,
};
