#include "variants/louvain/multilevel/multilevel.h"

#include "variants/louvain/multilevel/cycle.h"
#include "variants/louvain/partition.h"

enum {
    MOST_IDLE_ROUNDS = 3,
    ROUNDS_FROM_LABELS = 2,  // as leidenalg takes
    CHEAP_ENTRIES = 1 << 18, // a sweep of so many takes about a millisecond
    TRIFLING_ENTRIES = 1 << 16,
};

const wg_parameter wg_effort_parameter = {"effort",
                                          WG_CHOICE,
                                          "normal",
                                          "spend more time for higher modularity",
                                          "normal|high|max",
                                          .tuning = true,
                                          WG_RELEASED_OPTION(effort)};
const wg_parameter wg_seconds_parameter = {
    "seconds", WG_REAL,          "10",          "how long --effort max goes on",
    "S",       .positive = true, .tuning = true};

// These override a variant's strategy.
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

static const wg_parameter beta = {
    "beta", WG_REAL, NULL,
    "randomness of that: a part that gains g more is e^(g/beta) times as likely", .tuning = true};

const wg_parameter *const wg_multilevel_parameters[] = {&wg_objective_parameter,
                                                        &wg_initial_parameter,
                                                        &wg_effort_parameter,
                                                        &wg_seconds_parameter,
                                                        &wg_seed_parameter,
                                                        &sweeps_up,
                                                        &sweeps_down,
                                                        &refinement,
                                                        &beta,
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

static uint64_t cheap_beside(const wg_level *input) {
    return wg_min(wg_max(input->entry_count / 4, TRIFLING_ENTRIES), CHEAP_ENTRIES);
}

// Given communities may be too large, and only refinement can take them apart. Moves at the same
// time can lose a little, so the given partition stands if they have.
static void start_from_labels(wg_hierarchy *state) {
    wg_level *input = state->levels;
    wg_vertex *given = WG_TAKE(&input->pool, input->vertex_count, wg_vertex);
    if (!given)
        return;
    wg_copy_labels(given, state->result->columns->items, input);
    wg_copy_labels(input->community, given, input);
    const double before = wg_rate_input(state);
    wg_iterate_leiden(state, 1, ROUNDS_FROM_LABELS);
    if (!input->pool.failed && wg_rate_input(state) < before)
        wg_copy_labels(input->community, given, input);
}

wg_status wg_multilevel(const wg_graph *graph, wg_run *run, wg_strategy strategy,
                        wg_result *result) {
    strategy = with_settings(strategy, &run->options);
    wg_hierarchy state = {.graph = graph,
                          .run = run,
                          .result = result,
                          .all_alone = true,
                          .keeps_levels = wg_get_integer(&run->options, &wg_hierarchy_parameter)};
    state.search = (wg_search){
        .isa = run->options.isa,
        .synchronous = strategy.synchronous,
        .random = {wg_mix((uint64_t)wg_get_integer(&run->options, &wg_seed_parameter))},
        .run = run,
        .swept = result->sweeps ? wg_trace_hierarchy : NULL,
        .context = &state,
    };
    wg_level *input = state.levels;
    bool iterating = wg_effort_of(&run->options) != WG_NORMAL_EFFORT;
    if (wg_effort_of(&run->options) == WG_MAX_EFFORT)
        state.deadline = wg_now() + wg_get_real(&run->options, &wg_seconds_parameter);
    wg_enter(run, WG_ORDER);
    *input = wg_first_level(graph, &run->options, &state.search);
    wg_enter(run, WG_KERNEL);
    state.search.cheap_entries = strategy.hurry ? cheap_beside(input) : CHEAP_ENTRIES;
    if (wg_get_real(&run->options, &beta) > 0)
        state.search.beta =
            wg_get_real(&run->options, &beta) * state.search.total_volume / wg_total_volume(graph);
    if (!input->pool.failed && wg_has_initial(&run->options))
        start_from_labels(&state);
    else if (!input->pool.failed)
        wg_run_cycle(&state, &strategy);
    state.search.cheap_entries = CHEAP_ENTRIES;
    if (iterating)
        wg_iterate_leiden(&state, MOST_IDLE_ROUNDS, WG_MOST_ROUNDS);
    if (wg_effort_of(&run->options) == WG_MAX_EFFORT && !input->pool.failed)
        wg_evolve(&state);
    if (!input->pool.failed) {
        wg_enter_step(run, "finish");
        if (strategy.connect || iterating)
            wg_split_disconnected(input);
        wg_copy_labels(result->columns->items, input->community, input);
        wg_set_number(result, "modularity", wg_rate_input(&state));
    }
    return wg_pool_finish(&input->pool, &run->error);
}
