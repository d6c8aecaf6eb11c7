// Builds a row of results.json from a worker's replies.
#pragma once

#include "harness/plan/plan.h"

// A row with no samples.
json_t *new_record(const char *dataset_name, const job *task);

void fail_record(json_t *record, const char *status, const char *reason);

// `timed` are the replies to the timed samples, and `counted` those of further counter passes.
// Every time is kept; counters, steps and memory are medians. `missing` events are written as null.
void fill_record(json_t *record, const job *task, const json_t *timed, const json_t *counted,
                 json_t *missing);

// The time of all phases in a reply.
double reply_seconds(const json_t *reply);
