// The processes of an MPI job. The MPI library is loaded when a job starts, so a program need not
// link it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "wedge/memory.h"

WG_BEGIN_API

// A function that takes this is collective: every rank calls it, and all get the same status.
typedef struct wg_ranks {
    int rank, count;
    uint64_t bytes_sent;      // by this rank to the others, in exchanges
    uint64_t longest_message; // a longer one is cut, since MPI counts in 32 bits
    const struct wg_link *link;
} wg_ranks;

// Joins the job that mpirun started; without mpirun, the process is a job of one rank. A program
// that uses MPI itself may have initialised it. Gives WG_DECLINED if the build lacks MPI.
wg_status wg_ranks_start(wg_ranks *ranks, wg_error *error);

// Finalises MPI if wg_ranks_start initialised it.
void wg_ranks_end(wg_ranks *ranks);

// Gives every rank the status and message of the first rank that failed, or WG_OK. `ranks` may be
// NULL, here and below, for a process that is alone.
wg_status wg_ranks_agree(wg_ranks *ranks, wg_status status, wg_error *error);

uint64_t wg_ranks_sum(wg_ranks *ranks, uint64_t value);
uint64_t wg_ranks_max(wg_ranks *ranks, uint64_t value);

// Fills `all` with each rank's `size` bytes, in the ranks' order.
void wg_ranks_gather(wg_ranks *ranks, const void *own, size_t size, void *all);

// Copies the bytes of rank `from` to all others.
void wg_ranks_broadcast(wg_ranks *ranks, int from, void *bytes, size_t size);

WG_END_API
