#include "common/read/formats/binary/records.h"

#include <inttypes.h>

#include "common/bits.h"

enum {
    WORD = sizeof(uint32_t),
    // As an id this is 800 million, and as the top of a float or a double, below any usual weight.
    LEAST_FLOAT = 0x30000000,
    LEAST_NORMAL_FLOAT = 1 << 23,
};

// One word of each record, in the file's first bytes.
typedef struct {
    uint32_t least, greatest;
    size_t count, floats, descents;
} lane;

static lane lane_of(wg_span head, size_t words, size_t place) {
    lane found = {UINT32_MAX};
    uint32_t before = 0;
    for (size_t at = place * WORD; at + WORD <= wg_span_size(head); at += words * WORD) {
        uint32_t word;
        memcpy(&word, head.begin + at, WORD);
        found.least = word < found.least ? word : found.least;
        found.greatest = word > found.greatest ? word : found.greatest;
        found.floats += word >= LEAST_FLOAT;
        found.descents += word < before;
        found.count++;
        before = word;
    }
    return found;
}

static bool holds_floats(lane words) {
    return 2 * words.floats > words.count;
}

// In pairs, every third word is a tail and a head in turn, so three such lanes would be alike.
static bool are_weighted_records(wg_span head) {
    enum { ENOUGH_RECORDS = 4, MANY_RECORDS = 16 };
    lane from = lane_of(head, 3, 0);
    lane to = lane_of(head, 3, 1);
    lane weight = lane_of(head, 3, 2);
    if (from.floats || to.floats)
        return false;
    if (holds_floats(weight))
        return true;
    uint32_t ids = from.greatest < to.greatest ? from.greatest : to.greatest;
    bool constant =
        weight.least == weight.greatest && from.least < from.greatest && to.least < to.greatest;
    bool apart =
        weight.greatest < ids / 2 || weight.greatest / 2 > wg_max(from.greatest, to.greatest);
    bool sorted = from.descents == 0 && from.least < from.greatest &&
                  lane_of(head, 2, 0).descents > from.count / 4;
    return (constant && weight.count >= ENOUGH_RECORDS) ||
           ((apart || sorted) && weight.count >= MANY_RECORDS);
}

// The upper halves are 0, or small beside the lower.
static bool are_wide_ids(wg_span head) {
    lane low = lane_of(head, 2, 0);
    lane high = lane_of(head, 2, 1);
    return low.greatest > 0 && (high.greatest == 0 || (low.floats > low.count / 2 &&
                                                       high.greatest < LEAST_NORMAL_FLOAT * 64));
}

static bool hold_doubles(wg_span head, uint64_t size) {
    for (size_t words = 2; words <= 6; words += 2)
        if (size % (words * WORD) == 0 && holds_floats(lane_of(head, words, words - 1)) &&
            !lane_of(head, words, 0).floats && !(words == 6 && lane_of(head, words, 2).floats) &&
            (words == 2 ? lane_of(head, 2, 0).greatest == 0 : !lane_of(head, words, 1).floats))
            return true;
    return false;
}

static bool starts_with_counts(wg_span head, uint64_t size) {
    uint32_t counts[2];
    if (size <= 2 * sizeof counts)
        return false;
    memcpy(counts, head.begin, sizeof counts);
    lane ids = lane_of((wg_span){head.begin + sizeof counts, head.end}, 1, 0);
    return counts[1] + UINT64_C(1) == size / sizeof counts && counts[0] >= ids.greatest;
}

static bool is_text(wg_span head) {
    bool text = wg_span_size(head) >= 16 && memchr(head.begin, '\n', wg_span_size(head));
    for (const char *at = head.begin; text && at < head.end; at++)
        text = (*at >= ' ' && *at <= '~') || wg_is_space(*at);
    return text;
}

