// Variants that go wrong in each way that the harness must survive.
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <wedge.h>

static wg_status count_rightly(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    return wg_recount_triangles(graph, &answer->count, NULL, &run->error);
}

static wg_status count_one_more(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    wg_status status = count_rightly(graph, run, answer);
    answer->count++;
    return status;
}

static wg_status slip_on_third_run(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    static int runs;
    return (++runs == 3 ? count_one_more : count_rightly)(graph, run, answer);
}

static wg_status slip_in_parallel(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    return (run->options.threads > 1 ? count_one_more : count_rightly)(graph, run, answer);
}

static wg_status crash(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    signal(SIGSEGV, SIG_DFL);
    raise(SIGSEGV);
    return count_rightly(graph, run, answer);
}

static wg_status quit(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    count_rightly(graph, run, answer);
    puts("noise on standard output");
    exit(EXIT_SUCCESS);
}

static wg_status hang(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    sleep(1000);
    return count_rightly(graph, run, answer);
}

static wg_status spoil_graph(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    for (uint64_t e = 0; e < 2 * graph->edge_count; e++)
        graph->neighbours[e] = 0;
    (void)run;
    answer->count = 1;
    return WG_OK;
}

static wg_status boast(const wg_graph *graph, wg_run *run, wg_communities *answer) {
    (void)graph;
    (void)run;
    answer->modularity = 0.99;
    return WG_OK;
}

// Honest, instant and useless.
static wg_status lump_together(const wg_graph *graph, wg_run *run, wg_communities *answer) {
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        answer->of[v] = 0;
    answer->modularity = 1 - run->options.resolution;
    return WG_OK;
}

// Right but for one part in a million at one vertex.
static wg_status score_nearly(const wg_kernel *kernel, const wg_graph *graph, wg_run *run,
                              wg_scores *answer) {
    wg_status status = kernel->tuned->run.score(graph, run, answer);
    answer->of[graph->neighbours[graph->offsets[answer->source]]] *= 1.000001;
    return status;
}

static wg_status rank_nearly(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    return score_nearly(&wg_pagerank_kernel, graph, run, answer);
}

static wg_status take_a_detour(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    return score_nearly(&wg_sssp_kernel, graph, run, answer);
}

static wg_status shrink_the_file(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    return truncate("g.wg", 0) == 0 ? count_rightly(graph, run, answer) : WG_FAILED;
}

static wg_status lose_an_arc(const char *path, wg_run *run, wg_arcs *arcs) {
    wg_status status = wg_tuned_variant(&wg_read_kernel)->run.read(path, run, arcs);
    arcs->blocks[0].arcs[0] = arcs->blocks[0].arcs[1];
    return status;
}

static wg_status build_mutual_only(wg_arcs *arcs, wg_run *run, wg_graph *graph) {
    run->options.edges = WG_EDGES_AND;
    return wg_tuned_variant(&wg_build_kernel)->run.build(arcs, run, graph);
}

static void terminate(void) {
    raise(SIGTERM);
}

// As mpirun does to a rank that is still ending when another has failed.
static wg_status fail_and_be_signalled(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    (void)graph;
    (void)answer;
    atexit(terminate);
    return wg_fail(&run->error, WG_FAILED, "the cause");
}

// libgomp ends the threads that a smaller team leaves out.
static wg_status shrink_the_team(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    wg_options options = run->options;
    options.threads = 2;
    wg_run inner = wg_run_new(&options);
    wg_status status = wg_count_triangles(wg_triangles_kernel.tuned, graph, &inner, answer);
    answer->count = 0;
    return status == WG_OK ? count_rightly(graph, run, answer) : status;
}

#define VARIANT(of, label, entry)                                                                  \
    (&(const wg_variant){.kernel = &wg_##of##_kernel, .name = (label), .run.of = (entry)})

WG_PLUGIN(VARIANT(triangles, "wrong", count_one_more),
          VARIANT(triangles, "sometimes", slip_on_third_run),
          VARIANT(triangles, "racy", slip_in_parallel), VARIANT(triangles, "crash", crash),
          VARIANT(triangles, "quit", quit), VARIANT(triangles, "hang", hang),
          VARIANT(triangles, "vandal", spoil_graph), VARIANT(louvain, "boast", boast),
          VARIANT(louvain, "lump", lump_together), VARIANT(read, "lossy", lose_an_arc),
          VARIANT(build, "picky", build_mutual_only), VARIANT(triangles, "shrink", shrink_the_file),
          VARIANT(triangles, "unpinning", shrink_the_team),
          VARIANT(triangles, "signalled", fail_and_be_signalled),
          &(const wg_variant){&wg_pagerank_kernel, "nearly", .run.score = rank_nearly},
          &(const wg_variant){&wg_sssp_kernel, "detour", .run.score = take_a_detour});
