// Three ways for ranks to agree on a number for each vertex. Each replaces the ends of the share's
// arcs by the numbers, and fills in who keeps which ids.
#pragma once

#include "common/ranks/exchange.h"
#include "common/ranks/share.h"

// For ids below `id_limit`, where a bit for each is affordable. Those from first_declared to
// end_declared are vertices in any case.
wg_status wg_number_dense_ids(wg_ranks *ranks, uint64_t id_limit, uint64_t first_declared,
                              uint64_t end_declared, wg_share *share, wg_error *error);

wg_status wg_number_sparse_ids(wg_ranks *ranks, wg_share *share, wg_error *error);

wg_status wg_number_names(wg_ranks *ranks, wg_share *share, wg_error *error);

// For those: makes each rank hold the ids of the next `own_count` vertices, with room for their
// ids.
wg_status wg_assign_id_ranges(wg_ranks *ranks, uint64_t own_count, wg_share *share,
                              wg_error *error);
