// The library as another program uses it: any kernel by name, misuse, cancelling, threads and fork.
#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/unit/support.h"

static const wg_vertex TWO_TRIANGLES[] = {0, 1, 1, 2, 2, 0, 3, 4, 4, 5, 5, 3, 2, 3};

#define assert_refused(call, run, words)                                                           \
    do {                                                                                           \
        assert_int_equal(call, WG_BAD_INPUT);                                                      \
        assert_non_null(strstr((run).error.message, words));                                       \
    } while (0)

static wg_graph two_triangles(wg_run *run) {
    wg_graph graph;
    assert_ok(wg_graph_from_pairs(7, 7, TWO_TRIANGLES, NULL, run, &graph), &run->error);
    return graph;
}

static void every_kernel_runs_by_name_and_verifies(void **state) {
    (void)state;
    for (const wg_kernel_descriptor *const *kernel = wg_all_kernels(); *kernel; kernel++) {
        wg_run run = wg_run_new(NULL);
        assert_ok(wg_prepare(*kernel, NULL, &run.options, &run.error), &run.error);
        wg_graph graph = two_triangles(&run);
        wg_result found;
        wg_result expected;
        assert_ok(wg_run_kernel((*kernel)->kernel->name, NULL, &graph, &run, &found), &run.error);
        assert_non_null(wg_find_field(&found, wg_claim_of(*kernel)));
        assert_ok(wg_expect(*kernel, &graph, &run.options, &expected, &run.error), &run.error);
        assert_ok(wg_verify(*kernel, &graph, &run.options, &expected, &found, &run.error),
                  &run.error);
        wg_result_free(&found);
        wg_result_free(&expected);
        wg_graph_free(&graph);
    }
}

static void settings_reach_the_variant_or_are_refused_with_the_choices(void **state) {
    (void)state;
    wg_run run = wg_run_new(NULL);
    wg_graph graph = two_triangles(&run);
    wg_result found;
    run.options.settings = (wg_setting[]){{"flat_degree", "0"}, {"hubs", "3"}, {NULL}};
    assert_ok(wg_run_kernel("triangles", "auto", &graph, &run, &found), &run.error);
    assert_true(wg_field_number(&found, "triangles") == 2);
    assert_non_null(strstr(run.choice, "3 hubs"));
    wg_result_free(&found);
    assert_refused(wg_run_kernel("triangles", "merge", &graph, &run, &found), run,
                   "choose from schedule");
    run.options.settings = (wg_setting[]){{"resolution", "0.01"}, {NULL}};
    assert_ok(wg_run_kernel("louvain", NULL, &graph, &run, &found), &run.error);
    assert_true(wg_field_number(&found, "communities") == 2 && run.options.resolution == 1);
    wg_result_free(&found);
    run.options.settings = (wg_setting[]){{"effort", "some"}, {NULL}};
    assert_refused(wg_run_kernel("louvain", NULL, &graph, &run, &found), run, "normal, high");
    assert_refused(wg_run_kernel("luvain", NULL, &graph, &run, &found), run, "triangles, louvain");
    assert_refused(wg_run_kernel("louvain", "fast", &graph, &run, &found), run, "naive, dedup");
    wg_graph_free(&graph);
}

static void wrong_arguments_give_a_status(void **state) {
    (void)state;
    wg_run run = wg_run_new(NULL);
    wg_graph graph = two_triangles(&run);
    wg_graph other;
    wg_triangles triangles;
    wg_communities groups;
    wg_scores scores;
    wg_result result;
    wg_outcome outcome;
    wg_arcs arcs = {0};
    const wg_variant *counter = wg_triangles_kernel.tuned;
    const wg_variant *const wrong[] = {NULL, wg_order_kernel.tuned};
    for (size_t i = 0; i < 2; i++) {
        const char *words = wrong[i] ? "is not a variant of" : "NULL";
        assert_refused(wg_count_triangles(wrong[i], &graph, &run, &triangles), run, words);
        assert_refused(wg_count_triangles_file(wrong[i], "g", &run, &other, &triangles), run,
                       words);
        assert_refused(wg_find_communities(wrong[i], &graph, &run, &groups), run, words);
        assert_refused(wg_score(wrong[i], &graph, &run, &scores), run, words);
        assert_refused(wg_score_file(wrong[i], "g", &run, &other, &scores), run, words);
        assert_refused(wg_solve(*wg_all_kernels(), wrong[i], &graph, &run, &result), run, words);
        assert_refused(wg_read(wrong[i], "g", &run, &arcs), run, words);
        assert_refused(wg_build(wrong[i], &arcs, &run, &other), run, words);
    }
    assert_refused(wg_count_triangles(counter, NULL, &run, &triangles), run, "NULL");
    assert_refused(wg_count_triangles(counter, &graph, &run, NULL), run, "NULL");
    assert_int_equal(wg_count_triangles(counter, &graph, NULL, &triangles), WG_BAD_INPUT);
    assert_refused(wg_count_triangles(counter, &(wg_graph){0}, &run, &triangles), run, "no rows");
    assert_refused(wg_solve(NULL, counter, &graph, &run, &result), run, "NULL");
    assert_refused(wg_load(NULL, &run, &other), run, "NULL");
    assert_refused(wg_pregel(NULL, &graph, &run, &outcome), run, "NULL");
    assert_refused(wg_recount_triangles(&graph, NULL, NULL, &run.error), run, "NULL");
    assert_null(wg_find_kernel(NULL));
    assert_null(wg_tuned_variant(NULL));
    wg_triangles_free(NULL);
    wg_result_free(NULL);
    wg_graph_free(NULL);
    run.options.order = counter;
    assert_refused(wg_count_triangles(counter, &graph, &run, &triangles), run,
                   "not a variant of order");
    wg_graph_free(&graph);

    run = wg_run_new(NULL);
    run.options.directed = true;
    graph = two_triangles(&run);
    assert_refused(wg_run_kernel("triangles", NULL, &graph, &run, &result), run,
                   "options.directed");
    wg_graph_free(&graph);
}

