#include "variants/triangles/tuned/hubs.h"

#include <math.h>

#include "common/bits.h"
#include "variants/triangles/triangles.h"

// Measured: with fewer probes than the default for each edge, a prefix is under one vector.
const wg_parameter wg_dense_probes_parameter = {
    "dense_probes", WG_REAL, "13", "probes for each edge above which the hubs get a bit matrix",
    .tuning = true};

const wg_parameter wg_hubs_parameter = {"hubs",
                                        WG_INTEGER,
                                        NULL,
                                        "vertices in the bit matrix (from the number of probes)",
                                        .most = UINT16_MAX,
                                        .tuning = true};

// The matrix of the first takes two huge pages, of which the half that is used most fits an L2
// cache. Where the rows are far beyond the cache anyway, one of 16 MB spares more misses than it
// adds.
enum { MOST_HUBS = 7680, MOST_HUBS_IF_LARGE = 16384, LARGE_VERTEX_COUNT = 1 << 20 };

bool wg_has_dense_core(uint64_t pair_count, uint64_t edge_count, const wg_options *options) {
    return (double)pair_count >
           wg_get_real(options, &wg_dense_probes_parameter) * (double)edge_count;
}

uint32_t wg_choose_hub_count(uint64_t pair_count, wg_vertex vertex_count) {
    // One bit of the triangular matrix for every eight probes keeps its set-up small beside them.
    uint64_t hubs = (uint64_t)(sqrt((double)pair_count) / 2);
    hubs = (hubs / WG_STRIPE_BITS + 1) * WG_STRIPE_BITS;
    uint64_t most = vertex_count >= LARGE_VERTEX_COUNT ? MOST_HUBS_IF_LARGE : MOST_HUBS;
    return (uint32_t)wg_min(wg_min(hubs, most), vertex_count);
}

wg_hub_matrix wg_new_hub_matrix(uint32_t hub_count, wg_pool *pool) {
    size_t column_count = wg_divide_up(hub_count, WG_STRIPE_BITS);
    size_t stripe_count = 0;
    for (size_t c = 0; c < column_count; c++)
        stripe_count += hub_count - c * WG_STRIPE_BITS;
    wg_stripe **columns = WG_TAKE(pool, column_count, wg_stripe *);
    wg_stripe *next = WG_TAKE(pool, stripe_count, wg_stripe);
    if (pool->failed || hub_count == 0)
        return (wg_hub_matrix){0};
    for (size_t c = 0; c < column_count; c++) {
        columns[c] = next - c * WG_STRIPE_BITS;
        next = columns[c] + hub_count;
    }
    return (wg_hub_matrix){hub_count, columns};
}

void wg_set_hub_row(const wg_hub_matrix *matrix, wg_vertex hub, wg_list row) {
    for (uint32_t i = 0; i < row.count; i++)
        wg_bit_set(matrix->columns[row.items[i] / WG_STRIPE_BITS][hub].words,
                   row.items[i] % WG_STRIPE_BITS);
}

wg_hub_matrix wg_build_hub_matrix(wg_split_graph *split, uint32_t hub_count) {
    wg_hub_matrix matrix = wg_new_hub_matrix(hub_count, &split->pool);
#pragma omp parallel for schedule(dynamic, 256)
    for (wg_vertex v = 0; v < split->graph->vertex_count; v++)
        if (split->rank[v] < matrix.hub_count)
            wg_set_hub_row(&matrix, split->rank[v], wg_lower_ranks(split, v));
    return matrix;
}

// Column by column, the row's own hubs become bits and meet the matrix rows of its later hubs.
static uint64_t count_row(const wg_triangle_loops *loops, const wg_hub_matrix *matrix,
                          wg_list hubs) {
    uint64_t count = 0;
    for (uint32_t i = 0; i + 1 < hubs.count;) {
        wg_list later = {hubs.items + i + 1, hubs.count - i - 1};
        uint32_t column = hubs.items[i] / WG_STRIPE_BITS;
        wg_stripe bits = {0};
        for (; i < hubs.count && hubs.items[i] / WG_STRIPE_BITS == column; i++)
            wg_bit_set(bits.words, hubs.items[i] % WG_STRIPE_BITS);
        count += loops->overlap(&bits, matrix->columns[column], later);
    }
    return count;
}

uint64_t wg_count_row_at_hubs(const wg_triangle_loops *loops, const wg_hub_matrix *matrix,
                              wg_list row) {
    if ((row.count < 2) | (row.items[1] >= matrix->hub_count))
        return 0;
    row.count = wg_count_below(row, matrix->hub_count);
    return count_row(loops, matrix, row);
}

uint64_t wg_count_at_hubs(const wg_split_graph *split, const wg_hub_matrix *matrix, size_t task) {
    uint64_t count = 0;
    for (wg_vertex v = split->task_rows[task]; v < split->task_rows[task + 1]; v++)
        count += wg_count_row_at_hubs(split->loops, matrix, wg_lower_ranks(split, v));
    return count;
}
