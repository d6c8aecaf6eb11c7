// One run of a job's stages, inside a worker, and the check of its result.
#pragma once

#include "harness/measure/subject.h"

typedef struct {
    const job *task;
    const subject *input;
    double timeout;
    wg_run run;
    wg_arcs arcs;
    wg_graph graph;
    wg_result found;
    double save_seconds;  // of save_and_read
    uint64_t input_bytes; // that the first timed stage starts from
} trial;

// The name of the function that calls the timed stages, for cutting stacks at.
#define TRIAL_ENTRY "run_trial"

// Prepares what the first timed stage starts from. End the trial whatever this returns.
wg_status begin_trial(trial *current, const job *task, const subject *input, double timeout);

// The process is killed with SIGALRM if this takes longer than the timeout.
wg_status run_trial(trial *current);

// Verifies the last stage's result and describes it.
wg_status check_trial(trial *current, json_t **answer);

void end_trial(trial *current);
