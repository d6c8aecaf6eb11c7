#include "common/read/words/direction.h"

#include "common/read/words/phrase.h"

static wg_direction direction_in_words(wg_field text) {
    wg_phrase words = wg_without_words(wg_phrase_of(text), WG_KIND(WG_FILLER_WORDS));
    bool negated = words.count == 2 && words.words[0].kinds & WG_KIND(WG_NEGATION_WORDS);
    uint64_t kinds = words.count == 1 + negated ? words.words[negated].kinds : 0;
    if (kinds & WG_KIND(WG_DIRECTED_WORDS))
        return negated ? WG_BOTH_WAYS : WG_FORWARD;
    return kinds & WG_KIND(WG_UNDIRECTED_WORDS) && !negated ? WG_BOTH_WAYS : WG_NO_DIRECTION;
}

wg_direction_question wg_question_of(wg_field heading) {
    wg_direction named = direction_in_words(heading);
    if (named)
        return named == WG_FORWARD ? WG_ASKS_IF_DIRECTED : WG_ASKS_IF_UNDIRECTED;
    return wg_is_word_of(heading, WG_DIRECTION_WORDS) ? WG_ASKS_WHICH_WAY : WG_ASKS_NOTHING;
}

wg_direction wg_direction_of(wg_field value, wg_direction_question question) {
    if (wg_field_is_among(value, "directed -> --> => ==> > \u2192"))
        return WG_FORWARD;
    if (wg_field_is_among(value, "undirected mutual -- --- <-> <--> <=> \u2194 \u2014") ||
        (question == WG_ASKS_WHICH_WAY && wg_is_word_of(value, WG_BOTH_WAYS_WORDS)))
        return WG_BOTH_WAYS;
    if (wg_field_is_among(value, "<- <-- \u2190"))
        return WG_BACKWARD;
    if (question != WG_ASKS_IF_DIRECTED && question != WG_ASKS_IF_UNDIRECTED)
        return direction_in_words(value);
    uint64_t number;
    bool numeric = wg_parse_id(value, &number) == WG_ID;
    bool yes = numeric ? number == 1 : wg_is_word_of(value, WG_TRUE_WORDS);
    if (!yes && !(numeric ? number == 0 : wg_is_word_of(value, WG_FALSE_WORDS)))
        return direction_in_words(value);
    return yes == (question == WG_ASKS_IF_DIRECTED) ? WG_FORWARD : WG_BOTH_WAYS;
}
