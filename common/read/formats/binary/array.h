// An array as NumPy saves it: a magic string, a header in Python's syntax, and the elements.
#pragma once

#include "common/read/formats/format.h"

typedef struct {
    char kind; // b, i, u, f, or S and U for text
    size_t size;
    bool big_endian, by_columns;
    int dimensions;
    uint64_t shape[2]; // 1 beyond the dimensions
    const char *elements;
} wg_array;

bool wg_starts_array(wg_span head);

// Takes all that the stream has, into its pool. With `optional`, an array of a type or shape that
// is of no use here is skipped, and comes out with no elements.
wg_status wg_take_array(wg_reader *reader, bool optional, wg_array *array);

static inline uint64_t wg_array_count(const wg_array *array) {
    return array->shape[0] * array->shape[1];
}

static inline uint64_t wg_array_index(const wg_array *array, uint64_t row, uint64_t column) {
    return array->by_columns ? column * array->shape[0] + row : row * array->shape[1] + column;
}

double wg_array_value(const wg_array *array, uint64_t index);

// False unless the element is a whole number from 0 up, and exact.
bool wg_array_id(const wg_array *array, uint64_t index, uint64_t *id);

// Whether its elements say no more than that an edge is there.
bool wg_is_binary_array(const wg_array *array);

// Declares the vertices of a matrix, and begins emitting.
wg_status wg_begin_matrix(wg_reader *reader, uint64_t rows, uint64_t columns);

// `weight` may be NULL.
wg_status wg_emit_entry(wg_reader *reader, uint64_t from, uint64_t to, const double *weight);

// Says by its shape, or by --format, whether it holds pairs, an edge index or a dense matrix.
// WG_FORMAT_AUTO for the small shapes that fit several.
wg_format wg_layout_of(const wg_reader *reader, const wg_array *array);

// `weights` has one for each pair, or is NULL.
wg_status wg_read_array(wg_reader *reader, const wg_array *array, wg_format layout,
                        const wg_array *weights);
