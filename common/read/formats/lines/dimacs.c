// DIMACS: comments, a problem line, and then lines such as `a FROM TO WEIGHT`.
#include "common/read/formats/lines/header.h"

static bool at_comment(wg_span text) {
    return wg_at_void_line(text) || wg_field_is(wg_words_of(text).items[0], "c");
}

static bool parse_problem_line(wg_span text, uint64_t sizes[2]) {
    wg_words line = wg_words_of(text);
    return line.count == 4 && wg_field_is(line.items[0], "p") &&
           wg_field_is_among(line.items[1], "sp edge col") &&
           wg_parse_counts(line.items + 2, 2, sizes);
}

static wg_status read_dimacs(wg_reader *reader) {
    wg_text *text = &reader->text;
    wg_dialect *dialect = &reader->dialect;
    wg_status status = wg_open_text(reader, false);
    while (status == WG_OK && at_comment(text->window))
        status = wg_text_skip_line(text);
    if (status != WG_OK)
        return status;
    uint64_t sizes[2];
    if (!parse_problem_line(text->window, sizes))
        return wg_text_fault(text, "expected a DIMACS problem line: p sp VERTICES ARCS");
    bool paths = wg_field_is(wg_words_of(text->window).items[1], "sp");
    reader->metadata.undirected = !paths;
    if (paths)
        wg_name_weights(&reader->metadata, "4");
    dialect->dimacs = true;
    dialect->from = 1;
    dialect->to = 2;
    dialect->weight = dialect->weight == WG_NO_COLUMN ? WG_NO_COLUMN : 3;
    dialect->weight_required = dialect->weight != WG_NO_COLUMN && paths;
    status = wg_take_counts(reader, sizes[0], sizes[1]);
    return status == WG_OK ? wg_parse_body(reader) : status;
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    while (at_comment(head))
        head.begin = wg_next_line(head.begin, head.end);
    uint64_t sizes[2];
    return parse_problem_line(head, sizes);
}

const wg_format_descriptor wg_format_dimacs = {
    .id = WG_FORMAT_DIMACS,
    .names = "dimacs gr",
    .title = "DIMACS",
    .endings = ".gr",
    .recognise = recognise,
    .read = read_dimacs,
};
