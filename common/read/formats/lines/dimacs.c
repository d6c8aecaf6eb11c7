// DIMACS and PACE: comments, a problem line, and then lines such as `a FROM TO WEIGHT`, `e FROM TO`
// or just `FROM TO`. Those that describe a vertex, such as a flow's source, are passed over.
#include <stdio.h>

#include "common/read/formats/lines/header.h"

typedef struct {
    const char *names;
    bool directed;
    int weight;         // its column, from 0, where the lines start with a letter
    const char *remark; // on what that is
} problem;

static const problem problems[] = {
    {"sp asn", true, 3},
    {"max", true, 3, "the weights are the arcs' capacities"},
    {"min", true, 5, "the weights are the arcs' costs; their bounds and capacities are not used"},
    {"edge edges col clq tw td tdp ds vc cep", false, 3},
    {NULL},
};

static bool at_comment(wg_span text) {
    return wg_at_void_line(text) || wg_field_is(wg_words_of(text).items[0], "c");
}

// NULL if the line is no problem line of a graph.
static const problem *parse_problem_line(wg_span text, uint64_t sizes[2]) {
    wg_words line = wg_words_of(text);
    if (line.count != 4 || !wg_field_is(line.items[0], "p") ||
        !wg_parse_counts(line.items + 2, 2, sizes))
        return NULL;
    const problem *known = problems;
    while (known->names && !wg_field_is_among(line.items[1], known->names))
        known++;
    return known->names ? known : NULL;
}

static wg_status skip_comments(wg_text *text) {
    wg_status status = WG_OK;
    while (status == WG_OK && at_comment(text->window))
        status = wg_text_skip_line(text);
    return status;
}

static wg_status read_dimacs(wg_reader *reader) {
    wg_text *text = &reader->text;
    wg_dialect *dialect = &reader->dialect;
    wg_status status = wg_open_text(reader, false);
    if (status == WG_OK)
        status = skip_comments(text);
    if (status != WG_OK)
        return status;
    uint64_t sizes[2];
    const problem *kind = parse_problem_line(text->window, sizes);
    if (!kind)
        return wg_text_fault(text,
                             "expected the problem line of a graph, such as p sp VERTICES ARCS");
    status = wg_take_counts(reader, sizes[0], sizes[1]);
    if (status == WG_OK)
        status = skip_comments(text);
    if (status != WG_OK)
        return status;
    bool lettered = kind->directed || !wg_is_number(wg_words_of(text->window).items[0]);
    bool wanted = dialect->weight != WG_NO_COLUMN;
    reader->metadata.undirected = reader->metadata.may_list_twice = !kind->directed;
    dialect->dimacs = true;
    dialect->from = lettered;
    dialect->to = lettered + 1;
    dialect->weight = wanted ? kind->weight - !lettered : WG_NO_COLUMN;
    dialect->weight_required = wanted && kind->directed;
    if (kind->directed)
        snprintf(reader->metadata.columns.weight, WG_HEADING_BYTES, "%d", kind->weight + 1);
    if (wanted && kind->remark)
        wg_add_remark(reader->run, "%s", kind->remark);
    return wg_parse_body(reader);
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