static void assert_same_rows(const wg_graph *a, const wg_graph *b) {
    assert_int_equal(a->vertex_count, b->vertex_count);
    assert_memory_equal(a->offsets, b->offsets, (a->vertex_count + 1) * sizeof *a->offsets);
    uint64_t entries = a->offsets[a->vertex_count];
    assert_memory_equal(a->neighbours, b->neighbours, entries * sizeof *a->neighbours);
    for (uint64_t e = 0; e < entries; e++)
        assert_true(wg_weight(a, e) == wg_weight(b, e));
}

static void arrays_give_the_graph_that_they_came_from(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        wg_graph given = seed ? random_graph(seed, 300, seed % 2) : generated_graph(WG_KRON, 13, 1);
        uint64_t entries = given.offsets[given.vertex_count];
        wg_vertex *pairs = WG_TAKE(&given.pool, 2 * entries, wg_vertex);
        for (wg_vertex v = 0; v < given.vertex_count; v++)
            for (uint64_t e = given.offsets[v]; e < given.offsets[v + 1]; e++)
                memcpy(pairs + 2 * e, (wg_vertex[]){given.neighbours[e], v}, 2 * sizeof *pairs);
        wg_run run = wg_run_new(NULL);
        run.options.directed = run.options.weights = true;
        wg_graph made;
        assert_ok(wg_graph_from_csr(given.vertex_count, given.offsets, given.neighbours,
                                    given.weights, &run, &made),
                  &run.error);
        assert_same_rows(&given, &made);
        wg_graph_free(&made);
        assert_ok(
            wg_graph_from_pairs(given.vertex_count, entries, pairs, given.weights, &run, &made),
            &run.error);
        assert_same_rows(&given, &made);
        wg_graph_free(&made);
        wg_graph_free(&given);
    }
}

static void bad_arrays_are_refused(void **state) {
    (void)state;
    wg_run run = wg_run_new(NULL);
    run.options.weights = true;
    wg_graph graph;
    assert_refused(wg_graph_from_pairs(5, 7, TWO_TRIANGLES, NULL, &run, &graph), run,
                   "arc 4 goes from 4 to 5");
    assert_refused(wg_graph_from_pairs(6, 2, TWO_TRIANGLES, (double[]){1, NAN}, &run, &graph), run,
                   "arc 1 weighs");
    assert_refused(wg_graph_from_pairs(6, 1, TWO_TRIANGLES, (double[]){-1}, &run, &graph), run,
                   "weighs -1");
    assert_refused(wg_graph_from_csr(2, (uint64_t[]){0, 2, 1}, TWO_TRIANGLES, NULL, &run, &graph),
                   run, "fall");
    assert_refused(wg_graph_from_pairs(6, 1, NULL, NULL, &run, &graph), run, "NULL");
    assert_ok(wg_graph_from_pairs(0, 0, NULL, NULL, &run, &graph), &run.error);
    wg_graph_free(&graph);
}

typedef struct {
    pthread_t caller;
    int calls, allowed;
} watcher;

static bool watch(void *context, const char *stage, double share_done) {
    watcher *seen = context;
    assert_true(pthread_equal(seen->caller, pthread_self()) && *stage && !(share_done > 1));
    return seen->calls++ < seen->allowed;
}

