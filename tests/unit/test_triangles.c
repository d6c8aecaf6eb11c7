#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/unit/support.h"
#include "variants/triangles/tuned/tuned.h"

static uint64_t recount(const wg_graph *graph, uint64_t *per_vertex) {
    uint64_t count;
    wg_error error;
    assert_ok(wg_recount_triangles(graph, &count, per_vertex, &error), &error);
    return count;
}

// Frees the graph.
static void assert_all_count(wg_graph graph, const wg_variant *order, uint64_t expected) {
    assert_int_equal(recount(&graph, NULL), expected);
    for (setting s = {0}; next_setting(&wg_triangles_kernel, &s);) {
        s.options.order = order;
        wg_run run = wg_run_new(&s.options);
        wg_triangles answer;
        assert_ok(wg_count_triangles(s.variant, &graph, &run, &answer), &run.error);
        if (answer.count != expected)
            fail_msg("%s: %" PRIu64 ", not %" PRIu64, s.name, answer.count, expected);
        wg_triangles_free(&answer);
    }
    wg_graph_free(&graph);
}

static bool joined(const wg_graph *graph, wg_vertex u, wg_vertex v) {
    for (uint64_t e = graph->offsets[u]; e < graph->offsets[u + 1]; e++)
        if (graph->neighbours[e] == v)
            return true;
    return false;
}

static void the_verifier_agrees_with_trying_every_triple(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 40; seed++) {
        wg_graph graph = random_graph(seed, 40, false);
        uint64_t expected[40] = {0};
        uint64_t found[40] = {0};
        uint64_t total = 0;
        for (wg_vertex u = 0; u < graph.vertex_count; u++)
            for (wg_vertex v = 0; v < u; v++)
                for (wg_vertex w = 0; w < v; w++)
                    if (joined(&graph, u, v) && joined(&graph, u, w) && joined(&graph, v, w))
                        total++, expected[u]++, expected[v]++, expected[w]++;
        assert_int_equal(recount(&graph, found), total);
        assert_memory_equal(found, expected, sizeof found);
        wg_graph_free(&graph);
    }
}

static void random_graphs(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 30; seed++) {
        wg_graph graph = random_graph(seed, seed % 3 ? 100 : 1500, false);
        assert_all_count(graph, NULL, recount(&graph, NULL));
    }
}

static void generated_graphs_under_every_ordering(void **state) {
    (void)state;
    for (size_t i = 0; i < wg_variant_count; i++) {
        for (wg_graph_kind kind = 0;
             wg_variants[i]->kernel == &wg_order_kernel && kind < WG_KIND_COUNT; kind++) {
            wg_graph graph = generated_graph(kind, kind == WG_MESH ? 13 : 10, i);
            assert_all_count(graph, wg_variants[i], recount(&graph, NULL));
        }
    }
}

static void tiny_graphs(void **state) {
    (void)state;
    assert_all_count(graph_of_text(""), NULL, 0);
    assert_all_count(graph_of_text("4 4\n"), NULL, 0);
    assert_all_count(graph_of_text("1 2\n"), NULL, 0);
    assert_all_count(graph_of_text("1 2\n2 3\n3 1\n1 1\n2 1\n"), NULL, 1);
}

// The hub's row spans several tasks, and it comes first, in the middle or last.
static void stars_and_wheels(void **state) {
    (void)state;
    enum { SPOKES = 9000 };
    for (uint32_t hub = 0; hub <= SPOKES; hub += SPOKES / 2) {
        for (int with_rim = 0; with_rim <= 1; with_rim++) {
            sketch drawing;
            begin_arcs(&drawing);
            uint32_t spokes = hub < SPOKES ? SPOKES / 8 : SPOKES;
            for (uint32_t i = 0; i < spokes; i++) {
                uint32_t step = 2 * SPOKES / spokes;
                add_arc(&drawing, 2 * hub, i * step + 1);
                if (with_rim)
                    add_arc(&drawing, i * step + 1, (i + 1) % spokes * step + 1);
            }
            assert_all_count(end_graph(&drawing), NULL, with_rim ? spokes : 0);
        }
    }
}

