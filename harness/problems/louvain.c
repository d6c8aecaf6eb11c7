#include <stdlib.h>

#include "harness/problems/problem.h"
#include "harness/support/files.h"
#include "variants/louvain/partition.h"
#include "variants/louvain/truth.h"
#include "wedge/read.h"

static wg_status solve(const wg_variant *variant, wg_run *run, solution *found) {
    return wg_find_communities(variant, found->graph, run, &found->communities);
}

static wg_status solve_file(const wg_variant *variant, const char *path, wg_run *run,
                            wg_graph *graph, solution *found) {
    wg_status status = wg_load(path, run, graph);
    return status == WG_OK ? solve(variant, run, found) : status;
}

static json_t *summarise(const solution *found, const arguments *given) {
    json_t *summary = json_object();
    json_put(summary, "modularity", json_measure(found->communities.modularity));
    json_put(summary, "communities", json_count(found->communities.count));
    if (found->options->hierarchy)
        json_put(summary, "levels", json_count(found->communities.level_count));
    if (given && given->truth) {
        wg_agreement agreement;
        wg_run run = {0};
        require(wg_compare_with_truth(given->truth, given->truth_columns, found->graph,
                                      found->communities.of, &run, &agreement),
                &run.error);
        if (*run.remark)
            note("%s", run.remark);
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

// Programs differ in how they count self-loops and round, so the partition's own modularity stands.
static wg_status adopt(solution *found, double claim, const char *path, wg_error *error) {
    const char *labels = read_file(path);
    wg_communities *answer = &found->communities;
    wg_vertex n = found->graph->vertex_count;
    answer->modularity = claim;
    if (!labels)
        return wg_fail(error, WG_DECLINED,
                       "it writes no partition, so this is the modularity that it reports");
    answer->of = WG_TAKE(&answer->pool, n, wg_vertex);
    for (wg_vertex v = 0; answer->of && v < n; v++) {
        char *end;
        unsigned long label = strtoul(labels, &end, 10);
        if (end == labels || label >= n)
            return wg_fail(error, WG_WRONG, "line %u of its partition is not a label below %u",
                           v + 1, n);
        answer->of[v] = (wg_vertex)label;
        labels = end;
    }
    if (answer->of) {
        answer->count = wg_number_labels(answer->of, n, &answer->pool);
        answer->modularity =
            wg_modularity(found->graph, answer->of, found->options->resolution, &answer->pool);
    }
    return wg_pool_status(&answer->pool, error);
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
static value_columns list_values(const solution *found) {
    const wg_communities *communities = &found->communities;
    value_columns values = {0};
    APPEND(values, ((value_column){"community", .labels = communities->of}));
    for (uint32_t level = communities->level_count; level > 1; level--)
        APPEND(values, ((value_column){format("level_%u", level - 1),
                                       .labels = communities->levels[level - 2]}));
    return values;
}

static void release(solution *found) {
    wg_communities_free(&found->communities);
}

const problem louvain_problem = {
    .kernel = &wg_louvain_kernel,
    .quality = "modularity",
    .claim = "modularity",
    .command = FOR_LOUVAIN,
    .solve = solve,
    .solve_file = solve_file,
    .summarise = summarise,
    .verify = verify,
    .adopt = adopt,
    .record_trace = record_trace,
    .list_values = list_values,
    .release = release,
};
