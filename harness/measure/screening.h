// A main run lets a short run name its winners on a large graph. Every row runs on a small one
// first, and only those that might win, and the baselines that are quick enough, go on.
#pragma once

#include "harness/plan/plan.h"

// Those that go on. The main run's graph is `growth` times as large as the one before.
benchmarks choose_main_rows(benchmarks rows, const results *run, const char *screened_on,
                            double growth);
