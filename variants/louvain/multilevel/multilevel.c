#include "variants/louvain/multilevel/multilevel.h"

#include "variants/louvain/multilevel/level.h"
#include "variants/louvain/partition.h"

// High effort: rounds of Leiden, each from the last one's partition, until several in a row gain
// next to nothing.
static const wg_strategy THOROUGH = {
    .first = {20, 1e-5}, .up = {20, 1e-5}, .down = {20, 1e-5}, .refine = WG_REFINE_ALWAYS};
static const double LEAST_ROUND_GAIN = 1e-5;
enum { MOST_ROUNDS = 40, MOST_IDLE_ROUNDS = 3 };

// Entries of an input whose every level is cheap to refine: it adds milliseconds, and spares the
// odd seed an early merge that no later move can undo.
enum { SMALL_INPUT = 1 << 20 };

typedef struct {
    const wg_graph *graph;
    wg_run *run;
    wg_communities *answer;
    wg_search search;
    wg_level levels[WG_MAX_LEVELS];
    bool all_alone; // whether no vertex of the level in hand has company
    uint32_t top;   // the level in hand
} hierarchy_state;

// Writes the partition of the level in hand, as one of the input, to answer->of.
static void project_to_input(const hierarchy_state *state, const wg_vertex *labels) {
#pragma omp parallel for schedule(static) if (!wg_is_small(state->levels))
    for (wg_vertex v = 0; v < state->graph->vertex_count; v++) {
        wg_vertex at = v;
        for (uint32_t level = 0; level < state->top; level++)
            at = state->levels[level].parent[at];
        state->answer->of[v] = labels[at];
    }
}

static void trace_sweep(void *context, uint64_t moves) {
    hierarchy_state *state = context;
    project_to_input(state, state->levels[state->top].community);
    double modularity = wg_modularity(state->graph, state->answer->of,
                                      state->run->options.resolution, &state->answer->pool);
    wg_trace_sweep(state->answer, (wg_sweep){state->top, moves, .modularity = modularity});
}

static void copy_labels(wg_vertex *to, const wg_vertex *from, const wg_level *level) {
#pragma omp parallel for schedule(static) if (!wg_is_small(level))
    for (wg_vertex v = 0; v < level->vertex_count; v++)
        to[v] = from[v];
}

// Where the last parts left most edges standing, as on graphs without structure, more parts would
// only repeat a large level.
static bool is_worth_refining(const hierarchy_state *state, wg_refinement refine) {
    const wg_level *level = &state->levels[state->top];
    if (refine != WG_REFINE_ALWAYS)
        return refine == WG_REFINE_CHEAP_LEVELS &&
               (wg_is_cheap(level) || state->levels->entry_count < SMALL_INPUT);
    return state->top == 0 || state->search.thorough || wg_is_cheap(level) ||
           level->entry_count < state->levels->entry_count / 16 ||
           level->entry_count < level[-1].entry_count / 3 * 2;
}

// Decides which vertices merge, in `parent`, and returns how many groups there are.
static wg_vertex form_groups(hierarchy_state *state, wg_refinement refine) {
    wg_level *level = &state->levels[state->top];
    wg_vertex n = level->vertex_count;
    wg_enter_step(state->run, "aggregate");
    wg_vertex communities = wg_number_labels(level->community, n, &level->pool);
    state->all_alone = false;
    if (is_worth_refining(state, refine) && communities < n && !level->pool.failed) {
        wg_enter_step(state->run, "refine");
        wg_refine(level, &state->search);
        wg_vertex parts = wg_number_labels(level->parent, n, &level->pool);
        wg_enter_step(state->run, "aggregate");
        // A level that shrinks less than this costs more than its few parts can give.
        if (parts < n && (parts < n - n / 10 || wg_is_small(level)))
            return parts;
    }
    copy_labels(level->parent, level->community, level);
    state->all_alone = communities < n;
    return communities;
}

// Each group starts in the community that its members were in. All of them write the same label.
static void lift_partition(const wg_level *fine, wg_level *coarse) {
#pragma omp parallel for schedule(static) if (!wg_is_small(fine))
    for (wg_vertex v = 0; v < fine->vertex_count; v++)
        WG_POKE(coarse->community[fine->parent[v]], fine->community[v]);
    wg_sum_volumes(coarse);
}

static double go_up(hierarchy_state *state, const wg_strategy *strategy) {
    double gained = 0;
    for (wg_level *level = state->levels;; level++, state->top++) {
        wg_enter_step(state->run, "move");
        gained += wg_move_vertices(level, &state->search,
                                   state->top ? strategy->up : strategy->first, state->all_alone);
        wg_pool_drop(&level->pool, level->volumes);
        level->volumes = NULL;
        wg_vertex count = form_groups(state, strategy->refine);
        if (level->pool.failed || count == level->vertex_count || state->top + 1 == WG_MAX_LEVELS)
            return gained;
        if (state->run->options.hierarchy) {
            project_to_input(state, level->parent);
            wg_keep_level(state->graph, state->run, state->answer);
        }
        level[1] = wg_aggregate(level, count);
        if (level->pool.failed) {
            wg_pool_free(&level[1].pool);
            return gained;
        }
        if (state->all_alone)
            wg_leave_alone(level + 1);
        else
            lift_partition(level, level + 1);
    }
}

