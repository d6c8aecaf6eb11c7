#include "common/read/detect/headings.h"

#include <strings.h>

enum { MOST_WORDS = 8, LONGEST_HEADING = 100 };

static const char FROM_WORDS[] = "source sources src from origin orig start head sender subject";
static const char TO_WORDS[] =
    "target targets tgt trg dst dest destination to end tail receiver recipient object";
// Each is a pair only with the word in its own place in the other list.
static const char *const FIRSTS[] = {"1",      "0",     "a",    "u",   "i",    "ego", "row",
                                     "caller", "first", "left", "one", "bait", "pre", "out"};
static const char *const SECONDS[] = {"2",     "1",          "b",      "v",      "j",
                                      "alter", "col column", "callee", "second", "right",
                                      "two",   "prey",       "post",   "in"};

static const char ID_WORDS[] = "id ids code index idx key number num no nr uid uuid guid";
static const char VERTEX_WORDS[] = "node nodes vertex vertices";
static const char NAME_WORDS[] = "name names label symbol";
static const char TIME_WORDS[] =
    "time times timestamp ts t date datetime year month week day hour minute epoch unixts unixtime "
    "created updated since until at when period wave round frame step snapshot";
static const char WEIGHT_WORDS[] = "weight weights w wt wgt";
static const char MEASURE_WORDS[] =
    "weight weights length len distance dist cost score value val count counts strength similarity "
    "frequency freq amount capacity flow rating duration travel traveltime probability prob "
    "correlation confidence intensity km miles meters metres";
static const char ATTRIBUTE_WORDS[] =
    "type kind class category group community cluster label key relation relationship rel "
    "predicate "
    "interaction layer color colour status direction directed lat latitude lon lng long longitude "
    "x y z "
    "port degree age gender sex size position pos description comment note title";
// Endings that are run together with the word before them, as in sourceid and starttime.
static const char *const GLUED[] = {"id",   "node",   "name",     "time", "date",
                                    "year", "weight", "duration", "addr", "ip"};

typedef struct {
    wg_field items[MOST_WORDS];
    int count;
} words;

static void add_word(words *list, wg_field word) {
    for (size_t i = 0; i < sizeof GLUED / sizeof *GLUED && list->count < MOST_WORDS - 1; i++) {
        size_t size = strlen(GLUED[i]);
        wg_field stem = {word.begin, word.size - size, false};
        if (word.size <= size ||
            !wg_field_is((wg_field){word.begin + stem.size, size, false}, GLUED[i]))
            continue;
        // Lipid and valid are no ids.
        if (size == 2 && !wg_field_is_among(stem, FROM_WORDS) &&
            !wg_field_is_among(stem, TO_WORDS) &&
            !wg_field_is_among(stem,
                               "node vertex edge row user item movie product fromnode tonode"))
            continue;
        add_word(list, stem);
        word = (wg_field){word.begin + stem.size, size, false};
        break;
    }
    if (list->count < MOST_WORDS)
        list->items[list->count++] = word;
}

static bool is_word_byte(char c) {
    return wg_is_letter(c) || wg_is_digit(c) || (unsigned char)c >= 0x80;
}

static bool starts_word(const char *at) {
    return wg_is_digit(at[-1]) != wg_is_digit(*at) || (at[-1] >= 'a' && *at >= 'A' && *at <= 'Z');
}

// Words end at punctuation, at a capital, and between letters and digits. What follows in brackets
// is a unit, or Neo4j's space of ids.
static words words_of(wg_field heading) {
    words list = {0};
    const char *end = heading.begin + (heading.size <= LONGEST_HEADING ? heading.size : 0);
    for (const char *at = heading.begin; at < end && !((*at == '(' || *at == '[') && list.count);) {
        const char *begin = at++;
        while (is_word_byte(*begin) && at < end && is_word_byte(*at) && !starts_word(at))
            at++;
        if (is_word_byte(*begin))
            add_word(&list, wg_field_between(begin, at));
    }
    // Neo4j and Neptune give a type, as in weight:float.
    if (list.count > 1 && list.items[list.count - 1].begin[-1] == ':' &&
        wg_field_is_among(list.items[list.count - 1], "int long float double string"))
        list.count--;
    return list;
}

static int count_among(const words *list, const char *known) {
    int count = 0;
    for (int i = 0; i < list->count; i++)
        count += wg_field_is_among(list->items[i], known);
    return count;
}

static words without(words list, const char *known) {
    words rest = {0};
    for (int i = 0; i < list.count; i++)
        if (!wg_field_is_among(list.items[i], known))
            rest.items[rest.count++] = list.items[i];
    return rest;
}

static bool are_same(const words *a, const words *b) {
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++)
        same = a->items[i].size == b->items[i].size &&
               strncasecmp(a->items[i].begin, b->items[i].begin, a->items[i].size) == 0;
    return same;
}

