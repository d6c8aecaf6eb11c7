#include "common/read/parse/line.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/read/parse/marks.h"
#include "common/sort/sort.h"

wg_status wg_refuse_line(wg_cursor *cursor, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cursor->cause, sizeof cursor->cause, format, arguments);
    va_end(arguments);
    return WG_BAD_INPUT;
}

wg_status wg_refuse_field(wg_cursor *cursor, wg_field field, const char *complaint) {
    return wg_refuse_line(cursor, "'%s' %s", WG_SHOW(field), complaint);
}

static wg_status refuse_rounded(wg_cursor *cursor, wg_field id) {
    return wg_refuse_field(cursor, id,
                           "is an id that a spreadsheet has rounded, so different ids may look "
                           "alike; export the ids again as text");
}

// A part has its names exactly as they are.
static wg_status take_name(wg_cursor *cursor, wg_field name, wg_end *end) {
    const wg_dialect *dialect = cursor->dialect;
    if (name.size > WG_LONGEST_NAME)
        return wg_refuse_field(cursor, name, "is too long for an id; the limit is 4096 bytes");
    bool respaced = false;
    for (const char *at = name.begin, *stop = at + name.size; at < stop; at++) {
        if (*at > '"')
            continue;
        bool joined = *at == WG_JOINED_LF || *at == WG_JOINED_CR;
        if ((unsigned char)*at < ' ' && !(name.quoted && (joined || *at == '\t')))
            return wg_refuse_field(
                cursor, name, "is no id: it holds a control character, or a tab outside quotes");
        respaced |= dialect->table && wg_odd_space_at(at, stop);
        end->escaped |= joined || (name.quoted && *at == '"');
    }
    end->escaped |= respaced;
    cursor->tally.respaced_names += respaced;
    bool rounded = dialect->table && dialect->table->missing != WG_MISSING_KEEP && name.size > 4 &&
                   name.begin[name.size - 3] == '+' && wg_is_rounded_id(name);
    return rounded ? refuse_rounded(cursor, name) : WG_OK;
}

// Whether it reads as a name would, and not as a number with something stuck to it.
static bool is_plain_word(wg_field field) {
    for (size_t i = 0; i < field.size; i++)
        if (strchr(",;()[]{}\"'|=> ", field.begin[i]))
            return false;
    return !wg_labels_sums(field) && (*field.begin == '-' || !wg_is_number(field));
}

static wg_status refuse_word(wg_cursor *cursor, wg_field field) {
    const wg_dialect *dialect = cursor->dialect;
    if (dialect->declared)
        return wg_refuse_field(cursor, field, "is not a vertex number");
    if (wg_is_rounded_id(field))
        return refuse_rounded(cursor, field);
    bool could_be_name = (dialect->table && dialect->table->words_recur) || is_plain_word(field);
    return wg_refuse_line(cursor, "'%s' is not a whole number, as the ids seem to be%s",
                          WG_SHOW(field),
                          could_be_name ? "; --ids text takes any word as an id" : "");
}

// 007 and 7 are different ids, so they cannot both become the number.
static wg_status refuse_padding(wg_cursor *cursor, wg_field id) {
    const wg_dialect *dialect = cursor->dialect;
    bool one_width =
        dialect->padding == 1 && dialect->table && id.size == (size_t)dialect->table->narrowest_id;
    cursor->remedy = one_width ? WG_PADDED_IDS : WG_IDS_AS_TEXT;
    return wg_refuse_field(cursor, id,
                           "is not padded with zeros as the first ids are; give --ids text");
}

