// A final lets a short run name its winners on a large graph. Every row runs on a small one first,
// and only those that might win, and the baselines, go on.
#pragma once

#include "harness/plan/plan.h"

// `heats` has each row's record from the graph before, or NULL. The final's graph is `growth` times
// as large. Sets `absent` for the rows that stay out of it.
void choose_finalists(jobs rows, json_t *const *heats, double growth, bool *absent);
