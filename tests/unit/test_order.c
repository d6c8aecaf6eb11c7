#include <stdlib.h>

#include "common/bits.h"
#include "tests/unit/support.h"

static wg_vertex *rank_with(const wg_variant *ordering, const wg_graph *graph, wg_options options) {
    wg_vertex *rank = calloc(graph->vertex_count + 1, sizeof *rank);
    wg_run run = wg_run_new(&options);
    wg_run_begin(&run, ordering, WG_ORDER);
    assert_ok(wg_rank_vertices(ordering, graph, &run, rank), &run.error);
    wg_run_end(&run);
    return rank;
}

static void every_ordering_is_one_permutation_at_any_thread_count(void **state) {
    (void)state;
    wg_graph graph = generated_graph(WG_KRON, 14, 3);
    for (setting s = {0}; next_setting(&wg_order_kernel, &s);) {
        wg_vertex *rank = rank_with(s.variant, &graph, s.options);
        s.options.threads = 1;
        wg_vertex *alone = rank_with(s.variant, &graph, s.options);
        assert_memory_equal(rank, alone, graph.vertex_count * sizeof *rank);
        for (wg_vertex v = 0; v < graph.vertex_count; v++) {
            assert_in_range(rank[v], 0, graph.vertex_count - 1);
            assert_int_not_equal(alone[rank[v]], UINT32_MAX);
            alone[rank[v]] = UINT32_MAX;
        }
        free(rank);
        free(alone);
    }
    wg_graph_free(&graph);
}

static void degrees_fall_with_rank(void **state) {
    (void)state;
    wg_graph graph = generated_graph(WG_KRON, 15, 1);
    wg_vertex *rank = rank_with(&wg_order_degree, &graph, wg_default_options());
    uint32_t *degrees = calloc(graph.vertex_count, sizeof *degrees);
    for (wg_vertex v = 0; v < graph.vertex_count; v++)
        degrees[rank[v]] = wg_degree(&graph, v);
    assert_true(degrees[10] > 1024);
    for (wg_vertex place = 1; place < graph.vertex_count; place++)
        assert_true(degrees[place - 1] >= degrees[place]);
    free(rank);
    free(degrees);
    wg_graph_free(&graph);
}

// Takes away a vertex of least degree, again and again.
static uint32_t degeneracy_of(const wg_graph *graph) {
    uint32_t *left = calloc(graph->vertex_count + 1, sizeof *left);
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        left[v] = wg_degree(graph, v);
    uint32_t most = 0;
    for (wg_vertex step = 0; step < graph->vertex_count; step++) {
        wg_vertex least = 0;
        for (wg_vertex v = 0; v < graph->vertex_count; v++)
            least = left[v] < left[least] ? v : least;
        most = (uint32_t)wg_max(most, left[least]);
        left[least] = UINT32_MAX;
        wg_list row = wg_neighbours(graph, least);
        for (uint32_t i = 0; i < row.count; i++)
            left[row.items[i]]--;
    }
    free(left);
    return most;
}

static void no_vertex_keeps_more_edges_than_the_degeneracy(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 20; seed++) {
        wg_graph graph = random_graph(seed, 2000, false);
        wg_vertex *rank = rank_with(wg_find_variant(&wg_order_kernel, "degeneracy"), &graph,
                                    wg_default_options());
        uint64_t most = 0;
        for (wg_vertex v = 0; v < graph.vertex_count; v++) {
            wg_list row = wg_neighbours(&graph, v);
            uint32_t kept = 0;
            for (uint32_t i = 0; i < row.count; i++)
                kept += rank[row.items[i]] < rank[v];
            most = wg_max(most, kept);
        }
        assert_int_equal(most, degeneracy_of(&graph));
        free(rank);
        wg_graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_ordering_is_one_permutation_at_any_thread_count),
        cmocka_unit_test(degrees_fall_with_rank),
        cmocka_unit_test(no_vertex_keeps_more_edges_than_the_degeneracy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
