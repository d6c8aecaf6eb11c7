#include "common/read/formats/binary/gap.h"

#include <inttypes.h>
#include <string.h>

#include "common/bits.h"
#include "common/file_io.h"
#include "common/random.h"

enum { HEADER_BYTES = 17, BUFFER_BYTES = 256 << 10, WINDOW = 1 << 13 };

typedef struct {
    uint8_t directed;
    uint64_t entries, vertices;
} sg_header;

static sg_header parse_header(const char *bytes) {
    sg_header header = {.directed = (uint8_t)bytes[0]};
    memcpy(&header.entries, bytes + 1, sizeof header.entries);
    memcpy(&header.vertices, bytes + 9, sizeof header.vertices);
    return header;
}

// The size of a file that starts so; 0 if that is no header.
static uint64_t size_by_header(wg_span head, bool weighted) {
    if (wg_span_size(head) < HEADER_BYTES)
        return 0;
    sg_header header = parse_header(head.begin);
    if (header.directed > 1 || header.vertices > WG_MAX_VERTICES || header.entries >> 56)
        return 0;
    return HEADER_BYTES + (1 + header.directed) *
                              (8 * (header.vertices + 1) + (weighted ? 8 : 4) * header.entries);
}

bool wg_has_size_of_gap_graph(const wg_stream *stream, wg_span head, bool weighted) {
    return wg_stream_is_plain(stream) && size_by_header(head, weighted) == stream->size &&
           !wg_has_ending(stream->name, weighted ? ".wg .bin" : ".wg .bin .wsg");
}

typedef struct {
    wg_stream *stream;
    sg_header header;
    bool weighted;
    const wg_options *options;
    wg_gatherer *into;
    // A window on the offsets; for a file that can only be read in order, all of them.
    uint64_t *offsets, window_size, window_start;
    uint32_t *buffer;
    wg_status status; // the first failure
} sg_reader;

// Unless the file is plain, the position must not go back.
static void read_at(sg_reader *reader, void *bytes, uint64_t size, uint64_t position) {
    wg_stream *stream = reader->stream;
    size_t got = size;
    if (wg_stream_is_plain(stream)) {
        got = wg_read_at(stream->descriptor, bytes, size, position) ? size : 0;
    } else {
        while (reader->status == WG_OK && got > 0 && stream->delivered < position)
            reader->status = wg_stream_read(
                stream, reader->buffer, wg_min(position - stream->delivered, BUFFER_BYTES), &got);
        if (reader->status == WG_OK)
            reader->status = wg_stream_read(stream, bytes, size, &got);
    }
    if (reader->status == WG_OK && got < size)
        reader->status = wg_stream_fault(stream, "it ends early; the file is truncated");
}

static uint64_t offset_of(sg_reader *reader, uint64_t v) {
    if (v - reader->window_start >= reader->window_size) {
        reader->window_start = wg_stream_is_plain(reader->stream) ? v - v % WINDOW : 0;
        uint64_t count =
            wg_min(reader->window_size, reader->header.vertices + 1 - reader->window_start);
        read_at(reader, reader->offsets, count * sizeof(uint64_t),
                HEADER_BYTES + reader->window_start * sizeof(uint64_t));
    }
    return reader->offsets[v - reader->window_start];
}

static bool check_offsets(sg_reader *reader, bool sound) {
    if (!sound && reader->status == WG_OK)
        reader->status = wg_stream_fault(reader->stream, "its offsets disagree with its header");
    return reader->status == WG_OK;
}

