// Carries out a plan. For each data set a supervisor process loads the graphs and forks a
// worker for each turn, so a crash or a memory kill costs only what that process was doing. This
// process saves each row as it arrives.
#pragma once

#include "harness/plan/plan.h"
#include "harness/results/results.h"

// Ends the program if bad input leaves nothing to report.
results *run_experiment(const plan *chosen);

// One that starts now.
sitting new_sitting(strings command);

// 0, unless an answer was wrong, a run failed or an input was bad.
int exit_status_of(const results *found);
