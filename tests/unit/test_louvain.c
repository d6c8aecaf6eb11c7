#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/unit/support.h"

static const char TWO_TRIANGLES[] = "0 1\n1 2\n2 0\n3 4\n4 5\n5 3\n2 3\n";

// Only a verified answer comes back. It is empty if the variant declines the graph.
static wg_communities find(const wg_variant *variant, const wg_graph *graph,
                           const wg_options *options, wg_vertex *disconnected) {
    wg_run run = wg_run_new(options);
    wg_communities answer;
    wg_status status = wg_find_communities(variant, graph, &run, &answer);
    wg_vertex unused;
    if (status == WG_OK)
        status = wg_verify_communities(graph, options->resolution, &answer,
                                       disconnected ? disconnected : &unused, &run.error);
    if (status != WG_OK && status != WG_DECLINED)
        fail_msg("%s on %d threads: %s", variant->name, options->threads, run.error.message);
    return answer;
}

static const wg_variant *named(const char *name) {
    return wg_find_variant(&wg_louvain_kernel, name);
}

// A `count` of 0 allows any.
static void assert_all_find(const char *text, double resolution, double modularity,
                            wg_vertex count) {
    wg_graph graph = graph_of_text(text);
    for (setting s = {0}; next_setting(&wg_louvain_kernel, &s);) {
        s.options.resolution = resolution;
        for (s.options.seed = 1; s.options.seed <= 4; s.options.seed++) {
            wg_communities answer = find(s.variant, &graph, &s.options, NULL);
            bool right = isnan(modularity) ? isnan(answer.modularity)
                                           : fabs(answer.modularity - modularity) < 1e-12;
            if (!answer.of || !right || (count && answer.count != count))
                fail_msg("%s: %u communities, modularity %.15g", s.name, answer.count,
                         answer.modularity);
            wg_communities_free(&answer);
        }
    }
    wg_graph_free(&graph);
}

static void two_triangles_at_three_resolutions(void **state) {
    (void)state;
    assert_all_find(TWO_TRIANGLES, 1, 5.0 / 14, 2);
    assert_all_find(TWO_TRIANGLES, 0.1, 0.9, 1);
    assert_all_find(TWO_TRIANGLES, 10, -340.0 / 196, 6);
}

static void a_self_loop_counts_once_in_the_total_and_twice_in_the_degree(void **state) {
    (void)state;
    assert_all_find("0 1 1\n1 2 1\n2 0 1\n3 4 1\n4 5 1\n5 3 1\n2 3 1\n0 0 2\n", 1, 59.0 / 162, 0);
    assert_all_find("7 7\n", 1, 0, 1);
}

static void ties_in_floating_point_come_to_an_end(void **state) {
    (void)state;
    assert_all_find("0 1 0.1\n1 2 0.1\n2 3 0.1\n3 4 0.1\n4 5 0.1\n5 0 0.1\n", 1, 1.0 / 6, 0);
}

static void without_weight_every_vertex_is_alone(void **state) {
    (void)state;
    assert_all_find("", 1, NAN, 0);
    assert_all_find("0 1 0\n1 2 0\n2 2 0\n", 1, NAN, 3);
}

static void the_scale_of_the_weights_does_not_matter(void **state) {
    (void)state;
    assert_all_find("0 1 1e300\n1 2 1e300\n2 0 1e300\n3 4 1e300\n4 5 1e300\n5 3 1e300\n2 3 1e300\n",
                    1, 5.0 / 14, 2);
    assert_all_find(
        "0 1 1e-300\n1 2 1e-300\n2 0 1e-300\n3 4 1e-300\n4 5 1e-300\n5 3 1e-300\n2 3 1e-300\n", 1,
        5.0 / 14, 2);
}

static void awkward_graphs(void **state) {
    (void)state;
    assert_all_find("1 2\n", 1, 0, 1);
    assert_all_find("0 1\n0 2\n0 3\n0 4\n0 5\n0 6\n0 7\n", 1, 0, 1);
    assert_all_find("0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n", 1, 0, 1);
    assert_all_find("0 1 5\n1 2 0\n2 3 5\n", 1, 0.5, 2);
}

