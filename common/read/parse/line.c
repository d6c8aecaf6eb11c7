#include "common/read/parse/line.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/sort/sort.h"

wg_status wg_refuse_line(wg_cursor *cursor, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cursor->cause, sizeof cursor->cause, format, arguments);
    va_end(arguments);
    return WG_BAD_INPUT;
}

static wg_status refuse_field(wg_cursor *cursor, wg_field field, const char *complaint) {
    char shown[WG_SHOWN_FIELD];
    return wg_refuse_line(cursor, "'%s' %s", wg_show_field(field, shown), complaint);
}

static wg_status check_name(wg_cursor *cursor, wg_field name) {
    if (name.size > WG_LONGEST_NAME)
        return refuse_field(cursor, name, "is too long for an id; the limit is 4096 bytes");
    // Such a name could not be written to a file of tab-separated lines.
    bool control = false;
    for (size_t i = 0; i < name.size; i++)
        control |= (unsigned char)name.begin[i] < ' ';
    return control
               ? refuse_field(cursor, name, "is no id: it holds a tab or another control character")
               : WG_OK;
}

wg_status wg_parse_end(wg_cursor *cursor, wg_field field, wg_end *end) {
    const wg_dialect *dialect = cursor->dialect;
    end->name = field;
    if (dialect->ids == WG_NAMES)
        return check_name(cursor, field);
    wg_id_kind kind = wg_parse_id(field, &end->id);
    if (kind == WG_NOT_ID || (dialect->ids == WG_DIGITS && (memchr(field.begin, '.', field.size) ||
                                                            memchr(field.begin, '+', field.size))))
        return refuse_field(cursor, field,
                            dialect->declared ? "is not a vertex number"
                                              : "is not a whole number, as the ids seem to be; "
                                                "--ids text takes any word as an id");
    if (dialect->ids == WG_DIGITS) {
        while (end->name.size > 1 && *end->name.begin == '0')
            end->name = (wg_field){end->name.begin + 1, end->name.size - 1, false};
        return check_name(cursor, field);
    }
    char shown[WG_SHOWN_FIELD];
    if (dialect->declared && (kind == WG_LONG_ID || end->id < 1 || end->id > dialect->last_id))
        return wg_refuse_line(cursor, "vertex %s is outside the declared range, 1 to %" PRIu64,
                              wg_show_field(field, shown), dialect->last_id);
    if (kind == WG_LONG_ID) {
        cursor->remedy = WG_LONG_IDS;
        return refuse_field(cursor, field,
                            "needs over 64 bits, unlike the first ids; give --ids text");
    }
    if (dialect->allowed &&
        dialect->allowed[wg_place_among(dialect->allowed, dialect->allowed_count, end->id)] !=
            end->id)
        return refuse_field(cursor, field, "is not in the .v file");
    return WG_OK;
}

// Leaves out each `mark` that has three digits behind it.
static wg_field without_groups(wg_field field, char mark, char *room) {
    size_t size = 0;
    for (size_t i = 0; i < field.size; i++) {
        size_t digits = 0;
        while (field.begin[i] == mark && i + digits + 1 < field.size &&
               wg_is_digit(field.begin[i + digits + 1]))
            digits++;
        if (digits != 3)
            room[size++] = field.begin[i];
    }
    return (wg_field){room, size, false};
}

wg_status wg_parse_weight(wg_cursor *cursor, wg_field field, double *weight) {
    char room[64];
    if (cursor->dialect->grouped && field.size <= sizeof room)
        field = without_groups(field, cursor->dialect->decimal_mark == '.' ? ',' : '.', room);
    char mark = cursor->dialect->decimal_mark;
    bool marked =
        !mark && (memchr(field.begin, ',', field.size) || memchr(field.begin, '.', field.size));
    if (marked || !wg_parse_number(field, (char)(mark ? mark : '.'), weight)) {
        if (wg_parse_number(field, '.', weight) || wg_parse_number(field, ',', weight))
            return refuse_field(cursor, field,
                                "has a mark that may be a decimal one or group thousands; "
                                "give --decimal point or --decimal comma");
        return refuse_field(cursor, field, "is not a weight; --unweighted ignores the column");
    }
    if (!isfinite(*weight))
        return refuse_field(cursor, field,
                            "is not a finite weight; --unweighted ignores the column");
    if (*weight < 0 && !cursor->dialect->any_weight)
        return refuse_field(cursor, field, "is a negative weight; --unweighted ignores the column");
    return WG_OK;
}

// NetworkX writes an edge's attributes as {} or {'weight': 2.5, ...}. Empty if there is no weight.
static wg_field weight_in_braces(const char *braces, const char *end) {
    static const char key[] = "'weight':";
    const char *line_end = wg_next_line(braces, end);
    const char *at = memmem(braces, (size_t)(line_end - braces), key, strlen(key));
    if (!at)
        return (wg_field){braces, 0, false};
    for (at += strlen(key); at < line_end && *at == ' ';)
        at++;
    size_t size = 0;
    while (at + size < line_end && at[size] != ',' && at[size] != '}' && !wg_ends_line(at[size]))
        size++;
    return (wg_field){at, size, false};
}

typedef struct {
    wg_field tag, from, to, weight;
} pair;

// Among numbers a comment may start anywhere; among names, only behind them.
static bool is_comment(const wg_dialect *dialect, wg_field field, int column) {
    return !field.quoted && wg_starts_comment(field) &&
           (dialect->ids != WG_NAMES || (column > dialect->from && column > dialect->to)) &&
           (dialect->delimiter == WG_BLANKS);
}

