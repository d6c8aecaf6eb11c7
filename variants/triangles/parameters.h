// The parameters that several triangle counters share.
#pragma once

#include "wedge/parameters.h"

// Of those that loop through wg_count_by_rows.
extern const wg_parameter wg_schedule_parameter;

// Of those that keep a bit matrix.
extern const wg_parameter wg_hubs_parameter, wg_dense_probes_parameter;