wg_status wg_parse_end(wg_cursor *cursor, wg_field field, wg_end *end) {
    const wg_dialect *dialect = cursor->dialect;
    *end = (wg_end){.name = field};
    if (dialect->table && dialect->table->missing != WG_MISSING_KEEP && wg_is_failed_cell(field))
        return wg_refuse_field(cursor, field, WG_FAILED_CELL);
    if (dialect->ids == WG_NAMES)
        return take_name(cursor, field, end);
    wg_id_kind kind = wg_parse_id(field, &end->id);
    if (kind == WG_NOT_ID || (dialect->ids == WG_DIGITS && !wg_is_all_digits(field)))
        return refuse_word(cursor, field);
    if (dialect->ids == WG_DIGITS)
        return take_name(cursor, field, end);
    if (dialect->declared && (kind == WG_LONG_ID || end->id < 1 || end->id > dialect->last_id))
        return wg_refuse_line(cursor, "vertex %s is outside the declared range, 1 to %" PRIu64,
                              WG_SHOW(field), dialect->last_id);
    if (kind == WG_LONG_ID) {
        cursor->remedy = WG_IDS_AS_TEXT;
        return wg_refuse_field(cursor, field,
                               "needs over 64 bits, unlike the first ids; give --ids text");
    }
    if (!wg_fits_padding(dialect->padding, field.begin, field.begin + field.size) &&
        wg_is_all_digits(field))
        return refuse_padding(cursor, field);
    if (dialect->allowed &&
        dialect->allowed[wg_place_among(dialect->allowed, dialect->allowed_count, end->id)] !=
            end->id)
        return wg_refuse_field(cursor, field,
                               "is not in the .v file; --undeclared add takes it all the same");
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

static wg_status refuse_weight(wg_cursor *cursor, wg_field field, const char *complaint) {
    return wg_refuse_line(cursor, "'%s' %s; %s", WG_SHOW(field), complaint,
                          cursor->dialect->forgets_weights
                              ? "the column is read to tell which rows are edges"
                              : "--unweighted ignores the column");
}

wg_status wg_parse_weight(wg_cursor *cursor, wg_field field, double *weight) {
    char room[64];
    if (cursor->dialect->grouped && field.size <= sizeof room)
        field = without_groups(field, cursor->dialect->decimal_mark == '.' ? ',' : '.', room);
    char mark = cursor->dialect->decimal_mark;
    bool marked =
        !mark && (memchr(field.begin, ',', field.size) || memchr(field.begin, '.', field.size));
    if (marked || !wg_parse_number(field, (char)(mark ? mark : '.'), weight)) {
        if (wg_is_grouped_number(field))
            return wg_refuse_field(cursor, field,
                                   "has a mark that may be a decimal one or group thousands; "
                                   "give --decimal point or --decimal comma");
        return refuse_weight(cursor, field, "is not a weight");
    }
    if (!isfinite(*weight))
        return refuse_weight(cursor, field, "is not a finite weight");
    if (*weight < 0 && !cursor->dialect->any_weight && !cursor->dialect->forgets_weights)
        return refuse_weight(cursor, field, "is a negative weight");
    return WG_OK;
}

bool wg_is_metis_row(const char *line, const char *end) {
    while (line < end && wg_is_blank(*line))
        line++;
    return !wg_is_comment(line, end);
}

// A line that starts with a hashtag is for the grammar of pairs to judge.
static bool is_void(const wg_cursor *cursor) {
    const wg_dialect *dialect = cursor->dialect;
    unsigned char first = (unsigned char)*cursor->at;
    if (first >= '0' && first <= 'z' && first != ';' && first != '=' && first != ':')
        return false;
    bool may_be_name = dialect->table && dialect->ids == WG_NAMES &&
                       dialect->table->comments != WG_COMMENTS_YES &&
                       (dialect->layout == WG_PAIRS || dialect->table->comments == WG_COMMENTS_NO);
    return !(may_be_name && wg_is_hashtag(cursor->at, cursor->end)) &&
           wg_is_void_line(cursor->at, cursor->end);
}

static wg_status take_content(wg_cursor *cursor, wg_splitter *line, wg_sink *sink) {
    wg_layout layout = cursor->dialect->layout;
    if (layout == WG_PART)
        return wg_take_part_row(cursor, sink);
    if (layout == WG_METIS)
        return wg_is_metis_row(cursor->at, cursor->end) ? wg_take_metis_row(cursor, line, sink)
                                                        : WG_OK;
    if (is_void(cursor))
        return WG_OK;
    return layout == WG_PAIRS ? wg_take_pair(cursor, line, sink) : wg_take_list(cursor, line, sink);
}

wg_status wg_take_line(wg_cursor *cursor, wg_sink *sink) {
    wg_splitter line = wg_split_by(cursor->dialect, cursor->at, cursor->end);
    wg_status status = take_content(cursor, &line, sink);
    const char *next = wg_next_line(line.at, cursor->end);
    int longest = cursor->dialect->layout == WG_PAIRS ? WG_LONGEST_LINE : WG_LONGEST_LIST;
    if (next - cursor->at > longest)
        return wg_refuse_line(cursor, "the line is longer than %d bytes", longest);
    if (status != WG_OK)
        return status;
    cursor->at = next;
    cursor->lines++;
    return WG_OK;
}
