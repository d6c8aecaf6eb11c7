// Intersections of two ascending lists, and the edge iterator around any of them.
#pragma once

#include "common/bits.h"
#include "variants/triangles/dag.h"

typedef uint64_t wg_intersector(wg_list a, wg_list b);

// Merges from the lists' ends. Each step adds 1 to the result if it finds a shared vertex or, with
// `every_step`, whatever it finds.
static inline uint64_t wg_merge(wg_list a, wg_list b, bool every_step) {
    uint64_t count = 0;
    for (uint32_t i = a.count, j = b.count; i > 0 && j > 0; count += every_step) {
        if (a.items[i - 1] > b.items[j - 1]) {
            i--;
        } else if (a.items[i - 1] < b.items[j - 1]) {
            j--;
        } else {
            count += !every_step;
            i--;
            j--;
        }
    }
    return count;
}

static inline uint64_t wg_count_shared(wg_list a, wg_list b) {
    return wg_merge(a, b, false);
}

// The first place after `at` that holds `value` or more, given that `at` holds less.
static inline uint32_t wg_gallop(wg_list list, uint32_t at, wg_vertex value) {
    uint64_t step = 1;
    for (; at + step < list.count && list.items[at + step] < value; step *= 2)
        at += (uint32_t)step;
    wg_list between = {list.items + at + 1, (uint32_t)wg_min(step, list.count - at) - 1};
    return at + 1 + wg_count_below(between, value);
}

static inline uint64_t wg_count_by_galloping(wg_list a, wg_list b) {
    wg_list shorter = a.count <= b.count ? a : b;
    wg_list longer = a.count <= b.count ? b : a;
    uint64_t shared = 0;
    for (uint32_t i = 0, at = 0; i < shorter.count && at < longer.count; i++) {
        if (longer.items[at] < shorter.items[i])
            at = wg_gallop(longer, at, shorter.items[i]);
        if (at < longer.count && longer.items[at] == shorter.items[i]) {
            shared++;
            at++;
        }
    }
    return shared;
}

// For each v in the row of u, intersects the row of v with the part of u's row before v.
static inline uint64_t wg_intersect_edges(const wg_dag *dag, wg_vertex u,
                                          wg_intersector *intersect) {
    wg_list row = wg_dag_row(dag, u);
    uint64_t count = 0;
    for (uint32_t i = 1; i < row.count; i++)
        count += intersect((wg_list){row.items, i}, wg_dag_row(dag, row.items[i]));
    return count;
}
