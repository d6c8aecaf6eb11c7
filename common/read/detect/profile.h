// What the values of one column are like, in a table's first rows.
#pragma once

#include "common/read/detect/rows.h"

typedef enum {
    WG_EMPTY,
    WG_IDS,
    WG_DECIMALS,
    WG_DATES,
    WG_DIRECTIONS,
    WG_DICTIONARIES,
    WG_WORDS
} wg_kind;

typedef struct {
    wg_kind kind;
    size_t filled, distinct; // of the cells that are neither empty nor NA
    size_t numbers;          // and cells that start as one
    size_t zeros;
    bool quoted; // all are
    // Of the cells that are ids.
    uint64_t least, greatest;
    uint64_t step; // the greatest common divisor of their differences
    bool ascending, consecutive;
    uint64_t hashes[WG_SAMPLE_ROWS]; // of the distinct values, ascending
} wg_profile;

// Of the rows from `first` on.
void wg_profile_column(const wg_sample *sample, size_t first, int column, wg_profile *profile);

// The same for the same id, however it is written.
uint64_t wg_hash_cell(wg_field cell);

bool wg_profile_has(const wg_profile *column, wg_field cell);

// How many values are in both.
size_t wg_count_common_values(const wg_profile *a, const wg_profile *b);

static inline bool wg_all_differ(const wg_profile *column) {
    return column->distinct == column->filled;
}

// Whether a few values recur, as the names of relations do.
static inline bool wg_is_categorical(const wg_profile *column) {
    return column->filled > 1 && 2 * column->distinct <= column->filled;
}

// Whether the values could be seconds or milliseconds since 1970, in our time.
bool wg_is_like_times(const wg_profile *column);

// Weights could be of that size too, but would not all lie in a few years or be in order.
bool wg_holds_times(const wg_profile *column);

// Whether they could all be years of our time.
static inline bool wg_is_like_years(const wg_profile *column) {
    return column->kind == WG_IDS && column->least >= 1700 && column->greatest <= 2100;
}

// Whether two columns seem to draw on one set of vertices.
bool wg_are_linked(const wg_profile *a, const wg_profile *b);

bool wg_is_date(wg_field cell);
