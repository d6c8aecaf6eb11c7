// Finds a file that was joined from parts in two encodings, in which one name is two vertices.
#pragma once

#include "common/read/metadata.h"

void wg_tally_encodings(const wg_arcs *named, wg_tally *tally);

wg_status wg_check_encodings(const wg_findings *found, wg_run *run);
