// The grammar of the formats that have an arc on each line.
#include <inttypes.h>

#include "common/read/parse/line.h"
#include "common/read/parse/marks.h"

typedef struct {
    wg_field tag, from, to, weight, direction; // `begin` is NULL where the row has no such column
    wg_field last;
    int count;
    int filled; // up to the last that is not empty
} row;

// Among numbers a comment may start anywhere; among names, only behind them.
static bool is_comment(const wg_dialect *dialect, wg_field field, int column) {
    return !field.quoted && wg_starts_comment(field) &&
           (dialect->ids != WG_NAMES || (column > dialect->from && column > dialect->to)) &&
           (dialect->delimiter == WG_BLANKS);
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

static wg_status split_row(wg_cursor *cursor, wg_splitter *line, row *found) {
    const wg_dialect *dialect = cursor->dialect;
    const bool blanks = line->delimiter == WG_BLANKS;
    const int direction = dialect->table ? dialect->table->direction : WG_NO_COLUMN;
    const int needed =
        larger(larger(dialect->from, dialect->to), larger(dialect->weight, direction));
    *found = (row){0};
    // In a delimited file, an open quote in any column would make the next line part of this one.
    for (wg_field field;
         (found->count <= needed || !blanks || dialect->width) && wg_next_field(line, &field);) {
        int column = found->count;
        if (line->unclosed && (column <= needed || !blanks)) {
            cursor->remedy = blanks ? WG_NO_REMEDY : WG_JOIN_QUOTED;
            return wg_refuse_field(cursor, field, "opens a quote that does not close on this line");
        }
        if (is_comment(dialect, field, column))
            break;
        found->tag = column == 0 ? field : found->tag;
        found->from = column == dialect->from ? field : found->from;
        found->to = column == dialect->to ? field : found->to;
        found->weight = column == dialect->weight ? field : found->weight;
        found->direction = column == direction ? field : found->direction;
        found->last = field;
        found->count++;
        found->filled = field.size ? found->count : found->filled;
    }
    return WG_OK;
}

// No id has a fraction, so a row of neighbours cannot end so.
static bool can_only_be_weight(wg_field field) {
    uint64_t id;
    return wg_is_dictionary(field) || (wg_is_number(field) && wg_parse_id(field, &id) == WG_NOT_ID);
}

static wg_status refuse_width(wg_cursor *cursor, int count) {
    const wg_dialect *dialect = cursor->dialect;
    const char *lists = dialect->table->could_be_lists && count > dialect->width
                            ? "; --format adjacency reads each as a vertex and its neighbours"
                            : "";
    if (dialect->width == 2 && count == 3 && !dialect->table->header_hash)
        return wg_refuse_line(cursor,
                              "this row has 3 columns, and the first rows have 2%s; --columns "
                              "1,2,3 takes a third as a weight",
                              lists);
    return wg_refuse_line(cursor,
                          "this row has %d columns, and the first rows have %d%s; if its ends are "
                          "in the same places all the same, name those with --columns",
                          count, dialect->width, lists);
}

// A row may leave out all that follows its ends, unless it is a last line that may have been cut.
static wg_status check_width(wg_cursor *cursor, const wg_splitter *line, const row *fields) {
    const wg_dialect *dialect = cursor->dialect;
    const int width = dialect->width;
    if (!width || (fields->filled <= width && width <= fields->count) ||
        wg_count_plain_fields(cursor->at, cursor->end, dialect->delimiter) == width ||
        (width == 2 && fields->count == 3 && can_only_be_weight(fields->last)))
        return WG_OK;
    if (fields->count == 2 && wg_starts_with_ids(dialect) && line->at < cursor->end) {
        cursor->tally.short_rows++;
        return WG_OK;
    }
    return refuse_width(cursor, fields->count < width ? fields->count : fields->filled);
}

// A failed formula has lost a vertex, so its row is dropped only on request.
static bool is_missing(const wg_dialect *dialect, wg_field end) {
    const wg_table_rules *rules = dialect->table;
    if (!end.size || !rules || rules->missing == WG_MISSING_KEEP)
        return !end.size;
    return wg_is_failed_cell(end)
               ? rules->missing == WG_MISSING_DROP
               : rules->watched[(unsigned char)*end.begin] && wg_marks_missing(end);
}

static wg_status take_incomplete(wg_cursor *cursor, const row *fields, wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    const wg_table_rules *rules = dialect->table;
    bool lacks_from = is_missing(dialect, fields->from);
    wg_field absent = lacks_from ? fields->from : fields->to;
    wg_field other = lacks_from ? fields->to : fields->from;
    bool has_other = !is_missing(dialect, other);
    if (!absent.size && wg_labels_sums(other) && !(rules && rules->missing == WG_MISSING_DROP))
        return wg_refuse_field(cursor, other, "seems to start a row of sums; delete the row");
    wg_end vertex;
    wg_status status = has_other ? wg_parse_end(cursor, other, &vertex) : WG_OK;
    if (status != WG_OK)
        return status;
    if (rules && (rules->missing == WG_MISSING_DROP || (rules->quoted_names && absent.size))) {
        cursor->tally.incomplete_rows++;
        return !has_other || wg_sink_vertex(sink, &vertex, lacks_from) ? WG_OK : WG_NO_MEMORY;
    }
    if (absent.size)
        return wg_refuse_line(
            cursor,
            "'%s' usually marks a missing value; --missing drop takes such a row for no edge%s",
            WG_SHOW(absent),
            dialect->ids == WG_NAMES ? ", and --missing keep takes it as a name" : "");
    return wg_refuse_line(cursor, "'%s' stands alone: a line needs two vertex ids%s",
                          WG_SHOW(other.size ? other : fields->tag),
                          rules && absent.begin ? "; --missing drop takes such a row for no edge"
                                                : "");
}

static wg_field weight_in(const wg_dialect *dialect, wg_field dictionary) {
    const char *wanted = dialect->table ? dialect->table->weight_key : "weight";
    for (wg_field key, value; wg_next_attribute(&dictionary, &key, &value);)
        if (wg_field_is(key, wanted))
            return value;
    return (wg_field){0};
}

// Where the column says `both` of some edges, whatever it says of the others is one way.
static wg_direction direction_of(const wg_dialect *dialect, wg_field cell) {
    if (!cell.size)
        return WG_NO_DIRECTION;
    wg_direction direction = wg_direction_of(cell, dialect->table->question);
    return !direction && dialect->table->question == WG_ASKS_WHICH_WAY ? WG_FORWARD : direction;
}

static wg_status take_arc(wg_cursor *cursor, const wg_end *from, const wg_end *to,
                          const double *weight, wg_direction direction, wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    if (direction && direction != WG_BOTH_WAYS && dialect->table->undirected) {
        cursor->remedy = WG_MIXED_DIRECTIONS;
        return wg_refuse_line(cursor, "this edge is directed, and the first ones are not; a file "
                                      "with both cannot come through a pipe");
    }
    bool backward =
        direction == WG_BACKWARD || (direction == WG_BOTH_WAYS && dialect->table->both_arcs &&
                                     !wg_same_field(from->name, to->name));
    bool fits =
        direction == WG_BACKWARD || wg_sink_row(sink, dialect, from, to, weight, &cursor->tally);
    return fits && (!backward || wg_sink_row(sink, dialect, to, from, weight, &cursor->tally))
               ? WG_OK
               : WG_NO_MEMORY;
}

static wg_status store_row(wg_cursor *cursor, const wg_splitter *line, row fields, wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    wg_end from;
    wg_end to;
    double weight;
    if (wg_is_dictionary(fields.weight))
        fields.weight = weight_in(dialect, fields.weight);
    wg_status status = wg_parse_end(cursor, fields.from, &from);
    if (status == WG_OK)
        status = wg_parse_end(cursor, fields.to, &to);
    if (status == WG_OK)
        status = check_width(cursor, line, &fields);
    if (status != WG_OK)
        return status;
    if (dialect->declared && dialect->bipartite &&
        (from.id > dialect->last_row || to.id > dialect->last_column))
        return wg_refuse_line(cursor,
                              "the entry is outside the matrix, which is %" PRIu64 " by %" PRIu64,
                              dialect->last_row, dialect->last_column);
    if (!fields.weight.size && dialect->weight_required)
        return wg_refuse_line(cursor, "the weight is missing");
    if (fields.weight.size && (status = wg_parse_weight(cursor, fields.weight, &weight)) != WG_OK)
        return status;
    return take_arc(cursor, &from, &to, fields.weight.size ? &weight : NULL,
                    direction_of(dialect, fields.direction), sink);
}

// Of a row of names that starts as a comment does.
static bool could_be_arc(const wg_dialect *dialect, const row *fields) {
    bool fits = fields->to.size && (!dialect->width || fields->count == dialect->width);
    if (dialect->table->comments == WG_COMMENTS_NO)
        return fields->to.size;
    return fits && !memchr(fields->tag.begin, ' ', fields->tag.size) &&
           (dialect->delimiter != WG_BLANKS || wg_starts_comment(fields->to));
}

static bool is_word(wg_field field) {
    return field.size && !wg_is_digit(field.begin[field.size - 1]) && !wg_marks_missing(field);
}

// Refuses the rows that are in the table, but not of it.
static wg_status check_is_arc(wg_cursor *cursor, const row *fields, wg_header_match header) {
    const wg_dialect *dialect = cursor->dialect;
    if (dialect->dimacs && dialect->from && !wg_field_is_among(fields->tag, "a e"))
        return wg_refuse_field(cursor, fields->tag,
                               "starts no DIMACS arc: expected a FROM TO WEIGHT");
    // The sums of two columns of ids would pass for an arc.
    if (dialect->from > 0 && dialect->to > 0 && wg_labels_sums(fields->tag))
        return wg_refuse_field(cursor, fields->tag,
                               "seems to start a row of sums; delete the row, or its label if it "
                               "is an arc");
    if (header == WG_OTHER_HEADER)
        return wg_refuse_line(cursor, "this seems to be the header of another table, with other "
                                      "columns than the first; split the file here");
    if (dialect->table && dialect->ids != WG_NAMES && !dialect->table->words_recur &&
        is_word(fields->from) && is_word(fields->to))
        return wg_refuse_field(cursor, fields->from,
                               "starts a line of words among numbers; if that is a heading or a "
                               "footer, delete it or put # before it");
    return WG_OK;
}

wg_status wg_take_pair(wg_cursor *cursor, wg_splitter *line, wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    row fields;
    wg_status status = split_row(cursor, line, &fields);
    if (dialect->dimacs && wg_field_is_among(fields.tag, "c n v")) {
        cursor->tally.vertex_lines += !wg_field_is(fields.tag, "c");
        return WG_OK;
    }
    // Among numbers, a line without the file's delimiter may still have blanks.
    if (status == WG_OK && !fields.to.begin && dialect->ids != WG_NAMES &&
        line->delimiter != WG_BLANKS) {
        *line = wg_split_line(cursor->at, cursor->end, WG_BLANKS);
        status = split_row(cursor, line, &fields);
    }
    bool tagged = wg_is_comment(cursor->at, cursor->end);
    if (tagged && (status != WG_OK || !could_be_arc(dialect, &fields))) {
        cursor->remedy = WG_NO_REMEDY;
        return WG_OK;
    }
    // A spreadsheet puts a comment line in quotes if it holds a delimiter.
    if (status != WG_OK ||
        (wg_starts_comment(fields.tag) && (!fields.to.size || dialect->ids != WG_NAMES)))
        return status;
    wg_header_match header = wg_match_header(cursor, fields.from, fields.to);
    if (header == WG_SAME_HEADER) {
        cursor->tally.repeated_headers += !tagged;
        return WG_OK;
    }
    if (tagged && dialect->table->comments != WG_COMMENTS_NO)
        return wg_refuse_field(cursor, fields.tag, WG_HASHTAG_DOUBT);
    status = check_is_arc(cursor, &fields, header);
    if (status != WG_OK)
        return status;
    return is_missing(dialect, fields.from) || is_missing(dialect, fields.to)
               ? take_incomplete(cursor, &fields, sink)
               : store_row(cursor, line, fields, sink);
}