// What speaks against pairs of 32-bit ids, or NULL.
static const char *doubt_pairs(const wg_stream *stream, wg_span head) {
    // 0, which any size of record divides, where it is not known yet.
    uint64_t size = wg_stream_is_plain(stream)           ? stream->size
                    : wg_span_size(head) < WG_PEEK_BYTES ? wg_span_size(head)
                                                         : 0;
    if (is_text(head))
        return "it is named .bin but holds text; give --format edges";
    if (hold_doubles(head, size))
        return "its records seem to hold doubles, which Wedge does not read bare; load them with "
               "numpy.fromfile, and save them with numpy.savetxt";
    if (size % (3 * WORD) == 0 && are_weighted_records(head))
        return "its records seem to be two 32-bit ids and a weight; if so, give --format "
               "bin-weighted";
    if (size % (4 * WORD) == 0 && are_wide_ids(head))
        return "its ids seem to have 64 bits; give --format bin64, or --format bin if they have 32";
    if (starts_with_counts(head, size))
        return "its first pair seems to count the vertices and edges; cut off those 8 bytes, or if "
               "they are an arc, name the format with --format";
    return NULL;
}

wg_status wg_check_are_pairs(wg_stream *stream) {
    wg_span head;
    wg_status status = wg_layer_peek(stream->top, &head);
    const char *doubt = status == WG_OK ? doubt_pairs(stream, head) : NULL;
    return doubt ? wg_stream_fault(stream, "%s", doubt) : status;
}

wg_status wg_refuse_unnamed_records(const wg_stream *stream, wg_span head) {
    const char *doubt = doubt_pairs(stream, head);
    return wg_stream_fault(stream, "this is binary data of no known format; %s",
                           doubt ? doubt : "if it holds pairs of 32-bit ids, give --format bin");
}

static wg_status emit_record(wg_reader *reader, const char *record, size_t id_bytes, bool weighted,
                             uint64_t index) {
    wg_end ends[2] = {0};
    memcpy(&ends[0].id, record, id_bytes);
    memcpy(&ends[1].id, record + id_bytes, id_bytes);
    union {
        uint32_t whole;
        float real;
    } bits = {0};
    if (weighted)
        memcpy(&bits, record + 2 * id_bytes, sizeof bits);
    double weight = bits.whole < LEAST_NORMAL_FLOAT ? bits.whole : (double)bits.real;
    const char *fault = weighted ? wg_judge_weight(reader, weight) : NULL;
    if (fault)
        return wg_stream_fault(reader->stream, "record %" PRIu64 ": %g %s", index + 1, weight,
                               fault);
    return wg_emit_arc(reader, &ends[0], &ends[1], weighted ? &weight : NULL);
}

wg_status wg_read_records(wg_reader *reader, size_t id_bytes, bool weighted) {
    enum { RECORDS_AT_ONCE = 1 << 14 };
    wg_stream *stream = reader->stream;
    const size_t size = 2 * id_bytes + (weighted ? sizeof(float) : 0);
    char *buffer = wg_pool_take(&stream->pool, RECORDS_AT_ONCE, size);
    uint64_t begin = 0;
    uint64_t end = UINT64_MAX;
    if (weighted)
        wg_name_weights(&reader->metadata, "3");
    wg_status status = buffer ? wg_begin_emitting(reader) : wg_out_of_memory(stream->error);
    if (status == WG_OK && reader->pieces)
        status = wg_locate_share(reader->pieces, stream, &begin, &end);
    for (uint64_t index = 0, got = 1; status == WG_OK && got > 0 && index * size < end;) {
        status = wg_stream_read(stream, buffer, RECORDS_AT_ONCE * size, &got);
        if (status == WG_OK && got % size)
            return wg_stream_fault(
                stream,
                "it has %zu bytes, but %s take %zu each; it is truncated, or of another format",
                stream->delivered, reader->metadata.title, size);
        for (size_t at = 0; status == WG_OK && at < got; at += size, index++)
            if (index * size >= begin && index * size < end)
                status = emit_record(reader, buffer + at, id_bytes, weighted, index);
    }
    return status == WG_OK ? wg_end_emitting(reader) : status;
}
