// In a round, the frontier's edges take their triangles away from the edges that stay. A triangle
// with two edges in the frontier is taken by the one of lower number.
//
// An edge's support also tells its state. In the frontier it is IN_FRONTIER or that plus 1, and
// once the edge has gone it is minus the truss number.
#include "common/peel.h"
#include "common/dispatch.h"
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/ktruss/edges.h"

enum {
    IN_FRONTIER = INT32_MIN,
    WITH_TRIANGLES = IN_FRONTIER + 1, // and it has some left
    PIECE = 512,                      // entries of the shorter row that are matched at once
    SEARCH_FROM = 24,                 // the longer row's length over the shorter's
    EDGES_AHEAD = 4,
    LINES_AHEAD = 4, // of a row; the hardware fetches further ones
    PEEL_TASK = 32,
    MARK_TASK = 1 << 13,
    SHRINK_TASK = 512,
    // The rows are shortened whenever one in so many of their edges has gone.
    STALE_SHARE = 4,
};

typedef struct {
    wg_truss_edges edges;
    wg_row_matcher *match;
    int32_t level; // the support at which an edge goes
    wg_list frontier;
    wg_queue taken;
    wg_run *run;
} peeling;

static void enter_frontier(void *context, uint64_t first, uint64_t end) {
    const peeling *state = context;
    for (uint64_t i = first; i < end; i++) {
        int32_t *support = &state->edges.supports[state->frontier.items[i]];
        *support = IN_FRONTIER + (*support > 0);
    }
}

static void leave_frontier(void *context, uint64_t first, uint64_t end) {
    const peeling *state = context;
    for (uint64_t i = first; i < end; i++)
        state->edges.supports[state->frontier.items[i]] = -(state->level + WG_LOWEST_TRUSS);
}

// `sides` has the other two edges of each triangle. The edges that lose one are moved to its front.
static void take_triangles(peeling *state, uint32_t edge, uint32_t sides[2][PIECE + 16],
                           uint32_t count, wg_queue_buffer *next) {
    int32_t *supports = state->edges.supports;
    uint32_t losers[2] = {0, 0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t a = sides[0][i];
        uint32_t b = sides[1][i];
        int32_t of_a = WG_LOAD(supports[a]);
        int32_t of_b = WG_LOAD(supports[b]);
        sides[0][losers[0]] = a;
        sides[1][losers[1]] = b;
        losers[0] += (of_a >= 0) & ((of_b >= 0) | ((of_b == WITH_TRIANGLES) & (edge < b)));
        losers[1] += (of_b >= 0) & ((of_a >= 0) | ((of_a == WITH_TRIANGLES) & (edge < a)));
    }
    const int32_t level = state->level;
    for (int side = 0; side < 2; side++)
        for (uint32_t i = 0; i < losers[side]; i++)
            if (WG_ADD(supports[sides[side][i]], -1) == level)
                wg_push_if(next, sides[side][i], true);
}

static void peel_edge(peeling *state, uint32_t edge, wg_queue_buffer *next) {
    wg_arc ends = state->edges.ends[edge];
    bool turned = state->edges.rows[ends.from].count > state->edges.rows[ends.to].count;
    wg_edge_row shorter = wg_row_of_edges(&state->edges, turned ? ends.to : ends.from);
    wg_edge_row longer = wg_row_of_edges(&state->edges, turned ? ends.from : ends.to);
    wg_row_matcher *match =
        longer.heads.count / SEARCH_FROM > shorter.heads.count ? wg_match_by_search : state->match;
    uint32_t sides[2][PIECE + 16];
    for (uint32_t first = 0; first < shorter.heads.count; first += PIECE) {
        wg_edge_row piece = {
            {shorter.heads.items + first, (uint32_t)wg_min(shorter.heads.count - first, PIECE)},
            shorter.edges + first};
        uint32_t passed = first ? wg_count_below(longer.heads, piece.heads.items[0]) : 0;
        wg_edge_row rest = {{longer.heads.items + passed, longer.heads.count - passed},
                            longer.edges + passed};
        if (rest.heads.count)
            take_triangles(state, edge, sides, match(piece, rest, sides[0], sides[1]), next);
    }
}

