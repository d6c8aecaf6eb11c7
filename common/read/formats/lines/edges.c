// An edge list: any table with an arc on each line. It is what a text is taken for when nothing
// shows it to be something else.
#include "common/read/formats/format.h"

const wg_format_descriptor wg_format_edges = {
    .id = WG_FORMAT_EDGES,
    .names = "edges edgelist edge-list el wel snap konect tsv csv txt",
    .title = "an edge list",
    .takes_bipartite = true,
    .tabular = true,
    .read = wg_parse_body,
};