// The variants report the modularity of their coarsest graph, and the verifier that of the input.
static void aggregation_keeps_the_modularity_of_random_graphs(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 16; seed++) {
        wg_graph graph = random_graph(seed, seed % 4 ? 30 : 500, seed % 2);
        wg_options options = wg_default_options();
        options.resolution = seed % 3 ? 1 : 1.7;
        wg_communities plain = find(named("dense"), &graph, &options, NULL);
        for (setting s = {0}; next_setting(&wg_louvain_kernel, &s);) {
            // It takes many seconds here, and is the same code at every level.
            if (s.variant == named("girvan-newman") && graph.vertex_count > 30 &&
                (s.options.isa != WG_SCALAR || getenv("WEDGE_BRIEF")))
                continue;
            s.options.resolution = options.resolution;
            wg_communities answer = find(s.variant, &graph, &s.options, NULL);
            if (answer.of && strcmp(s.variant->name, "girvan-newman") != 0 &&
                answer.modularity < plain.modularity - 0.05)
                fail_msg("seed %d, %s: %g against %g", (int)seed, s.name, answer.modularity,
                         plain.modularity);
            wg_communities_free(&answer);
        }
        wg_communities_free(&plain);
        wg_graph_free(&graph);
    }
}

static void the_three_gain_loops_make_the_same_moves(void **state) {
    (void)state;
    wg_options options = wg_default_options();
    for (uint64_t seed = 0; seed < 10; seed++) {
        wg_graph graph = random_graph(seed, 400, seed % 2);
        wg_communities dense = find(named("dense"), &graph, &options, NULL);
        for (int i = 0; i < 2; i++) {
            wg_communities other = find(named(i ? "naive" : "dedup"), &graph, &options, NULL);
            assert_memory_equal(other.of, dense.of, graph.vertex_count * sizeof(wg_vertex));
            wg_communities_free(&other);
        }
        wg_communities_free(&dense);
        wg_graph_free(&graph);
    }
}

static void each_level_refines_the_next(void **state) {
    (void)state;
    wg_graph graph = generated_graph(WG_MESH, 12, 1);
    wg_vertex *parent = calloc(graph.vertex_count, sizeof *parent);
    for (setting s = {0}; next_setting(&wg_louvain_kernel, &s);) {
        s.options.hierarchy = true;
        wg_communities answer = find(s.variant, &graph, &s.options, NULL);
        if (!answer.of)
            continue;
        assert_true(answer.level_count >= 3);
        assert_ptr_equal(answer.levels[answer.level_count - 1], answer.of);
        for (uint32_t level = 0; level + 1 < answer.level_count; level++) {
            for (wg_vertex v = 0; v < graph.vertex_count; v++)
                parent[answer.levels[level][v]] = answer.levels[level + 1][v];
            for (wg_vertex v = 0; v < graph.vertex_count; v++)
                assert_int_equal(parent[answer.levels[level][v]], answer.levels[level + 1][v]);
        }
        wg_communities_free(&answer);
    }
    free(parent);
    wg_graph_free(&graph);
}

static void the_verifier_catches_false_claims_and_split_communities(void **state) {
    (void)state;
    wg_graph graph = graph_of_text(TWO_TRIANGLES);
    wg_communities claim = {
        .of = (wg_vertex[]){0, 0, 0, 1, 1, 1}, .count = 2, .modularity = 5.0 / 14};
    wg_vertex disconnected;
    wg_error error;
    assert_ok(wg_verify_communities(&graph, 1, &claim, &disconnected, &error), &error);
    assert_int_equal(disconnected, 0);
    claim.modularity += 1e-8;
    assert_int_equal(wg_verify_communities(&graph, 1, &claim, &disconnected, &error), WG_WRONG);
    claim = (wg_communities){.of = claim.of, .count = 3, .modularity = 5.0 / 14};
    assert_int_equal(wg_verify_communities(&graph, 1, &claim, &disconnected, &error), WG_WRONG);
    claim = (wg_communities){
        .of = (wg_vertex[]){0, 0, 1, 1, 0, 0}, .count = 2, .modularity = 3.0 / 7 - 100.0 / 196};
    assert_ok(wg_verify_communities(&graph, 1, &claim, &disconnected, &error), &error);
    assert_int_equal(disconnected, 1);
    wg_graph_free(&graph);
}

static void check_one_partition_for_a_seed(const wg_variant *variant, int mesh_scale) {
    wg_graph graphs[] = {generated_graph(WG_SOCIAL, 13, 1), generated_graph(WG_MESH, mesh_scale, 1),
                         random_graph(9, 20000, true)};
    for (size_t g = 0; g < 3; g++) {
        wg_options options = wg_default_options();
        options.effort = g == 0 ? WG_EFFORT_HIGH : WG_EFFORT_NORMAL;
        wg_communities first = find(variant, &graphs[g], &options, NULL);
        size_t bytes = graphs[g].vertex_count * sizeof(wg_vertex);
        for (setting s = {0}; next_setting(&wg_louvain_kernel, &s);) {
            if (s.variant != variant)
                continue;
            s.options.effort = options.effort;
            wg_communities again = find(s.variant, &graphs[g], &s.options, NULL);
            assert_true(memcmp(again.of, first.of, bytes) == 0 &&
                        again.modularity == first.modularity);
            wg_communities_free(&again);
        }
        options.seed++;
        wg_communities other = find(variant, &graphs[g], &options, NULL);
        assert_true(memcmp(other.of, first.of, bytes) != 0);
        wg_communities_free(&other);
        wg_communities_free(&first);
        wg_graph_free(&graphs[g]);
    }
}

