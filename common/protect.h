// Makes a graph read-only, so that a variant cannot change what its answer is verified against.
#pragma once

#include "wedge/graph.h"

// Returns a read-only copy of the struct, which lasts until `graph` is freed, or NULL if memory
// runs out. Small arrays move, and `graph` follows them.
const wg_graph *wg_protect_graph(wg_graph *graph);

// Whether the address lies in one of the pool's mapped arrays. A signal handler may call it.
bool wg_pool_holds(const wg_pool *pool, const void *address);

// Moves the pool's arrays from the heap to pages of their own. Each of `pointers` is the address of
// a pointer, which follows the array that it points into.
bool wg_pool_leave_heap(wg_pool *pool, void *const *pointers, size_t count);

// Gives back what is left over of each array's last huge page, 1 MB on average. The kernel takes
// that once it is short of memory.
void wg_pool_trim(const wg_pool *pool);

// Makes its mapped arrays read-only.
void wg_pool_protect(const wg_pool *pool);
