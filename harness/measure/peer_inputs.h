// The graph as files for outside programs.
#pragma once

#include "harness/measure/subject.h"

// Writes each format that the rows' programs need into the peers' folder. A row whose format cannot
// hold the graph is left out, with the reason.
void write_peer_inputs(jobs rows, const subject *input);

const char *peer_input_path(const struct peer *program, const subject *input);
