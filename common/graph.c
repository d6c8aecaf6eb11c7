#include "wedge/graph.h"

wg_vertex wg_first_row_from(const wg_graph *graph, uint64_t position) {
    wg_vertex low = 0;
    wg_vertex high = graph->vertex_count;
    while (low < high) {
        wg_vertex middle = low + (high - low) / 2;
        if (graph->offsets[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void wg_graph_free(wg_graph *graph) {
    wg_pool_free(&graph->pool);
    *graph = (wg_graph){0};
}
