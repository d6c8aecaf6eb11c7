// An edge list: any table with an arc on each line. It is what a text is taken for when nothing
// shows it to be something else.
#include "common/read/detect/detect.h"

static wg_status read_edges(wg_reader *reader) {
    wg_format format = WG_FORMAT_EDGES;
    wg_status status = wg_detect_table(reader, &format);
    if (status != WG_OK)
        return status;
    return format == WG_FORMAT_EDGES ? wg_parse_body(reader) : wg_read_as(reader, format);
}

const wg_format_descriptor wg_format_edges = {
    .id = WG_FORMAT_EDGES,
    .names = "edges edgelist edge-list el wel snap konect tsv csv txt",
    .title = "an edge list",
    .takes_bipartite = true,
    .read = read_edges,
};
