// The textbook builder: qsort the arcs by their ends on one thread, fold each run of equal ends
// into an edge, and deal the edges out to the rows.
#include <stdlib.h>

#include "common/build/census.h"
#include "wedge/build.h"

enum { UPWARD = 1, DOWNWARD = 2 };

typedef struct {
    uint32_t low, high; // or, in a directed graph, tail and head
    unsigned directions;
    double weight;
} link;

static int by_ends(const void *a, const void *b) {
    const link *x = a;
    const link *y = b;
    if (x->low != y->low)
        return x->low < y->low ? -1 : 1;
    return (x->high > y->high) - (x->high < y->high);
}

static size_t list_links(const wg_arcs *arcs, const wg_census *census, link *links) {
    size_t count = 0;
    for (const wg_arc_block *block = arcs->blocks; block < arcs->blocks + arcs->block_count;
         block++) {
        for (uint32_t i = 0; i < block->count; i++) {
            wg_arc arc = block->arcs[i];
            if (arc.from == arc.to)
                wg_census_loop(census, arc.from, wg_block_weight(block, i));
            else if (arc.from < arc.to || census->rule.directed)
                links[count++] = (link){arc.from, arc.to, UPWARD, wg_block_weight(block, i)};
            else
                links[count++] = (link){arc.to, arc.from, DOWNWARD, wg_block_weight(block, i)};
        }
    }
    return count;
}

static size_t fold_links(link *links, size_t count, const wg_census *census) {
    size_t edges = 0;
    for (size_t i = 0; i < count;) {
        link edge = links[i];
        for (i++; i < count && by_ends(&edge, &links[i]) == 0; i++) {
            edge.directions |= links[i].directions;
            edge.weight = wg_join_weights(census->rule, edge.weight, links[i].weight);
        }
        if (!census->rule.mutual_only || edge.directions == (UPWARD | DOWNWARD)) {
            census->degrees[edge.low]++;
            census->in_degrees[edge.high]++;
            links[edges++] = edge;
        } else {
            wg_census_flag(census, edge.low, WG_END_SEEN);
            wg_census_flag(census, edge.high, WG_END_SEEN);
        }
    }
    return edges;
}

static void deal_links(const link *links, size_t count, const wg_vertex *vertex_of,
                       uint32_t *filled, uint32_t *in_filled, const wg_graph *graph) {
    for (size_t i = 0; i < count; i++) {
        wg_vertex u = vertex_of[links[i].low];
        wg_vertex v = vertex_of[links[i].high];
        uint64_t out = graph->offsets[u] + filled[u]++;
        uint64_t in = graph->in_offsets[v] + in_filled[v]++;
        graph->neighbours[out] = v;
        graph->in_neighbours[in] = u;
        if (graph->weights)
            graph->weights[out] = graph->in_weights[in] = links[i].weight;
    }
}

static wg_status build_by_sorting(wg_arcs *arcs, wg_run *run, wg_graph *graph) {
    wg_pool *pool = &arcs->pool;
    wg_census census = wg_census_new(arcs, &run->options, pool);
    link *links = WG_TAKE(pool, arcs->count, link);
    uint32_t *filled = WG_TAKE(pool, arcs->id_limit, uint32_t);
    uint32_t *in_filled = census.rule.directed ? WG_TAKE(pool, arcs->id_limit, uint32_t) : filled;
    if (pool->failed)
        return wg_out_of_memory(&run->error);
    size_t count = list_links(arcs, &census, links);
    qsort(links, count, sizeof *links, by_ends);
    count = fold_links(links, count, &census);
    wg_status status = wg_lay_out(&census, arcs, graph, &run->error);
    if (status == WG_OK)
        deal_links(links, count, census.degrees, filled, in_filled, graph);
    return status;
}

const wg_variant wg_build_sort = {
    .kernel = &wg_build_kernel,
    .name = "sort",
    .summary = "comparison sort of all arcs",
    .serial = true,
    .run.build = build_by_sorting,
};
