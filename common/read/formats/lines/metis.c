// METIS: a line of counts, and then a line of neighbours for each vertex.
#include "common/read/formats/lines/header.h"

static wg_status read_metis(wg_reader *reader) {
    wg_text *text = &reader->text;
    wg_dialect *dialect = &reader->dialect;
    wg_metadata *metadata = &reader->metadata;
    metadata->undirected = metadata->lists_both_ends = metadata->has_rows = true;
    wg_status status = wg_open_text(reader, false);
    if (status == WG_OK)
        status = wg_skip_void_lines(text);
    if (status != WG_OK)
        return status;
    wg_words line = wg_words_of(text->window);
    uint64_t values[4] = {0, 0, 0, 1};
    if (line.count < 2 || line.count > 4 || !wg_parse_counts(line.items, line.count, values))
        return wg_text_fault(text, "a METIS header is: vertices edges [format [constraints]]");
    uint64_t code = values[2];
    if (code > 111 || code % 10 > 1 || code / 10 % 10 > 1 || values[3] > WG_LONGEST_LINE)
        return wg_text_fault(text, "a METIS format code is up to three digits, each 0 or 1");
    dialect->layout = WG_METIS;
    dialect->list_weights = code % 10;
    dialect->metis_skipped = (uint32_t)(code / 100 + (code / 10 % 10 ? values[3] + !values[3] : 0));
    if (dialect->list_weights)
        wg_name_weights(metadata, "weight");
    status = wg_take_counts(reader, values[0], values[1]);
    return status == WG_OK ? wg_parse_body(reader) : status;
}

const wg_format_descriptor wg_format_metis = {
    .id = WG_FORMAT_METIS,
    .names = "metis graph",
    .title = "METIS",
    .endings = ".graph .metis",
    .keeps_zeros = true,
    .read = read_metis,
};
