// Tells a header that comes after the first rows, as in a file joined from parts, from an arc.
#include <stdio.h>

#include "common/bits.h"
#include "common/random.h"
#include "common/read/parse/line.h"
#include "common/read/parse/marks.h"

// Without regard to case or quotes. Never 0.
static uint64_t hash_cells(const wg_dialect *dialect, const char *line, const char *end) {
    wg_splitter cells = wg_split_by(dialect, line, end);
    uint64_t hash = 0;
    uint64_t column = 0;
    for (wg_field cell; wg_next_field(&cells, &cell); column++)
        for (size_t i = 0; i < cell.size; i++)
            hash = wg_mix(hash + (column << 8 | ((unsigned char)cell.begin[i] | 0x20)));
    return hash | 1;
}

static void watch(wg_table_rules *rules, const char *words) {
    for (size_t size; *words; words += size + (words[size] == '\t')) {
        size = strcspn(words, "\t");
        unsigned char first = (unsigned char)*words;
        rules->watched[first] |= 1U << wg_min(size, 31);
        rules->watched[wg_is_letter(*words) ? first ^ 0x20 : first] |= 1U << wg_min(size, 31);
    }
}

void wg_watch_names(const wg_dialect *dialect, const char *header, const char *end,
                    wg_table_rules *rules) {
    if (rules->missing != WG_MISSING_KEEP)
        watch(rules, "NA\tNaN\tNULL\t<NA>\t\\N");
    if (!header)
        return;
    wg_splitter cells = wg_split_by(dialect, header, end);
    wg_field cell = {0};
    for (int column = 0; column <= dialect->from; column++)
        wg_next_field(&cells, &cell);
    rules->header_hash = hash_cells(dialect, header, end);
    snprintf(rules->heading, sizeof rules->heading, "%.*s", (int)cell.size, cell.begin);
    rules->quoted_header = cell.quoted;
    watch(rules, rules->heading);
    watch(rules, "source\ttarget\tfrom\tto\tsrc\tdst");
}

bool wg_is_usual_heading(wg_field name) {
    return wg_field_is_among(name, "source target from to src dst");
}

bool wg_is_watched_name(const wg_table_rules *rules, wg_field name) {
    return wg_marks_missing(name) || wg_field_is(name, rules->heading) || wg_is_usual_heading(name);
}

// Among names, quotes that the header lacks mark an arc.
wg_header_match wg_match_header(const wg_cursor *cursor, wg_field from, wg_field to) {
    const wg_table_rules *rules = cursor->dialect->table;
    if (!rules || !rules->header_hash || !from.size ||
        !(rules->watched[(unsigned char)*from.begin] >> wg_min(from.size, 31) & 1) ||
        (cursor->dialect->ids == WG_NAMES && from.quoted && !rules->quoted_header))
        return WG_NO_HEADER;
    if (hash_cells(cursor->dialect, cursor->at, cursor->end) == rules->header_hash)
        return WG_SAME_HEADER;
    return rules->missing != WG_MISSING_KEEP && wg_is_usual_heading(from) && wg_is_usual_heading(to)
               ? WG_OTHER_HEADER
               : WG_NO_HEADER;
}
