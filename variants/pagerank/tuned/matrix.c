#include "variants/pagerank/tuned/matrix.h"

#include "common/bits.h"
#include "common/random.h"

// A stripe's sums and the lists of its pieces stay in the L1 or L2 cache.
enum { STRIPE_ROWS = 4096, STRIPE_ARCS = 1 << 16, LEAST_STRIPES = 32, LEAST_STRIPE_ARCS = 1 << 13 };

wg_matrix wg_cut_stripes(const wg_graph *graph, wg_pool *pool) {
    wg_vertex n = graph->vertex_count;
    uint64_t most_arcs =
        wg_min(wg_max(graph->in_offsets[n] / LEAST_STRIPES, LEAST_STRIPE_ARCS), STRIPE_ARCS);
    wg_matrix matrix = {
        graph, WG_TAKE(pool, n / STRIPE_ROWS + graph->in_offsets[n] / most_arcs + 2, wg_vertex),
        .most_rows = STRIPE_ROWS};
    for (wg_vertex row = 0; matrix.stripes && row < n;) {
        const wg_graph ahead = {(wg_vertex)wg_min(STRIPE_ROWS, n - row),
                                .offsets = graph->in_offsets + row};
        row += wg_first_row_from(&ahead, graph->in_offsets[row] + most_arcs);
        matrix.stripes[++matrix.stripe_count] = row;
    }
    return matrix;
}

wg_arc_sample wg_sample_arcs(const wg_graph *graph) {
    enum { SAMPLED = 128, NEAR = 1 << 14 };
    uint64_t arcs = graph->offsets[graph->vertex_count];
    wg_arc_sample sample = {0};
    for (uint64_t i = 0; arcs && i < SAMPLED; i++) {
        uint64_t at = wg_mix(i + 1) % arcs;
        wg_vertex tail = wg_first_row_from(graph, at + 1) - 1;
        wg_vertex head = graph->neighbours[at];
        wg_list back = wg_neighbours(graph, head);
        uint32_t place = wg_count_below(back, tail);
        sample.far += (wg_max(tail, head) - wg_min(tail, head) > NEAR) / (double)SAMPLED;
        sample.reciprocal += (place < back.count && back.items[place] == tail) / (double)SAMPLED;
    }
    return sample;
}
