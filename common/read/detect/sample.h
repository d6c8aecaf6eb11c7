// Takes a table's first rows, and splits them by the way that gives the most regular ones.
#pragma once

#include "common/read/detect/rows.h"

// The text's window must hold twice WG_SAMPLE_BYTES behind the first row, or all. The delimiter is
// chosen unless one is given. With `hashtags`, a line such as #a,#b is a row.
wg_status wg_take_sample(const wg_text *text, char delimiter, bool hashtags, wg_sample *sample);
