// Each step shuffles the digits of eight ids into eight 64-bit lanes and multiplies them together.
#include "common/read/scan/line_masks.h"

static inline uint64_t bytes_equal(__m512i text, char value) {
    return _mm512_cmpeq_epi8_mask(text, _mm512_set1_epi8(value));
}

// The positions of the mask's first eight bits, each in all bytes of a lane.
static inline __m512i spread_positions(uint64_t mask) {
    const int64_t ones = 0x0101010101010101;
    __m512i lanes =
        _mm512_setr_epi64(0, ones, 2 * ones, 3 * ones, 4 * ones, 5 * ones, 6 * ones, 7 * ones);
    __m512i positions =
        _mm512_add_epi8(_mm512_slli_epi64(lanes, 3), _mm512_set1_epi64(0x0706050403020100));
    return _mm512_permutexvar_epi8(lanes, _mm512_maskz_compress_epi8(mask, positions));
}

// The number in the eight bytes before each lane's end, leaving out those before its start.
static inline __m512i convert(__m512i values, __m512i starts, __m512i ends) {
    __m512i positions = _mm512_sub_epi8(ends, _mm512_set1_epi64(0x0102030405060708));
    __m512i digits =
        _mm512_maskz_permutexvar_epi8(_mm512_cmpge_epi8_mask(positions, starts), positions, values);
    __m512i twos = _mm512_maddubs_epi16(digits, _mm512_set1_epi16(1 << 8 | 10));
    __m512i fours = _mm512_madd_epi16(twos, _mm512_set1_epi32(1 << 16 | 100));
    return _mm512_add_epi64(_mm512_mul_epu32(fours, _mm512_set1_epi64(10000)),
                            _mm512_srli_epi64(fours, 32));
}

// Returns false if an id does not fit 32 bits.
static inline bool convert_ids(__m512i values, const id_places *places, wg_arc *arcs) {
    __m512i starts = spread_positions(places->starts);
    __m512i ends = spread_positions(places->ends);
    __m512i ids = convert(values, starts, ends);
    __m512i upper_ends = _mm512_sub_epi8(ends, _mm512_set1_epi8(8));
    if (_mm512_cmpgt_epi8_mask(upper_ends, starts)) {
        __m512i upper = convert(values, starts, upper_ends);
        ids = _mm512_add_epi64(ids, _mm512_mul_epu32(upper, _mm512_set1_epi64(100000000)));
        if (_mm512_cmpgt_epi8_mask(_mm512_sub_epi8(upper_ends, starts), _mm512_set1_epi8(8)) ||
            _mm512_cmpgt_epu64_mask(ids, _mm512_set1_epi64(UINT32_MAX)))
            return false;
    }
    _mm256_storeu_si256((__m256i *)arcs, _mm512_cvtepi64_epi32(ids));
    return true;
}

static inline __attribute__((always_inline)) uint32_t scan(wg_cursor *cursor, wg_arc *arcs,
                                                           uint32_t room, bool strict) {
    const char *at = cursor->at;
    const char *end = cursor->end;
    const char delimiter = cursor->dialect->delimiter;
    const line_form form = form_of(cursor->dialect, strict);
    uint32_t count = 0;
    while (end - at >= WINDOW && count + WG_SCAN_STEP <= room) {
        __builtin_prefetch(at + WG_TEXT_LOOKAHEAD);
        __m512i text = _mm512_loadu_si512(at);
        __m512i values = _mm512_sub_epi8(text, _mm512_set1_epi8('0'));
        byte_classes is = {
            .digits = _mm512_cmplt_epu8_mask(values, _mm512_set1_epi8(10)),
            .zeros = bytes_equal(text, '0'),
            .delimiters = bytes_equal(text, delimiter) | (strict ? 0 : bytes_equal(text, '\t')),
            .quotes = strict ? bytes_equal(text, '"') : 0,
            .returns = bytes_equal(text, '\r'),
            .newlines = bytes_equal(text, '\n'),
        };
        id_places places;
        if (!find_ids(is, strict, form, &places) || !convert_ids(values, &places, arcs + count))
            break;
        count += places.lines;
        at += places.bytes;
    }
    cursor->at = at;
    return count;
}

uint32_t wg_scan_lines_avx512(wg_cursor *cursor, wg_arc *arcs, uint32_t room) {
    return cursor->dialect->delimiter == WG_BLANKS ? scan(cursor, arcs, room, false)
                                                   : scan(cursor, arcs, room, true);
}
