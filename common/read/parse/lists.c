// The grammar of the formats that give a vertex's neighbours on one line.
#include <inttypes.h>
#include <string.h>

#include "common/bits.h"
#include "common/random.h"
#include "common/read/parse/line.h"
#include "common/read/parse/marks.h"
#include "common/read/scan/word_digits.h"

static bool ends_list(const wg_dialect *dialect, wg_field field) {
    return dialect->ids != WG_NAMES && wg_starts_comment(field);
}

// The fast path: takes the next field if it is a short number in the dialect's range.
static inline bool take_plain_end(const wg_dialect *dialect, wg_splitter *line, wg_end *end) {
    uint32_t id;
    const char *at = !line->done && line->end - line->at > WG_SHORT_ID &&
                             dialect->ids == WG_NUMERIC && !dialect->allowed
                         ? wg_take_short_id(line->at, &id)
                         : NULL;
    if (!at || (*at != line->delimiter && !wg_ends_line(*at)) ||
        !wg_fits_padding(dialect->padding, line->at, at) ||
        (dialect->declared && (id < 1 || id > dialect->last_id)))
        return false;
    line->done = wg_ends_line(*at);
    line->at = at + !line->done;
    end->id = id;
    return true;
}

// Without the punctuation of a list around it.
static wg_field unlisted(const wg_dialect *dialect, wg_field field) {
    if (field.quoted || dialect->delimiter != WG_BLANKS)
        return field;
    field.size -= field.begin[field.size - 1] == ',';
    if (dialect->ids == WG_NAMES)
        return field;
    field.size -= field.size && field.begin[field.size - 1] == ']';
    return field.size && *field.begin == '[' ? (wg_field){field.begin + 1, field.size - 1, false}
                                             : field;
}

// Also takes a line of a vertex file, whose further fields are that vertex's properties.
wg_status wg_take_list(wg_cursor *cursor, wg_splitter *line, wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    wg_field field;
    wg_end from;
    wg_next_field(line, &field);
    field.size -= field.size > 1 && !field.quoted && field.begin[field.size - 1] == ':';
    if (field.size == 0)
        return wg_refuse_line(cursor, "the line does not start with a vertex");
    wg_status status = wg_parse_end(cursor, field, &from);
    bool alone = true;
    while (status == WG_OK && dialect->layout == WG_LISTS) {
        wg_end to;
        if (!take_plain_end(dialect, line, &to)) {
            if (!wg_next_field(line, &field) || ends_list(dialect, field))
                break;
            // As in "1: 2, 3" and "1 -> [2, 3]".
            field = unlisted(dialect, field);
            if (field.size == 0 || wg_field_is_among(field, ": ->") ||
                (dialect->table->missing == WG_MISSING_DROP && wg_marks_missing(field)))
                continue;
            if (!field.quoted && wg_is_dictionary(field))
                return wg_refuse_field(cursor, field, "holds attributes, and is no neighbour");
            status = wg_parse_end(cursor, field, &to);
        }
        if (status == WG_OK && !wg_sink_arc(sink, &from, &to, NULL))
            status = WG_NO_MEMORY;
        alone = false;
    }
    if (status == WG_OK && line->unclosed)
        return wg_refuse_line(cursor, "a quote does not close on this line");
    return status == WG_OK && alone && !wg_sink_vertex(sink, &from, false) ? WG_NO_MEMORY : status;
}

// An edge is listed at both its ends, and kept at the higher.
static inline wg_status take_metis_edge(wg_cursor *cursor, wg_splitter *line, const wg_end *to,
                                        wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    wg_end from = {.id = cursor->row + 1};
    double weight = 1;
    wg_field field;
    if (dialect->list_weights && !wg_next_field(line, &field))
        return wg_refuse_line(cursor, "the last neighbour has no weight");
    bool weighted = dialect->list_weights && dialect->weight != WG_NO_COLUMN;
    wg_status status = weighted ? wg_parse_weight(cursor, field, &weight) : WG_OK;
    if (status != WG_OK)
        return status;
    if (to->id == from.id)
        return wg_refuse_line(cursor, "vertex %" PRIu64 " lists itself, which METIS does not allow",
                              to->id);
    union {
        double weight;
        uint64_t bits;
    } mark = {weight};
    bool kept = to->id < from.id;
    uint64_t hash =
        wg_mix(wg_mix(kept ? from.id << 32 | to->id : to->id << 32 | from.id) + mark.bits);
    cursor->tally.asymmetry += kept ? hash : -hash;
    return !kept || wg_sink_arc(sink, &from, to, weighted ? &weight : NULL) ? WG_OK : WG_NO_MEMORY;
}

