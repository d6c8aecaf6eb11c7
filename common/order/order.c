#include "wedge/order.h"

const wg_kernel wg_order_kernel = {
    .name = "order",
    .summary = "rank the vertices and orient the edges",
    .baseline = "none",
    .tuned = &wg_order_degree,
};

wg_status wg_rank_vertices(const wg_variant *usual, const wg_graph *graph, wg_run *run,
                           wg_vertex *rank) {
    wg_enter_step(run, "rank");
    const wg_variant *ordering = run->options.order ? run->options.order : usual;
    return ordering->run.order(graph, run, rank);
}
