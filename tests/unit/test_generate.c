#include <omp.h>

#include "common/digest.h"
#include "tests/unit/support.h"

static wg_digest digest_of(wg_graph_kind kind, uint64_t seed, int threads) {
    omp_set_num_threads(threads);
    sketch drawing;
    begin_arcs(&drawing);
    add_generated(&drawing, kind, 12, seed);
    assert_true(end_arcs(&drawing)->id_limit <= 1 << 12);
    wg_digest digest = wg_digest_arcs(&drawing.arcs);
    wg_arcs_free(&drawing.arcs);
    return digest;
}

static void the_seed_alone_decides_the_graph(void **state) {
    (void)state;
    for (wg_graph_kind kind = 0; kind < WG_KIND_COUNT; kind++) {
        assert_true(wg_digests_agree(digest_of(kind, 1, 1), digest_of(kind, 1, 5)));
        assert_false(wg_digests_agree(digest_of(kind, 1, 2), digest_of(kind, 2, 2)));
    }
}

static void kinds_have_their_shapes(void **state) {
    (void)state;
    const uint32_t largest_degrees[WG_KIND_COUNT][2] = {[WG_KRON] = {1000, 4096},
                                                        [WG_UNIFORM] = {40, 70},
                                                        [WG_SOCIAL] = {100, 4096},
                                                        [WG_SHUFFLED] = {100, 4096},
                                                        [WG_MESH] = {5, 6}};
    for (wg_graph_kind kind = 0; kind < WG_KIND_COUNT; kind++) {
        wg_graph graph = generated_graph(kind, 12, 1);
        uint32_t largest = 0;
        for (wg_vertex v = 0; v < graph.vertex_count; v++)
            largest = wg_degree(&graph, v) > largest ? wg_degree(&graph, v) : largest;
        assert_in_range(largest, largest_degrees[kind][0], largest_degrees[kind][1]);
        wg_graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_seed_alone_decides_the_graph),
        cmocka_unit_test(kinds_have_their_shapes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
