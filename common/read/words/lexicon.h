// The words that the reader knows in headings, keys and cells. Letter case and accents are ignored.
#pragma once

typedef enum {
    WG_END_WORDS,     // of which the heading of an end has only one
    WG_ID_WORDS,      // code, index
    WG_SURE_ID_WORDS, // of those, the ones that can be nothing else
    WG_OWN_ID_WORDS,  // that, standing alone, may head a column of vertices
    WG_VERTEX_WORDS,
    WG_EDGE_WORDS,
    WG_ROW_WORDS,
    WG_NAME_WORDS,
    WG_TIME_WORDS,
    WG_SPAN_WORDS, // that, standing alone, may head a time
    WG_WEIGHT_WORDS,
    WG_MEASURE_WORDS,
    WG_ATTRIBUTE_WORDS,
    WG_TYPE_WORDS, // whose ids are no vertices
    WG_X_WORDS,
    WG_Y_WORDS,

    // These choose among readings that are open anyway, and are never the cause of a refusal. A
    // short word of one language is often a name or another word in the next.
    WG_LIKELY_ID_WORDS,
    WG_LIKELY_NAME_WORDS,
    WG_LIKELY_MEASURE_WORDS,
    WG_LIKELY_ATTRIBUTE_WORDS,

    WG_GROUP_WORDS, // that head the known communities
    WG_PERSON_WORDS,
    WG_THING_WORDS,
    WG_RELATION_WORDS,    // for a vertex by its tie to another
    WG_NOMINEE_WORDS,     // friend1, friend2 are both heads
    WG_PLACEHOLDER_WORDS, // col1, col2 say nothing
    WG_ORDINAL_WORDS,

    WG_DIRECTED_WORDS,
    WG_UNDIRECTED_WORDS,
    WG_NEGATION_WORDS,
    WG_DIRECTION_WORDS, // that head a column with one of the next
    WG_BOTH_WAYS_WORDS,
    WG_TRUE_WORDS,
    WG_FALSE_WORDS,

    WG_FILLER_WORDS,    // articles and the like
    WG_DATA_TYPE_WORDS, // behind a colon, as in Neo4j's weight:float
    WG_PREFIX_WORDS,    // that are run together with the next word, as in Zielknoten
    WG_SUFFIX_WORDS,    // or with the last, as in starttime
    WG_WORD_KINDS,
} wg_word_kind;

// With spaces between.
extern const char *const wg_lexicon[WG_WORD_KINDS];

// How two headings name an arc's ends, from the weakest to the strongest.
typedef enum {
    WG_NUMBERED_ENDS, // the same other words must go with both: gene1, gene2
    WG_LETTERED_ENDS, // likewise, but they may stand alone: u, v
    WG_MIXED_ENDS,    // each is an end, but they seldom go together: from, target
    WG_ORDERED_ENDS,  // whichever comes first is the tail
    WG_SPANNING_ENDS, // alone they may be the bounds of a time: from, to
    WG_USUAL_ENDS,
} wg_pair_kind;

// Any of the tails goes with any of the heads.
typedef struct {
    wg_pair_kind kind;
    const char *tails, *heads;
} wg_word_pair;

enum { WG_MOST_WORD_PAIRS = 64 };

// Those that are not used have no tails.
extern const wg_word_pair wg_word_pairs[WG_MOST_WORD_PAIRS];
