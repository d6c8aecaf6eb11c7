// The middle-vertex probe with a tally. A triangle's lowest vertex is often a hub, so its credit is
// gathered for each pivot first, by its place in the pivot's row.
#include "variants/triangles/tuned/tally.h"

#include "common/counted_bits.h"
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/triangles/tuned/credits.h"

typedef struct {
    const wg_split_graph *split;
    uint64_t *by_rank;
    const bool *doubled;
    uint32_t *supports;
} accounts;

typedef struct {
    uint32_t *marks;  // the pivot's row, as bits
    uint32_t *before; // for each word of those that is in use: the bits in the words before it
    uint32_t *tally;  // by place in the pivot's row
    uint32_t *found;  // places in another row
    wg_credits *credits;
} scratch;

static void mark(wg_list lower, const scratch *own) {
    for (uint32_t i = lower.count; i-- > 0;) {
        wg_bit_set(own->marks, lower.items[i]);
        own->before[lower.items[i] / 32] = i;
    }
}

// `unmarked` is the pivot's row if that has no marks, and otherwise empty.
static inline uint32_t place_of(const scratch *own, wg_list unmarked, wg_vertex rank) {
    if (unmarked.count)
        return wg_count_below(unmarked, rank);
    return own->before[rank / 32] + wg_count_bits(own->marks[rank / 32] & ((1U << rank % 32) - 1));
}

// The triangles of the pivot and one row, whose vertex is `top`. Returns the pivot's credit.
__attribute__((always_inline)) static inline uint64_t
credit_row(const accounts *to, const scratch *own, uint64_t pivot_start, wg_list unmarked,
           wg_vertex top, const wg_vertex *row, wg_matches matches) {
    const uint64_t start = (uint64_t)(row - to->split->entries);
    const uint32_t *found = own->found;
    uint32_t at_top = matches.count;
    uint32_t at_pivot = matches.count;
    if (to->doubled) {
        uint32_t at_lowest = 1U + to->doubled[start + matches.pivot_place];
        for (uint32_t i = 0; i < matches.count; i++) {
            uint32_t place = place_of(own, unmarked, row[found[i]]);
            own->tally[place] += at_lowest;
            at_top += to->doubled[pivot_start + place];
            at_pivot += to->doubled[start + found[i]];
        }
    } else {
        for (uint32_t i = 0; i < matches.count; i++)
            own->tally[place_of(own, unmarked, row[found[i]])]++;
    }
    if (to->by_rank) {
        wg_credit(own->credits, to->split->rank[top], at_top);
        return at_pivot;
    }
    for (uint32_t i = 0; i < matches.count; i++)
        WG_ADD(to->supports[start + found[i]], 1);
    WG_ADD(to->supports[start + matches.pivot_place], matches.count);
    return 0;
}

// Compiled twice, so that the usual loops have no test for marks.
__attribute__((always_inline)) static inline uint64_t count_at_pivot(const accounts *to,
                                                                     const wg_pivot_batch *batch,
                                                                     uint32_t p, const scratch *own,
                                                                     bool has_marks) {
    const wg_split_graph *split = to->split;
    const wg_list lower = wg_lower_ranks(split, batch->pivots[p]);
    const uint64_t start = (uint64_t)(lower.items - split->entries);
    const wg_vertex pivot = split->rank[batch->pivots[p]];
    uint64_t count = 0;
    uint64_t at_pivot = 0;
    const wg_list marked = {lower.items, has_marks ? lower.count : 0};
    const wg_list unmarked = {lower.items, has_marks ? 0 : lower.count};
    mark(marked, own);
    for (uint32_t row = batch->starts[p]; row < batch->starts[p + 1]; row++) {
        uint32_t soon =
            (uint32_t)wg_min(row + WG_ROW_LOOKAHEAD / 2, batch->starts[batch->pivot_count] - 1);
        __builtin_prefetch(batch->rows[soon]);
        if (to->by_rank)
            __builtin_prefetch(&split->rank[batch->vertices[soon]]);
        else
            __builtin_prefetch(to->supports + (batch->rows[soon] - split->entries), 1);
        wg_matches matches =
            unmarked.count ? wg_match_unmarked(batch->rows[row], pivot, unmarked, own->found)
                           : split->loops->match(batch->rows[row], pivot, own->marks, own->found);
        if (matches.count)
            at_pivot += credit_row(to, own, start, unmarked, batch->vertices[row], batch->rows[row],
                                   matches);
        count += matches.count;
    }
    for (uint32_t i = 0; i < marked.count; i++)
        own->marks[lower.items[i] / 32] = 0;
    for (uint32_t i = 0; count && i < lower.count; i++) {
        if (to->by_rank)
            wg_credit(own->credits, lower.items[i], own->tally[i]);
        else if (own->tally[i])
            WG_ADD(to->supports[start + i], own->tally[i]);
        own->tally[i] = 0;
    }
    if (to->by_rank)
        wg_credit(own->credits, pivot, at_pivot);
    return count;
}

static uint64_t tally_all(wg_split_graph *split, const accounts *to, wg_run *run) {
    const wg_vertex marked_ranks = wg_marked_ranks(split->graph);
    size_t words = marked_ranks / 32 + 1;
    uint64_t count = 0;
#pragma omp parallel reduction(+ : count)
    {
        wg_pool pool = {0};
        const scratch own = {WG_TAKE(&pool, words, uint32_t), WG_TAKE(&pool, words, uint32_t),
                             WG_TAKE(&pool, split->longest_lower, uint32_t),
                             WG_TAKE(&pool, split->longest_lower, uint32_t),
                             WG_TAKE(&pool, 1, wg_credits)};
        wg_pivot_batch *batch = WG_TAKE(&pool, 1, wg_pivot_batch);
        if (own.credits)
            own.credits->shared = to->by_rank;
#pragma omp for schedule(dynamic, wg_tasks_per_turn(split->task_count)) nowait
        for (size_t task = 0; task < split->task_count; task++) {
            if (pool.failed ||
                !wg_keep_going(run, "counting", (double)task / (double)split->task_count))
                continue;
            wg_collect_pivots(split, task, 0, batch);
            for (uint32_t p = 0; p < batch->pivot_count; p++)
                count += split->rank[batch->pivots[p]] < marked_ranks
                             ? count_at_pivot(to, batch, p, &own, true)
                             : count_at_pivot(to, batch, p, &own, false);
        }
        if (own.credits && to->by_rank)
            wg_settle_credits(own.credits);
        wg_pool_free_into(&pool, &split->pool);
    }
    return count;
}

uint64_t wg_tally_vertices(wg_split_graph *split, const bool *doubled, wg_run *run,
                           uint64_t *counts) {
    wg_vertex n = split->graph->vertex_count;
    uint64_t *by_rank = WG_TAKE(&split->pool, n, uint64_t);
    if (!by_rank)
        return 0;
    uint64_t count = tally_all(split, &(accounts){split, by_rank, doubled}, run);
#pragma omp parallel for schedule(static)
    for (wg_vertex v = 0; v < n; v++)
        counts[v] = by_rank[split->rank[v]];
    return count;
}

uint64_t wg_tally_edges(wg_split_graph *split, wg_run *run, uint32_t *supports) {
    return tally_all(split, &(accounts){split, .supports = supports}, run);
}
