#include "variants/louvain/multilevel/multilevel.h"

#include "variants/louvain/multilevel/cycle.h"
#include "variants/louvain/partition.h"

enum {
    MOST_IDLE_ROUNDS = 3,
    CHEAP_ENTRIES = 1 << 18, // a sweep of so many takes about a millisecond
    TRIFLING_ENTRIES = 1 << 16,
};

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

static uint64_t cheap_beside(const wg_level *input) {
    return wg_min(wg_max(input->entry_count / 4, TRIFLING_ENTRIES), CHEAP_ENTRIES);
}

wg_status wg_multilevel(const wg_graph *graph, wg_run *run, wg_strategy strategy,
                        wg_communities *answer) {
    strategy = with_settings(strategy, &run->options);
    wg_hierarchy state = {.graph = graph, .run = run, .answer = answer, .all_alone = true};
    state.search = (wg_search){
        .isa = run->options.isa,
        .synchronous = strategy.synchronous,
        .random = {wg_mix(run->options.seed)},
        .run = run,
        .swept = answer->trace ? wg_trace_hierarchy : NULL,
        .context = &state,
    };
    wg_level *input = state.levels;
    bool iterating = run->options.effort != WG_EFFORT_NORMAL;
    if (run->options.effort == WG_EFFORT_MAX)
        state.deadline = wg_now() + wg_get_real(&run->options, &wg_seconds_parameter);
    wg_enter(run, WG_ORDER);
    *input = wg_first_level(graph, &run->options, &state.search);
    wg_enter(run, WG_KERNEL);
    state.search.cheap_entries = strategy.hurry ? cheap_beside(input) : CHEAP_ENTRIES;
    if (!input->pool.failed)
        wg_run_cycle(&state, &strategy);
    state.search.cheap_entries = CHEAP_ENTRIES;
    if (iterating)
        wg_iterate_leiden(&state, MOST_IDLE_ROUNDS);
    if (run->options.effort == WG_EFFORT_MAX && !input->pool.failed)
        wg_evolve(&state);
    if (!input->pool.failed) {
        wg_enter_step(run, "finish");
        if (strategy.connect || iterating)
            wg_split_disconnected(input);
        wg_copy_labels(answer->of, input->community, input);
        answer->modularity = wg_rate_input(&state);
    }
    return wg_pool_finish(&input->pool, &run->error);
}