static double come_down(hierarchy_state *state, const wg_strategy *strategy) {
    double gained = 0;
    wg_enter_step(state->run, "descend");
    while (state->top > 0) {
        wg_level *coarse = &state->levels[state->top--];
        wg_level *level = coarse - 1;
#pragma omp parallel for schedule(static) if (!wg_is_small(level))
        for (wg_vertex v = 0; v < level->vertex_count; v++)
            level->community[v] = coarse->community[level->parent[v]];
        wg_pool_free_into(&coarse->pool, &level->pool);
        if (strategy->down.most_sweeps == 0 || level->pool.failed)
            continue;
        wg_sum_volumes(level);
        gained += wg_move_vertices(level, &state->search, strategy->down, false);
    }
    return gained;
}

static double run_v_cycle(hierarchy_state *state, const wg_strategy *strategy) {
    state->answer->level_count = 0;
    double gained = go_up(state, strategy);
    return gained + come_down(state, strategy);
}

static void iterate_leiden(hierarchy_state *state) {
    state->search.thorough = true;
    state->all_alone = false;
    for (int round = 0, idle = 0;
         round < MOST_ROUNDS && idle < MOST_IDLE_ROUNDS && !state->levels->pool.failed; round++) {
        wg_sum_volumes(state->levels);
        idle = run_v_cycle(state, &THOROUGH) < LEAST_ROUND_GAIN ? idle + 1 : 0;
    }
}

// From the input's own weights, since the levels' are rounded.
static double final_modularity(hierarchy_state *state) {
    wg_level *input = state->levels;
    wg_sum_volumes(input);
    double squares = 0;
    for (wg_vertex c = 0; input->volumes && c < input->vertex_count; c++)
        if (input->volumes[c])
            squares += (double)input->volumes[c] * (double)input->volumes[c];
    return wg_inner_share(state->graph, input->community, &input->pool) -
           squares * state->search.per_volume / state->search.total_volume;
}

static const wg_parameter sweeps_up = {
    "sweeps_up",   WG_INTEGER,
    NULL,          "most sweeps of a large level going up (the variant's own)",
    .least = 1,    .most = 1000,
    .tuning = true};
static const wg_parameter sweeps_down = {"sweeps_down",          WG_INTEGER,   NULL,
                                         "likewise coming down", .most = 1000, .tuning = true};
static const wg_parameter refinement = {
    "refine",      WG_CHOICE, NULL, "which levels get Leiden's refinement", "never|cheap|always",
    .tuning = true};

const wg_parameter *const wg_multilevel_parameters[] = {&sweeps_up, &sweeps_down, &refinement,
                                                        NULL};

static wg_strategy with_settings(wg_strategy strategy, const wg_options *options) {
    if (wg_is_set(options, sweeps_up.name))
        strategy.first.most_sweeps = strategy.up.most_sweeps =
            (uint32_t)wg_get_integer(options, &sweeps_up);
    if (wg_is_set(options, sweeps_down.name))
        strategy.down.most_sweeps = (uint32_t)wg_get_integer(options, &sweeps_down);
    if (wg_is_set(options, refinement.name))
        strategy.refine = (wg_refinement)wg_get_integer(options, &refinement);
    return strategy;
}

wg_status wg_multilevel(const wg_graph *graph, wg_run *run, wg_strategy strategy,
                        wg_communities *answer) {
    strategy = with_settings(strategy, &run->options);
    hierarchy_state state = {.graph = graph, .run = run, .answer = answer, .all_alone = true};
    state.search = (wg_search){
        .isa = run->options.isa,
        .synchronous = strategy.synchronous,
        .random = {wg_mix(run->options.seed)},
        .run = run,
        .swept = answer->trace ? trace_sweep : NULL,
        .context = &state,
    };
    wg_level *input = state.levels;
    bool iterating = run->options.effort == WG_EFFORT_HIGH;
    wg_enter(run, WG_ORDER);
    *input = wg_first_level(graph, run->options.resolution, &state.search);
    wg_enter(run, WG_KERNEL);
    if (!input->pool.failed)
        run_v_cycle(&state, &strategy);
    if (iterating)
        iterate_leiden(&state);
    if (!input->pool.failed) {
        wg_enter_step(run, "finish");
        if (strategy.connect || iterating)
            wg_split_disconnected(input);
        copy_labels(answer->of, input->community, input);
        answer->modularity = final_modularity(&state);
    }
    return wg_pool_finish(&input->pool, &run->error);
}
