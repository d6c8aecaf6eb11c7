// An open .wg file, whose sections are checked as they are taken.
#pragma once

#include "common/store/wg_file.h"

// Starts as {.stream = stream}.
typedef struct {
    wg_stream *stream;
    wg_file_header header;
    char *bytes;
    size_t size;
    wg_status status; // the first failure
} wg_stored;

wg_status wg_read_stored_header(wg_stored *file);

// Reads the header too, and puts the whole file in memory that the pool owns.
wg_status wg_open_stored(wg_stored *file, const wg_options *options, wg_pool *pool);

void wg_stored_is_damaged(wg_stored *file, const char *what);

// The section's array, if it has `count` items; NULL if it is empty, which only an `optional` one
// may be. Its content is not looked at.
void *wg_locate_section(wg_stored *file, wg_section_kind kind, uint64_t count, size_t size,
                        bool optional);

// Returns what one piece of a located section adds to its checksum. If `limit` is not 0, the
// section holds 32-bit numbers, and *beyond is set if one of the piece's is not below that.
uint64_t wg_check_piece(const wg_stored *file, wg_section_kind kind, uint64_t piece, uint64_t limit,
                        bool *beyond);

// Locates the section and checks all its pieces.
void *wg_take_section(wg_stored *file, wg_section_kind kind, uint64_t count, size_t size,
                      bool optional, uint64_t limit);

// There are count + 1 bounds, which must ascend from 0 to `total`.
void wg_check_bounds(wg_stored *file, const uint64_t *bounds, uint64_t count, uint64_t total);

wg_names wg_take_stored_names(wg_stored *file);
