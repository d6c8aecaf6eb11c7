#include "variants/louvain/multilevel/cycle.h"

#include "variants/louvain/partition.h"

static const wg_strategy THOROUGH = {
    .first = {20, 1e-5}, .up = {20, 1e-5}, .down = {20, 1e-5}, .refine = WG_REFINE_ALWAYS};
static const double LEAST_ROUND_GAIN = 1e-5;

// Entries of an input whose every level is cheap to refine: it adds milliseconds, and spares the
// odd seed an early merge that no later move can undo.
enum { SMALL_INPUT = 1 << 20 };

// Writes the partition of the level in hand, as one of the input, to the result's column.
static void project_to_input(const wg_hierarchy *state, const wg_vertex *labels) {
    wg_vertex *column = state->result->columns->items;
#pragma omp parallel for schedule(static) if (!wg_is_slight(state->levels))
    for (wg_vertex v = 0; v < state->graph->vertex_count; v++) {
        wg_vertex at = v;
        for (uint32_t level = 0; level < state->top; level++)
            at = state->levels[level].parent[at];
        column[v] = labels[at];
    }
}

void wg_trace_hierarchy(void *context, uint64_t moves) {
    wg_hierarchy *state = context;
    project_to_input(state, state->levels[state->top].community);
    double modularity = wg_modularity(state->graph, state->result->columns->items,
                                      wg_resolution(&state->run->options), &state->result->pool);
    wg_trace_sweep(state->result, (wg_sweep){state->top, moves, .quality = modularity});
}

void wg_copy_labels(wg_vertex *to, const wg_vertex *from, const wg_level *level) {
#pragma omp parallel for schedule(static) if (!wg_is_slight(level))
    for (wg_vertex v = 0; v < level->vertex_count; v++)
        to[v] = from[v];
}

// Where the last parts left most edges standing, as on graphs without structure, more parts would
// only repeat a large level.
static bool is_worth_refining(const wg_hierarchy *state, wg_refinement refine) {
    const wg_level *level = &state->levels[state->top];
    if (refine != WG_REFINE_ALWAYS)
        return refine == WG_REFINE_CHEAP_LEVELS &&
               (wg_is_cheap(level, &state->search) || state->levels->entry_count < SMALL_INPUT);
    return state->top == 0 || state->search.thorough || wg_is_cheap(level, &state->search) ||
           level->entry_count < state->levels->entry_count / 16 ||
           level->entry_count < level[-1].entry_count / 3 * 2;
}

// Decides which vertices merge, in `parent`, and returns how many groups there are.
static wg_vertex form_groups(wg_hierarchy *state, wg_refinement refine) {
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
    wg_copy_labels(level->parent, level->community, level);
    state->all_alone = communities < n;
    return communities;
}

// Each group starts in the community that its members were in. All of them write the same label.
static void lift_partition(const wg_level *fine, wg_level *coarse) {
#pragma omp parallel for schedule(static) if (!wg_is_slight(fine))
    for (wg_vertex v = 0; v < fine->vertex_count; v++)
        WG_POKE(coarse->community[fine->parent[v]], fine->community[v]);
    wg_sum_volumes(coarse);
}

// Makes the next level, and takes it in hand.
static bool merge_groups(wg_hierarchy *state, wg_vertex count) {
    wg_level *level = &state->levels[state->top];
    level[1] = wg_aggregate(level, count, &state->search);
    if (level->pool.failed) {
        wg_pool_free(&level[1].pool);
        return false;
    }
    if (state->all_alone)
        wg_leave_alone(level + 1);
    else
        lift_partition(level, level + 1);
    state->top++;
    return true;
}

static double go_up(wg_hierarchy *state, const wg_strategy *strategy) {
    double gained = 0;
    for (wg_level *level = state->levels + state->top;; level++) {
        wg_enter_step(state->run, "move");
        gained += wg_move_vertices(level, &state->search,
                                   state->top ? strategy->up : strategy->first, state->all_alone);
        wg_pool_drop(&level->pool, level->volumes);
        level->volumes = NULL;
        wg_vertex count = form_groups(state, strategy->refine);
        if (level->pool.failed || count == level->vertex_count || state->top + 1 == WG_MAX_LEVELS)
            return gained;
        if (state->keeps_levels) {
            project_to_input(state, level->parent);
            wg_keep_level(state->graph, state->result);
        }
        if (!merge_groups(state, count))
            return gained;
    }
}

static double come_down(wg_hierarchy *state, const wg_strategy *strategy) {
    double gained = 0;
    wg_enter_step(state->run, "descend");
    while (state->top > 0) {
        wg_level *coarse = &state->levels[state->top--];
        wg_level *level = coarse - 1;
#pragma omp parallel for schedule(static) if (!wg_is_slight(level))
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

double wg_run_cycle(wg_hierarchy *state, const wg_strategy *strategy) {
    if (state->keeps_levels)
        state->result->column_count = 1;
    double gained = go_up(state, strategy);
    return gained + come_down(state, strategy);
}

void wg_iterate_leiden(wg_hierarchy *state, int most_idle_rounds, int most_rounds) {
    state->search.thorough = true;
    state->all_alone = false;
    for (int round = 0, idle = 0;
         round < most_rounds && idle < most_idle_rounds &&
         (state->deadline == 0 || wg_now() < state->deadline) && !state->levels->pool.failed;
         round++) {
        wg_sum_volumes(state->levels);
        idle = wg_run_cycle(state, &THOROUGH) < LEAST_ROUND_GAIN ? idle + 1 : 0;
    }
}

void wg_run_cycle_on_groups(wg_hierarchy *state, bool alone) {
    wg_level *input = state->levels;
    wg_number_labels(input->community, input->vertex_count, &input->pool);
    wg_vertex count = wg_number_labels(input->parent, input->vertex_count, &input->pool);
    if (input->pool.failed)
        return;
    state->search.thorough = true;
    state->all_alone = alone;
    if (merge_groups(state, count))
        wg_run_cycle(state, &THOROUGH);
}

// From the input's own weights, since the levels' are rounded.
double wg_rate_input(wg_hierarchy *state) {
    wg_level *input = state->levels;
    wg_sum_volumes(input);
    double squares = 0;
    for (wg_vertex c = 0; input->volumes && c < input->vertex_count; c++)
        if (input->volumes[c])
            squares += (double)input->volumes[c] * (double)input->volumes[c];
    return wg_inner_share(state->graph, input->community, &input->pool) -
           squares * state->search.per_volume / state->search.total_volume;
}
