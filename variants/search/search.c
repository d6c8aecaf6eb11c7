#include "common/counted_bits.h"
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/search/dense.h"
#include "wedge/result.h"

enum {
    // A level is marked in bitmaps if it has this many arcs for each of their words.
    DENSE_ARCS = 2,
    SAMPLED_WORDS = 64,
    // What a step costs for a vertex, in arcs that it follows top-down.
    TOP_DOWN_VERTEX = 8, // in no order, so its row is a cache miss
    BOTTOM_UP_VERTEX = 4,
    BOTTOM_UP_LOOP = 8, // beyond the first tries, the exit from the row is mispredicted
};

static uint64_t word_count(const wg_search *search) {
    return wg_search_words(search->vertex_count);
}

wg_search wg_new_search(const wg_graph *graph, bool backward, wg_pool *pool) {
    wg_search search = {backward ? wg_in_rows(graph) : wg_out_rows(graph),
                        backward ? wg_out_rows(graph) : wg_in_rows(graph), graph->vertex_count};
    search.visited = WG_TAKE(pool, word_count(&search), uint32_t);
    search.bitmap_count =
        wg_has_threads() && omp_get_max_threads() <= WG_SMALL_TEAM ? omp_get_max_threads() : 1;
    search.marks = WG_TAKE(pool, word_count(&search) * (size_t)search.bitmap_count, uint32_t);
    search.slice_counts = WG_TAKE(pool, (size_t)omp_get_max_threads(), uint32_t);
    search.queue.items = WG_TAKE_LIST(pool, graph->vertex_count, wg_vertex);
    return search;
}

void wg_start_search(wg_search *search, wg_vertex source) {
    if (search->queue.count > word_count(search) / 16)
        memset(search->visited, 0, word_count(search) * sizeof *search->visited);
    else
        for (uint32_t i = 0; i < search->queue.count; i++)
            search->visited[search->queue.items[i] / 32] = 0;
    search->visited[search->vertex_count / 32] = UINT32_MAX << search->vertex_count % 32;
    for (size_t word = search->vertex_count / 32 + 1; word < word_count(search); word++)
        search->visited[word] = UINT32_MAX;
    wg_bit_set(search->visited, source);
    search->queue.items[0] = source;
    search->queue.count = 1;
    search->level_start = search->depth = 0;
    search->sorted = true;
    search->unmarked = 0;
    wg_label_found(search, wg_current_level(search));
}

static void mark_walked(wg_search *search) {
    for (uint32_t at = search->queue.count - search->unmarked; at < search->queue.count; at++)
        wg_bit_set(search->visited, search->queue.items[at]);
    search->unmarked = 0;
}

// Returns the level that ends.
static wg_list begin_level(wg_search *search, bool sorted) {
    wg_list level = wg_current_level(search);
    mark_walked(search);
    search->level_start = search->queue.count;
    search->depth++;
    search->sorted = sorted;
    return level;
}

static inline bool claim(uint32_t *visited, wg_vertex v) {
    const uint32_t word = visited[v / 32];
    visited[v / 32] = word | 1U << v % 32;
    return ~word >> v % 32 & 1;
}

static inline bool claim_atomically(uint32_t *visited, wg_vertex v) {
    const uint32_t bit = 1U << v % 32;
    return !(__atomic_fetch_or(&visited[v / 32], bit, __ATOMIC_RELAXED) & bit);
}

static uint32_t keep_unvisited(void *context, wg_vertex *ends, uint32_t count, bool shared) {
    const wg_search *search = context;
    uint32_t *visited = search->visited;
    size_t kept = 0;
    if (shared) {
        size_t candidates = 0;
        WG_EACH_WHERE (i, count, ~WG_LOAD(visited[ends[i] / 32]) >> ends[i] % 32 & 1)
            ends[candidates++] = ends[i];
        WG_EACH_WHERE (i, candidates, claim_atomically(visited, ends[i]))
            ends[kept++] = ends[i];
    } else {
        WG_EACH_WHERE (i, count, claim(visited, ends[i]))
            ends[kept++] = ends[i];
    }
    wg_label_found(search, (wg_list){ends, (uint32_t)kept});
    return (uint32_t)kept;
}

// A large team has no bitmaps of its own, which would take longer to merge than to fill.
static bool is_dense(const wg_search *search, uint64_t arcs) {
    return arcs > DENSE_ARCS * word_count(search) &&
           (search->bitmap_count > 1 || !wg_has_threads());
}

static uint32_t adopt_unvisited(void *context, wg_vertex *ends, uint32_t count, bool shared) {
    const wg_search search = *(const wg_search *)context;
    const wg_vertex *tails = wg_tails_of(ends);
    uint32_t kept = 0;
    WG_EACH_WHERE (i, count, ~WG_LOAD(search.visited[ends[i] / 32]) >> ends[i] % 32 & 1) {
        const wg_vertex v = ends[kept] = ends[i];
        // Any tail of the level is a right parent, also that of an arc which comes second.
        WG_STORE(search.hops[v], search.depth);
        WG_STORE(search.parents[v], tails[i]);
        kept += shared ? claim_atomically(search.visited, v) : claim(search.visited, v);
    }
    return kept;
}

void wg_step_top_down(wg_search *search, uint64_t arcs) {
    wg_list level = begin_level(search, is_dense(search, arcs));
    if (search->sorted)
        wg_mark_top_down(search, level, arcs);
    else
        wg_advance(&(wg_traversal){search->along,
                                   search->parents ? adopt_unvisited : keep_unvisited, search,
                                   &search->queue, search->parents != NULL},
                   level, arcs);
}

void wg_step_bottom_up(wg_search *search) {
    begin_level(search, true);
    wg_mark_bottom_up(search);
}

