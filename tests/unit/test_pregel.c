#include <math.h>

#include "common/places.h"
#include "tests/unit/gossip.h"
#include "tests/unit/support.h"

typedef double weigher(wg_random *random);

static double small_whole(wg_random *random) {
    return below(random, 4);
}

static double any_size(wg_random *random) {
    return exp2(600 * wg_random_unit(random) - 300);
}

static double mostly_tiny(wg_random *random) {
    return below(random, 3) ? 1e-320 : 1e6 * wg_random_unit(random);
}

static wg_graph path_graph(sketch *drawing, bool undirected) {
    wg_options options = wg_default_options();
    options.directed = true;
    end_arcs(drawing)->undirected = undirected;
    wg_run run = wg_run_new(&options);
    wg_graph graph;
    assert_ok(wg_build(wg_tuned_variant(&wg_build_kernel), &drawing->arcs, &run, &graph),
              &run.error);
    return graph;
}

// Seed 0 has several tiles and stripes. Odd seeds lead mostly to near vertices, for long paths.
static wg_graph random_paths(uint64_t seed) {
    static weigher *const weighers[] = {wg_random_unit, NULL, small_whole, any_size, mostly_tiny};
    wg_random random = {seed};
    uint32_t vertices = seed ? 1 + below(&random, 1U << (2 + seed % 12)) : 150000;
    sketch drawing;
    begin_arcs(&drawing);
    for (uint32_t i = 0, arcs = vertices * (seed ? 1 + below(&random, 8) : 2); i < arcs; i++) {
        uint32_t from = below(&random, i % 9 ? vertices : 1 + vertices / 500);
        uint32_t to = seed % 2 ? (from + below(&random, 20)) % vertices : below(&random, vertices);
        if (weighers[seed % 5])
            add_weighted_arc(&drawing, from, to, weighers[seed % 5](&random));
        else
            add_arc(&drawing, from, to);
    }
    return path_graph(&drawing, seed % 3 == 1);
}

static void every_delivery_and_partition_follows_the_model(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 24; seed++) {
        wg_graph graph = random_paths(5 * seed + seed % 3);
        for (int way = 0; way < 27; way++) {
            wg_options options = wg_default_options();
            options.threads = (int[]){1, 2, 5}[way % 3];
            options.partitioner = (wg_partitioner)(way / 3 % 3);
            wg_run run = wg_run_new(&options);
            wg_job job = gossip_job((wg_delivery)(way / 9));
            wg_outcome outcome;
            assert_ok(wg_pregel(&job, &graph, &run, &outcome), &run.error);
            assert_true(gossip_agrees(&graph, &outcome));
            wg_outcome_free(&outcome);
        }
        wg_graph_free(&graph);
    }
}

static void assert_all_score(const wg_kernel *kernel, const wg_graph *graph, uint64_t seed) {
    wg_options options = wg_default_options();
    options.iterations = 4;
    options.sinks = (wg_sinks)(seed / 2 % 2);
    options.partitioner = (wg_partitioner)(seed % 3);
    bool ranks = kernel == &wg_pagerank_kernel;
    wg_scores right;
    wg_error error;
    assert_ok((ranks ? wg_plain_pagerank : wg_plain_sssp)(graph, &options, &right, &error), &error);
    for (setting s = {0}; next_setting(kernel, &s);) {
        if ((int)s.options.isa != s.thread_step % ((int)wg_isa_best() + 1))
            continue;
        options.threads = s.options.threads;
        wg_run run = wg_run_new(&options);
        wg_scores found;
        assert_ok(wg_score(s.variant, graph, &run, &found), &run.error);
        for (wg_vertex v = 0; v < graph->vertex_count; v++)
            assert_near(found.of[v], right.of[v], ranks ? 1e-12 * right.of[v] : 0);
        wg_scores_free(&found);
    }
    wg_scores_free(&right);
}

static void every_variant_agrees_with_its_verifier(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        wg_graph graph = random_paths(seed);
        assert_all_score(&wg_pagerank_kernel, &graph, seed);
        assert_all_score(&wg_sssp_kernel, &graph, seed);
        wg_graph_free(&graph);
    }
}

static void a_partition_has_each_vertex_once(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed < 40; seed++) {
        wg_graph graph = random_paths(seed);
        wg_partition parts = wg_partition_graph(&graph, (wg_partitioner)(seed % 3),
                                                1 + (uint32_t)seed % 11, &graph.pool);
        assert_int_equal(parts.starts[parts.part_count], graph.vertex_count);
        for (wg_vertex v = 0; v < graph.vertex_count; v++) {
            uint32_t part = wg_part_of(&parts, v);
            wg_vertex index = wg_place_of(&parts, v) - parts.starts[part];
            assert_true(index < wg_part_size(&parts, part));
            assert_int_equal(wg_part_member(&parts, part, index), v);
        }
        wg_graph_free(&graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_delivery_and_partition_follows_the_model),
        cmocka_unit_test(every_variant_agrees_with_its_verifier),
        cmocka_unit_test(a_partition_has_each_vertex_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
