// Local moves. After the first sweep a vertex is visited only if a neighbour has moved, and not
// into its community.
#include <math.h>
#include <omp.h>

#include "variants/louvain/multilevel/choose.h"
#include "variants/louvain/multilevel/visit.h"

enum {
    // In a synchronous sweep, vertices move in this many groups, chosen by a hash. Neighbours in
    // one group do not see each other's moves; more groups make that rarer and cost more barriers.
    GROUPS = 16,
    // The groups take their turns within a window of vertices whose rows can stay in the cache.
    WINDOW = 1 << 18,
    GROUP_TASK = 1024,
    LEAST_HUB_DEGREE = 256,
    SINGLE_SWEEP_FROM = 1 << 16, // vertices; smaller levels take milliseconds anyway
};

static const wg_sweep_limit ON_CHEAP_LEVELS = {20, 1e-5};

// A move that a vertex has chosen from its group's common state.
typedef struct {
    wg_vertex vertex, target; // the second is NO_MOVE if it stays
    bool to_company;          // the target had members
    double link;              // the weight that it gains, before the price of the volumes
} proposal;

static const wg_vertex NO_MOVE = UINT32_MAX;

typedef struct {
    wg_level *level;
    wg_visit_order order;
    uint8_t *settled;
    proposal *proposals; // of a synchronous sweep; NULL if vertices move freely
    bool take_heaviest;  // as in wg_chooser
    bool wake;           // whether this sweep keeps `settled` up to date
} mover;

// Gains are summed as integers, whose sum does not depend on its order.
typedef struct {
    uint64_t moves, gain;
} outcome;

static const double GAIN_UNIT = 0x1p-50;

static void count_move(outcome *total, const wg_search *search, double gain) {
    total->moves++;
    double share = 2 * gain / search->total_volume;
    total->gain += (uint64_t)((share < 1 ? share : 1) / GAIN_UNIT);
}

static void move(const wg_level *level, wg_vertex v, wg_vertex to) {
    __atomic_fetch_sub(&level->volumes[level->community[v]], level->degrees[v], __ATOMIC_RELAXED);
    __atomic_fetch_add(&level->volumes[to], level->degrees[v], __ATOMIC_RELAXED);
    WG_POKE(level->community[v], to);
}

// Writing only where it changes something keeps the flags' cache lines shared among the cores.
static void wake_neighbours(const mover *state, wg_vertex v) {
    const wg_level *level = state->level;
    const wg_vertex *community = level->community;
    const wg_vertex *neighbours = level->neighbours;
    uint8_t *settled = state->settled;
    wg_vertex own = WG_PEEK(community[v]);
    uint8_t spare;
    for (uint64_t e = level->starts[v], end = level->ends[v]; e < end; e++) {
        wg_vertex u = neighbours[e];
        bool wakes = (WG_PEEK(community[u]) != own) & WG_PEEK(settled[u]);
        WG_POKE(*(wakes ? &settled[u] : &spare), 0);
    }
}

static outcome sweep_freely(const mover *state, const wg_search *search, wg_chooser *chooser) {
    const wg_level *level = state->level;
    outcome total = {0};
#pragma omp for schedule(dynamic) nowait
    for (uint32_t turn = 0; turn < state->order.block_count; turn++) {
        if (state->order.block_size > 64 && !wg_keep_going(search->run, "moving vertices", NAN))
            continue;
        for (uint32_t step = 0; step < state->order.block_size; step++) {
            wg_vertex v = wg_vertex_to_visit(&state->order, turn, step);
            if (v >= level->vertex_count || WG_PEEK(state->settled[v]))
                continue;
            if (state->wake)
                WG_POKE(state->settled[v], 1);
            wg_choice choice = wg_choose_community(chooser, v);
            if (choice.gain <= 0)
                continue;
            move(level, v, choice.community);
            count_move(&total, search, choice.gain);
            if (state->wake)
                wake_neighbours(state, v);
        }
    }
    return total;
}

// Each run of GROUPS vertices has one in every group.
static wg_vertex member_of(uint64_t salt, uint32_t run, uint32_t group) {
    uint64_t hash = wg_mix(salt + run);
    return run * GROUPS + (group * ((uint32_t)hash | 1) + (uint32_t)(hash >> 32)) % GROUPS;
}

static double price_of_move(const wg_level *level, const wg_search *search, wg_vertex v,
                            wg_vertex to) {
    return (double)level->degrees[v] * search->per_volume *
           (double)(level->volumes[to] - level->volumes[level->community[v]] + level->degrees[v]);
}