wg_role wg_role_of(wg_field heading) {
    const words all = words_of(heading);
    const words list = without(all, "edge link");
    const words stem = without(list, ID_WORDS);
    if (heading.size == 0 || count_among(&all, "unnamed") ||
        (heading.size > 3 && memcmp(heading.begin, "...", 3) == 0))
        return WG_ROW_NUMBER;
    if (all.count == 0)
        return *heading.begin == '#' ? WG_ROW_NUMBER : WG_UNKNOWN_ROLE;
    if (list.count == 1 && count_among(&list, WEIGHT_WORDS))
        return WG_WEIGHT;
    if (list.count == 1 && count_among(&list, "key"))
        return WG_ATTRIBUTE;
    if (without(stem, "row rownum line record").count == 0)
        return all.count == 1 && count_among(&all, "id ids uid uuid guid code number link")
                   ? WG_OWN_ID
                   : WG_ROW_NUMBER;
    if (without(without(stem, VERTEX_WORDS), "name").count == 0)
        return WG_OWN_ID;
    if (count_among(&list, MEASURE_WORDS) && !count_among(&list, "id"))
        return WG_MEASURE;
    if (count_among(&list, TIME_WORDS) ||
        (list.count == 1 && count_among(&list, "start end begin stop onset terminus")))
        return WG_TIME;
    if (count_among(&list, "id ids uid uuid guid"))
        return count_among(&list, "type relation rel label class layer") ? WG_ATTRIBUTE
                                                                         : WG_OTHER_ID;
    return count_among(&list, ATTRIBUTE_WORDS) ? WG_ATTRIBUTE : WG_UNKNOWN_ROLE;
}

// By what is left of a heading without the word for its end: nothing, an id, a name, or more. 0 if
// that is a property of the end, as in start_time.
static int rank_rest(words rest) {
    words stem = without(without(without(rest, VERTEX_WORDS), ID_WORDS), NAME_WORDS);
    if (count_among(&stem, TIME_WORDS) || count_among(&stem, MEASURE_WORDS) ||
        count_among(&stem, ATTRIBUTE_WORDS))
        return 0;
    if (count_among(&rest, NAME_WORDS))
        return stem.count ? 2 : 4;
    if (count_among(&rest, ID_WORDS))
        return stem.count ? 3 : 5;
    return stem.count ? 1 : 6;
}

static int rate_directional(words from, words to) {
    if (count_among(&from, FROM_WORDS) != 1 || count_among(&to, TO_WORDS) != 1 ||
        count_among(&from, TO_WORDS) || count_among(&to, FROM_WORDS))
        return 0;
    words from_rest = without(from, FROM_WORDS);
    words to_rest = without(to, TO_WORDS);
    int a = rank_rest(from_rest);
    int b = rank_rest(to_rest);
    if (!a || !b)
        return 0;
    // By themselves, these are as often the times of an edge.
    if (from.count == 1 && count_among(&from, "start") && count_among(&to, "end"))
        return 5;
    return 10 * (a < b ? a : b) + 2 + 2 * are_same(&from_rest, &to_rest);
}

int wg_rate_ends(wg_field from_heading, wg_field to_heading) {
    const words from = words_of(from_heading);
    const words to = words_of(to_heading);
    int rating = rate_directional(from, to);
    for (size_t i = 0; !rating && from.count == to.count && i < sizeof FIRSTS / sizeof *FIRSTS;
         i++) {
        words rest = without(from, FIRSTS[i]);
        words other = without(to, SECONDS[i]);
        if (rest.count + 1 != from.count || !are_same(&rest, &other))
            continue;
        // Bare digits and most bare words say nothing; v1 and v2 do.
        bool telling =
            rest.count
                ? !count_among(&rest, "column col field var unnamed neighbour neighbor friend")
                : count_among(&from, "u i ego row caller bait pre");
        rating = telling && rank_rest(rest) ? 10 * rank_rest(rest) + 1 : 0;
    }
    return rating;
}

bool wg_may_name_tail(wg_field heading) {
    const words list = words_of(heading);
    int found = count_among(&list, FROM_WORDS);
    for (size_t i = 0; i < sizeof FIRSTS / sizeof *FIRSTS; i++)
        found += count_among(&list, FIRSTS[i]);
    return found && !wg_is_number(heading);
}

bool wg_are_directional(wg_field from, wg_field to) {
    return rate_directional(words_of(from), words_of(to)) > 0;
}

bool wg_name_two_modes(wg_field from, wg_field to) {
    static const char people[] = "user customer person member author actor student employee player "
                                 "visitor buyer client reviewer account profile cust";
    static const char things[] =
        "movie film item product book song track artist album anime game "
        "business venue place restaurant recipe joke tag course event "
        "order basket group paper article page video topic disease drug gene";
    static const char relations[] =
        "friend follower followee followed following parent child manager "
        "boss supervisor other neighbour neighbor cited citing reference ref "
        "related similar linked link next previous prev contact partner reply";
    const words a = words_of(from);
    const words b = words_of(to);
    const words a_stem = without(without(without(a, FROM_WORDS), ID_WORDS), VERTEX_WORDS);
    const words b_stem = without(without(without(b, TO_WORDS), ID_WORDS), VERTEX_WORDS);
    if (a_stem.count != 1 || b_stem.count != 1 || are_same(&a_stem, &b_stem) ||
        wg_is_digit(*a_stem.items[0].begin) || count_among(&a, relations) ||
        count_among(&b, relations))
        return false;
    int persons = count_among(&a, people) + count_among(&b, people);
    int known_things = count_among(&a, things) + count_among(&b, things);
    return known_things > 0 || (persons < 2 && count_among(&a, "id") && count_among(&b, "id"));
}
