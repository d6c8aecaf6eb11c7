// Several runs as one, such as those of a cluster's jobs.
#pragma once

#include "harness/results/results.h"

// Adds the other's rows, as further sittings. A row that both have is shown once, and is the bridge
// between them. What cannot be compared, for its machine, build, graph or settings, gets a name of
// its own and a warning.
void join_results(results *whole, results *other);
