// AVX2 cannot shuffle bytes across a window, so each id is loaded as a word of its own; the checks
// and the arithmetic are still done for four lines at once.
#include <string.h>

#include "common/avx2.h"
#include "common/read/scan/line_masks.h"

// A word is loaded from each id's start, or from the window's end where a line is missing.
enum { REACH = WINDOW + 16 };

static inline uint64_t join_masks(__m256i low, __m256i high) {
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high)
                                                     << 32;
}

static inline __m256i equal(__m256i text, char value) {
    return _mm256_cmpeq_epi8(text, _mm256_set1_epi8(value));
}

static inline __m256i is_blank(__m256i text) {
    return _mm256_or_si256(equal(text, ' '), equal(text, '\t'));
}

static inline __m256i is_digit(__m256i text) {
    return _mm256_cmpgt_epi8(_mm256_set1_epi8(INT8_MIN + 10),
                             _mm256_add_epi8(text, _mm256_set1_epi8(INT8_MAX + 1 - '0')));
}

// The `count` bytes at `at`, 1 to 8 of them, in the top of a word.
static inline int64_t right_aligned(const char *at, uint64_t count) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return (int64_t)(word << ((64 - 8 * count) & 63));
}

static inline __m256i groups_of_four(int64_t a, int64_t b, int64_t c, int64_t d) {
    __m256i digits = _mm256_and_si256(_mm256_setr_epi64x(a, b, c, d), _mm256_set1_epi8(0x0f));
    __m256i twos = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(1 << 8 | 10));
    return _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
}

// The numbers in eight words, in order. The pack works within each half, hence the crossing.
static inline __m256i convert(const int64_t *words) {
    __m256i fours = _mm256_packus_epi32(groups_of_four(words[0], words[1], words[4], words[5]),
                                        groups_of_four(words[2], words[3], words[6], words[7]));
    return _mm256_madd_epi16(fours, _mm256_set1_epi32(1 << 16 | 10000));
}

static inline void convert_short_ids(const char *text, id_places places, wg_arc *arcs) {
    int64_t words[LANES];
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        uint64_t start = _tzcnt_u64(places.starts);
        words[i] = right_aligned(text + start, _tzcnt_u64(places.ends) - start);
        places.starts = _blsr_u64(places.starts);
        places.ends = _blsr_u64(places.ends);
    }
    _mm256_storeu_si256((__m256i *)arcs, convert(words));
}

// Returns false if an id does not fit 32 bits.
static inline bool convert_long_ids(const char *text, id_places places, wg_arc *arcs) {
    int64_t lower[LANES];
    int64_t upper[LANES];
    uint64_t longest = 0;
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        uint64_t start = _tzcnt_u64(places.starts);
        uint64_t length = _tzcnt_u64(places.ends) - start;
        uint64_t extra = length > 8 ? length - 8 : 0;
        upper[i] = extra ? right_aligned(text + start, extra) : 0;
        lower[i] = right_aligned(text + start + extra, length - extra);
        longest = wg_max(longest, length);
        places.starts = _blsr_u64(places.starts);
        places.ends = _blsr_u64(places.ends);
    }
    __m256i high = convert(upper);
    __m256i ids = _mm256_add_epi32(convert(lower), _mm256_mullo_epi32(high, broadcast(100000000)));
    _mm256_storeu_si256((__m256i *)arcs, ids);
    // The few 32-bit ids from 4,200,000,000 up are left to the grammar too.
    return longest <= 16 && !lane_mask(_mm256_cmpgt_epi32(high, broadcast(41)));
}

static inline bool has_long_id(uint64_t digits, uint64_t starts) {
    uint64_t run = digits & digits >> 1;
    run &= run >> 2;
    run &= run >> 4;
    return run & digits >> 8 & starts;
}

static inline __attribute__((always_inline)) uint32_t scan(wg_cursor *cursor, wg_arc *arcs,
                                                           uint32_t room, bool strict) {
    const char *at = cursor->at;
    const char *end = cursor->end;
    const char delimiter = cursor->dialect->delimiter;
    const line_form form = form_of(cursor->dialect, strict);
    uint32_t count = 0;
    while (end - at >= REACH && count + WG_SCAN_STEP <= room) {
        __builtin_prefetch(at + WG_TEXT_LOOKAHEAD);
        __m256i low = load(at);
        __m256i high = load(at + sizeof low);
        byte_classes is = {
            .digits = join_masks(is_digit(low), is_digit(high)),
            .zeros = join_masks(equal(low, '0'), equal(high, '0')),
            .delimiters = strict ? join_masks(equal(low, delimiter), equal(high, delimiter))
                                 : join_masks(is_blank(low), is_blank(high)),
            .quotes = strict ? join_masks(equal(low, '"'), equal(high, '"')) : 0,
            .returns = join_masks(equal(low, '\r'), equal(high, '\r')),
            .newlines = join_masks(equal(low, '\n'), equal(high, '\n')),
        };
        id_places places;
        if (!find_ids(is, strict, form, &places))
            break;
        if (!has_long_id(is.digits, places.starts))
            convert_short_ids(at, places, arcs + count);
        else if (!convert_long_ids(at, places, arcs + count))
            break;
        count += places.lines;
        at += places.bytes;
    }
    cursor->at = at;
    return count;
}

uint32_t wg_scan_lines_avx2(wg_cursor *cursor, wg_arc *arcs, uint32_t room) {
    return cursor->dialect->delimiter == WG_BLANKS ? scan(cursor, arcs, room, false)
                                                   : scan(cursor, arcs, room, true);
}