static wg_status split_pair(wg_cursor *cursor, wg_splitter *line, pair *found) {
    const wg_dialect *dialect = cursor->dialect;
    int needed = dialect->from > dialect->to ? dialect->from : dialect->to;
    needed = dialect->weight > needed ? dialect->weight : needed;
    *found = (pair){0};
    wg_field field;
    // In a delimited file, an open quote in any column would make the next line part of this one.
    for (int column = 0;
         (column <= needed || line->delimiter != WG_BLANKS) && wg_next_field(line, &field);
         column++) {
        if (line->unclosed) {
            cursor->remedy = line->delimiter == WG_BLANKS ? WG_NO_REMEDY : WG_JOIN_QUOTED;
            return refuse_field(cursor, field, "opens a quote that does not close on this line");
        }
        if (is_comment(dialect, field, column))
            break;
        found->tag = column == 0 ? field : found->tag;
        found->from = column == dialect->from ? field : found->from;
        found->to = column == dialect->to ? field : found->to;
        found->weight = column == dialect->weight ? field : found->weight;
    }
    return WG_OK;
}

static wg_status store_pair(wg_cursor *cursor, pair fields, wg_sink *sink) {
    wg_end from;
    wg_end to;
    double weight;
    if (!fields.from.size || !fields.to.size) {
        wg_field present = fields.from.size ? fields.from : fields.to.size ? fields.to : fields.tag;
        wg_status status = fields.from.size ? wg_parse_end(cursor, present, &from) : WG_OK;
        return status != WG_OK
                   ? status
                   : refuse_field(cursor, present, "stands alone: a line needs two vertex ids");
    }
    if (fields.weight.size && *fields.weight.begin == '{')
        fields.weight = weight_in_braces(fields.weight.begin, cursor->end);
    wg_status status = wg_parse_end(cursor, fields.from, &from);
    if (status == WG_OK)
        status = wg_parse_end(cursor, fields.to, &to);
    if (status == WG_OK && fields.weight.size)
        status = wg_parse_weight(cursor, fields.weight, &weight);
    else if (status == WG_OK && cursor->dialect->weight_required)
        status = wg_refuse_line(cursor, "the weight is missing");
    if (status == WG_OK && !wg_sink_arc(sink, &from, &to, fields.weight.size ? &weight : NULL))
        return WG_NO_MEMORY;
    return status;
}

static wg_status take_pair(wg_cursor *cursor, wg_splitter *line, wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    pair fields;
    wg_status status = split_pair(cursor, line, &fields);
    // Among numbers, a line without the file's delimiter may still have blanks.
    if (status == WG_OK && !fields.to.begin && dialect->ids != WG_NAMES &&
        line->delimiter != WG_BLANKS) {
        *line = wg_split_line(cursor->at, cursor->end, WG_BLANKS);
        status = split_pair(cursor, line, &fields);
    }
    // A spreadsheet puts a comment line in quotes if it holds a delimiter.
    if (status != WG_OK || (dialect->dimacs && wg_field_is(fields.tag, "c")) ||
        (wg_starts_comment(fields.tag) && (!fields.to.size || dialect->ids != WG_NAMES)))
        return status;
    if (dialect->dimacs && !wg_field_is(fields.tag, "a") && !wg_field_is(fields.tag, "e"))
        return refuse_field(cursor, fields.tag, "starts no DIMACS arc: expected a FROM TO WEIGHT");
    // The sums of two columns of ids would pass for an arc.
    if (dialect->from > 0 && dialect->to > 0 && wg_labels_sums(fields.tag))
        return refuse_field(cursor, fields.tag,
                            "seems to start a row of sums; delete the row, or its label if it is "
                            "an arc");
    return store_pair(cursor, fields, sink);
}

bool wg_is_metis_row(const char *line, const char *end) {
    while (line < end && wg_is_blank(*line))
        line++;
    return !wg_is_comment(line, end);
}

static wg_status take_content(wg_cursor *cursor, wg_splitter *line, wg_sink *sink) {
    wg_layout layout = cursor->dialect->layout;
    if (layout == WG_PART)
        return wg_take_part_row(cursor, sink);
    if (layout == WG_METIS)
        return wg_is_metis_row(cursor->at, cursor->end) ? wg_take_metis_row(cursor, line, sink)
                                                        : WG_OK;
    if ((unsigned char)*cursor->at < '0' || (unsigned char)*cursor->at > 'z' || *cursor->at == ';')
        if (wg_is_void_line(cursor->at, cursor->end))
            return WG_OK;
    return layout == WG_PAIRS ? take_pair(cursor, line, sink) : wg_take_list(cursor, line, sink);
}

wg_status wg_take_line(wg_cursor *cursor, wg_sink *sink) {
    wg_splitter line = wg_split_line(cursor->at, cursor->end, cursor->dialect->delimiter);
    wg_status status = take_content(cursor, &line, sink);
    if (status != WG_OK)
        return status;
    const char *next = wg_next_line(line.at, cursor->end);
    int longest = cursor->dialect->layout == WG_PAIRS ? WG_LONGEST_LINE : WG_LONGEST_LIST;
    if (next - cursor->at > longest)
        return wg_refuse_line(cursor, "the line is longer than %d bytes", longest);
    cursor->at = next;
    cursor->lines++;
    return WG_OK;
}
