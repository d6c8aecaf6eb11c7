#include "common/read/words/headings.h"

#include "common/read/words/phrase.h"

#define IDS (WG_KIND(WG_ID_WORDS) | WG_KIND(WG_LIKELY_ID_WORDS))
#define NAMES (WG_KIND(WG_NAME_WORDS) | WG_KIND(WG_LIKELY_NAME_WORDS))

static bool has(const wg_phrase *phrase, wg_word_kind kind) {
    return wg_count_words(phrase, WG_KIND(kind)) > 0;
}

static bool is_only(const wg_phrase *phrase, wg_word_kind kind) {
    return phrase->count == 1 && has(phrase, kind);
}

static bool is_all(const wg_phrase *phrase, uint64_t kinds) {
    return wg_count_words(phrase, kinds) == phrase->count;
}

wg_role wg_role_of(wg_field heading) {
    const wg_span text = {heading.begin, heading.begin + heading.size};
    const wg_phrase all = wg_phrase_of(heading);
    const wg_phrase words = wg_without_words(all, WG_KIND(WG_EDGE_WORDS));
    if (heading.size == 0 || wg_starts_with(text, "unnamed") ||
        (heading.size > 3 && wg_starts_with(text, "...")))
        return WG_ROW_NUMBER;
    if (all.count == 0)
        return *heading.begin == '#' ? WG_ROW_NUMBER : WG_UNKNOWN_ROLE;
    if (is_only(&words, WG_WEIGHT_WORDS))
        return WG_WEIGHT;
    if (is_only(&words, WG_ATTRIBUTE_WORDS))
        return WG_ATTRIBUTE;
    if (is_all(&words, WG_KIND(WG_ID_WORDS) | WG_KIND(WG_ROW_WORDS)))
        return is_only(&all, WG_OWN_ID_WORDS) ? WG_OWN_ID : WG_ROW_NUMBER;
    if (is_all(&words, WG_KIND(WG_ID_WORDS) | WG_KIND(WG_VERTEX_WORDS) | WG_KIND(WG_NAME_WORDS)) &&
        !has(&words, WG_TYPE_WORDS))
        return WG_OWN_ID;
    if (has(&words, WG_MEASURE_WORDS) && !has(&words, WG_SURE_ID_WORDS))
        return WG_MEASURE;
    if (has(&words, WG_TIME_WORDS) || is_only(&words, WG_SPAN_WORDS))
        return WG_TIME;
    if (has(&words, WG_SURE_ID_WORDS))
        return has(&words, WG_TYPE_WORDS) ? WG_ATTRIBUTE : WG_OTHER_ID;
    return has(&words, WG_ATTRIBUTE_WORDS) ? WG_ATTRIBUTE : WG_UNKNOWN_ROLE;
}

wg_role wg_likely_role(wg_field heading) {
    const wg_phrase words = wg_phrase_of(heading);
    if (wg_count_words(&words, IDS))
        return WG_UNKNOWN_ROLE;
    return has(&words, WG_LIKELY_MEASURE_WORDS)     ? WG_MEASURE
           : has(&words, WG_LIKELY_ATTRIBUTE_WORDS) ? WG_ATTRIBUTE
                                                    : WG_UNKNOWN_ROLE;
}

// By what is left of a heading without the word for its end: nothing, an id, a name, or more. 0 if
// that is a property of the end, as in start_time.
static int rank_rest(const wg_phrase *rest) {
    wg_phrase stem = wg_without_words(*rest, WG_KIND(WG_VERTEX_WORDS) | IDS | NAMES);
    if (has(&stem, WG_TIME_WORDS) || has(&stem, WG_MEASURE_WORDS) || has(&stem, WG_ATTRIBUTE_WORDS))
        return 0;
    if (wg_count_words(rest, NAMES))
        return stem.count ? 2 : 4;
    if (wg_count_words(rest, IDS))
        return stem.count ? 3 : 5;
    return stem.count ? 1 : 6;
}

// False unless the heading has that side of the pair once, and no other end: source_start has two.
static bool take_side(const wg_phrase *heading, int pair, bool head, wg_phrase *rest) {
    int found = 0;
    rest->count = 0;
    for (const wg_word *word = heading->words; word < heading->words + heading->count; word++) {
        if ((head ? word->heads : word->tails) & WG_KIND(pair))
            found++;
        else if (wg_word_pairs[pair].kind >= WG_MIXED_ENDS && word->kinds & WG_KIND(WG_END_WORDS))
            return false;
        else if (!(word->kinds & WG_KIND(WG_FILLER_WORDS)))
            rest->words[rest->count++] = *word;
    }
    return found == 1;
}

