// Saves a vertex program between supersteps, and takes it up again. Each rank writes its two files
// in turn, so whenever the job is killed, one superstep is whole on all ranks.
#pragma once

#include "variants/pregel/engine.h"

typedef struct {
    uint64_t job;  // a hash of the program, its parameters and this rank's part of the graph
    int next_file; // 0 or 1
    double due;    // by wg_now
} wg_checkpoints;

// Makes the folder, or loads the last superstep that it holds whole. That one's messages are then
// sent, and still to be received. The checkpoints of another job are refused.
wg_status wg_resume(wg_engine *engine, wg_checkpoints *saved);

wg_status wg_save_if_due(wg_engine *engine, wg_checkpoints *saved);
