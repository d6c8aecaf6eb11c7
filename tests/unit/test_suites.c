// The kernels of GAP, Graphalytics and the Graph Challenge: every variant against its verifier, and
// the verifiers against answers that are known in closed form.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/unit/support.h"
#include "variants/kcore/kcore.h"
#include "variants/ktruss/ktruss.h"

typedef struct {
    const char *kernel;
    wg_setting settings[2];
} job;

static const job jobs[] = {
    {"bfs"},
    {"components"},
    {"components", {{"strong", "true"}}},
    {"cdlp"},
    {"cdlp", {{"iterations", "3"}}},
    {"lcc"},
    {"betweenness"},
    {"betweenness", {{"samples", "70"}}},
    {"kcore"},
    {"ktruss"},
};

typedef struct {
    wg_vertex vertex_count;
    size_t count;
    wg_vertex *pairs;
} shape;

static void join(shape *drawn, wg_vertex from, wg_vertex to) {
    if ((drawn->count & (drawn->count - 1)) == 0) {
        wg_vertex *larger = realloc(drawn->pairs, 4 * (drawn->count + 1) * sizeof *larger);
        assert_non_null(larger);
        drawn->pairs = larger;
    }
    drawn->pairs[2 * drawn->count] = from;
    drawn->pairs[2 * drawn->count++ + 1] = to;
}

static wg_options options_for(const job *task, wg_options options) {
    options.settings = task->settings;
    return options;
}

static wg_graph build(const shape *drawn, const job *task, bool undirected) {
    wg_options options = options_for(task, wg_default_options());
    options.input.undirected = undirected;
    wg_error error;
    assert_ok(wg_prepare(wg_describe_kernel(task->kernel), NULL, &options, &error), &error);
    wg_run run = wg_run_new(&options);
    wg_graph graph;
    assert_ok(
        wg_graph_from_pairs(drawn->vertex_count, drawn->count, drawn->pairs, NULL, &run, &graph),
        &run.error);
    return graph;
}

// Returns what the verifier expects. With `only`, just that variant runs.
static wg_result check_variants(const wg_graph *graph, const job *task, const char *only) {
    const wg_kernel_descriptor *kernel = wg_describe_kernel(task->kernel);
    wg_options usual = options_for(task, wg_default_options());
    wg_result expected;
    wg_error error;
    assert_ok(wg_expect(kernel, graph, &usual, &expected, &error), &error);
    int verified = 0;
    for (setting s = {0}; next_setting(kernel->kernel, &s);) {
        // Without vector code, one level for each number of threads is enough.
        bool repeated =
            !s.variant->vector && (int)s.options.isa != s.thread_step % ((int)wg_isa_best() + 1);
        if (repeated || (s.variant->serial && s.thread_step > 0) ||
            (only && strcmp(only, s.variant->name) != 0))
            continue;
        wg_options options = options_for(task, s.options);
        wg_run run = wg_run_new(&options);
        wg_result found;
        wg_status status = wg_solve(kernel, s.variant, graph, &run, &found);
        if (status == WG_DECLINED && kernel == wg_describe_kernel("components") &&
            graph->directed && s.variant != kernel->kernel->tuned)
            continue;
        if (status == WG_OK)
            status = wg_verify(kernel, graph, &options, &expected, &found, &run.error);
        if (status != WG_OK)
            fail_msg("%s/%s on %u vertices: %s", task->kernel, s.name, graph->vertex_count,
                     run.error.message);
        verified++;
        wg_result_free(&found);
    }
    assert_true(verified > 0);
    return expected;
}

static double field_of(const shape *drawn, job task, bool undirected, const char *only,
                       const char *field) {
    wg_graph graph = build(drawn, &task, undirected);
    wg_result expected = check_variants(&graph, &task, only);
    double value = wg_field_number(&expected, field);
    wg_result_free(&expected);
    wg_graph_free(&graph);
    return value;
}

