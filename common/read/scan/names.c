// The fast path for arcs between names. It finds each name's end a word at a time, and takes the
// lines that have no quote and no blank to trim.
#include <string.h>

#include "common/bits.h"
#include "common/read/scan/by_line.h"

// Names longer than this go to the grammar, which knows the limit.
enum { LONGEST_FAST_NAME = 256, LINE_REACH = 2 * (LONGEST_FAST_NAME + 16) + WG_DECIMAL_REACH };

// The top bit of the first byte below `limit`; later bytes may be marked falsely.
static inline uint64_t first_below(uint64_t word, uint64_t limit) {
    return (word - WG_EVERY_BYTE(limit)) & ~word & WG_EVERY_BYTE(0x80);
}

static inline bool may_be_no_vertex(const wg_table_rules *rules, const char *at, const char *end) {
    size_t size = (size_t)(end - at);
    return (size > 4 && end[-3] == '+') ||
           (rules && rules->watched[(unsigned char)*at] >> wg_min(size, 31) & 1 &&
            wg_is_watched_name(rules, wg_field_between(at, end)));
}

// Returns the end of the name at `at`, or NULL if the grammar must look at it.
static inline const char *take_name(const char *at, const wg_dialect *dialect, wg_span *name) {
    const char *end = at;
    for (uint64_t stops = 0; !stops && end - at < LONGEST_FAST_NAME;) {
        uint64_t word;
        memcpy(&word, end, sizeof word);
        stops = first_below(word, ' ') |
                first_below(word ^ WG_EVERY_BYTE((uint8_t)dialect->delimiter), 1) |
                first_below((word | WG_EVERY_BYTE(0x20)) ^ WG_EVERY_BYTE(WG_ODD_SPACE_LEAD), 1);
        end += stops ? __builtin_ctzll(stops) / 8 : 8;
    }
    *name = (wg_span){at, end};
    // Quotes, comments, rules and empty cells start below '0', but for these. A byte-order mark
    // starts with 0xef and ends with 0xbf.
    unsigned char first = (unsigned char)*at;
    bool plain = (first >= '0') & ((unsigned char)(first - ':') > '=' - ':' || first == '<') &
                 (first != '|') & (first != 0xef) & (end > at);
    return plain && end[-1] != ' ' && !(end[-1] == '\xbf' && end - at > 3 && end[-3] == '\xef') &&
                   !wg_opens_dictionary(at) && !may_be_no_vertex(dialect->table, at, end)
               ? end
               : NULL;
}

static inline bool is_plain_number(wg_span name) {
    return wg_is_all_digits(wg_field_between(name.begin, name.end));
}

// As wg_skip_line_end, for a line that must have a weight there if `weight` is not NULL.
static inline const char *finish_line(const char *at, const char *end, const wg_dialect *dialect,
                                      double *weight) {
    const char delimiter = dialect->delimiter;
    if (!weight)
        return wg_skip_line_end(at, end, delimiter, 2, wg_unweighted_width(dialect));
    at = wg_separates(*at, delimiter) ? wg_take_decimal(at + 1, wg_bare_mark(dialect), weight)
                                      : NULL;
    return at ? wg_skip_line_end(at, end, delimiter, 3, dialect->width) : NULL;
}

int64_t wg_scan_names(wg_cursor *cursor, wg_sink *sink, wg_arc *arcs, double *weights,
                      uint32_t room) {
    const wg_dialect dialect = *cursor->dialect;
    const char delimiter = dialect.delimiter;
    const bool digits = dialect.ids == WG_DIGITS;
    uint32_t count = 0;
    for (size_t found = WG_INTERN_BATCH; found == WG_INTERN_BATCH; count += (uint32_t)found / 2) {
        wg_span names[WG_INTERN_BATCH];
        const char *line = cursor->at;
        size_t most = wg_min(WG_INTERN_BATCH, 2 * (uint64_t)(room - count));
        for (found = 0; found < most && cursor->end - line >= LINE_REACH; found += 2) {
            const char *at = take_name(line, &dialect, &names[found]);
            at = at && wg_separates(*at, delimiter) ? take_name(at + 1, &dialect, &names[found + 1])
                                                    : NULL;
            double *weight = weights ? &weights[count + found / 2] : NULL;
            at = at ? finish_line(at, cursor->end, &dialect, weight) : NULL;
            if (!at ||
                (digits && !(is_plain_number(names[found]) && is_plain_number(names[found + 1]))))
                break;
            line = at;
        }
        cursor->at = line;
        if (found && !wg_intern_names(sink->table, &sink->reserve, names, found, &arcs[count].from))
            return -1;
    }
    return count;
}