static void assert_choice(wg_graph graph, const char *expected) {
    wg_options options = wg_default_options();
    wg_run run = wg_run_new(&options);
    wg_triangles answer;
    assert_ok(wg_count_triangles(wg_tuned_variant(&wg_triangles_kernel), &graph, &run, &answer),
              &run.error);
    assert_int_equal(answer.count, recount(&graph, NULL));
    if (strncmp(run.choice, expected, strlen(expected)) != 0)
        fail_msg("chose %s, not %s", run.choice, expected);
    wg_graph_free(&graph);
}

static void auto_says_what_it_chose(void **state) {
    (void)state;
    assert_choice(generated_graph(WG_MESH, 12, 1), "flat");
    assert_choice(generated_graph(WG_UNIFORM, 12, 1), "middle-vertex");
    assert_choice(generated_graph(WG_KRON, 14, 1), "hub-matrix");

    sketch drawing;
    begin_arcs(&drawing);
    add_generated(&drawing, WG_MESH, 18, 1);
    add_clique(&drawing, 1 << 18, 140);
    assert_choice(end_graph(&drawing), "middle-vertex");
}

static void masks_suit_neighbours_with_close_ids(void **state) {
    (void)state;
    enum { CLIQUES = 200, SIZE = 24 };
    sketch drawing;
    begin_arcs(&drawing);
    for (uint32_t i = 0; i < CLIQUES; i++)
        add_clique(&drawing, i * (SIZE - 1), SIZE);
    wg_graph graph = end_graph(&drawing);
    wg_run run = wg_run_new(NULL);
    wg_result result = {0};
    assert_int_equal(wg_count_by_masks(&graph, &run, 0.5, &result), WG_DECLINED);
    assert_choice(graph, "word-masks");
}

static void counts_at_each_vertex_match_the_verifier(void **state) {
    (void)state;
    wg_graph graph = generated_graph(WG_KRON, 10, 5);
    uint64_t *expected = calloc(graph.vertex_count, sizeof *expected);
    uint64_t total = recount(&graph, expected);
    for (setting s = {0}; next_setting(&wg_triangles_kernel, &s);) {
        s.options.per_vertex = true;
        wg_run run = wg_run_new(&s.options);
        wg_triangles answer;
        assert_ok(wg_count_triangles(s.variant, &graph, &run, &answer), &run.error);
        assert_int_equal(answer.count, total);
        assert_memory_equal(answer.per_vertex, expected, graph.vertex_count * sizeof *expected);
        wg_triangles_free(&answer);
    }
    free(expected);
    wg_graph_free(&graph);
}

static void clustering_of_a_triangle_with_a_tail(void **state) {
    (void)state;
    wg_graph graph = graph_of_text("0 1\n1 2\n2 0\n2 3\n");
    wg_triangles answer = {.count = 1, .per_vertex = (uint64_t[]){1, 1, 1, 0}};
    assert_near(wg_local_clustering(&graph, &answer, 2), 1.0 / 3, 1e-15);
    assert_near(wg_local_clustering(&graph, &answer, 3), 0, 0);
    assert_near(wg_average_clustering(&graph, &answer), 7.0 / 12, 1e-15);
    assert_near(wg_transitivity(&graph, &answer), 3.0 / 5, 1e-15);
    wg_graph_free(&graph);
    graph = graph_of_text("0 1\n");
    assert_true(isnan(wg_transitivity(&graph, &(wg_triangles){0})));
    wg_graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_verifier_agrees_with_trying_every_triple),
        cmocka_unit_test(random_graphs),
        cmocka_unit_test(generated_graphs_under_every_ordering),
        cmocka_unit_test(tiny_graphs),
        cmocka_unit_test(stars_and_wheels),
        cmocka_unit_test(auto_says_what_it_chose),
        cmocka_unit_test(masks_suit_neighbours_with_close_ids),
        cmocka_unit_test(counts_at_each_vertex_match_the_verifier),
        cmocka_unit_test(clustering_of_a_triangle_with_a_tail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