// Shares are runs of whole rows, even in entries.
static uint64_t first_row(sg_reader *reader, uint32_t share, uint32_t share_count) {
    uint64_t entry = wg_part_start(reader->header.entries, share_count, share);
    uint64_t low = share < share_count ? 0 : reader->header.vertices;
    for (uint64_t high = share ? reader->header.vertices : 0; low < high;) {
        uint64_t middle = (low + high) / 2;
        if (offset_of(reader, middle) < entry)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// An undirected edge is listed at both its ends, and kept at the higher.
static wg_status take_entry(sg_reader *reader, uint64_t from, const uint32_t *entry) {
    double weight = reader->weighted ? (int32_t)entry[1] : 1;
    bool wanted = reader->weighted && reader->options->weights;
    uint64_t to = entry[0];
    if (to >= reader->header.vertices)
        return wg_stream_fault(
            reader->stream,
            "vertex %" PRIu64 " has neighbour %" PRIu64 ", outside the declared range", from, to);
    if (wanted && weight < 0 && !reader->options->input.any_weight)
        return wg_stream_fault(reader->stream,
                               "an arc of vertex %" PRIu64
                               " has a negative weight; --unweighted ignores weights",
                               from);
    reader->into->tally->kept_zeros +=
        wanted && weight == 0 && (reader->header.directed || to <= from);
    if (!reader->header.directed && to != from)
        reader->into->tally->asymmetry +=
            to < from ? wg_mix(from << 32 | to) : -wg_mix(to << 32 | from);
    return reader->header.directed || to <= from
               ? wg_gather(reader->into, false, from, to, wanted ? &weight : NULL)
               : WG_OK;
}

static void read_rows(sg_reader *reader, uint64_t first, uint64_t end) {
    const uint64_t entry_bytes = reader->weighted ? 8 : 4;
    const uint64_t start = HEADER_BYTES + (reader->header.vertices + 1) * sizeof(uint64_t);
    const uint64_t last = offset_of(reader, end);
    uint64_t at = offset_of(reader, first);
    uint64_t buffered = at; // the end of the entries in the buffer
    const uint32_t *entry = reader->buffer;
    check_offsets(reader, first <= end && last <= reader->header.entries);
    for (uint64_t v = first; v < end; v++) {
        uint64_t row_end = offset_of(reader, v + 1);
        if (!check_offsets(reader, at <= row_end && row_end <= last))
            return;
        for (; at < row_end && reader->status == WG_OK;
             at++, entry += entry_bytes / sizeof *entry) {
            if (at == buffered) {
                buffered = wg_min(last, at + BUFFER_BYTES / entry_bytes);
                read_at(reader, reader->buffer, (buffered - at) * entry_bytes,
                        start + at * entry_bytes);
                entry = reader->buffer;
                wg_note_progress(reader->into, reader->stream, start + at * entry_bytes);
            }
            if (reader->status == WG_OK)
                reader->status = take_entry(reader, v, entry);
        }
    }
}

static wg_status wrong_size(const wg_stream *stream, uint64_t declared, uint64_t found) {
    return wg_stream_fault(stream, "its GAP header needs %" PRIu64 " bytes, and it has %" PRIu64,
                           declared, found);
}

static void read_share(sg_reader *reader, uint64_t size) {
    wg_stream *stream = reader->stream;
    const wg_pieces *pieces = reader->into->pieces;
    const sg_header header = reader->header;
    if (!check_offsets(reader, offset_of(reader, 0) == 0 &&
                                   offset_of(reader, header.vertices) == header.entries))
        return;
    uint32_t share = pieces ? pieces->share : 0;
    uint32_t share_count = pieces ? pieces->share_count : 1;
    read_rows(reader, first_row(reader, share, share_count),
              first_row(reader, share + 1, share_count));
    if (wg_stream_is_plain(stream))
        return;
    // A directed graph is followed by its transpose, which is only measured.
    for (size_t got = 1; reader->status == WG_OK && got > 0;)
        reader->status = wg_stream_read(stream, reader->buffer, BUFFER_BYTES, &got);
    if (reader->status == WG_OK && stream->delivered != size)
        reader->status = wrong_size(stream, size, stream->delivered);
}

static wg_status read_graph(wg_stream *stream, bool weighted, const wg_options *options,
                            wg_gatherer *into, wg_metadata *metadata) {
    char bytes[HEADER_BYTES] = {0};
    sg_reader reader = {stream, .weighted = weighted, options, into};
    read_at(&reader, bytes, sizeof bytes, 0);
    if (reader.status != WG_OK)
        return reader.status;
    uint64_t size = size_by_header((wg_span){bytes, bytes + sizeof bytes}, weighted);
    if (size == 0)
        return wg_stream_fault(stream, "it does not start with a GAP header of up to %d vertices",
                               WG_MAX_VERTICES);
    if (wg_stream_is_plain(stream) && size != stream->size)
        return wrong_size(stream, size, stream->size);
    reader.header = parse_header(bytes);
    metadata->undirected = metadata->lists_both_ends = !reader.header.directed;
    metadata->end_id = reader.header.vertices;
    metadata->imbalance = "it is marked undirected, but an edge is listed at one end only";
    reader.window_size = wg_stream_is_plain(stream) ? WINDOW : reader.header.vertices + 1;
    reader.window_start = reader.header.vertices + 1;
    reader.offsets = WG_TAKE(&stream->pool, reader.window_size, uint64_t);
    reader.buffer = wg_pool_take(&stream->pool, BUFFER_BYTES, 1);
    reader.status = wg_pool_status(&stream->pool, stream->error);
    if (reader.status == WG_OK)
        read_share(&reader, size);
    return reader.status;
}

wg_status wg_read_gap_graph(wg_reader *reader, bool weighted) {
    wg_gatherer into = wg_begin_gathering(reader);
    if (weighted)
        wg_name_weights(&reader->metadata, "weight");
    wg_status status = wg_make_plain(reader);
    if (status == WG_OK)
        status =
            read_graph(reader->stream, weighted, &reader->run->options, &into, &reader->metadata);
    return status == WG_OK ? wg_flush_gathered(&into) : status;
}
