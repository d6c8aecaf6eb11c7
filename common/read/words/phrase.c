#include "common/read/words/phrase.h"

#include <pthread.h>

#include "common/random.h"
#include "common/utf8.h"

enum { LONGEST_PHRASE = 100, INDEX_SLOTS = 2048 }; // over twice the lexicon's words

// Bytes that are not UTF-8 are taken for Latin-1.
static uint32_t next_character(const char **at, const char *end) {
    uint32_t code;
    size_t size = wg_decode_utf8(*at, (size_t)(end - *at), &code);
    code = size ? code : (unsigned char)**at;
    *at += size ? size : 1;
    return code;
}

// In lower case and without its accent; a space for punctuation, and 0 for an accent by itself.
static uint32_t fold(uint32_t code) {
    static const char latin[] = // from U+00C0
        "aaaaaaaceeeeiiiidnooooo ouuuuytsaaaaaaaceeeeiiiidnooooo ouuuuyty"
        "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
        "lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
    if (code < 0x80)
        return wg_is_letter((char)code) ? code | 0x20 : wg_is_digit((char)code) ? code : ' ';
    if (code < 0x180)
        return code < 0xc0 ? ' ' : (uint32_t)latin[code - 0xc0];
    if (code >= 0x300 && code < 0x370)
        return 0;
    if (code == u'Ё' || code == u'ё')
        return u'е';
    if (code >= u'А' && code <= u'Я')
        return code + (u'а' - u'А');
    return (code >= 0x2000 && code < 0x2070) || code == 0x3000 ? ' ' : code;
}

static uint64_t hash_letters(const uint32_t *letters, size_t count) {
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++)
        hash = wg_mix(hash + letters[i]);
    return hash | 1;
}

static wg_word lexicon_index[INDEX_SLOTS];

static wg_word *slot_of(uint64_t hash) {
    size_t slot = hash / 2 % INDEX_SLOTS;
    while (lexicon_index[slot].hash && lexicon_index[slot].hash != hash)
        slot = (slot + 1) % INDEX_SLOTS;
    return &lexicon_index[slot];
}

static void index_words(const char *list, wg_word marks) {
    for (const char *end = list + strlen(list); list < end; list += list < end) {
        uint32_t letters[LONGEST_PHRASE];
        size_t count = 0;
        while (list < end && *list != ' ')
            letters[count++] = fold(next_character(&list, end));
        uint64_t hash = hash_letters(letters, count);
        wg_word *word = slot_of(hash);
        *word = (wg_word){hash, word->kinds | marks.kinds, word->tails | marks.tails,
                          word->heads | marks.heads};
    }
}

static void index_lexicon(void) {
    for (int kind = 0; kind < WG_WORD_KINDS; kind++)
        index_words(wg_lexicon[kind], (wg_word){.kinds = WG_KIND(kind)});
    for (int pair = 0; pair < WG_MOST_WORD_PAIRS && wg_word_pairs[pair].tails; pair++) {
        index_words(wg_word_pairs[pair].tails, (wg_word){.tails = WG_KIND(pair)});
        index_words(wg_word_pairs[pair].heads, (wg_word){.heads = WG_KIND(pair)});
    }
}

static bool is_digit(uint32_t code) {
    return code >= '0' && code <= '9';
}

static wg_word look_up(const uint32_t *letters, size_t count) {
    uint64_t hash = hash_letters(letters, count);
    wg_word word = *slot_of(hash);
    word.hash = hash;
    word.kinds |= is_digit(*letters) ? WG_KIND(WG_ORDINAL_WORDS) : 0;
    return word;
}

// Whether an id or an address could be that of this word. Lipid and valid are no ids.
static bool takes_id(const uint32_t *letters, size_t count) {
    const uint64_t owners = WG_KIND(WG_VERTEX_WORDS) | WG_KIND(WG_EDGE_WORDS) |
                            WG_KIND(WG_ROW_WORDS) | WG_KIND(WG_PERSON_WORDS) |
                            WG_KIND(WG_THING_WORDS);
    wg_word word = look_up(letters, count);
    bool owned = count > 1 && (word.kinds & owners || word.tails || word.heads);
    for (size_t start = 1; !owned && start < count; start++)
        owned = look_up(letters + start, count - start).kinds & WG_KIND(WG_VERTEX_WORDS);
    return owned;
}

