// For the targets that read graphs.
#pragma once

#include "tests/fuzz/fuzz.h"
#include "wedge.h"

// Reads the file with the plain reader, the tuned one and in shares, which must all agree, and then
// builds it.
void read_in_every_way(const char *path, const wg_options *options);