// What goes with the words counts most, so that ids win over names; then the kind of pair.
static int rate_as(const wg_phrase *from, const wg_phrase *to, int pair) {
    const wg_pair_kind kind = wg_word_pairs[pair].kind;
    wg_phrase from_rest;
    wg_phrase to_rest;
    if (!take_side(from, pair, false, &from_rest) || !take_side(to, pair, true, &to_rest))
        return 0;
    bool same = wg_same_words(&from_rest, &to_rest);
    bool telling = from_rest.count ? !has(&from_rest, WG_PLACEHOLDER_WORDS) &&
                                         !has(&from_rest, WG_NOMINEE_WORDS)
                                   : kind == WG_LETTERED_ENDS;
    int rank =
        rank_rest(&from_rest) < rank_rest(&to_rest) ? rank_rest(&from_rest) : rank_rest(&to_rest);
    if (!rank || (kind < WG_MIXED_ENDS && !(same && telling)))
        return 0;
    // By themselves, start and end are as often the times of an edge.
    if (is_only(from, WG_SPAN_WORDS) || is_only(to, WG_SPAN_WORDS))
        rank = 0;
    return 10 * rank + (kind < WG_MIXED_ENDS ? 1 : 2 * ((int)kind - 1) + same);
}

typedef struct {
    int rating;
    wg_pair_kind kind;
} match;

static uint64_t pairs_with(const wg_phrase *heading, bool head) {
    uint64_t pairs = 0;
    for (int i = 0; i < heading->count; i++)
        pairs |= head ? heading->words[i].heads : heading->words[i].tails;
    return pairs;
}

static match match_ends(const wg_phrase *from, const wg_phrase *to, bool in_order) {
    match best = {0};
    for (uint64_t left = pairs_with(from, false) & pairs_with(to, true); left; left &= left - 1) {
        int pair = __builtin_ctzll(left);
        wg_pair_kind kind = wg_word_pairs[pair].kind;
        int rating = kind == WG_ORDERED_ENDS && !in_order ? 0 : rate_as(from, to, pair);
        best = rating > best.rating ? (match){rating, kind} : best;
    }
    return best;
}

static match match_headings(wg_field from, wg_field to) {
    const wg_phrase both[2] = {wg_phrase_of(from), wg_phrase_of(to)};
    return match_ends(both, both + 1, true);
}

void wg_add_pair(wg_pairs *pairs, int from, int to) {
    for (int i = 0; i < pairs->count; i++)
        if (pairs->items[i].from == from && pairs->items[i].to == to)
            return;
    if (pairs->count < WG_MOST_PAIRS)
        pairs->items[pairs->count++] = (wg_pair){from, to};
}

wg_pairs wg_find_ends(const wg_field *headings, int count) {
    wg_pairs best = {0};
    for (int from = 0; from < count; from++) {
        if (wg_is_number(headings[from]))
            continue;
        const wg_phrase tail = wg_phrase_of(headings[from]);
        for (int to = 0; to < count && pairs_with(&tail, false); to++) {
            const wg_phrase head = wg_phrase_of(headings[to]);
            int rating = from == to ? 0 : match_ends(&tail, &head, from < to).rating;
            best = rating > best.rating ? (wg_pairs){.rating = rating} : best;
            if (rating && rating == best.rating)
                wg_add_pair(&best, from, to);
        }
    }
    return best;
}

int wg_rate_ends(wg_field from, wg_field to) {
    return match_headings(from, to).rating;
}

bool wg_are_directional(wg_field from, wg_field to) {
    return match_headings(from, to).kind >= WG_MIXED_ENDS;
}

bool wg_may_span_time(wg_field from, wg_field to) {
    wg_pair_kind kind = match_headings(from, to).kind;
    return wg_phrase_of(from).count == 1 && wg_phrase_of(to).count == 1 &&
           (kind == WG_SPANNING_ENDS || kind == WG_LETTERED_ENDS);
}

bool wg_are_in_series(wg_field a, wg_field b) {
    const wg_phrase stems[2] = {wg_without_words(wg_phrase_of(a), WG_KIND(WG_ORDINAL_WORDS)),
                                wg_without_words(wg_phrase_of(b), WG_KIND(WG_ORDINAL_WORDS))};
    return a.size && b.size && wg_same_words(stems, stems + 1);
}

bool wg_name_two_modes(wg_field from, wg_field to) {
    const uint64_t plain = WG_KIND(WG_ID_WORDS) | WG_KIND(WG_VERTEX_WORDS) | WG_KIND(WG_END_WORDS);
    const wg_phrase whole[2] = {wg_phrase_of(from), wg_phrase_of(to)};
    const wg_phrase a = wg_without_words(whole[0], plain);
    const wg_phrase b = wg_without_words(whole[1], plain);
    // An odd rating is of headings that differ only in their ends.
    if (wg_rate_ends(from, to) % 2 || a.count != 1 || b.count != 1 || wg_same_words(&a, &b) ||
        has(&a, WG_ORDINAL_WORDS) || has(&a, WG_RELATION_WORDS) || has(&b, WG_RELATION_WORDS))
        return false;
    return has(&a, WG_THING_WORDS) || has(&b, WG_THING_WORDS) ||
           (!(has(&a, WG_PERSON_WORDS) && has(&b, WG_PERSON_WORDS)) &&
            has(whole, WG_SURE_ID_WORDS) && has(whole + 1, WG_SURE_ID_WORDS));
}

bool wg_are_id_and_name(wg_field id, wg_field name) {
    const wg_phrase whole[2] = {wg_phrase_of(id), wg_phrase_of(name)};
    const wg_phrase owner = wg_without_words(whole[0], IDS);
    const wg_phrase named = wg_without_words(whole[1], NAMES);
    return owner.count < whole[0].count && named.count < whole[1].count &&
           (named.count == 0 || wg_same_words(&owner, &named));
}