// Moves that each gain alone may lose together, as when the satellites of a hub all join it. So
// each is priced again, in a fixed order, with the volumes that the earlier ones have left.
static void commit(const mover *state, const wg_search *search, uint32_t count, outcome *total) {
    const wg_level *level = state->level;
    for (proposal *next = state->proposals; next < state->proposals + count; next++) {
        if (next->target == NO_MOVE)
            continue;
        wg_vertex v = next->vertex;
        double gain = next->link - price_of_move(level, search, v, next->target);
        if (gain <= 0 || (next->to_company && level->volumes[next->target] == 0)) {
            state->settled[v] = 0;
            next->target = NO_MOVE;
            continue;
        }
        level->volumes[level->community[v]] -= level->degrees[v];
        level->volumes[next->target] += level->degrees[v];
        level->community[v] = next->target;
        count_move(total, search, gain);
    }
}

// All of a group choose from the same state, then move, then wake their neighbours.
static void move_group(const mover *state, const wg_search *search, wg_chooser *chooser,
                       uint32_t first_run, uint32_t group, outcome *total) {
    const wg_level *level = state->level;
    uint64_t salt = search->random.state;
    uint32_t runs =
        (uint32_t)wg_min(wg_divide_up(level->vertex_count, GROUPS) - first_run, WINDOW / GROUPS);
#pragma omp for schedule(dynamic, GROUP_TASK / GROUPS)
    for (uint32_t i = 0; i < runs; i++) {
        wg_vertex v = member_of(salt, first_run + i, group);
        state->proposals[i].target = NO_MOVE;
        if (v >= level->vertex_count || state->settled[v])
            continue;
        state->settled[v] = state->wake;
        wg_choice choice = wg_choose_community(chooser, v);
        if (choice.gain > 0)
            state->proposals[i] =
                (proposal){v, choice.community, level->volumes[choice.community] > 0,
                           choice.gain + price_of_move(level, search, v, choice.community)};
    }
#pragma omp single
    commit(state, search, runs, total);
    if (!state->wake)
        return;
#pragma omp for schedule(dynamic, GROUP_TASK / GROUPS)
    for (uint32_t i = 0; i < runs; i++)
        if (state->proposals[i].target != NO_MOVE)
            wake_neighbours(state, state->proposals[i].vertex);
}

static outcome sweep_in_step(const mover *state, const wg_search *search, wg_chooser *chooser) {
    outcome total = {0};
    for (uint64_t first = 0; first < state->level->vertex_count; first += WINDOW)
        for (uint32_t group = 0; group < GROUPS; group++)
            move_group(state, search, chooser, (uint32_t)(first / GROUPS), group, &total);
    return total;
}

static outcome sweep(const mover *state, const wg_search *search, wg_chooser *choosers) {
    bool small = wg_is_small(state->level);
    uint64_t moves = 0;
    uint64_t gain = 0;
#pragma omp parallel reduction(+ : moves, gain) if (!wg_is_slight(state->level))
    {
        wg_chooser *chooser = &choosers[omp_get_thread_num()];
        chooser->take_heaviest = state->take_heaviest;
        outcome own = state->proposals && !small ? sweep_in_step(state, search, chooser)
                                                 : sweep_freely(state, search, chooser);
        moves += own.moves;
        gain += own.gain;
    }
    return (outcome){moves, gain};
}

double wg_move_vertices(wg_level *level, wg_search *search, wg_sweep_limit limit, bool all_alone) {
    if (level->pool.failed)
        return 0;
    wg_pool pool = {0};
    mover state = {
        .level = level,
        .order = wg_visit_order_new(level, search, &pool),
        .settled = WG_TAKE(&pool, level->vertex_count, uint8_t),
        .proposals =
            search->synchronous
                ? WG_TAKE(&pool, wg_min(level->vertex_count, WINDOW) / GROUPS + 1, proposal)
                : NULL,
    };
    wg_chooser *choosers = wg_choosers_new(level, search, &pool);
    // On a large sparse level the best first move only pairs vertices off, and further sweeps
    // polish pairs. Taking any move that gains forms larger groups, so fewer and smaller levels
    // follow. Around a hub, though, it would gather far too many.
    bool single_sweep = !search->thorough && wg_is_sparse(level) &&
                        level->longest_row < LEAST_HUB_DEGREE &&
                        level->vertex_count > SINGLE_SWEEP_FROM;
    if (single_sweep)
        limit.most_sweeps = 1;
    else if (wg_is_cheap(level, search))
        limit = ON_CHEAP_LEVELS;
    double gained = 0;
    for (uint32_t done = 0; done < limit.most_sweeps && !pool.failed; done++) {
        // Nearly all move in the first sweep from scratch, and none in a sweep after the last.
        state.wake = done + 1 < limit.most_sweeps && !(all_alone && done == 0);
        state.take_heaviest = all_alone && done == 0 && single_sweep;
        wg_random_next(&search->random);
        outcome last = sweep(&state, search, choosers);
        pool.failed |= !wg_keep_going(search->run, "moving vertices", NAN);
        if (search->swept)
            search->swept(search->context, last.moves);
        gained += (double)last.gain * GAIN_UNIT;
        if (last.moves == 0 || (double)last.gain * GAIN_UNIT < limit.least_gain)
            break;
    }
    wg_pool_free_into(&pool, &level->pool);
    return gained;
}
