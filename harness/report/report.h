// Makes everything in a run's folder that follows from results.json.
#pragma once

#include "harness/report/document.h"
#include "harness/results/results.h"

typedef struct {
    const char *folder; // where to write
    strings plot_formats;
    bool full; // print the main tables even of a run with a main run
    medium shown;
} report_options;

// Also prints the main tables.
void write_report(const results *measured, report_options how);