static void check_all(shape drawn, const char *only) {
    for (const job *task = jobs; task < jobs + sizeof jobs / sizeof *jobs; task++) {
        if ((drawn.vertex_count == 0 && wg_describe_kernel(task->kernel)->has_source) ||
            (drawn.vertex_count > 1000 && task->settings->name &&
             strcmp(task->kernel, "components") != 0))
            continue;
        field_of(&drawn, *task, false, only, "");
        if (wg_describe_kernel(task->kernel)->kernel->directed)
            field_of(&drawn, *task, true, only, "");
    }
    free(drawn.pairs);
}

static shape path(wg_vertex count) {
    shape drawn = {count};
    for (wg_vertex v = 1; v < count; v++)
        join(&drawn, v - 1, v);
    return drawn;
}

static shape star(wg_vertex leaves) {
    shape drawn = {leaves + 1};
    for (wg_vertex v = 1; v <= leaves; v++)
        join(&drawn, 0, v);
    return drawn;
}

static shape clique(wg_vertex count) {
    shape drawn = {count};
    for (wg_vertex u = 0; u < count; u++)
        for (wg_vertex v = u + 1; v < count; v++)
            join(&drawn, u, v);
    return drawn;
}

// With self-loops, repeats, a few hubs, and vertices without an arc.
static shape random_shape(uint64_t seed, wg_vertex most_vertices, uint32_t most_doublings) {
    wg_random random = {seed};
    shape drawn = {2 + below(&random, most_vertices)};
    uint32_t used = drawn.vertex_count - drawn.vertex_count / 8;
    for (uint32_t arcs = below(&random, used << below(&random, most_doublings)); arcs > 0; arcs--)
        join(&drawn, below(&random, arcs % 5 ? used : 1 + used / 50) * 7 % drawn.vertex_count,
             below(&random, used));
    return drawn;
}

static wg_status add_batch(void *drawn, const wg_arc *arcs, size_t count, wg_error *error) {
    (void)error;
    for (size_t i = 0; i < count; i++)
        join(drawn, arcs[i].from, arcs[i].to);
    return WG_OK;
}

static shape generated(wg_recipe recipe) {
    shape drawn = {1U << recipe.scale};
    wg_error error;
    assert_ok(wg_generate(recipe, add_batch, &drawn, &error), &error);
    return drawn;
}

static void random_graphs_agree(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= (getenv("WEDGE_BRIEF") ? 3 : 24); seed++)
        check_all(random_shape(seed, seed % 2 ? 12 : 120, 6), NULL);
}

static void plain_shapes_agree(void **state) {
    (void)state;
    check_all((shape){0}, NULL);
    check_all((shape){1}, NULL);
    check_all((shape){64}, NULL);
    check_all(path(96), NULL);
    check_all(star(600), NULL);
    check_all(clique(33), NULL);
}

// Large enough for levels and rows to be shared among threads.
static void large_graphs_agree(void **state) {
    (void)state;
    shape drawn = generated((wg_recipe){WG_KRON, 11, 1});
    check_all(drawn, NULL);
    drawn = star(34000);
    for (wg_vertex v = 2; v < 1200; v++) {
        join(&drawn, 1, v);
        join(&drawn, v, v + 1);
    }
    check_all(drawn, "auto");
}

// Each has dense levels or slices that cross the borders of the threads' ranges.
static void ranges_of_threads_agree(void **state) {
    (void)state;
    const wg_recipe recipes[] = {{WG_MESH, 14, 1}, {WG_SOCIAL, 12, 1}, {WG_UNIFORM, 12, 1}};
    const job owned[] = {{"bfs"}, {"components"}, {"betweenness"}};
    for (size_t i = 0; i < sizeof recipes / sizeof *recipes; i++) {
        shape drawn = generated(recipes[i]);
        for (const job *task = owned; task < owned + sizeof owned / sizeof *owned; task++)
            field_of(&drawn, *task, i != 1, "auto", "");
        field_of(&drawn, jobs[1], true, "sliced", "");
        free(drawn.pairs);
    }
}

