// Whether one variant's answers are worse than another's, or only its seeds were less lucky.
#pragma once

#include "harness/results/statistics.h"

// Each list has the quality for each seed. `chance` is that of saying yes to two that are alike.
bool falls_short(samples qualities, samples best, double chance);
