// Counts in the file's own order, on rows of bit masks.
#include "common/dispatch.h"
#include "common/random.h"
#include "common/relaxed.h"
#include "common/tasks.h"
#include "variants/triangles/tuned/loops.h"
#include "variants/triangles/tuned/tuned.h"

enum { TASK_ENTRIES = 1 << 12 };

static wg_list higher_neighbours(const wg_graph *graph, wg_vertex v) {
    const wg_list row = wg_neighbours(graph, v);
    const uint32_t lower = wg_count_below(row, v);
    return (wg_list){row.items + lower, row.count - lower};
}

static inline bool has_higher_neighbour(const wg_graph *graph, wg_vertex v) {
    const wg_list row = wg_neighbours(graph, v);
    return (row.count > 0) & (row.items[row.count - (row.count > 0)] > v);
}

bool wg_has_short_masks(const wg_graph *graph, double most_words) {
    enum { SAMPLED_EDGES = 96, LONGEST_SCAN = 1 << 12, LEAST_BITS = 2 };
    double words = 0;
    double entries = 0;
    for (uint64_t i = 0; graph->edge_count > 0 && i < SAMPLED_EDGES; i++) {
        const uint64_t at = wg_mix(i + 1) % (2 * graph->edge_count);
        const wg_vertex v =
            (wg_vertex)wg_max(wg_first_row_from(graph, at + 1) - 1, graph->neighbours[at]);
        const wg_list row = higher_neighbours(graph, v);
        uint32_t scanned = (uint32_t)wg_min(row.count, LONGEST_SCAN);
        entries += row.count;
        words += row.count - scanned;
        for (uint32_t k = 0; k < scanned; k++)
            words += k == 0 || row.items[k] / 32 != row.items[k - 1] / 32;
        if (words > most_words * SAMPLED_EDGES)
            return false;
    }
    return entries > LEAST_BITS * words;
}

// Returns how many masks the row has. It must not be empty.
static uint32_t make_masks(wg_list row, wg_row_mask *masks) {
    size_t count = 0;
    wg_row_mask last = {row.items[0] / 32};
    for (uint32_t k = 0; k < row.count; k++) {
        const uint32_t word = row.items[k] / 32;
        const uint32_t same = -(uint32_t)(word == last.word);
        count += ~same & 1;
        last = (wg_row_mask){word, (last.bits & same) | 1U << row.items[k] % 32};
        masks[count] = last;
    }
    return (uint32_t)count + 1;
}

static wg_vertex first_row_of(const wg_graph *graph, size_t task) {
    return wg_first_row_from(graph, task * TASK_ENTRIES);
}

// The masks of a task's rows are made in `buffer`, and then put behind those of any other task.
static void mask_rows(const wg_graph *graph, size_t task, wg_row_mask *buffer,
                      wg_masked_rows *rows) {
    const wg_vertex first = first_row_of(graph, task);
    const wg_vertex end = first_row_of(graph, task + 1);
    uint64_t count = 0;
    WG_EACH_WHERE (i, end - first, has_higher_neighbour(graph, first + (wg_vertex)i)) {
        const wg_vertex v = first + (wg_vertex)i;
        const wg_list row = higher_neighbours(graph, v);
        rows->places[v] = (wg_mask_place){count, make_masks(row, buffer + count), row.count};
        count += rows->places[v].count;
    }
    const uint64_t start = WG_ADD(rows->mask_count, count) - count;
    memcpy(rows->masks + start, buffer, count * sizeof *buffer);
    for (wg_vertex v = first; v < end; v++)
        rows->places[v].first += start;
}

wg_status wg_count_by_masks(const wg_graph *graph, wg_run *run, double most_words,
                            wg_result *result) {
    const wg_triangle_loops *loops = WG_FOR_ISA(run->options.isa, wg_triangle_loops);
    const size_t tasks = wg_divide_up(2 * graph->edge_count, TASK_ENTRIES);
    const size_t word_count = graph->vertex_count / 32 + 1;
    wg_enter(run, WG_ORDER);
    wg_pool pool = {0};
    wg_masked_rows rows = {graph->offsets, graph->neighbours,
                           WG_TAKE(&pool, graph->vertex_count, wg_mask_place),
                           WG_TAKE(&pool, graph->edge_count, wg_row_mask)};
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
#pragma omp parallel if (tasks > 1)
    {
        wg_row_mask *buffer = WG_TAKE(&pool, TASK_ENTRIES + word_count, wg_row_mask);
#pragma omp for schedule(guided) nowait
        for (size_t task = 0; task < tasks; task++)
            if (buffer)
                mask_rows(graph, task, buffer, &rows);
    }
    if (pool.failed)
        return wg_pool_finish(&pool, &run->error);
    wg_enter(run, WG_KERNEL);
    const double limit = most_words * (double)graph->edge_count;
    uint64_t triangles = 0;
    uint64_t words = 0;
#pragma omp parallel reduction(+ : triangles) if (tasks > 1)
    {
        uint32_t *own = WG_TAKE(&pool, word_count, uint32_t);
#pragma omp for schedule(dynamic, wg_tasks_per_turn(tasks)) nowait
        for (size_t task = 0; task < tasks; task++) {
            if (!own || (double)WG_LOAD(words) > limit ||
                !wg_keep_going(run, "counting", (double)task / (double)tasks))
                continue;
            wg_masked_count found = loops->by_masks(&rows, first_row_of(graph, task),
                                                    first_row_of(graph, task + 1), own);
            triangles += found.triangles;
            WG_ADD(words, found.words);
        }
    }
    wg_set_count(result, "triangles", triangles);
    wg_status status = wg_pool_finish(&pool, &run->error);
    return status == WG_OK && (double)words > limit ? WG_DECLINED : status;
}
