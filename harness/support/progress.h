// One line of progress, rewritten in place, when standard error is a terminal.
#pragma once

#include "harness/support/base.h"

PRINTF_LIKE(1) void show_progress(const char *pattern, ...);

void clear_progress(void);
