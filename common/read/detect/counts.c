// A first line that says how many vertices and edges follow looks like an edge.
#include <inttypes.h>

#include "common/bits.h"
#include "common/read/detect/rules.h"

typedef struct {
    uint64_t rows, vertices;
    uint64_t least, greatest; // of the ids
    bool numeric;
} body;

static body measure_body(const wg_sample *sample, size_t first) {
    wg_profile from;
    wg_profile to;
    wg_profile_column(sample, first, 0, &from);
    wg_profile_column(sample, first, 1, &to);
    return (body){sample->count - first,
                  from.distinct + to.distinct - wg_count_common_values(&from, &to),
                  wg_min(from.least, to.least), wg_max(from.greatest, to.greatest),
                  from.kind == WG_IDS && to.kind == WG_IDS};
}

static bool counts_vertices(uint64_t n, const body *rest) {
    return n == rest->vertices ||
           (rest->numeric && n >= rest->vertices &&
            (n == rest->greatest + 1 || (n == rest->greatest && rest->least > 0)));
}

// The fewer the rows, the likelier an edge is to look like counts by chance, so the more exactly
// they must agree. Vertices without edges make the first count larger; each edge may be listed
// both ways; and the edges may be counted first.
static bool are_counts(uint64_t n, uint64_t m, const body *rest, bool unlike_the_rest) {
    enum { FEW_ROWS = 3, SOME_ROWS = 8, MANY_ROWS = 16 };
    bool some = rest->rows >= SOME_ROWS || unlike_the_rest;
    bool room = n >= rest->vertices && (!rest->numeric || n >= rest->greatest);
    if (m == rest->rows)
        return counts_vertices(n, rest) ||
               (room && (unlike_the_rest || rest->rows >= MANY_ROWS ||
                         (rest->rows >= FEW_ROWS && n <= 2 * rest->vertices)));
    return some && ((2 * m == rest->rows && counts_vertices(n, rest)) ||
                    (n == rest->rows && counts_vertices(m, rest)));
}

// "N M", or "N N M" as in Matrix Market.
static bool parse_counts(const wg_row *row, uint64_t *n, uint64_t *m) {
    return row->filled >= 2 && row->filled <= 3 && wg_parse_id(row->cells[0], n) == WG_ID &&
           wg_parse_id(row->cells[row->filled - 1], m) == WG_ID &&
           (row->filled == 2 || wg_same_field(row->cells[0], row->cells[1]));
}

bool wg_line_of_counts(wg_table *table) {
    const wg_sample *sample = &table->sample;
    wg_reader *reader = table->reader;
    const wg_row *first = sample->rows;
    if (sample->count < 2 || table->konect || table->format != WG_FORMAT_EDGES)
        return false;
    if (first->filled == 1 && wg_is_id(first->cells[0]) &&
        sample->rows[sample->count - 1].filled > 1)
        return wg_refuse_row(
            table, 0,
            "'%s' stands alone; if it counts the vertices or the edges, give --header yes",
            WG_SHOW(first->cells[0]));
    uint64_t n;
    uint64_t m;
    if (!parse_counts(first, &n, &m))
        return false;
    body rest = measure_body(sample, 1);
    bool unlike_the_rest = true;
    for (size_t row = 1; row < sample->count; row++)
        unlike_the_rest &=
            sample->rows[row].filled != first->filled || !wg_is_number(wg_cell(sample, row, 0));
    wg_possible_counts counts = {wg_line_of(table, first->start), n, m};
    bool possible = !sample->whole && n >= rest.vertices && 2 * m >= rest.rows;
    if (possible)
        reader->metadata.possible_counts = counts;
    // An edge would be like the others.
    if (sample->whole ? are_counts(n, m, &rest, unlike_the_rest) : possible && unlike_the_rest)
        table->status = wg_refuse_counts(&counts, reader->stream->label, &reader->run->error);
    return table->status != WG_OK;
}

// The ids start at 0 or at 1. Where the first rows do not show which, those between are sure.
wg_status wg_declare_counted(const wg_table *table) {
    const wg_sample *sample = &table->sample;
    wg_reader *reader = table->reader;
    uint64_t n;
    uint64_t m = 0;
    if (!table->counted || wg_parse_id(wg_cell(sample, 0, 0), &n) != WG_ID)
        return WG_OK;
    bool alone = table->first == 1 && sample->rows->filled == 1;
    if (!alone && !parse_counts(sample->rows, &n, &m) &&
        wg_parse_id(wg_cell(sample, 1, 0), &m) != WG_ID)
        return WG_OK;
    body rest = measure_body(sample, table->first);
    // One number may as well count the edges.
    if (reader->dialect.bipartite || n >= WG_MAX_VERTICES ||
        (alone           ? !sample->whole || n == rest.rows
         : sample->whole ? m != rest.rows && 2 * m != rest.rows
                         : 2 * m < rest.rows))
        return WG_OK;
    reader->metadata.stated_vertices = n;
    bool from_zero = rest.least == 0;
    if (reader->dialect.ids != WG_NUMERIC || rest.greatest + from_zero > n)
        return WG_OK;
    return wg_declare_ids(reader, !from_zero, n + (!from_zero && sample->whole), false);
}
