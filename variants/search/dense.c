// The steps for a large level. They mark vertices in bitmaps, with no atomic step and no shared
// cache line, and a pass over the words then lists the next level in rising order.
#include "variants/search/dense.h"

#include "common/counted_bits.h"
#include "common/relaxed.h"
#include "common/tasks.h"

enum {
    TASK_WORDS = 32, // of the bitmap, in a bottom-up task
    TASK_ARCS = 1 << 12,
};

static size_t word_count(const wg_search *search) {
    return wg_search_words(search->vertex_count);
}

static uint32_t *marks_of(const wg_search *search, int thread) {
    return search->marks + (size_t)thread * word_count(search);
}

// Leaves the first bitmap with the unvisited vertices that any of them has, and clears the others.
static uint32_t merge_marks(const wg_search *search, int bitmaps, size_t first, size_t end) {
    uint32_t *restrict merged = search->marks;
    for (int other = 1; other < bitmaps; other++) {
        uint32_t *restrict marks = marks_of(search, other);
        for (size_t word = first; word < end; word++) {
            merged[word] |= marks[word];
            marks[word] = 0;
        }
    }
    uint32_t *restrict visited = search->visited;
    uint32_t count = 0;
    for (size_t word = first; word < end; word++) {
        merged[word] &= ~visited[word];
        visited[word] |= merged[word];
        count += wg_count_bits(merged[word]);
    }
    return count;
}

// Every thread of the team calls this, once all marks are made.
static void list_marked(wg_search *search, int bitmaps) {
    uint32_t *counts = search->slice_counts;
    const int self = omp_get_thread_num();
    const size_t first = 2 * wg_slice_start(word_count(search) / 2, self);
    const size_t end = 2 * wg_slice_start(word_count(search) / 2, self + 1);
    counts[self] = merge_marks(search, bitmaps, first, end);
#pragma omp barrier
    wg_vertex *to = search->queue.items + search->level_start;
    for (int t = 0; t < self; t++)
        to += counts[t];
    uint32_t *marks = search->marks;
    for (size_t word = first; word < end; word += 2) {
        uint64_t bits = marks[word] | (uint64_t)marks[word + 1] << 32;
        for (marks[word] = marks[word + 1] = 0; bits; bits &= bits - 1)
            *to++ = (wg_vertex)(32 * word) + (uint32_t)__builtin_ctzll(bits);
    }
    wg_label_found(search, (wg_list){to - counts[self], counts[self]});
    if (self == omp_get_num_threads() - 1)
        search->queue.count = (uint32_t)(to - search->queue.items);
}

static bool is_worth_a_team(uint64_t work) {
    enum { SHARED_FROM = 1 << 14 };
    if (work < SHARED_FROM || !wg_has_threads())
        return false;
    wg_watch_machine();
    return work >= SHARED_FROM * wg_team_cost();
}

static uint32_t mark_ends(void *context, wg_vertex *ends, uint32_t count, bool shared) {
    (void)shared;
    uint32_t *marks = context;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        wg_bit_set(marks, ends[i]);
    return 0;
}

// Any tail of the level is a right parent, so threads may overwrite each other's.
static void mark_children(const wg_search *search, wg_list tails, uint32_t *marks) {
    const uint32_t *visited = search->visited;
    wg_vertex *parents = search->parents;
    wg_vertex nowhere;
    for (uint32_t i = 0; i < tails.count; i++) {
        const wg_list row = wg_row_in_turn(search->along, tails, i);
        const wg_vertex tail = tails.items[i];
        for (uint32_t k = 0; k < row.count; k++) {
            const wg_vertex v = row.items[k];
            const uint32_t word = marks[v / 32];
            wg_vertex *const places[] = {&parents[v], &nowhere};
            marks[v / 32] = word | 1U << v % 32;
            WG_STORE(*places[(word | visited[v / 32]) >> v % 32 & 1], tail);
        }
    }
}

void wg_mark_top_down(wg_search *search, wg_list level, uint64_t arcs) {
    const uint64_t grain = wg_max(level.count * (uint64_t)TASK_ARCS / (arcs + 1), 1);
#pragma omp parallel num_threads(search->bitmap_count) if (is_worth_a_team(arcs) && level.count > 1)
    {
        const wg_traversal traversal = {search->along, mark_ends,
                                        marks_of(search, omp_get_thread_num()), &search->queue};
        const uint64_t turn = grain * wg_tasks_per_turn(level.count / grain);
#pragma omp for schedule(dynamic)
        for (uint64_t first = 0; first < level.count; first += turn) {
            const wg_list tails = {level.items + first,
                                   (uint32_t)wg_min(turn, level.count - first)};
            if (search->parents)
                mark_children(search, tails, traversal.context);
            else
                wg_advance_within(&traversal, tails, WG_ALL_VERTICES);
        }
        list_marked(search, omp_get_num_threads());
    }
}

