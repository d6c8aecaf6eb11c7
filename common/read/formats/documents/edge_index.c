// An edge index in text: a row of tails, a row of heads, and perhaps one of weights. Each may start
// with a label such as `source`.
#include "common/digits.h"
#include "common/read/formats/documents/document.h"

// numpy.savetxt writes 3 as 3.000000000000000000e+00.
static uint32_t vertex_of(wg_document *document, wg_field cell, bool right) {
    char digits[WG_MOST_DIGITS];
    uint64_t id;
    if (!wg_is_all_digits(cell) && wg_parse_id(cell, &id) == WG_ID)
        cell = wg_field_between(digits, wg_spell_number(digits, id));
    else if (!wg_is_all_digits(cell) && wg_is_number(cell))
        wg_reject(document, "'%s' is not a whole number, as an id must be", WG_SHOW(cell));
    return wg_vertex_named(document, cell, right);
}

static size_t find_rows(wg_document *document, wg_splitter rows[3]) {
    const char *end = document->text.end;
    size_t count = 0;
    for (const char *at = document->text.begin; at < end && wg_is_sound(document);
         at = wg_next_line(at, end)) {
        if (wg_is_void_line(at, end))
            continue;
        document->place = at;
        if (count == 3)
            wg_reject(document,
                      "an edge index has a row of tails, one of heads and one of weights at most");
        else
            rows[count++] = wg_split_by(&document->reader->dialect, at, end);
    }
    if (count < 2)
        wg_reject(document, "an edge index has a row of tails and a row of heads");
    return count;
}

static void parse(wg_document *document) {
    wg_splitter rows[3] = {0};
    size_t count = find_rows(document, rows);
    for (size_t edge = 0; wg_is_sound(document); edge++) {
        wg_field cells[3] = {0};
        size_t filled = 0;
        for (size_t row = 0; row < count; row++)
            filled += wg_next_field(&rows[row], &cells[row]) && cells[row].size;
        if (filled == 0 && rows->done)
            return;
        if (filled < count)
            wg_reject(document, "the rows differ in length, or lack a value for edge %zu",
                      edge + 1);
        if (edge == 0 && wg_are_directional(cells[0], cells[1]))
            continue;
        uint32_t from = vertex_of(document, cells[0], false);
        wg_add_edge(document, from, vertex_of(document, cells[1], true), false);
        wg_add_attribute(document, wg_field_of("weight"), cells[2]);
    }
}

static wg_status read_edge_index(wg_reader *reader) {
    return wg_read_document(reader, 2, parse);
}

const wg_format_descriptor wg_format_edge_index = {
    .id = WG_FORMAT_EDGE_INDEX,
    .names = "edge-index edge_index",
    .title = "an edge index",
    .tabular = true,
    .takes_bipartite = true,
    .in_memory = true,
    .read = read_edge_index,
};
