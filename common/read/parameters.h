// The names that formats and delimiters have as the values of parameters.
#pragma once

#include "wedge/parameters.h"

// Takes the usual other names too, such as csv and gr.
wg_status wg_look_up_format(const char *label, const char *text, int64_t *format, wg_error *error);

// NULL for 0.
const char *wg_delimiter_name(char delimiter);
