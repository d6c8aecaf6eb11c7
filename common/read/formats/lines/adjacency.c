// Adjacency lists: on each line a vertex, and then its out-neighbours.
#include "common/read/formats/lines/header.h"

// "12: 3 4" can only be a vertex and its neighbours. "ann: bob" could be a title, unless all lines
// are like it.
bool wg_has_colon_lists(wg_span head) {
    enum { ENOUGH_ROWS = 20 };
    size_t rows = 0;
    for (; head.begin < head.end && rows < ENOUGH_ROWS;
         head.begin = wg_next_line(head.begin, head.end)) {
        if (wg_at_void_line(head))
            continue;
        wg_field first = wg_words_of(head).items[0];
        uint64_t id;
        if (first.size < 2 || first.quoted || first.begin[--first.size] != ':')
            return false;
        if (rows++ == 0 && wg_parse_id(first, &id) != WG_NOT_ID)
            return true;
    }
    return rows > 1;
}

static bool recognise(const wg_stream *stream, wg_span head) {
    return !wg_has_ending(stream->name, ".graph .metis .e") && wg_has_colon_lists(head);
}

const wg_format_descriptor wg_format_adjacency = {
    .id = WG_FORMAT_ADJACENCY,
    .names = "adjacency adj adjlist",
    .title = "an adjacency list",
    .endings = ".adj .adjlist",
    .takes_bipartite = true,
    .recognise = recognise,
    .tabular = true,
    .read = wg_parse_body,
};