static void progress_can_cancel_every_variant(void **state) {
    (void)state;
    wg_graph graph = generated_graph(WG_SOCIAL, 8, 1);
    for (const wg_variant *const *variant = wg_all_variants(); *variant; variant++) {
        const wg_kernel_descriptor *kernel = wg_describe_kernel((*variant)->kernel->name);
        if (!kernel || (*variant)->from_file)
            continue;
        wg_run run = wg_run_new(NULL);
        run.options.progress = watch;
        run.options.progress_context = &(watcher){pthread_self()};
        wg_result found;
        assert_int_equal(wg_solve(kernel, *variant, &graph, &run, &found), WG_CANCELLED);
        assert_int_equal(found.field_count, 0);
    }
    wg_graph_free(&graph);
    wg_run run = wg_run_new(NULL);
    run.options.progress = watch;
    run.options.progress_context = &(watcher){pthread_self()};
    assert_int_equal(wg_load(file_of("1 2\n2 3\n", 8), &run, &graph), WG_CANCELLED);
}

// Without the cancel, these would take days.
static void progress_can_cancel_work_under_way(void **state) {
    (void)state;
    wg_graph graph = generated_graph(WG_SOCIAL, 12, 1);
    const char *const names[] = {"auto", "pregel", "pregel-pull"};
    for (size_t i = 0; i < 3; i++) {
        watcher seen = {pthread_self(), .allowed = 2};
        wg_run run = wg_run_new(NULL);
        run.options.iterations = INT32_MAX;
        run.options.progress = watch;
        run.options.progress_context = &seen;
        wg_result found;
        assert_int_equal(wg_run_kernel("pagerank", names[i], &graph, &run, &found), WG_CANCELLED);
        assert_int_equal(seen.calls, 3);
    }
    wg_graph_free(&graph);
}

// Returns the graph if all goes well. cmocka's assertions are for the first thread.
static void *solve_all(void *graph) {
    bool right = true;
    for (const wg_kernel_descriptor *const *kernel = wg_all_kernels(); *kernel; kernel++) {
        wg_run run = wg_run_new(NULL);
        run.options.threads = 2;
        wg_result found = {0};
        wg_result expected = {0};
        right = right &&
                wg_solve(*kernel, (*kernel)->kernel->tuned, graph, &run, &found) == WG_OK &&
                wg_expect(*kernel, graph, &run.options, &expected, &run.error) == WG_OK &&
                wg_verify(*kernel, graph, &run.options, &expected, &found, &run.error) == WG_OK;
        wg_result_free(&found);
        wg_result_free(&expected);
    }
    return right ? graph : NULL;
}

static void threads_share_a_graph_and_a_child_works(void **state) {
    (void)state;
    enum { THREADS = 3, CHILD_SECONDS = 120 };
    wg_graph graph = generated_graph(WG_SOCIAL, 11, 1);
    assert_non_null(solve_all(&graph));
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, solve_all, &graph), 0);
        // The sanitizers and qemu-user cannot start threads after such a fork.
#if defined(__x86_64__) && !defined(KMP_VERSION_MAJOR) && !defined(__SANITIZE_ADDRESS__)
    pid_t child = fork();
    if (child == 0) {
        alarm(CHILD_SECONDS);
        _exit(solve_all(&graph) ? 0 : 1);
    }
    int ending;
    assert_int_equal(waitpid(child, &ending, 0), child);
    assert_int_equal(ending, 0);
#endif
    for (int i = 0; i < THREADS; i++) {
        void *outcome;
        pthread_join(threads[i], &outcome);
        assert_non_null(outcome);
    }
    wg_graph_free(&graph);
}

static void every_intersection_counts_the_same(void **state) {
    (void)state;
    wg_graph graph = generated_graph(WG_KRON, 9, 1);
    for (wg_vertex v = 1; v < graph.vertex_count; v++) {
        wg_list a = wg_neighbours(&graph, v);
        wg_list b = wg_neighbours(&graph, v - 1);
        assert_int_equal(wg_count_by_galloping(a, b), wg_count_shared(a, b));
        for (wg_isa isa = 0; isa < WG_ISA_COUNT; isa++)
            assert_int_equal(wg_simd_intersector(isa)(a, b), wg_count_shared(a, b));
    }
    wg_graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_runs_by_name_and_verifies),
        cmocka_unit_test(settings_reach_the_variant_or_are_refused_with_the_choices),
        cmocka_unit_test(wrong_arguments_give_a_status),
        cmocka_unit_test(arrays_give_the_graph_that_they_came_from),
        cmocka_unit_test(bad_arrays_are_refused),
        cmocka_unit_test(progress_can_cancel_every_variant),
        cmocka_unit_test(progress_can_cancel_work_under_way),
        cmocka_unit_test(threads_share_a_graph_and_a_child_works),
        cmocka_unit_test(every_intersection_counts_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
