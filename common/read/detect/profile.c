#include "common/read/detect/profile.h"

#include "common/bits.h"
#include "common/random.h"
#include "common/read/ids/intern.h"
#include "common/read/parse/marks.h"
#include "common/read/words/direction.h"
#include "common/sort/sort.h"

// In a pattern, 9 is a digit, ? may be one, and * is the end or the start of a time of day.
static bool matches(wg_field cell, const char *pattern) {
    const char *at = cell.begin;
    const char *end = at + cell.size;
    for (; *pattern && *pattern != '*'; pattern++) {
        bool digit = at < end && wg_is_digit(*at);
        if (*pattern == '9' ? !digit : *pattern != '?' && (at == end || *at != *pattern))
            return false;
        at += *pattern != '?' || digit;
    }
    return at == end || (*pattern && (*at == ' ' || *at == 'T'));
}

bool wg_is_date(wg_field cell) {
    static const char *const patterns[] = {"9999-9?-9?*", "9999/9?/9?*", "9?/9?/99??*",
                                           "9?-9?-9999*", "9?.9?.9999*", "9?:99:99",
                                           "9?:99"};
    for (size_t i = 0;
         cell.size && wg_is_digit(*cell.begin) && i < sizeof patterns / sizeof *patterns; i++)
        if (matches(cell, patterns[i]))
            return true;
    return false;
}

uint64_t wg_hash_cell(wg_field cell) {
    uint64_t id;
    return wg_parse_id(cell, &id) == WG_ID
               ? wg_mix(id)
               : wg_hash_name((wg_span){cell.begin, cell.begin + cell.size});
}

static wg_kind kind_of(wg_field cell) {
    return wg_is_id(cell) || wg_is_rounded_id(cell) ? WG_IDS
           : wg_is_date(cell)                       ? WG_DATES
           : wg_is_number(cell)                     ? WG_DECIMALS
           : wg_is_dictionary(cell)                 ? WG_DICTIONARIES
           : wg_direction_of(cell, WG_ASKS_NOTHING) ? WG_DIRECTIONS
                                                    : WG_WORDS;
}

// Such as 4.5, 4,500.25, 12% and $3, but not a date.
static bool starts_as_number(wg_field cell) {
    size_t lead = cell.size > 1 && strchr("+-.$", *cell.begin);
    return wg_is_digit(cell.begin[lead]) && !wg_is_date(cell);
}

static uint64_t common_divisor(uint64_t a, uint64_t b) {
    return b ? common_divisor(b, a % b) : a;
}

static void add_id(wg_profile *profile, uint64_t id, const uint64_t *before) {
    profile->least = wg_min(profile->least, id);
    profile->greatest = wg_max(profile->greatest, id);
    if (!before)
        return;
    profile->ascending &= id >= *before;
    profile->consecutive &= id == *before + 1;
    profile->step = common_divisor(profile->step, id > *before ? id - *before : *before - id);
}

static void add_hash(wg_profile *profile, uint64_t hash) {
    size_t place = 0;
    while (place < profile->distinct && profile->hashes[place] < hash)
        place++;
    if (place < profile->distinct && profile->hashes[place] == hash)
        return;
    memmove(profile->hashes + place + 1, profile->hashes + place,
            (profile->distinct++ - place) * sizeof hash);
    profile->hashes[place] = hash;
}

// A few cells of another kind are faults, which the grammar will report.
static wg_kind usual_kind(const size_t counts[], size_t filled) {
    if (filled == 0)
        return WG_EMPTY;
    if (2 * counts[WG_DICTIONARIES] > filled)
        return WG_DICTIONARIES;
    if (counts[WG_DIRECTIONS] == filled)
        return WG_DIRECTIONS;
    if (2 * counts[WG_DATES] > filled)
        return WG_DATES;
    size_t numbers = counts[WG_IDS] + counts[WG_DECIMALS];
    return 3 * numbers < 2 * filled            ? WG_WORDS
           : 4 * counts[WG_DECIMALS] > numbers ? WG_DECIMALS
                                               : WG_IDS;
}

void wg_profile_column(const wg_sample *sample, size_t first, int column, wg_profile *profile) {
    size_t counts[WG_WORDS + 1] = {0};
    uint64_t before = 0;
    *profile =
        (wg_profile){.quoted = true, .least = UINT64_MAX, .ascending = true, .consecutive = true};
    for (size_t row = first, ids = 0; row < sample->count; row++) {
        wg_field cell = wg_cell(sample, row, column);
        if (!cell.size || wg_marks_missing(cell))
            continue;
        uint64_t id;
        double value;
        wg_kind kind = kind_of(cell);
        counts[kind]++;
        profile->filled++;
        profile->numbers += starts_as_number(cell);
        profile->zeros +=
            *cell.begin == '0' &&
            (wg_parse_number(cell, '.', &value) || wg_parse_number(cell, ',', &value)) &&
            value == 0;
        profile->quoted &= cell.quoted;
        add_hash(profile, wg_hash_cell(cell));
        if (wg_parse_id(cell, &id) == WG_ID) {
            add_id(profile, id, ids++ ? &before : NULL);
            before = id;
        }
    }
    profile->kind = usual_kind(counts, profile->filled);
    profile->ascending &= profile->kind == WG_IDS && profile->least <= profile->greatest;
    profile->consecutive &= profile->ascending;
}

bool wg_profile_has(const wg_profile *column, wg_field cell) {
    uint64_t hash = wg_hash_cell(cell);
    return column->distinct &&
           column->hashes[wg_place_among(column->hashes, column->distinct, hash)] == hash;
}

size_t wg_count_common_values(const wg_profile *a, const wg_profile *b) {
    size_t shared = 0;
    for (size_t i = 0, j = 0; i < a->distinct && j < b->distinct;) {
        uint64_t x = a->hashes[i];
        uint64_t y = b->hashes[j];
        shared += x == y;
        i += x <= y;
        j += y <= x;
    }
    return shared;
}

bool wg_is_like_times(const wg_profile *column) {
    // The years 1990 and 2040.
    const uint64_t earliest = 631152000;
    const uint64_t latest = 2208988800;
    for (uint64_t unit = 1; column->kind == WG_IDS && unit <= 1000000000; unit *= 1000)
        if (column->least / unit >= earliest && column->greatest / unit < latest &&
            column->least <= column->greatest)
            return true;
    return false;
}

bool wg_holds_times(const wg_profile *column) {
    enum { ENOUGH_ROWS = 3 };
    return wg_is_like_times(column) && column->filled >= ENOUGH_ROWS &&
           (column->greatest - column->least < column->least / 4 ||
            (column->ascending && column->filled > 2 * ENOUGH_ROWS));
}

// Small numbers meet by chance, so many must be shared. In a large graph the first rows may share
// none, and then the two ranges must be alike.
bool wg_are_linked(const wg_profile *a, const wg_profile *b) {
    enum { ENOUGH_ROWS = 8 };
    size_t shared = wg_count_common_values(a, b);
    if (a->kind == WG_WORDS && b->kind == WG_WORDS)
        return shared > 0;
    if (a->kind != WG_IDS || b->kind != WG_IDS || a->distinct < 2 || b->distinct < 2)
        return false;
    if (4 * shared >= a->distinct + b->distinct - shared)
        return true;
    uint64_t span = wg_max(a->greatest, b->greatest) - wg_min(a->least, b->least);
    return a->filled >= ENOUGH_ROWS && !wg_is_categorical(a) && !wg_is_categorical(b) &&
           a->greatest - a->least >= span / 2 && b->greatest - b->least >= span / 2;
}