wg_status wg_take_metis_row(wg_cursor *cursor, wg_splitter *line, wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    bool beyond = cursor->row >= dialect->last_id;
    wg_status status = WG_OK;
    uint64_t count = 0;
    for (; status == WG_OK; count++) {
        wg_end to;
        wg_field field;
        bool plain = take_plain_end(dialect, line, &to);
        if (!plain && !wg_next_field(line, &field))
            break;
        if (beyond)
            return wg_refuse_line(cursor, "the METIS header declares only %" PRIu64 " vertices",
                                  dialect->last_id);
        if (count < dialect->metis_skipped)
            continue;
        status = plain ? WG_OK : wg_parse_end(cursor, field, &to);
        if (status == WG_OK)
            status = take_metis_edge(cursor, line, &to, sink);
    }
    if (status == WG_OK && !beyond && count < dialect->metis_skipped)
        return wg_refuse_line(cursor, "the vertex's size or weights are missing");
    cursor->row += status == WG_OK;
    return status;
}

// A part has no quotes and no comments, so that any name can stand in it.
static wg_field next_cell(const char **at, const char *end) {
    wg_field cell = {*at, 0, false};
    while (*at < end && **at != '\t' && !wg_ends_line(**at))
        ++*at;
    cell.size = (size_t)(*at - cell.begin);
    *at += *at < end && **at == '\t';
    return cell;
}

static bool comes_before(wg_field a, wg_field b) {
    int order = memcmp(a.begin, b.begin, wg_min(a.size, b.size));
    return order ? order < 0 : a.size < b.size;
}

static wg_status take_part_arc(wg_cursor *cursor, const wg_end *from, wg_field cell,
                               wg_sink *sink) {
    const wg_dialect *dialect = cursor->dialect;
    bool weighted = dialect->list_weights && dialect->weight != WG_NO_COLUMN;
    const char *end = cell.begin + cell.size;
    const char *colon = dialect->list_weights ? memrchr(cell.begin, ':', cell.size) : end;
    if (!colon || colon == cell.begin)
        return wg_refuse_line(cursor, dialect->list_weights ? "a cell is not NEIGHBOUR:WEIGHT"
                                                            : "a cell is empty");
    wg_end to;
    double weight;
    wg_status status =
        wg_parse_end(cursor, (wg_field){cell.begin, (size_t)(colon - cell.begin), false}, &to);
    if (status == WG_OK && weighted)
        status = wg_parse_weight(cursor, (wg_field){colon + 1, (size_t)(end - colon - 1), false},
                                 &weight);
    if (status != WG_OK || (dialect->both_ways && comes_before(to.name, from->name)))
        return status;
    return wg_sink_arc(sink, from, &to, weighted ? &weight : NULL) ? WG_OK : WG_NO_MEMORY;
}

wg_status wg_take_part_row(wg_cursor *cursor, wg_sink *sink) {
    const char *at = cursor->at;
    if (wg_ends_line(*at))
        return WG_OK;
    wg_field first = next_cell(&at, cursor->end);
    wg_end from;
    wg_status status = first.size ? wg_parse_end(cursor, first, &from)
                                  : wg_refuse_line(cursor, "the line does not start with a vertex");
    if (status == WG_OK && !wg_sink_vertex(sink, &from, false))
        return WG_NO_MEMORY;
    while (status == WG_OK && at < cursor->end && !wg_ends_line(*at))
        status = take_part_arc(cursor, &from, next_cell(&at, cursor->end), sink);
    return status;
}