// Only 16 threads own vertices, and only on a graph of over 2^19 entries.
static void cores_agree_on_any_team(void **state) {
    (void)state;
    const job task = {"kcore"};
    const wg_recipe recipes[] = {{WG_SOCIAL, 15, 1}, {WG_MESH, 18, 1}};
    for (size_t i = 0; i < (getenv("WEDGE_BRIEF") ? 1 : 2); i++) {
        shape drawn = generated(recipes[i]);
        wg_graph graph = build(&drawn, &task, true);
        assert_true(2 * graph.edge_count > 1 << 19);
        for (int threads = 2; threads <= 18; threads *= 3) {
            wg_run run = wg_run_new(NULL);
            run.options.threads = threads;
            wg_result found;
            assert_ok(wg_run_kernel(task.kernel, "auto", &graph, &run, &found), &run.error);
            assert_ok(wg_prove_cores(&graph, found.columns->items, &run.error), &run.error);
            wg_result_free(&found);
        }
        wg_graph_free(&graph);
        free(drawn.pairs);
    }
}

// Whether a level pushes or pulls depends on the number of threads.
static void betweenness_by_level_has_the_same_bits_on_any_threads(void **state) {
    (void)state;
    const job task = {"betweenness"};
    shape drawn = generated((wg_recipe){WG_SOCIAL, 12, 1});
    wg_graph graph = build(&drawn, &task, true);
    const int threads[] = {1, 2, 7, 20};
    wg_result found[4];
    for (size_t i = 0; i < 4; i++) {
        wg_run run = wg_run_new(NULL);
        run.options.threads = threads[i];
        assert_ok(wg_run_kernel(task.kernel, "by-level", &graph, &run, &found[i]), &run.error);
        assert_memory_equal(found[i].columns->items, found->columns->items,
                            graph.vertex_count * sizeof(double));
    }
    for (size_t i = 0; i < 4; i++)
        wg_result_free(&found[i]);
    wg_graph_free(&graph);
    free(drawn.pairs);
}

static void known_answers(void **state) {
    (void)state;
    const job all_sources = {"betweenness", {{"samples", "1000"}}};
    shape drawn = clique(7);
    assert_near(field_of(&drawn, (job){"ktruss"}, false, NULL, "max_truss"), 7, 0);
    assert_near(field_of(&drawn, (job){"kcore"}, false, NULL, "degeneracy"), 6, 0);
    assert_near(field_of(&drawn, (job){"lcc"}, true, NULL, "average"), 1, 0);
    assert_near(field_of(&drawn, (job){"lcc"}, false, NULL, "average"), 0.5, 0);
    assert_near(field_of(&drawn, jobs[2], false, NULL, "components"), 7, 0);
    assert_near(field_of(&drawn, (job){"cdlp"}, false, NULL, "communities"), 1, 0);
    free(drawn.pairs);
    drawn = star(20);
    assert_near(field_of(&drawn, all_sources, true, NULL, "highest_score"), 190, 1e-9);
    assert_near(field_of(&drawn, (job){"ktruss"}, false, NULL, "max_truss"), 2, 0);
    assert_near(field_of(&drawn, (job){"cdlp"}, false, NULL, "communities"), 2, 0);
    free(drawn.pairs);
    drawn = path(21);
    assert_near(field_of(&drawn, all_sources, false, NULL, "highest_score"), 100, 1e-9);
    free(drawn.pairs);
}

// No stack could hold a recursion this deep.
static void a_long_cycle_is_one_strong_component(void **state) {
    (void)state;
    const wg_vertex count = getenv("WEDGE_BRIEF") ? 20000 : 400000;
    shape drawn = path(count);
    join(&drawn, count - 1, 0);
    assert_near(field_of(&drawn, jobs[2], false, NULL, "largest"), count, 0);
    assert_near(field_of(&drawn, (job){"bfs"}, false, "auto", "depth"), count - 1, 0);
    assert_near(field_of(&drawn, (job){"kcore"}, false, "auto", "degeneracy"), 2, 0);
    free(drawn.pairs);
}

