#include "common/digest.h"
#include "tests/unit/support.h"

static void draw_random(sketch *drawing, uint64_t seed) {
    wg_random random = {seed};
    uint32_t ids = 1 + below(&random, 1U << (2 + seed % 15));
    uint32_t count = seed == 7 ? 200000 : below(&random, 1U << (seed % 14));
    begin_arcs(drawing);
    drawing->arcs.undirected = seed % 5 == 4;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t from = i % 7 ? below(&random, ids) : ids - 1;
        uint32_t to = i % 3 ? below(&random, ids) : (from + below(&random, 3)) % ids;
        for (int turn = 0; turn <= (i % 4 == 0); turn++) {
            if (seed % 2 && i % 11)
                add_weighted_arc(drawing, turn ? to : from, turn ? from : to,
                                 wg_random_unit(&random));
            else
                add_arc(drawing, turn ? to : from, turn ? from : to);
        }
    }
}

static void every_builder_matches_the_verifier(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 30; seed++) {
        for (int rule = 0; rule < 3; rule++) {
            wg_options options = {.edges = rule == 1 ? WG_EDGES_AND : WG_EDGES_OR,
                                  .directed = rule == 2};
            sketch drawing;
            wg_digest expected;
            uint64_t distinct;
            wg_error error;
            draw_random(&drawing, seed);
            assert_ok(
                wg_expected_digest(end_arcs(&drawing), &options, &expected, &distinct, &error),
                &error);
            wg_arcs_free(&drawing.arcs);
            for (setting s = {0}; next_setting(&wg_build_kernel, &s);) {
                s.options.edges = options.edges;
                s.options.directed = options.directed;
                wg_run run = wg_run_new(&s.options);
                wg_graph graph;
                wg_digest found;
                draw_random(&drawing, seed);
                assert_ok(wg_build(s.variant, end_arcs(&drawing), &run, &graph), &run.error);
                assert_ok(wg_digest_graph(&graph, &found, &error), &error);
                if (!wg_digests_agree(found, expected))
                    fail_msg("seed %d, rule %d, %s", (int)seed, rule, s.name);
                wg_graph_free(&graph);
            }
        }
    }
}

static wg_graph build_example(const setting *s) {
    sketch drawing;
    begin_arcs(&drawing);
    add_weighted_arc(&drawing, 3, 5, 1.5);
    add_weighted_arc(&drawing, 5, 3, 2);
    add_weighted_arc(&drawing, 5, 9, 4);
    add_weighted_arc(&drawing, 5, 9, 4);
    add_weighted_arc(&drawing, 12, 12, 0.25);
    wg_run run = wg_run_new(&s->options);
    wg_graph graph;
    assert_ok(wg_build(s->variant, end_arcs(&drawing), &run, &graph), &run.error);
    return graph;
}

static void a_small_graph_comes_out_as_worked_by_hand(void **state) {
    (void)state;
    for (setting s = {0}; next_setting(&wg_build_kernel, &s);) {
        wg_graph graph = build_example(&s);
        assert_int_equal(graph.vertex_count, 4);
        assert_memory_equal(graph.ids, ((uint64_t[]){3, 5, 9, 12}), 4 * sizeof(uint64_t));
        assert_memory_equal(graph.offsets, ((uint64_t[]){0, 1, 3, 4, 4}), 5 * sizeof(uint64_t));
        assert_memory_equal(graph.neighbours, ((wg_vertex[]){1, 0, 2, 1}), 4 * sizeof(wg_vertex));
        assert_memory_equal(graph.weights, ((double[]){3.5, 3.5, 8, 8}), 4 * sizeof(double));
        assert_memory_equal(graph.loops, ((double[]){0, 0, 0, 0.25}), 4 * sizeof(double));
        wg_graph_free(&graph);

        s.options.edges = WG_EDGES_AND;
        graph = build_example(&s);
        assert_int_equal(graph.vertex_count, 4);
        assert_memory_equal(graph.offsets, ((uint64_t[]){0, 1, 2, 2, 2}), 5 * sizeof(uint64_t));
        wg_graph_free(&graph);
    }
}

static void the_digest_notices_a_changed_or_unsorted_row(void **state) {
    (void)state;
    wg_graph graph = graph_of_text("0 1\n0 2\n3 4\n");
    wg_digest before;
    wg_digest after;
    wg_error error;
    assert_ok(wg_digest_graph(&graph, &before, &error), &error);
    graph.neighbours[1] = 3;
    assert_ok(wg_digest_graph(&graph, &after, &error), &error);
    assert_false(wg_digests_agree(before, after));
    graph.neighbours[0] = 4;
    assert_int_equal(wg_digest_graph(&graph, &after, &error), WG_WRONG);
    wg_graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_builder_matches_the_verifier),
        cmocka_unit_test(a_small_graph_comes_out_as_worked_by_hand),
        cmocka_unit_test(the_digest_notices_a_changed_or_unsorted_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
