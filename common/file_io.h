// Whole reads and writes. Each returns false with the cause in errno, which is 0 at a file's end.
#pragma once

#include <stdbool.h>
#include <stdint.h>

bool wg_read_at(int file, void *bytes, uint64_t size, uint64_t offset);
bool wg_write_at(int file, const void *bytes, uint64_t size, uint64_t offset);

// With its parents; it may exist already.
bool wg_make_folder(const char *path);

// Whether its files take memory, and no disk.
bool wg_is_in_memory(const char *folder);

// The one asked for, or if that is NULL, TMPDIR. Without that /tmp, or /var/tmp if only it is on a
// disk.
const char *wg_scratch_folder(const char *asked);

// Returns the descriptor of a file that is gone however the program ends, or -1.
int wg_open_nameless(const char *folder);