// A chain of diamonds doubles its paths at each, far past any floating-point type. Beside it runs a
// plain path, so one level holds counts of every size. Both end at one vertex.
static void counts_of_paths_do_not_overflow(void **state) {
    (void)state;
    const wg_vertex diamonds = getenv("WEDGE_BRIEF") ? 1200 : 17000;
    const wg_vertex end = 3 * diamonds;
    shape drawn = {5 * diamonds};
    for (wg_vertex v = 0; v < end; v += 3) {
        for (wg_vertex side = 1; side <= 2; side++) {
            join(&drawn, v, v + side);
            join(&drawn, v + side, v + 3);
        }
    }
    for (wg_vertex v = end; v < drawn.vertex_count; v++)
        join(&drawn, v == end ? 0 : v, v + 1 < drawn.vertex_count ? v + 1 : end);
    const job task = {"betweenness", {{"source", "0"}}};
    wg_graph graph = build(&drawn, &task, true);
    wg_result expected = check_variants(&graph, &task, NULL);
    const double *scores = expected.columns->items;
    assert_near(scores[3], end - 3, 1e-6);
    assert_near(scores[end - 1], 0.5, 1e-9);
    assert_near(scores[end + 1], 2 * diamonds - 2, 1e-6);
    wg_result_free(&expected);
    wg_graph_free(&graph);
    free(drawn.pairs);
}

static void weak_components_take_a_directed_graph(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 6; seed++) {
        shape drawn = random_shape(seed, 300, 2);
        wg_graph graph = build(&drawn, &jobs[0], false);
        wg_result expected = check_variants(&graph, &jobs[1], NULL);
        assert_near(wg_field_number(&expected, "components"),
                    field_of(&drawn, jobs[1], false, "serial", "components"), 0);
        wg_result_free(&expected);
        wg_graph_free(&graph);
        free(drawn.pairs);
    }
}

static void shift(const wg_graph *graph, bool per_edge, uint32_t *numbers, uint64_t item,
                  uint32_t by) {
    numbers[item] += by;
    if (per_edge)
        numbers[wg_entry_of(graph, graph->neighbours[item],
                            wg_first_row_from(graph, item + 1) - 1)] += by;
}

static void the_proofs_refuse_any_other_numbers(void **state) {
    (void)state;
    shape drawn = clique(6);
    drawn.vertex_count = 30;
    wg_random random = {7};
    for (int i = 0; i < 120; i++)
        join(&drawn, below(&random, 30), below(&random, 30));
    for (int per_edge = 0; per_edge <= 1; per_edge++) {
        const job task = {per_edge ? "ktruss" : "kcore"};
        wg_status (*prove)(const wg_graph *, const uint32_t *, wg_error *) =
            per_edge ? wg_prove_trusses : wg_prove_cores;
        wg_graph graph = build(&drawn, &task, true);
        wg_result right = check_variants(&graph, &task, "auto");
        uint32_t *numbers = right.columns->items;
        uint64_t count = per_edge ? 2 * graph.edge_count : graph.vertex_count;
        wg_error error;
        for (uint64_t turn = 0; turn < 2 * count; turn++) {
            uint32_t by = turn % 2 ? 1 : UINT32_MAX;
            shift(&graph, per_edge, numbers, turn / 2, by);
            assert_int_equal(prove(&graph, numbers, &error), WG_WRONG);
            shift(&graph, per_edge, numbers, turn / 2, -by);
        }
        // These are consistent among themselves, and only too low.
        for (uint64_t i = 0; i < count; i++)
            numbers[i] = per_edge ? WG_LOWEST_TRUSS : 0;
        assert_int_equal(prove(&graph, numbers, &error), WG_WRONG);
        wg_result_free(&right);
        wg_graph_free(&graph);
    }
    free(drawn.pairs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_graphs_agree),
        cmocka_unit_test(plain_shapes_agree),
        cmocka_unit_test(large_graphs_agree),
        cmocka_unit_test(ranges_of_threads_agree),
        cmocka_unit_test(cores_agree_on_any_team),
        cmocka_unit_test(betweenness_by_level_has_the_same_bits_on_any_threads),
        cmocka_unit_test(known_answers),
        cmocka_unit_test(a_long_cycle_is_one_strong_component),
        cmocka_unit_test(counts_of_paths_do_not_overflow),
        cmocka_unit_test(weak_components_take_a_directed_graph),
        cmocka_unit_test(the_proofs_refuse_any_other_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
