#include "wedge/aggregators.h"

#include <stdlib.h>
#include <string.h>

static void count_one(void *total, const void *item) {
    (void)item;
    ++*(uint64_t *)total;
}

wg_aggregator wg_count_aggregator(void) {
    return (wg_aggregator){sizeof(uint64_t), count_one, wg_sum_u64};
}

wg_aggregator wg_sum_aggregator(void) {
    return (wg_aggregator){sizeof(double), wg_sum_double};
}

static bool beats(wg_scored a, wg_scored b) {
    return a.score != b.score ? a.score > b.score : a.vertex < b.vertex;
}

static void start_top(void *total, size_t size) {
    ((wg_top *)total)->room = (uint32_t)((size - sizeof(wg_top)) / sizeof(wg_scored));
}

// The items are a heap with the lowest at its root.
static void add_to_top(void *total, const void *item) {
    wg_top *top = total;
    wg_scored *heap = (wg_scored *)(top + 1);
    wg_scored entrant = *(const wg_scored *)item;
    size_t at = 0;
    if (top->count < top->room) {
        for (at = top->count++; at > 0 && beats(heap[(at - 1) / 2], entrant); at = (at - 1) / 2)
            heap[at] = heap[(at - 1) / 2];
    } else if (top->count > 0 && beats(entrant, heap[0])) {
        for (size_t child; (child = 2 * at + 1) < top->count; at = child) {
            child += child + 1 < top->count && beats(heap[child], heap[child + 1]);
            if (beats(heap[child], entrant))
                break;
            heap[at] = heap[child];
        }
    } else {
        return;
    }
    heap[at] = entrant;
}

static void merge_tops(void *total, const void *other) {
    const wg_top *top = other;
    for (uint32_t i = 0; i < top->count; i++)
        add_to_top(total, (const wg_scored *)(top + 1) + i);
}

wg_aggregator wg_top_aggregator(uint32_t k) {
    return (wg_aggregator){sizeof(wg_top) + k * sizeof(wg_scored), add_to_top, merge_tops,
                           start_top};
}

static int highest_first(const void *a, const void *b) {
    return beats(*(const wg_scored *)b, *(const wg_scored *)a) -
           beats(*(const wg_scored *)a, *(const wg_scored *)b);
}

void wg_list_top(const wg_top *top, wg_scored *items) {
    memcpy(items, top + 1, top->count * sizeof *items);
    qsort(items, top->count, sizeof *items, highest_first);
}
