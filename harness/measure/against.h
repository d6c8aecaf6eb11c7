// Measures a plan in this build and in another, which take turns. Each turn is a short run of its
// own, asked for with options that every release knows.
#pragma once

#include "harness/plan/plan.h"
#include "harness/results/results.h"

typedef struct {
    results *own, *other; // the second in the folder `against` inside the first's
} paired_runs;

paired_runs run_against(const plan *chosen);
