#include "harness/problems/problem.h"
#include "harness/problems/truth.h"

static wg_status solve(const wg_variant *variant, wg_run *run, solution *found) {
    return wg_find_communities(variant, found->graph, run, &found->communities);
}

static json_t *summarise(const solution *found, const arguments *given) {
    json_t *summary = json_object();
    json_put(summary, "modularity", json_measure(found->communities.modularity));
    json_put(summary, "communities", json_count(found->communities.count));
    if (found->options->hierarchy)
        json_put(summary, "levels", json_count(found->communities.level_count));
    if (given && given->truth) {
        wg_agreement agreement =
            compare_with_truth(given->truth, found->graph, found->communities.of);
        json_put(summary, "nmi", json_measure(agreement.nmi));
        json_put(summary, "ari", json_measure(agreement.ari));
    }
    return summary;
}

static wg_status verify(const solution *found, const solution *expected, json_t *summary,
                        wg_error *error) {
    (void)expected;
    wg_vertex disconnected;
    wg_status status = wg_verify_communities(found->graph, found->options->resolution,
                                             &found->communities, &disconnected, error);
    if (status == WG_OK)
        json_put(summary, "disconnected", json_count(disconnected));
    return status;
}

static void record_trace(const solution *found, json_t *row) {
    for (uint32_t i = 0; i < found->communities.sweep_count; i++) {
        const wg_sweep *sweep = &found->communities.trace[i];
        json_push(row, "sweeps",
                  json_pack("{si sI so}", "level", (int)sweep->level, "moves",
                            (json_int_t)sweep->moves, "modularity",
                            json_measure(sweep->modularity)));
    }
}

// The community, then those of the hierarchy from coarse to fine.
static void write_vertex(line_buffer *line, size_t v, const void *context) {
    const solution *found = context;
    const wg_communities *communities = &found->communities;
    put_vertex(line, found->graph, (wg_vertex)v);
    put_char(line, '\t');
    put_integer(line, communities->of[v]);
    for (uint32_t level = communities->level_count; level > 1; level--) {
        put_char(line, '\t');
        put_integer(line, communities->levels[level - 2][v]);
    }
    put_char(line, '\n');
}

static void release(solution *found) {
    wg_communities_free(&found->communities);
}

const problem louvain_problem = {
    .kernel = &wg_louvain_kernel,
    .quality = "modularity",
    .solve = solve,
    .summarise = summarise,
    .verify = verify,
    .record_trace = record_trace,
    .write_vertex = write_vertex,
    .release = release,
};
