// One row's samples. Each turn is a fresh process, since part of a time is set when a process
// starts: where its pages lie, and which cores it gets from a virtual machine's host.
#pragma once

#include "harness/measure/serve.h"
#include "harness/results/statistics.h"

enum { USUAL_TIMEOUT = 30, FINAL_TIMEOUT = 6 };

typedef struct {
    method asked;
    double row_budget; // a row's share of the seconds for sampling
    json_t *counters;  // from plan_counters
    const char *place; // for the progress line
    size_t graph_index;
    bool is_final; // a slow row then gets too few samples for an interval, to keep the run short
} sampling;

typedef struct {
    assignment work;
    size_t index; // in the plan
    worker child;
    json_t *record, *timed, *counted, *stacks;
    samples seconds, processes; // of each timed sample
    size_t turns, other_seeds;
    double spent, reported_at;
    bool finished;
} contender;

// The samples that the row is to have; 0 if the budget decides.
static inline int repeat_of(const contender *row, const sampling *how) {
    return how->asked.repeat ? how->asked.repeat : row->work.task->repeat;
}

contender new_contender(const job *task, size_t index, const subject *input, const sampling *how);

static inline bool is_ok(const json_t *record) {
    return same(text_at(record, "status"), "ok");
}

// Warms up and takes up to `count` samples, of which only the first may start after `seconds`. Any
// failure becomes the row's status.
void take_turn(contender *row, const sampling *how, size_t count, double seconds);

// What is learnt outside the timed samples: further counters, a trace and a profile.
void take_last_turn(contender *row, const sampling *how);

// The row as it stands.
json_t *record_so_far(const contender *row, const sampling *how);
