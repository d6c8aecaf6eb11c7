// Peeling without atomic steps. Within a level the order does not matter, so a thread follows up
// what it uncovers at once, while that is in its cache (Kabir and Madduri, 2017). Each thread owns
// a range of the vertices, and lowers only their degrees. It announces a peeled vertex that has
// neighbours elsewhere, and their owners then read its row for themselves.
#include "common/frontier.h"
#include "common/peel.h"
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/kcore/kcore.h"

enum {
    // Work is counted in entries of rows. Finding a vertex's row costs as much as this many.
    VERTEX_WORK = 4,
    TURN_WORK = 1 << 16,   // between two exchanges
    SHARED_FROM = 1 << 12, // a few times what an exchange costs
    POPPED = 256,          // vertices whose rows are fetched together
    THIN = 4,              // and so few that a batch costs more to set up than it saves
    AHEAD = 32,            // entries between asking for a degree and lowering it
    LOW_LEVELS = 8,
    LEAST_ENTRIES = 1 << 19, // of a graph that outweighs moving its degrees between caches
    COPY_TASK = 1 << 14,
};

typedef struct {
    _Alignas(WG_CACHE_LINE) wg_rows rows;
    int32_t *degrees; // one may end below the level; only the step that reaches it counts
    uint32_t *cores;
    int32_t level;
    wg_range range;
    wg_queue stack; // of the vertices that have reached the level, and are still to peel
    wg_queue announced;
    uint32_t peeled;
} owner;

static uint32_t lower_degrees(void *context, wg_vertex *ends, uint32_t count, bool shared) {
    (void)shared;
    int32_t *degrees = ((const owner *)context)->degrees;
    const int32_t level = ((const owner *)context)->level;
    uint32_t kept = 0;
    size_t i = 0;
    for (; i + AHEAD < count; i++) {
        __builtin_prefetch(&degrees[ends[i + AHEAD]]);
        if (__builtin_expect(--degrees[ends[i]] == level, 0))
            ends[kept++] = ends[i];
    }
    for (; i < count; i++)
        if (--degrees[ends[i]] == level)
            ends[kept++] = ends[i];
    return kept;
}

static void lower_neighbours(owner *own, wg_list peeled) {
    wg_advance_within(&(wg_traversal){own->rows, lower_degrees, own, &own->stack}, peeled,
                      own->range);
}

// At a low level most rows are so short that copying them into a batch costs more than it saves.
static inline uint64_t peel_directly(owner *own, wg_vertex u, wg_list row) {
    const uint64_t work = row.count + VERTEX_WORK;
    own->cores[u] = (uint32_t)own->level;
    if (own->announced.items && !wg_is_within(row, own->range)) {
        own->announced.items[own->announced.count++] = u;
        row = wg_part_within(row, own->range);
    }
    for (uint32_t i = 0; i < row.count; i++) {
        if (--own->degrees[row.items[i]] == own->level)
            own->stack.items[own->stack.count++] = row.items[i];
    }
    return work;
}

static uint64_t peel_in_batch(owner *own, wg_list popped) {
    const owner before = *own;
    uint64_t work = 0;
    for (uint32_t i = 0; i < popped.count; i++) {
        const wg_list row = wg_row(before.rows, popped.items[i]);
        __builtin_prefetch(row.items);
        __builtin_prefetch(row.items + row.count - 1);
        before.cores[popped.items[i]] = (uint32_t)before.level;
        work += row.count + VERTEX_WORK;
    }
    lower_neighbours(own, popped);
    WG_EACH_WHERE (i, before.announced.items ? popped.count : 0,
                   !wg_is_within(wg_row(before.rows, popped.items[i]), before.range))
        own->announced.items[own->announced.count++] = popped.items[i];
    return work;
}

static void take_turn(owner *shared) {
    owner own = *shared;
    for (uint64_t work = 0; own.stack.count > 0 && work < TURN_WORK;) {
        if (own.stack.count <= THIN && own.level < LOW_LEVELS) {
            const wg_vertex u = own.stack.items[--own.stack.count];
            work += peel_directly(&own, u, wg_row(own.rows, u));
            own.peeled++;
            continue;
        }
        wg_vertex items[POPPED];
        const wg_list popped = {items, (uint32_t)wg_min(POPPED, own.stack.count)};
        own.stack.count -= popped.count;
        own.peeled += popped.count;
        memcpy(items, own.stack.items + own.stack.count, popped.count * sizeof *items);
        if (own.level < LOW_LEVELS) {
            for (uint32_t i = 0; i < popped.count; i++)
                work += peel_directly(&own, items[i], wg_row_in_turn(own.rows, popped, i));
        } else {
            *shared = own;
            work += peel_in_batch(shared, popped);
            own = *shared;
        }
    }
    *shared = own;
}

static uint64_t work_for(uint64_t vertex_count, int32_t level) {
    return vertex_count * ((uint64_t)level + VERTEX_WORK);
}

