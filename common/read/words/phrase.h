// A heading or a cell as words, with what the lexicon says of each.
#pragma once

#include "common/read/parse/fields.h"
#include "common/read/words/lexicon.h"

#define WG_KIND(kind) (UINT64_C(1) << (kind))

typedef struct {
    uint64_t hash;         // of its letters, without case and accents
    uint64_t kinds;        // WG_KIND of each list that has it; a number is among the ordinals
    uint64_t tails, heads; // a bit for each of wg_word_pairs that has it on that side
} wg_word;

enum { WG_PHRASE_WORDS = 8 };

typedef struct {
    wg_word words[WG_PHRASE_WORDS];
    int count;
} wg_phrase;

// Words end at punctuation, at a capital, and between digits, letters and ideographs. What follows
// in brackets is a unit, or Neo4j's space of ids, and is left out. A long text has no words, nor
// has a bare number.
wg_phrase wg_phrase_of(wg_field text);

int wg_count_words(const wg_phrase *phrase, uint64_t kinds);

wg_phrase wg_without_words(wg_phrase phrase, uint64_t kinds);

bool wg_same_words(const wg_phrase *a, const wg_phrase *b);

bool wg_has_word_of(wg_field text, wg_word_kind kind);

// Whether that is its only word.
bool wg_is_word_of(wg_field text, wg_word_kind kind);
