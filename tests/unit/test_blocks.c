#include <inttypes.h>
#include <omp.h>
#include <stdio.h>
#include <string.h>

#include "common/bits.h"
#include "common/file_io.h"
#include "common/scan.h"
#include "tests/unit/support.h"
#include "variants/triangles/blocks/pair.h"
#include "variants/triangles/disk/numbering.h"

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

// Any cut of the oriented rows into blocks gives the same count, under any limits.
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

// With no budget, a table is full after one batch, and the heaps need heaps.
static void numbering_on_disk_tells_keys_apart(void **state) {
    (void)state;
    enum { KEYS = 40000, DISTINCT = 10007 };
    for (int named = 0; named < 2; named++) {
        wg_options options = wg_default_options();
        wg_run run = wg_run_new(&options);
        wg_disk_job job = {&run, wg_scratch_folder(NULL), .lane_count = 1};
        wg_numbering numbering;
        wg_begin_numbering(&numbering, &job, named, 0);
        static char keys[KEYS * 32];
        char *end = keys;
        for (uint64_t i = 0; i < KEYS; i++) {
            uint64_t id = i % DISTINCT << 40;
            memcpy(end, &id, sizeof id);
            end += named ? (size_t)sprintf(end, "%" PRIu64, id) + 1 : sizeof id;
        }
        wg_add_keys(&numbering, (wg_span){keys, end});
        wg_number_partitions(&numbering);
        static uint32_t numbers[KEYS];
        wg_take_numbers(&numbering, numbers, KEYS);
        assert_ok(job.status, &run.error);
        bool *used = WG_TAKE(&numbering.pool, numbering.issued, bool);
        for (size_t i = 0; i < KEYS; i++) {
            assert_int_equal(numbers[i], numbers[i % DISTINCT]);
            assert_true(numbers[i] < numbering.issued && used[numbers[i]] == (i >= DISTINCT));
            used[numbers[i]] = true;
        }
        wg_end_numbering(&numbering);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pairs_of_blocks_count_each_triangle_once),
        cmocka_unit_test(numbering_on_disk_tells_keys_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
