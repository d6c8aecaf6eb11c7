// The library's locks. A named `omp critical` would export a symbol, and would stay locked in the
// child of a fork.
#pragma once

// A thread that holds one takes only those after it.
typedef enum {
    WG_CGRAPH_LOCK, // its parser and its messages are global
    WG_LOADING_LOCK,
    WG_BLOCK_LIST_LOCK,
    WG_POOL_LOCK,
    WG_LOCK_COUNT,
} wg_lock_name;

void wg_lock(wg_lock_name name);
void wg_unlock(wg_lock_name name);
