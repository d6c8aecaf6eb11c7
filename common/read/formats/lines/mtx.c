// Matrix Market: a banner, a line of sizes, and then an entry on each line. An array has every
// entry, column by column, or if it is symmetric those from the diagonal down.
#include <inttypes.h>

#include "common/bits.h"
#include "common/read/formats/documents/document.h"
#include "common/read/formats/lines/header.h"

static wg_status read_banner(wg_reader *reader, bool *dense) {
    const wg_text *text = &reader->text;
    wg_dialect *dialect = &reader->dialect;
    wg_words banner = wg_words_of(text->window);
    wg_field values = banner.items[3];
    wg_field symmetry = banner.items[4];
    if (!wg_field_is(banner.items[1], "matrix") ||
        !wg_field_is_among(banner.items[2], "coordinate array"))
        return wg_text_fault(
            text, "only a Matrix Market 'matrix coordinate' or 'matrix array' is a graph");
    reader->metadata.undirected = wg_field_is_among(symmetry, "symmetric skew-symmetric hermitian");
    if (!reader->metadata.undirected && !wg_field_is(symmetry, "general"))
        return wg_text_fault(
            text, "the banner must end in general, symmetric, skew-symmetric or hermitian");
    if (reader->metadata.undirected && dialect->bipartite)
        return wg_text_fault(text, "a symmetric matrix has the same vertices in its rows and "
                                   "columns; leave out --bipartite");
    bool unfit = wg_field_is(symmetry, "skew-symmetric") || wg_field_is(values, "complex");
    *dense = wg_field_is(banner.items[2], "array");
    if (*dense && (unfit || wg_field_is(values, "pattern")))
        return wg_text_fault(text, "an array must be real or integer, and general or symmetric");
    if (*dense)
        return WG_OK;
    if (wg_field_is(values, "pattern"))
        dialect->weight = WG_NO_COLUMN;
    else if (!wg_field_is_among(values, "real integer double complex"))
        return wg_text_fault(text, "the banner's values must be pattern, integer, real or complex");
    else if (!unfit)
        wg_name_weights(&reader->metadata, "3");
    dialect->weight_required = dialect->weight != WG_NO_COLUMN;
    if (dialect->weight_required && unfit)
        return wg_text_fault(
            text, "complex and skew-symmetric values are no weights; --unweighted ignores them");
    return WG_OK;
}

static bool at_banner(wg_span text) {
    const char *at = text.begin;
    while (at < text.end && (*at == '%' || wg_is_blank(*at)))
        at++;
    return at > text.begin && wg_starts_with((wg_span){at, text.end}, "MatrixMarket");
}

static wg_status parse_sizes(const wg_reader *reader, size_t count, uint64_t sizes[3]) {
    wg_words line = wg_words_of(reader->text.window);
    if (line.count != count || !wg_parse_counts(line.items, count, sizes))
        return wg_text_fault(&reader->text, "expected the numbers of rows%s",
                             count == 3 ? ", columns and entries" : " and columns");
    if (sizes[0] != sizes[1] && !reader->dialect.bipartite)
        return wg_text_fault(&reader->text,
                             "the matrix is %" PRIu64 " by %" PRIu64 ", and a graph's is square; "
                             "--bipartite takes its rows and columns for different vertices",
                             sizes[0], sizes[1]);
    return WG_OK;
}

static void parse_array(wg_document *document) {
    const wg_reader *reader = document->reader;
    const char *end = document->text.end;
    uint64_t sizes[3] = {0};
    document->status = parse_sizes(reader, 2, sizes);
    document->undirected = reader->metadata.undirected;
    wg_declare_numbered(document, sizes[0], 1, false);
    uint32_t first =
        reader->dialect.bipartite ? wg_declare_numbered(document, sizes[1], 1, true) : 0;
    uint32_t row = 0;
    uint32_t column = sizes[0] ? 0 : (uint32_t)sizes[1];
    for (const char *at = wg_next_line(document->place, end); at < end && wg_is_sound(document);
         at = wg_next_line(at, end)) {
        wg_splitter line = wg_split_line(document->place = at, end, WG_BLANKS);
        for (wg_field cell; !wg_is_void_line(at, end) && wg_next_field(&line, &cell);) {
            double value = 0;
            if (column == sizes[1] || !wg_parse_number(cell, '.', &value))
                wg_reject(document, "'%s' %s", WG_SHOW(cell),
                          column == sizes[1] ? "comes after the last entry"
                                             : "is no entry of a matrix");
            wg_add_entry(document, row, first + column, value, document->undirected);
            if (++row == sizes[0]) {
                column++;
                row = document->undirected ? column : 0;
            }
        }
    }
    if (column < sizes[1])
        wg_reject(document, "the matrix ends early; the file is truncated");
}

static wg_status read_coordinates(wg_reader *reader) {
    wg_dialect *dialect = &reader->dialect;
    uint64_t sizes[3] = {0};
    wg_status status = parse_sizes(reader, 3, sizes);
    dialect->last_row = sizes[0];
    dialect->last_column = sizes[1];
    if (status == WG_OK)
        status = wg_take_counts(reader, wg_max(sizes[0], sizes[1]), sizes[2]);
    for (int side = 0; status == WG_OK && dialect->bipartite && side < 2; side++)
        status = wg_declare_ids(reader, 1, sizes[side] + 1, side);
    return status == WG_OK ? wg_parse_body(reader) : status;
}

static wg_status read_mtx(wg_reader *reader) {
    wg_text *text = &reader->text;
    wg_status status = wg_open_text(reader, false);
    while (status == WG_OK && wg_at_void_line(text->window) && !at_banner(text->window))
        status = wg_text_skip_line(text);
    if (status == WG_OK && !at_banner(text->window))
        return wg_text_fault(text, "no %%%%MatrixMarket banner says whether this is symmetric; "
                                   "--format edges reads the lines as an edge list");
    if (status == WG_OK && wg_words_of(text->window).items[0].size <= 2)
        text->window.begin = wg_words_of(text->window).items[1].begin; // "%% MatrixMarket"
    bool dense = false;
    if (status == WG_OK)
        status = read_banner(reader, &dense);
    if (status == WG_OK)
        status = wg_text_skip_line(text);
    if (status == WG_OK)
        status = wg_skip_void_lines(text);
    if (status != WG_OK)
        return status;
    return dense ? wg_read_document(reader, 2, parse_array) : read_coordinates(reader);
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    while (wg_at_void_line(head) && !at_banner(head))
        head.begin = wg_next_line(head.begin, head.end);
    return at_banner(head);
}

const wg_format_descriptor wg_format_mtx = {
    .id = WG_FORMAT_MTX,
    .names = "mtx matrix-market mm mmio",
    .title = "Matrix Market",
    .endings = ".mtx .mmio",
    .takes_bipartite = true,
    .recognise = recognise,
    .read = read_mtx,
};
