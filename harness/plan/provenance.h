// Identifies the code and the files that a plan's rows stand on.
#pragma once

#include "harness/plan/plan.h"

// Notes each input, each file that a parameter names and each peer's program among the materials,
// and sets each row's `code`. The inputs must have been located.
void trace_materials(const plan *chosen);
