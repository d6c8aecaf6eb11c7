// The textbook builder: qsort the arcs by their ends on one thread, fold each run of equal ends
// into an edge, and scatter the edges to the rows.
#include <stdlib.h>

#include "common/build/end_table.h"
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

static size_t list_links(const wg_arcs *arcs, const wg_end_table *end_table, link *links) {
    size_t count = 0;
    for (const wg_arc_block *block = arcs->blocks; block < arcs->blocks + arcs->block_count;
         block++) {
        for (uint32_t i = 0; i < block->count; i++) {
            wg_arc arc = block->arcs[i];
            if (arc.from == arc.to)
                wg_note_loop(end_table, arc.from, wg_block_weight(block, i));
            else if (arc.from < arc.to || end_table->rule.directed)
                links[count++] = (link){arc.from, arc.to, UPWARD, wg_block_weight(block, i)};
            else
                links[count++] = (link){arc.to, arc.from, DOWNWARD, wg_block_weight(block, i)};
        }
    }
    return count;
}

static size_t fold_links(link *links, size_t count, const wg_end_table *end_table) {
    size_t edges = 0;
    for (size_t i = 0; i < count;) {
        link edge = links[i];
        for (i++; i < count && by_ends(&edge, &links[i]) == 0; i++) {
            edge.directions |= links[i].directions;
            edge.weight = wg_join_weights(end_table->rule, edge.weight, links[i].weight);
        }
        if (!end_table->rule.mutual_only || edge.directions == (UPWARD | DOWNWARD)) {
            end_table->degrees[edge.low]++;
            end_table->in_degrees[edge.high]++;
            links[edges++] = edge;
        } else {
            wg_flag_end(end_table, edge.low, WG_END_SEEN);
            wg_flag_end(end_table, edge.high, WG_END_SEEN);
        }
    }
    return edges;
}

static void scatter_links(const link *links, size_t count, const wg_vertex *vertex_of,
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
    wg_end_table end_table = wg_end_table_new(arcs, &run->options, pool);
    link *links = WG_TAKE(pool, arcs->count, link);
    uint32_t *filled = WG_TAKE(pool, arcs->id_limit, uint32_t);
    uint32_t *in_filled =
        end_table.rule.directed ? WG_TAKE(pool, arcs->id_limit, uint32_t) : filled;
    if (pool->failed)
        return wg_out_of_memory(&run->error);
    size_t count = list_links(arcs, &end_table, links);
    qsort(links, count, sizeof *links, by_ends);
    count = fold_links(links, count, &end_table);
    wg_status status = wg_lay_out(&end_table, arcs, graph, &run->error);
    if (status == WG_OK)
        scatter_links(links, count, end_table.degrees, filled, in_filled, graph);
    return status;
}

const wg_variant wg_build_sort = {
    .kernel = &wg_build_kernel,
    .name = "sort",
    .summary = "comparison sort of all arcs",
    .serial = true,
    .run.build = build_by_sorting,
};
