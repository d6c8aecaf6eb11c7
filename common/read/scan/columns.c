// The fast path for numeric arcs that are more than two short ids: with a weight, 64-bit ids,
// quotes, or other columns before them. It takes a column at a time.
#include "common/read/parse/marks.h"
#include "common/read/scan/by_line.h"

enum {
    LONGEST_IGNORED = 100, // of a field that is passed over
    // The most that is read of a field, with its quotes and a line end.
    FIELD_REACH = LONGEST_IGNORED + 8,
};
_Static_assert(WG_DECIMAL_REACH <= (int)LONGEST_IGNORED, "the reach covers a number");

// Comments, blanks and empty cells, which need the grammar, start outside the letters and digits.
static inline const char *skip_field(const char *at, char delimiter) {
    if (*at < '0' || *at > 'z' || *at == ';' || *at == ':' || *at == '=')
        return NULL;
    const char *last = at + LONGEST_IGNORED;
    while (at < last && *at != delimiter && *at != '"' && (unsigned char)*at >= ' ' &&
           !(delimiter == WG_BLANKS && wg_may_start_odd_space(*at)))
        at++;
    return at;
}

// The grammar refuses a row of sums, so it gets the lines whose first cell may label one.
static inline const char *skip_label(const char *at, char delimiter) {
    const char *end = skip_field(at, delimiter);
    if (!end || *at < 'A')
        return end;
    wg_field label = {at, (size_t)(end - at), false};
    return end[-1] == ' ' || (unsigned char)end[-1] >= 0x80 || wg_labels_sums(label) ? NULL : end;
}

static inline const char *take_id(const char *at, int padding, uint64_t *id) {
    *id = 0;
    const char *end = wg_is_digit(*at) ? wg_append_digits(at, id) : NULL;
    return end && wg_fits_padding(padding, at, end) ? end : NULL;
}

typedef struct {
    uint64_t from, to;
    double weight;
} row;

// Returns the next line's start, or NULL. The line must have a weight if `weighted`, and else none.
static inline const char *take_row(const char *at, const char *end, const wg_dialect *dialect,
                                   bool weighted, row *found) {
    const char delimiter = dialect->delimiter;
    int last = dialect->from > dialect->to ? dialect->from : dialect->to;
    last = weighted && dialect->weight > last ? dialect->weight : last;
    for (int column = 0; column < WG_MOST_COLUMNS && end - at >= FIELD_REACH; column++) {
        bool quoted = *at == '"';
        if (quoted)
            at++;
        if (column == dialect->from)
            at = take_id(at, dialect->padding, &found->from);
        else if (column == dialect->to)
            at = take_id(at, dialect->padding, &found->to);
        else if (column == 0 && dialect->weight != 0 && !dialect->dimacs)
            at = skip_label(at, (char)(quoted ? '"' : delimiter));
        else if (column != dialect->weight)
            at = skip_field(at, (char)(quoted ? '"' : delimiter));
        else if (weighted)
            at = wg_take_decimal(at, (char)(quoted ? dialect->decimal_mark : wg_bare_mark(dialect)),
                                 &found->weight);
        else
            return NULL;
        if (!at || (quoted && *at++ != '"'))
            return NULL;
        if (!wg_separates(*at, delimiter)) {
            at += *at == '\r';
            bool whole = column >= last && (!dialect->width || column + 1 == dialect->width);
            return *at == '\n' && whole ? at + 1 : NULL;
        }
        at++;
    }
    return NULL;
}

uint32_t wg_scan_columns(wg_cursor *cursor, const wg_arc_block *block, uint32_t room) {
    const wg_dialect dialect = *cursor->dialect;
    const wg_arc_block into = *block;
    const char *line = cursor->at;
    const char *end = cursor->end;
    uint32_t place = into.count;
    for (; place < into.count + room && end - line >= FIELD_REACH; place++) {
        __builtin_prefetch(line + WG_TEXT_LOOKAHEAD);
        if (dialect.dimacs && dialect.from &&
            ((*line != 'a' && *line != 'e') || !wg_is_blank(line[1])))
            break;
        row found = {0};
        const char *next = take_row(line, end, &dialect, into.weights, &found);
        if (!next || (!into.high && (found.from | found.to) >> 32))
            break;
        into.arcs[place] = (wg_arc){(uint32_t)found.from, (uint32_t)found.to};
        if (into.high)
            into.high[place] = (wg_arc){(uint32_t)(found.from >> 32), (uint32_t)(found.to >> 32)};
        if (into.weights)
            into.weights[place] = found.weight;
        line = next;
    }
    cursor->at = line;
    return place - into.count;
}
