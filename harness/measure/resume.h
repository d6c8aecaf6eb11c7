// What a run that is taken up again still lacks.
#pragma once

#include "harness/plan/plan.h"
#include "harness/results/results.h"

// Names the stored run's baselines in the request too. Returns whether the plan lacked any.
bool request_baselines(request *wanted, const plan *chosen);

// Ends the program unless the plan's rows can stand beside the stored ones: the same machine,
// build, inputs and settings.
void check_resumable(const results *stored, const plan *chosen, datum machine);

// The stored row for the task, or NULL.
result_row *stored_row(const results *stored, const char *dataset_name, const benchmark *task);

// Those of the rows that are missing, unfinished or of other code than now. Where a job has
// finished rows too, its baseline is among them as a bridge.
benchmarks lacking_rows(const results *stored, const dataset *entry, benchmarks rows,
                        double timeout);