static void ask_for_rows(const wg_truss_edges *edges, wg_list frontier, uint64_t i) {
    if (i + 3 * EDGES_AHEAD >= frontier.count)
        return;
    __builtin_prefetch(&edges->ends[frontier.items[i + 3 * EDGES_AHEAD]]);
    for (int end = 0; end < 2; end++) {
        __builtin_prefetch(
            &edges->rows[(&edges->ends[frontier.items[i + 2 * EDGES_AHEAD]].from)[end]]);
        wg_edge_row row =
            wg_row_of_edges(edges, (&edges->ends[frontier.items[i + EDGES_AHEAD]].from)[end]);
        for (uint32_t line = 0; line < LINES_AHEAD; line++) {
            const uint64_t at = wg_min(line * WG_CACHE_LINE / sizeof(wg_vertex), row.heads.count);
            __builtin_prefetch(row.heads.items + at);
            __builtin_prefetch(row.edges + at);
        }
    }
}

static void peel_range(void *context, uint64_t first, uint64_t end) {
    peeling *state = context;
    double done = (double)(state->frontier.items - state->taken.items);
    if (!wg_keep_going(state->run, "peeling", done / state->edges.count))
        return;
    wg_queue_buffer next = {&state->taken};
    for (uint64_t i = first; i < end; i++) {
        ask_for_rows(&state->edges, state->frontier, i);
        if (WG_LOAD(state->edges.supports[state->frontier.items[i]]) == WITH_TRIANGLES)
            peel_edge(state, state->frontier.items[i], &next);
    }
    wg_flush(&next);
}

static void shrink_rows(void *context, uint64_t first, uint64_t end) {
    const wg_truss_edges *edges = context;
    const int32_t *supports = edges->supports;
    for (uint64_t v = first; v < end; v++) {
        wg_row_extent row = edges->rows[v];
        wg_vertex *heads = edges->heads + row.start;
        uint32_t *numbers = edges->numbers + row.start;
        uint32_t kept = 0;
        for (uint32_t i = 0; i < row.count; i++) {
            uint32_t edge = numbers[kept] = numbers[i];
            heads[kept] = heads[i];
            kept += supports[edge] >= 0;
        }
        edges->rows[v].count = kept;
    }
}

static void peel(peeling *state, bool shrinks) {
    const uint32_t count = state->edges.count;
    wg_remaining remaining = wg_all_remaining(count, &state->edges.pool);
    state->taken.items = WG_TAKE(&state->edges.pool, count, uint32_t);
    for (uint32_t done = 0, shed = 0; done < count && !state->edges.pool.failed &&
                                      wg_keep_going(state->run, "peeling", (double)done / count);) {
        if (state->taken.count == done)
            state->level =
                wg_start_level(&remaining, state->edges.supports, state->level + 1, &state->taken);
        state->frontier = wg_queue_from(&state->taken, done);
        done = state->taken.count;
        if (done < count) {
            wg_for_ranges(state->frontier.count, MARK_TASK, enter_frontier, state);
            wg_for_ranges(state->frontier.count, PEEL_TASK, peel_range, state);
        }
        wg_for_ranges(state->frontier.count, MARK_TASK, leave_frontier, state);
        if (shrinks && done < count &&
            done - shed > ((uint64_t)count - shed + state->edges.vertex_count / 8) / STALE_SHARE) {
            wg_for_ranges(state->edges.vertex_count, SHRINK_TASK, shrink_rows, &state->edges);
            shed = done;
        }
    }
}

wg_status wg_peel_edges(const wg_graph *graph, bool tuned, wg_run *run, uint32_t *trusses) {
    if (wg_check_edge_count(graph, &run->error) != WG_OK)
        return WG_DECLINED;
    peeling state = {.match =
                         tuned ? WG_FOR_ISA(run->options.isa, wg_match_rows) : wg_match_rows_scalar,
                     .run = run};
    wg_status status = wg_list_truss_edges(graph, run, trusses, &state.edges);
    if (status == WG_OK) {
        wg_enter_step(run, "peel");
        peel(&state, tuned);
        const int32_t *supports = state.edges.supports;
#pragma omp parallel for schedule(static)
        for (uint64_t at = 0; at < 2 * graph->edge_count; at++)
            trusses[at] =
                trusses[at] == WG_NO_EDGE ? WG_LOWEST_TRUSS : -(uint32_t)supports[trusses[at]];
        status = wg_pool_status(&state.edges.pool, &run->error);
    }
    wg_pool_free(&state.edges.pool);
    return status;
}