static void one_seed_gives_one_partition_at_any_level_and_thread_count(void **state) {
    (void)state;
    // The moves are the same in both, so only one needs a mesh of more than one window.
    check_one_partition_for_a_seed(named("deterministic"), getenv("WEDGE_BRIEF") ? 13 : 19);
    check_one_partition_for_a_seed(named("leiden-deterministic"), getenv("WEDGE_BRIEF") ? 13 : 15);
}

static void parallel_variants_match_serial_quality_and_leiden_is_connected(void **state) {
    (void)state;
    for (wg_graph_kind kind = 0; kind < WG_KIND_COUNT; kind++) {
        wg_graph graph =
            generated_graph(kind, kind == WG_MESH && !getenv("WEDGE_BRIEF") ? 17 : 12, 2);
        wg_options options = wg_default_options();
        wg_communities plain = find(named("pruned"), &graph, &options, NULL);
        for (setting s = {0}; next_setting(&wg_louvain_kernel, &s);) {
            // AVX2 takes the portable loops.
            if (s.variant->serial || (s.options.isa == WG_AVX2 && !getenv("WEDGE_BRIEF")))
                continue;
            wg_vertex disconnected = 0;
            wg_communities answer = find(s.variant, &graph, &s.options, &disconnected);
            if (answer.modularity < plain.modularity - 0.02 ||
                (strstr(s.variant->name, "leiden") && disconnected))
                fail_msg("%s on %s: %g against %g, %u disconnected", s.name, wg_kind_name(kind),
                         answer.modularity, plain.modularity, disconnected);
            wg_communities_free(&answer);
        }
        wg_communities_free(&plain);
        wg_graph_free(&graph);
    }
}

static void high_effort_only_gains(void **state) {
    (void)state;
    wg_graph graph = generated_graph(WG_SOCIAL, 13, 3);
    wg_options options = wg_default_options();
    wg_communities normal = find(named("deterministic"), &graph, &options, NULL);
    options.effort = WG_EFFORT_HIGH;
    wg_vertex disconnected = 0;
    wg_communities high = find(named("deterministic"), &graph, &options, &disconnected);
    assert_true(high.modularity > normal.modularity);
    assert_int_equal(disconnected, 0);
    wg_communities_free(&normal);
    wg_communities_free(&high);
    wg_graph_free(&graph);
}

static void agreement_of_labellings(void **state) {
    (void)state;
    wg_agreement found;
    wg_error error;
    const wg_vertex halves[] = {0, 0, 0, 1, 1, 1};
    assert_ok(wg_compare_labels(halves, (wg_vertex[]){4, 4, 4, 2, 2, 2}, 6, &found, &error),
              &error);
    assert_true(found.nmi == 1 && found.ari == 1);
    assert_ok(wg_compare_labels(halves, (wg_vertex[]){0, 0, 1, 1, 2, 2}, 6, &found, &error),
              &error);
    assert_near(found.nmi, 4 * log(2) / 3 / log(6), 1e-12);
    assert_near(found.ari, 8.0 / 33, 1e-12);
    assert_ok(wg_compare_labels(halves, (wg_vertex[]){0, 0, 0, 0, 0, 0}, 6, &found, &error),
              &error);
    assert_near(found.nmi + found.ari, 0, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_triangles_at_three_resolutions),
        cmocka_unit_test(a_self_loop_counts_once_in_the_total_and_twice_in_the_degree),
        cmocka_unit_test(ties_in_floating_point_come_to_an_end),
        cmocka_unit_test(without_weight_every_vertex_is_alone),
        cmocka_unit_test(the_scale_of_the_weights_does_not_matter),
        cmocka_unit_test(awkward_graphs),
        cmocka_unit_test(aggregation_keeps_the_modularity_of_random_graphs),
        cmocka_unit_test(the_three_gain_loops_make_the_same_moves),
        cmocka_unit_test(each_level_refines_the_next),
        cmocka_unit_test(the_verifier_catches_false_claims_and_split_communities),
        cmocka_unit_test(one_seed_gives_one_partition_at_any_level_and_thread_count),
        cmocka_unit_test(parallel_variants_match_serial_quality_and_leiden_is_connected),
        cmocka_unit_test(high_effort_only_gains),
        cmocka_unit_test(agreement_of_labellings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
