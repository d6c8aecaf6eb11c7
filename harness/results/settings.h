// Whether two rows of different runs did the same work.
#pragma once

#include "harness/results/results.h"
#include "wedge/parameters.h"

// Whether the text is the parameter's default, however it is spelt.
bool is_default(const wg_parameter *parameter, const char *text);

// Each setting or property of the graph in which they differ, as "iterations 20, now 5", or NULL.
const char *differences_between(const results *old, const result_row *before, const results *new,
                                const result_row *after);

// Of two descriptions of machines, each difference as in "cores '2' and '4'".
strings machine_differences(datum old, datum new);
strings build_differences(datum old, datum new);

// Like differences_between, but of two variants it compares only the kernel's own parameters.
const char *differences_of_job(const results *old, const result_row *before, const results *new,
                               const result_row *after);

// Those that shaped the row, apart from its seeded source. Tuning that was left at its default is
// among them only `with_tuning`.
datum settings_of_row(const results *run, const result_row *row, bool with_tuning);
