// Makes everything in a run's folder that follows from results.json.
#pragma once

#include "harness/results/results.h"

// Also prints the main tables.
void write_report(const results *found, strings plot_formats);
