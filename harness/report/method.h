// How a run was made: its machine, its code and its settings.
#pragma once

#include "harness/report/document.h"
#include "harness/results/results.h"

// A report's last section. It starts with a paragraph for a paper, from what was observed.
void add_method(document *report, const results *found);

void add_missing_counters(document *report, const results *found);

// Of plugins that were built otherwise than the harness, or changed between rows.
void warn_of_plugins(document *report, const results *found);