static inline bool starts_with_visited(wg_list row, const uint32_t *visited) {
    uint32_t bits = 0;
    for (uint32_t k = 0; k < WG_FIRST_TRIES; k++) {
        const wg_vertex v = row.items[k < row.count ? k : 0];
        bits |= visited[v / 32] >> v % 32;
    }
    return bits & 1;
}

// One of the first tries that has been visited, or else the first.
static inline wg_vertex first_visited(wg_list row, const uint32_t *visited) {
    uint32_t hits = 1U << WG_FIRST_TRIES;
    for (uint32_t k = 0; k < WG_FIRST_TRIES; k++) {
        const wg_vertex v = row.items[k < row.count ? k : 0];
        hits |= (visited[v / 32] >> v % 32 & 1) << k;
    }
    return row.items[__builtin_ctz(hits) % WG_FIRST_TRIES];
}

// A visited neighbour of an unvisited vertex must be of the last level, so no bitmap of that level
// is needed.
static inline __attribute__((always_inline)) void
look_for_parents(const wg_search *search, wg_vertex *parents, size_t first, size_t end) {
    const wg_rows rows = search->against;
    const uint32_t *visited = search->visited;
    wg_vertex open[32 * TASK_WORDS];
    size_t open_count = 0;
    for (size_t word = first; word < end; word += 2) {
        for (uint64_t bits = ~(visited[word] | (uint64_t)visited[word + 1] << 32); bits;
             bits &= bits - 1) {
            wg_vertex v = open[open_count] =
                (wg_vertex)(32 * word) + (uint32_t)__builtin_ctzll(bits);
            __builtin_prefetch(rows.ends + rows.offsets[v]);
            open_count += rows.offsets[v + 1] > rows.offsets[v];
        }
    }
    // NOLINTBEGIN(clang-analyzer-core.*): all that is read has been written above.
    bool found[32 * TASK_WORDS];
    uint16_t longer[32 * TASK_WORDS];
    size_t longer_count = 0;
    for (size_t i = 0; i < open_count; i++) {
        wg_list row = wg_row(rows, open[i]);
        const wg_vertex parent = parents ? first_visited(row, visited) : 0;
        found[i] = parents ? wg_bit_test(visited, parent) : starts_with_visited(row, visited);
        if (parents)
            parents[open[i]] = parent | ((uint32_t)found[i] - 1);
        longer[longer_count] = (uint16_t)i;
        longer_count += !found[i] & (row.count > WG_FIRST_TRIES);
    }
    for (size_t i = 0; i < longer_count; i++) {
        wg_list row = wg_row(rows, open[longer[i]]);
        __builtin_prefetch(rows.ends + rows.offsets[open[longer[wg_min(i + 8, longer_count - 1)]]] +
                           16);
        const uint32_t place = wg_find_visited(row, WG_FIRST_TRIES, visited);
        found[longer[i]] = place < row.count;
        if (parents && place < row.count)
            parents[open[longer[i]]] = row.items[place];
    }
    uint32_t *marks = search->marks;
    for (size_t i = 0; i < open_count; i++)
        marks[open[i] / 32] |= (uint32_t)found[i] << open[i] % 32;
    // NOLINTEND(clang-analyzer-core.*)
}

void wg_mark_bottom_up(wg_search *search) {
    const size_t tasks = wg_divide_up(word_count(search), TASK_WORDS);
    const uint64_t unvisited = search->vertex_count - search->queue.count;
#pragma omp parallel if (is_worth_a_team(word_count(search) + 8 * unvisited))
    {
#pragma omp for schedule(dynamic, wg_tasks_per_turn(tasks))
        for (size_t task = 0; task < tasks; task++) {
            const size_t end = wg_min((task + 1) * TASK_WORDS, word_count(search));
            if (search->parents)
                look_for_parents(search, search->parents, task * TASK_WORDS, end);
            else
                look_for_parents(search, NULL, task * TASK_WORDS, end);
        }
        list_marked(search, 1);
    }
}