static inline bool has_short_rows(wg_rows rows, const wg_vertex *level, uint32_t count) {
    enum { LONGEST_ROW = 256 };
    uint64_t lengths = 0;
    for (uint32_t i = 0; i < count; i++)
        lengths |= rows.offsets[level[i] + 1] - rows.offsets[level[i]];
    return lengths < LONGEST_ROW;
}

// On a lattice the textbook's branches are predicted, and batches only add passes. A level that is
// worth a team, or that grows quickly, does not count as one.
static bool is_lattice(wg_rows rows, const wg_vertex *level, uint32_t count, uint32_t before) {
    enum { SAMPLED = 24, WIDEST = 4096, LONGEST_ROW = 8 };
    if (count > WIDEST || count > before + before / 4)
        return false;
    uint32_t length = wg_row(rows, level[count / 2]).count;
    uint32_t odd = 0;
    for (uint32_t i = 1; i <= SAMPLED && odd < 3; i++)
        odd += wg_row(rows, level[i * count / (SAMPLED + 1)]).count != length;
    return odd < 3 && length <= LONGEST_ROW;
}

// A hub and then its leaves take several passes by bitmaps, and one in the textbook's way.
static bool is_star(wg_rows rows, const wg_vertex *level, uint32_t count) {
    enum { SAMPLED = 24, MOST_HUBS = 2 };
    uint32_t lengths = 0;
    for (uint64_t i = 1; count > MOST_HUBS && i <= SAMPLED && lengths <= 1; i++)
        lengths |= wg_row(rows, level[i * count / (SAMPLED + 1)]).count;
    return lengths <= 1;
}

static inline __attribute__((always_inline)) uint32_t
walk_thin_levels(wg_search *search, uint32_t *hops, wg_vertex *parents, uint32_t *starts) {
    enum { BETWEEN_REPORTS = 1 << 14, NEAR_START = 4 };
    const wg_rows rows = search->along;
    uint32_t *visited = search->visited;
    wg_vertex *queue = search->queue.items;
    uint32_t next = search->level_start;
    uint32_t count = search->queue.count;
    const uint32_t stop = next + BETWEEN_REPORTS;
    const uint32_t depth = search->depth;
    uint32_t level = depth;
    for (uint32_t before = next; count > next && next < stop && count < search->vertex_count;) {
        // A hub is worth a team, but looking out for one all along a road would double its cost.
        const bool thin =
            count - next > WG_THIN_LEVEL
                ? is_lattice(rows, queue + next, count - next, before)
                : level - depth >= NEAR_START || has_short_rows(rows, queue + next, count - next);
        if (!thin && !(hops && is_star(rows, queue + next, count - next)))
            break;
        before = count - next;
        level++;
        if (starts)
            starts[level] = count;
        for (const uint32_t end = count; next < end; next++) {
            const wg_vertex u = queue[next];
            for (uint64_t at = rows.offsets[u], last = rows.offsets[u + 1]; at < last; at++) {
                const wg_vertex v = rows.ends[at];
                if (hops ? hops[v] != WG_UNREACHED : wg_bit_test(visited, v))
                    continue;
                if (hops)
                    hops[v] = level;
                else
                    wg_bit_set(visited, v);
                if (parents)
                    parents[v] = u;
                queue[count++] = v;
            }
        }
    }
    search->level_start = next;
    search->unmarked += hops ? count - search->queue.count : 0;
    search->queue.count = count;
    search->depth = level;
    search->sorted &= level == depth;
    return level - depth;
}

uint32_t wg_walk_thin_levels(wg_search *search, uint32_t *starts) {
    if (!search->hops)
        return walk_thin_levels(search, NULL, NULL, starts);
    return search->parents ? walk_thin_levels(search, search->hops, search->parents, NULL)
                           : walk_thin_levels(search, search->hops, NULL, NULL);
}

// The mean cost of an unvisited vertex. The count stops at `enough` for one of them.
static double sample_bottom_up(const wg_search *search, uint64_t enough) {
    uint64_t weights = 0;
    uint64_t cost = 0;
    uint64_t stride = word_count(search) / SAMPLED_WORDS + 1;
    for (uint64_t word = stride / 2; word < word_count(search); word += stride) {
        uint32_t bits = ~search->visited[word];
        if (!bits)
            continue;
        wg_list row =
            wg_row(search->against, (wg_vertex)(32 * word) + (uint32_t)__builtin_ctz(bits));
        row.count = (uint32_t)wg_min(row.count, enough);
        uint64_t tried = wg_find_visited(row, 0, search->visited);
        weights += wg_count_bits(bits);
        cost += wg_count_bits(bits) * (tried > WG_FIRST_TRIES ? BOTTOM_UP_LOOP + tried : 0);
    }
    return BOTTOM_UP_VERTEX + (weights ? (double)cost / (double)weights : BOTTOM_UP_LOOP);
}

bool wg_step_cheaply(wg_search *search) {
    wg_list level = wg_current_level(search);
    uint64_t unvisited = search->vertex_count - search->queue.count;
    if (unvisited == 0) {
        search->level_start = search->queue.count;
        search->depth++;
        return false;
    }
    mark_walked(search);
    uint64_t arcs = wg_estimate_arcs(search->along, level);
    uint64_t top_down = arcs + (uint64_t)TOP_DOWN_VERTEX * level.count;
    bool bottom_up = top_down > word_count(search) + BOTTOM_UP_VERTEX * unvisited &&
                     (double)top_down > (double)unvisited * sample_bottom_up(search, top_down);
    if (bottom_up)
        wg_step_bottom_up(search);
    else
        wg_step_top_down(search, arcs);
    return bottom_up;
}
