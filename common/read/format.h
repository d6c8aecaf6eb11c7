// Other graph formats are lines of numbers too, and would give a wrong graph if they were read as
// edge lists. These checks refuse them.
#pragma once

#include <stddef.h>

#include "wedge/status.h"

wg_status wg_check_file_name(const char *path, wg_error *error);

// `text` is how the unpacked file begins.
wg_status wg_check_file_start(const char *path, const char *text, size_t size, wg_error *error);