// What a thread tells the others at the end of a turn.
typedef struct {
    _Alignas(WG_CACHE_LINE) wg_list announced;
    uint32_t waiting, peeled;
    bool busy;
} report;

typedef struct {
    owner alone; // owns all the vertices, while there is no team
    wg_vertex vertex_count;
    wg_vertex *stacks; // each range has its part of these, and then of as many announcements
    // Of even turns and of odd ones, so that one barrier a turn is enough.
    report reports[2][WG_SMALL_TEAM];
} peeling;

// Every thread of the team runs this. They share out the stack, and hand back what is left once
// that is too little to share, or in time for a report of progress.
static void peel_together(peeling *all) {
    enum { MOST_TURNS = 64 };
    // Each owner reads every announced row, so more of them would gain nothing. The other threads
    // only keep in step, since libgomp would end those that a smaller team left out.
    const int owners = (int)wg_min((uint64_t)omp_get_num_threads(), WG_SMALL_TEAM);
    const int self = omp_get_thread_num();
    owner own = all->alone;
    const wg_queue start = own.stack;
    const uint32_t peeled_before = own.peeled;
    own.range = wg_own_range(own.rows, all->vertex_count, owners);
    own.stack = (wg_queue){all->stacks + own.range.first};
    own.announced = (wg_queue){all->stacks + all->vertex_count + own.range.first};
    own.peeled = 0;
    WG_EACH_WHERE (i, self < owners ? start.count : 0,
                   start.items[i] - own.range.first < own.range.end - own.range.first)
        own.stack.items[own.stack.count++] = start.items[i];
    for (int turn = 0, done = false; !done; turn++) {
        report *reports = all->reports[turn % 2];
        const uint32_t first = own.announced.count;
        take_turn(&own);
        wg_watch_machine();
        if (self < owners)
            reports[self] = (report){wg_queue_from(&own.announced, first), own.stack.count,
                                     own.peeled, wg_is_machine_busy()};
#pragma omp barrier
        uint64_t in_hand = 0;
        uint64_t reached = peeled_before;
        for (int t = 0; t < owners; t++) {
            if (t != self && self < owners)
                lower_neighbours(&own, reports[t].announced);
            in_hand += reports[t].announced.count + reports[t].waiting;
            reached += reports[t].peeled + reports[t].waiting;
        }
        done = work_for(in_hand, own.level) < SHARED_FROM / 4 || reached == all->vertex_count ||
               reports->busy || turn == MOST_TURNS;
    }
#pragma omp single
    all->alone.stack.count = 0;
    wg_append(&all->alone.stack, own.stack.items, own.stack.count);
    WG_ADD(all->alone.peeled, own.peeled);
}

static bool is_worth_a_team(const owner *alone, uint64_t entries) {
    if (entries < LEAST_ENTRIES || work_for(alone->stack.count, alone->level) < SHARED_FROM ||
        !wg_has_threads())
        return false;
    wg_watch_machine();
    return !wg_is_machine_busy();
}

static void copy_degrees(void *context, uint64_t first, uint64_t end) {
    const owner alone = *(const owner *)context;
    for (uint64_t v = first; v < end; v++)
        alone.degrees[v] = (int32_t)wg_row(alone.rows, (wg_vertex)v).count;
}

static wg_status solve(const wg_graph *graph, wg_run *run, wg_result *result) {
    const wg_vertex n = graph->vertex_count;
    wg_pool pool = {0};
    peeling all = {{wg_out_rows(graph),
                    WG_TAKE(&pool, n, int32_t),
                    result->columns->items,
                    -1,
                    WG_ALL_VERTICES,
                    {WG_TAKE(&pool, n, wg_vertex)}},
                   n};
    owner *alone = &all.alone;
    wg_remaining remaining = wg_all_remaining(n, &pool);
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
    wg_for_ranges(n, COPY_TASK, copy_degrees, alone);
    while (alone->peeled + alone->stack.count < n &&
           wg_keep_going(run, "peeling", (double)alone->peeled / n)) {
        if (alone->stack.count == 0) {
            alone->level =
                wg_start_level(&remaining, alone->degrees, alone->level + 1, &alone->stack);
        } else if (is_worth_a_team(alone, graph->offsets[n])) {
            if (!all.stacks && !(all.stacks = WG_TAKE(&pool, 2 * (size_t)n, wg_vertex)))
                break;
#pragma omp parallel
            peel_together(&all);
        } else {
            take_turn(alone);
        }
    }
    // The last vertices have no degrees left to lower.
    for (uint32_t i = 0; i < alone->stack.count; i++)
        alone->cores[alone->stack.items[i]] = (uint32_t)alone->level;
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_kcore_auto = {
    .kernel = &wg_kcore_kernel,
    .name = "auto",
    .summary = "each thread peels a range of its own, and follows up what it uncovers",
    .run.solve = solve,
};
