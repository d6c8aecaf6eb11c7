// One line of progress, rewritten in place, when standard error is a terminal.
#pragma once

#include "harness/support/base.h"

PRINTF_LIKE(1) void show_progress(const char *pattern, ...);

void clear_progress(void);

// For a long job: that line on a terminal, and elsewhere a line of its own now and then. The share
// is not finite if it is not known.
void show_stage(const char *stage, double share_done);
