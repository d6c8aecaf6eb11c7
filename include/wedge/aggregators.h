// Combiners and aggregators for vertex programs. Both must be commutative and associative.
#pragma once

#include "wedge/graph.h"

WG_BEGIN_API

// Folds an item into a total, or one message into another.
typedef void wg_fold(void *total, const void *item);

static inline void wg_min_double(void *total, const void *item) {
    double a = *(double *)total;
    double b = *(const double *)item;
    *(double *)total = b < a ? b : a;
}

static inline void wg_sum_double(void *total, const void *item) {
    *(double *)total += *(const double *)item;
}

static inline void wg_min_u64(void *total, const void *item) {
    uint64_t a = *(uint64_t *)total;
    uint64_t b = *(const uint64_t *)item;
    *(uint64_t *)total = b < a ? b : a;
}

static inline void wg_sum_u64(void *total, const void *item) {
    *(uint64_t *)total += *(const uint64_t *)item;
}

// Vertices add items in one superstep, and see the total in the next. A total is sent between ranks
// as it lies, so it holds no pointer.
typedef struct {
    size_t size; // of the total
    wg_fold *add;
    wg_fold *merge;                          // another total; NULL if that is an item too
    void (*start)(void *total, size_t size); // gets zeros; NULL leaves them
} wg_aggregator;

// The total is a uint64_t: how often an item, which may be NULL, was added.
wg_aggregator wg_count_aggregator(void);

// Items and total are doubles.
wg_aggregator wg_sum_aggregator(void);

typedef struct {
    double score;
    wg_vertex vertex;
} wg_scored;

// The items of highest score; of equal ones, the first vertices. They follow this in memory.
typedef struct {
    uint32_t count, room;
} wg_top;

// Items are wg_scored, and the total is a wg_top with room for `k`.
wg_aggregator wg_top_aggregator(uint32_t k);

// Copies the top->count items, highest first.
void wg_list_top(const wg_top *top, wg_scored *items);

WG_END_API
