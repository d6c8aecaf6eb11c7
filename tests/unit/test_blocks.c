// Any cut of the oriented rows into blocks gives the same count, under any limits.
#include <omp.h>

#include "common/bits.h"
#include "common/scan.h"
#include "tests/unit/support.h"
#include "variants/triangles/blocks/pair.h"

// The vertices' own numbers serve as ranks. Each edge comes as two arcs.
static wg_block rows_of(const wg_graph *graph, wg_vertex first, wg_vertex end, wg_isa isa,
                        wg_pool *pool) {
    uint64_t count = graph->offsets[graph->vertex_count];
    wg_arc *arcs = WG_TAKE(pool, count, wg_arc);
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
            arcs[e] = wg_file_arc(v, graph->neighbours[e]);
    wg_block rows = wg_block_new(first, end - first, count, pool);
    wg_count_filed(&rows, arcs, count);
    wg_scan(rows.offsets, rows.row_count);
    wg_place_filed(&rows, arcs, count);
    wg_clean_block(&rows, first % 2, isa);
    return rows;
}

static void pairs_of_blocks_count_each_triangle_once(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 54; seed++) {
        wg_graph graph =
            seed % 6 ? random_graph(seed, 600, false) : generated_graph(WG_KRON, 11, seed);
        wg_vertex n = graph.vertex_count;
        wg_random random = {seed};
        wg_pair_limits limits = {(wg_isa)wg_min(seed / 6 % 3, wg_isa_best()), below(&random, 2 * n),
                                 below(&random, n)};
        omp_set_num_threads((int[]){1, 2, 5}[seed / 18]);
        wg_block blocks[4];
        for (wg_vertex b = 0, first = 0; b < 4; first += blocks[b++].row_count)
            blocks[b] = rows_of(&graph, first, b == 3 ? n : first + below(&random, n - first + 1),
                                limits.isa, &graph.pool);
        uint64_t count = 0;
        uint64_t right;
        wg_error error;
        for (int own = 0; own < 4; own++)
            for (int partner = 0; partner <= own; partner++)
                assert_ok(wg_count_pair(&blocks[own], &blocks[partner], limits, &count, &error),
                          &error);
        assert_ok(wg_recount_triangles(&graph, &right, NULL, &error), &error);
        assert_int_equal(count, right);
        wg_graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pairs_of_blocks_count_each_triangle_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
