// Whole reads and writes. Each returns false with the cause in errno, which is 0 at a file's end.
#pragma once

#include <stdbool.h>
#include <stdint.h>

bool wg_read_at(int file, void *bytes, uint64_t size, uint64_t offset);
bool wg_write_at(int file, const void *bytes, uint64_t size, uint64_t offset);

// With its parents; it may exist already.
bool wg_make_folder(const char *path);

// The one asked for, or if that is NULL, TMPDIR or /tmp.
const char *wg_scratch_folder(const char *asked);
