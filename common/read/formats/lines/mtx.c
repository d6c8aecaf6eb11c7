// The headers of the formats that have one.
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "common/read/parse/dialect.h"
#include "wedge/graph.h"

enum { MOST_WORDS = 8 };

typedef struct {
    wg_field items[MOST_WORDS]; // empty beyond the count
    size_t count;
} words;

static words words_of(const wg_text *text) {
    words found = {0};
    wg_splitter line = wg_split_line(text->window.begin, text->window.end, WG_BLANKS);
    for (wg_field word; wg_next_field(&line, &word); found.count++)
        if (found.count < MOST_WORDS)
            found.items[found.count] = word;
    return found;
}

static bool at_end(const wg_text *text) {
    return text->window.begin == text->window.end;
}

static bool at_void_line(const wg_text *text) {
    return !at_end(text) && wg_is_void_line(text->window.begin, text->window.end);
}

static wg_status skip_void_lines(wg_text *text) {
    wg_status status = WG_OK;
    while (status == WG_OK && at_void_line(text))
        status = wg_text_skip_line(text);
    return status;
}

// A count beyond 64 bits becomes the largest, which every limit refuses.
static bool parse_counts(const wg_field *fields, size_t count, uint64_t *values) {
    for (size_t i = 0; i < count; i++) {
        wg_id_kind kind = wg_parse_id(fields[i], &values[i]);
        if (kind == WG_NOT_ID)
            return false;
        values[i] = kind == WG_LONG_ID ? UINT64_MAX : values[i];
    }
    return true;
}

// Takes the counts of the line in hand, and moves past it.
static wg_status declare(wg_text *text, uint64_t vertices, uint64_t arcs, wg_dialect *dialect,
                         wg_metadata *metadata) {
    if (vertices >= WG_MAX_VERTICES)
        return wg_text_fault(text, "the header declares %" PRIu64 " vertices; the limit is %d",
                             vertices, WG_MAX_VERTICES - 1);
    dialect->declared = true;
    dialect->last_id = vertices;
    metadata->first_id = 1;
    metadata->end_id = vertices + 1;
    metadata->line = text->lines + 1;
    metadata->has_count = true;
    metadata->arc_count = arcs;
    return wg_text_skip_line(text);
}

static wg_status read_banner(wg_text *text, wg_dialect *dialect, wg_metadata *metadata) {
    words banner = words_of(text);
    wg_field layout = banner.items[2];
    wg_field values = banner.items[3];
    wg_field symmetry = banner.items[4];
    if (!wg_field_is(banner.items[1], "matrix") || !wg_field_is(layout, "coordinate"))
        return wg_text_fault(text, "only a Matrix Market 'matrix coordinate' is a graph");
    bool signed_pairs = wg_field_is(symmetry, "skew-symmetric");
    metadata->undirected =
        signed_pairs || wg_field_is(symmetry, "symmetric") || wg_field_is(symmetry, "hermitian");
    if (!metadata->undirected && !wg_field_is(symmetry, "general"))
        return wg_text_fault(
            text, "the banner must end in general, symmetric, skew-symmetric or hermitian");
    if (wg_field_is(values, "pattern"))
        dialect->weight = WG_NO_COLUMN;
    else if (!wg_field_is(values, "real") && !wg_field_is(values, "integer") &&
             !wg_field_is(values, "double") && !wg_field_is(values, "complex"))
        return wg_text_fault(text, "the banner's values must be pattern, integer, real or complex");
    dialect->weight_required = dialect->weight != WG_NO_COLUMN;
    if (dialect->weight_required && (signed_pairs || wg_field_is(values, "complex")))
        return wg_text_fault(
            text, "complex and skew-symmetric values are no weights; --unweighted ignores them");
    return WG_OK;
}

static bool at_banner(const wg_text *text) {
    const char *at = text->window.begin;
    while (at < text->window.end && (*at == '%' || wg_is_blank(*at)))
        at++;
    return at > text->window.begin && text->window.end - at >= 12 &&
           strncasecmp(at, "MatrixMarket", 12) == 0;
}

wg_status wg_read_matrix_market_header(wg_text *text, wg_dialect *dialect, wg_metadata *metadata) {
    metadata->format = "Matrix Market";
    wg_status status = WG_OK;
    while (status == WG_OK && at_void_line(text) && !at_banner(text))
        status = wg_text_skip_line(text);
    if (status == WG_OK && !at_banner(text))
        return wg_text_fault(text, "no %%%%MatrixMarket banner says whether this is symmetric; "
                                   "--format edges reads the lines as an edge list");
    if (status == WG_OK && words_of(text).items[0].size <= 2)
        text->window.begin = words_of(text).items[1].begin; // "%% MatrixMarket"
    if (status == WG_OK)
        status = read_banner(text, dialect, metadata);
    if (status == WG_OK)
        status = wg_text_skip_line(text);
    if (status == WG_OK)
        status = skip_void_lines(text);
    if (status != WG_OK)
        return status;
    words line = words_of(text);
    uint64_t sizes[3];
    if (line.count != 3 || !parse_counts(line.items, 3, sizes))
        return wg_text_fault(text, "expected the numbers of rows, columns and entries");
    if (sizes[0] != sizes[1])
        return wg_text_fault(text,
                             "the matrix is %" PRIu64 " by %" PRIu64 ", and a graph's is square",
                             sizes[0], sizes[1]);
    return declare(text, sizes[0], sizes[2], dialect, metadata);
}