// Where two words that are run together meet, or 0.
static size_t find_joint(const uint32_t *letters, size_t count) {
    for (size_t joint = 1; joint < count; joint++) {
        bool slight = count - joint <= 2 && letters[joint] < 0x80;
        if (look_up(letters + joint, count - joint).kinds & WG_KIND(WG_SUFFIX_WORDS) &&
            (!slight || takes_id(letters, joint)))
            return joint;
    }
    for (size_t joint = 1; joint + 2 < count; joint++)
        if (look_up(letters, joint).kinds & WG_KIND(WG_PREFIX_WORDS))
            return joint;
    return 0;
}

static void add_word(wg_phrase *phrase, const uint32_t *letters, size_t count) {
    enum { LONGEST_COMPOUND = 24 };
    if (count == 0 || phrase->count == WG_PHRASE_WORDS)
        return;
    wg_word word = look_up(letters, count);
    bool whole = word.kinds || word.tails || word.heads || count > LONGEST_COMPOUND;
    size_t joint = whole ? 0 : find_joint(letters, count);
    if (joint) {
        add_word(phrase, letters, joint);
        add_word(phrase, letters + joint, count - joint);
    } else {
        phrase->words[phrase->count++] = word;
    }
}

static int script_of(uint32_t code) {
    enum { FIRST_IDEOGRAPH = 0x2e80 };
    return code == ' ' ? 0 : is_digit(code) ? 1 : code < FIRST_IDEOGRAPH ? 2 : 3;
}

wg_phrase wg_phrase_of(wg_field text) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    wg_phrase phrase = {0};
    if (wg_is_all_digits(text))
        return phrase;
    pthread_once(&once, index_lexicon);
    uint32_t letters[LONGEST_PHRASE];
    size_t count = 0;
    uint32_t last = ' ';
    bool typed = false;
    const char *end = text.begin + (text.size <= LONGEST_PHRASE ? text.size : 0);
    for (const char *at = text.begin; at < end;) {
        uint32_t code = next_character(&at, end);
        uint32_t letter = fold(code);
        if ((code == '(' || code == '[' || code == u'（') && (count || phrase.count))
            break;
        if (!letter)
            continue;
        if (script_of(letter) != script_of(fold(last)) ||
            (last >= 'a' && last <= 'z' && code >= 'A' && code <= 'Z')) {
            add_word(&phrase, letters, count);
            count = 0;
            typed = letter == ' ' ? typed : last == ':';
        }
        if (letter != ' ')
            letters[count++] = letter;
        last = code;
    }
    add_word(&phrase, letters, count);
    phrase.count -= typed && phrase.count > 1 &&
                    phrase.words[phrase.count - 1].kinds & WG_KIND(WG_DATA_TYPE_WORDS);
    return phrase;
}

int wg_count_words(const wg_phrase *phrase, uint64_t kinds) {
    int count = 0;
    for (int i = 0; i < phrase->count; i++)
        count += (phrase->words[i].kinds & kinds) != 0;
    return count;
}

wg_phrase wg_without_words(wg_phrase phrase, uint64_t kinds) {
    int kept = 0;
    for (int i = 0; i < phrase.count; i++)
        if (!(phrase.words[i].kinds & kinds))
            phrase.words[kept++] = phrase.words[i];
    phrase.count = kept;
    return phrase;
}

bool wg_same_words(const wg_phrase *a, const wg_phrase *b) {
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++)
        same = a->words[i].hash == b->words[i].hash;
    return same;
}

bool wg_has_word_of(wg_field text, wg_word_kind kind) {
    wg_phrase phrase = wg_phrase_of(text);
    return wg_count_words(&phrase, WG_KIND(kind));
}

bool wg_is_word_of(wg_field text, wg_word_kind kind) {
    wg_phrase phrase = wg_phrase_of(text);
    return phrase.count == 1 && wg_count_words(&phrase, WG_KIND(kind));
}