wg_status wg_read_metis_header(wg_text *text, wg_dialect *dialect, wg_metadata *metadata) {
    metadata->format = "METIS";
    metadata->undirected = metadata->has_rows = true;
    wg_status status = skip_void_lines(text);
    if (status != WG_OK)
        return status;
    words line = words_of(text);
    uint64_t values[4] = {0, 0, 0, 1};
    if (line.count < 2 || line.count > 4 || !parse_counts(line.items, line.count, values))
        return wg_text_fault(text, "a METIS header is: vertices edges [format [constraints]]");
    uint64_t code = values[2];
    if (code > 111 || code % 10 > 1 || code / 10 % 10 > 1 || values[3] > WG_LONGEST_LINE)
        return wg_text_fault(text, "a METIS format code is up to three digits, each 0 or 1");
    dialect->layout = WG_METIS;
    dialect->list_weights = code % 10;
    dialect->metis_skipped = (uint32_t)(code / 100 + (code / 10 % 10 ? values[3] + !values[3] : 0));
    return declare(text, values[0], values[1], dialect, metadata);
}

wg_status wg_read_dimacs_header(wg_text *text, wg_dialect *dialect, wg_metadata *metadata) {
    metadata->format = "DIMACS";
    wg_status status = WG_OK;
    while (status == WG_OK && (at_void_line(text) || wg_field_is(words_of(text).items[0], "c")))
        status = wg_text_skip_line(text);
    if (status != WG_OK)
        return status;
    words line = words_of(text);
    uint64_t sizes[2];
    metadata->undirected = wg_field_is(line.items[1], "edge") || wg_field_is(line.items[1], "col");
    if (line.count != 4 || !wg_field_is(line.items[0], "p") ||
        !parse_counts(line.items + 2, 2, sizes) ||
        !(metadata->undirected || wg_field_is(line.items[1], "sp")))
        return wg_text_fault(text, "expected a DIMACS problem line: p sp VERTICES ARCS");
    dialect->dimacs = true;
    dialect->from = 1;
    dialect->to = 2;
    dialect->weight = dialect->weight == WG_NO_COLUMN ? WG_NO_COLUMN : 3;
    dialect->weight_required = dialect->weight != WG_NO_COLUMN && !metadata->undirected;
    return declare(text, sizes[0], sizes[1], dialect, metadata);
}

static wg_status heed_comment(const wg_text *text, wg_metadata *metadata) {
    words line = words_of(text);
    const wg_field *word = line.items;
    bool konect = wg_field_is(word[0], "%");
    if (konect && text->lines == 0 && line.count == 3) {
        if (wg_field_is(word[1], "bip"))
            return wg_text_fault(text, "a bipartite KONECT graph numbers its two sides apart; "
                                       "--format edges takes equal numbers for one vertex");
        metadata->undirected = wg_field_is(word[1], "sym");
        if (metadata->undirected || wg_field_is(word[1], "asym"))
            metadata->format = "KONECT";
    } else if (konect && text->lines == 1 && metadata->format && line.count == 4) {
        metadata->has_count = parse_counts(word + 1, 1, &metadata->arc_count);
        metadata->line = 2;
    } else if (wg_field_is(word[1], "Nodes:") && wg_field_is(word[3], "Edges:")) {
        metadata->has_count = metadata->only_advisory =
            parse_counts(word + 4, 1, &metadata->arc_count);
        metadata->line = text->lines + 1;
    }
    return WG_OK;
}

wg_status wg_read_top_comments(wg_text *text, bool literal, wg_metadata *metadata) {
    wg_status status = WG_OK;
    while (status == WG_OK && at_void_line(text)) {
        status = literal ? WG_OK : heed_comment(text, metadata);
        if (status == WG_OK)
            status = wg_text_skip_line(text);
    }
    return status;
}

// A DIMACS file has only comments before its problem line.
static bool looks_like_dimacs(wg_text ahead) {
    while (at_void_line(&ahead) || wg_field_is(words_of(&ahead).items[0], "c"))
        ahead.window.begin = wg_next_line(ahead.window.begin, ahead.window.end);
    words line = words_of(&ahead);
    uint64_t sizes[2];
    return line.count == 4 && wg_field_is(line.items[0], "p") &&
           parse_counts(line.items + 2, 2, sizes) &&
           (wg_field_is(line.items[1], "sp") || wg_field_is(line.items[1], "edge") ||
            wg_field_is(line.items[1], "col"));
}

wg_format wg_detect_text_format(const wg_text *text) {
    static const struct {
        const char *ending;
        wg_format format;
    } endings[] = {
        {".mtx", WG_FORMAT_MTX},       {".mmio", WG_FORMAT_MTX},
        {".graph", WG_FORMAT_METIS},   {".metis", WG_FORMAT_METIS},
        {".gr", WG_FORMAT_DIMACS},     {".e", WG_FORMAT_GRAPHALYTICS},
        {".adj", WG_FORMAT_ADJACENCY}, {".adjlist", WG_FORMAT_ADJACENCY},
    };
    wg_text ahead = *text;
    while (at_void_line(&ahead) && !at_banner(&ahead))
        ahead.window.begin = wg_next_line(ahead.window.begin, ahead.window.end);
    if (at_banner(&ahead))
        return WG_FORMAT_MTX;
    if (looks_like_dimacs(ahead))
        return WG_FORMAT_DIMACS;
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (wg_has_ending(text->stream->name, endings[i].ending))
            return endings[i].format;
    // "12: 3 4" can only be a vertex and its neighbours.
    wg_field first = words_of(&ahead).items[0];
    uint64_t id;
    if (first.size > 1 && first.begin[first.size - 1] == ':' &&
        wg_parse_id((wg_field){first.begin, first.size - 1, false}, &id) != WG_NOT_ID)
        return WG_FORMAT_ADJACENCY;
    return WG_FORMAT_AUTO;
}
