#include "common/read/binary.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/random.h"
#include "common/store/wg_file.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "the binary formats are read as they lie");

enum { BLOCK_BYTES = WG_BLOCK_ARCS * sizeof(wg_arc), SG_HEADER = 17 };

static wg_status odd_length(const wg_stream *stream, uint64_t bytes) {
    return wg_stream_fault(stream,
                           "it has %" PRIu64 " bytes, but pairs of 32-bit ids take 8 each; it is "
                           "truncated, or not a .bin",
                           bytes);
}

static wg_status read_in_parallel(const wg_stream *stream, uint64_t begin, uint64_t end,
                                  wg_arcs *arcs) {
    bool fits = true;
    bool whole = true;
#pragma omp parallel reduction(&& : fits, whole) if (end - begin > BLOCK_BYTES)
    {
        wg_arc_writer writer = {.target = arcs};
#pragma omp for schedule(dynamic) nowait
        for (uint64_t offset = begin; offset < end; offset += BLOCK_BYTES) {
            size_t bytes = wg_min(end - offset, BLOCK_BYTES);
            writer.place = offset;
            fits = fits && wg_writer_reserve(&writer, WG_BLOCK_ARCS);
            if (!fits)
                continue;
            whole = whole && pread(stream->descriptor, writer.block.arcs, bytes, (off_t)offset) ==
                                 (ssize_t)bytes;
            wg_writer_commit(&writer, (uint32_t)(bytes / sizeof(wg_arc)));
            fits = wg_writer_flush(&writer);
        }
    }
    if (!fits)
        return wg_out_of_memory(stream->error);
    return whole
               ? WG_OK
               : wg_stream_fault(stream, "it shrank, or its disk failed, while it was being read");
}

// What lies before `begin` is read and dropped.
static wg_status read_in_order(wg_stream *stream, uint64_t begin, uint64_t end, wg_arcs *arcs) {
    wg_arc_writer writer = {.target = arcs};
    for (size_t got = 1; got > 0 && stream->delivered < end;) {
        if (!wg_writer_reserve(&writer, WG_BLOCK_ARCS))
            return wg_out_of_memory(stream->error);
        bool kept = stream->delivered >= begin;
        wg_status status =
            wg_stream_read(stream, writer.block.arcs,
                           wg_min((kept ? end : begin) - stream->delivered, BLOCK_BYTES), &got);
        if (status != WG_OK)
            return status;
        wg_writer_commit(&writer, kept ? (uint32_t)(got / sizeof(wg_arc)) : 0);
    }
    if (stream->delivered % sizeof(wg_arc))
        return odd_length(stream, stream->delivered);
    return wg_writer_flush(&writer) ? WG_OK : wg_out_of_memory(stream->error);
}

// The arcs between two offsets, as far as the file goes.
static wg_status read_bin_between(wg_stream *stream, uint64_t begin, uint64_t end, wg_arcs *arcs) {
    if (!wg_stream_is_plain(stream))
        return read_in_order(stream, begin, end, arcs);
    if (stream->size % sizeof(wg_arc))
        return odd_length(stream, stream->size);
    return read_in_parallel(stream, wg_min(begin, stream->size), wg_min(end, stream->size), arcs);
}

wg_status wg_read_bin(wg_stream *stream, wg_arcs *arcs) {
    return read_bin_between(stream, 0, UINT64_MAX, arcs);
}

wg_status wg_read_bin_pieces(wg_stream *stream, wg_pieces *pieces) {
    uint64_t begin;
    uint64_t end;
    wg_status status = wg_locate_share(pieces, stream, &begin, &end);
    begin -= begin % sizeof(wg_arc);
    end -= end % sizeof(wg_arc);
    uint64_t step =
        pieces->memory ? wg_max(pieces->memory / 2 / BLOCK_BYTES, 1) * BLOCK_BYTES : end - begin;
    for (bool more = true; status == WG_OK && more; begin += step) {
        wg_arcs piece = {0};
        status = read_bin_between(stream, begin, wg_min(begin + step, end), &piece);
        more = piece.count * sizeof(wg_arc) == step && begin + step < end;
        pieces->bytes_read =
            wg_stream_is_plain(stream) ? begin + piece.count * sizeof(wg_arc) : stream->consumed;
        if (status == WG_OK)
            status = wg_hand_over(pieces, &piece, NULL, stream->error);
        wg_arcs_free(&piece);
    }
    return status;
}

typedef struct {
    uint8_t directed;
    uint64_t entries, vertices;
} sg_header;

static sg_header parse_sg_header(const char *bytes) {
    sg_header header = {.directed = (uint8_t)bytes[0]};
    memcpy(&header.entries, bytes + 1, sizeof header.entries);
    memcpy(&header.vertices, bytes + 9, sizeof header.vertices);
    return header;
}

// 0 if the header is not one.
static uint64_t sg_size(sg_header header, bool weighted) {
    if (header.directed > 1 || header.vertices > WG_MAX_VERTICES || header.entries >> 56)
        return 0;
    return SG_HEADER + (1 + header.directed) *
                           (8 * (header.vertices + 1) + (weighted ? 8 : 4) * header.entries);
}

static wg_status read_whole(wg_stream *stream, void *buffer, size_t bytes) {
    size_t got;
    wg_status status = wg_stream_read(stream, buffer, bytes, &got);
    return status == WG_OK && got < bytes
               ? wg_stream_fault(stream, "it ends early; the file is truncated")
               : status;
}

typedef struct {
    wg_stream *stream;
    sg_header header;
    bool weighted;
    const wg_options *options;
    uint64_t *offsets;
    uint32_t *buffer;
    uint64_t asymmetry;
    wg_arc_writer writer;
} sg_reader;

// An undirected edge is listed at both its ends, and kept at the higher.
static wg_status take_sg_entry(sg_reader *reader, uint64_t from, const uint32_t *entry) {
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
    if (!reader->header.directed && to != from)
        reader->asymmetry += to < from ? wg_mix(from << 32 | to) : -wg_mix(to << 32 | from);
    if ((reader->header.directed || to <= from) &&
        !wg_writer_add(&reader->writer, from, to, wanted ? &weight : NULL))
        return wg_out_of_memory(reader->stream->error);
    return WG_OK;
}

static wg_status read_sg_rows(sg_reader *reader) {
    const sg_header header = reader->header;
    wg_status status =
        read_whole(reader->stream, reader->offsets, (header.vertices + 1) * sizeof(uint64_t));
    bool ordered = status != WG_OK ||
                   (reader->offsets[0] == 0 && reader->offsets[header.vertices] == header.entries);
    for (uint64_t v = 0; status == WG_OK && v < header.vertices; v++)
        ordered &= reader->offsets[v] <= reader->offsets[v + 1];
    if (!ordered)
        return wg_stream_fault(reader->stream, "its offsets disagree with its header");
    size_t width = reader->weighted ? 2 : 1;
    for (uint64_t e = 0, from = 0; status == WG_OK && e < header.entries; e++) {
        if (e % WG_BLOCK_ARCS == 0)
            status =
                read_whole(reader->stream, reader->buffer,
                           wg_min(header.entries - e, WG_BLOCK_ARCS) * width * sizeof(uint32_t));
        while (reader->offsets[from + 1] <= e)
            from++;
        if (status == WG_OK)
            status = take_sg_entry(reader, from, reader->buffer + e % WG_BLOCK_ARCS * width);
    }
    // A directed graph is followed by its transpose, which is only measured.
    for (size_t got = 1; status == WG_OK && got > 0;)
        status = wg_stream_read(reader->stream, reader->buffer, BLOCK_BYTES, &got);
    if (status == WG_OK && reader->asymmetry)
        return wg_stream_fault(reader->stream,
                               "it is marked undirected, but an edge is listed at one end only");
    return status;
}

static wg_status wrong_size(const wg_stream *stream, uint64_t declared, uint64_t found) {
    return wg_stream_fault(stream, "its GAP header needs %" PRIu64 " bytes, and it has %" PRIu64,
                           declared, found);
}

wg_status wg_read_sg(wg_stream *stream, bool weighted, const wg_options *options, wg_arcs *arcs,
                     wg_promise *promise) {
    char bytes[SG_HEADER];
    wg_status status = read_whole(stream, bytes, sizeof bytes);
    if (status != WG_OK)
        return status;
    sg_reader reader = {stream, parse_sg_header(bytes), weighted, options,
                        .writer = {.target = arcs}};
    uint64_t size = sg_size(reader.header, weighted);
    if (size == 0)
        return wg_stream_fault(stream, "it does not start with a GAP header of up to %d vertices",
                               WG_MAX_VERTICES);
    if (wg_stream_is_plain(stream) && size != stream->size)
        return wrong_size(stream, size, stream->size);
    reader.offsets = WG_TAKE(&stream->pool, reader.header.vertices + 1, uint64_t);
    reader.buffer = wg_pool_take(&stream->pool, BLOCK_BYTES, 1);
    status = wg_pool_status(&stream->pool, stream->error);
    if (status == WG_OK)
        status = read_sg_rows(&reader);
    if (status == WG_OK && stream->delivered != size)
        return wrong_size(stream, size, stream->delivered);
    promise->undirected = !reader.header.directed;
    promise->end_id = reader.header.vertices;
    return status == WG_OK && !wg_writer_flush(&reader.writer) ? wg_out_of_memory(stream->error)
                                                               : status;
}

wg_status wg_detect_binary_format(wg_stream *stream, wg_format *format) {
    wg_span head;
    wg_status status = wg_layer_peek(stream->top, &head);
    bool sized = wg_stream_is_plain(stream) && wg_span_size(head) >= SG_HEADER;
    if (wg_starts_wg_file(head) || wg_has_ending(stream->name, ".wg"))
        *format = WG_FORMAT_WG;
    else if (wg_has_ending(stream->name, ".bin"))
        *format = WG_FORMAT_BIN;
    else if (wg_has_ending(stream->name, ".wsg") ||
             (sized && sg_size(parse_sg_header(head.begin), true) == stream->size))
        *format = WG_FORMAT_WSG;
    else if (wg_has_ending(stream->name, ".sg") ||
             (sized && sg_size(parse_sg_header(head.begin), false) == stream->size))
        *format = WG_FORMAT_SG;
    // Text that has been named .bin would give a graph of huge ids.
    bool text = *format == WG_FORMAT_BIN && wg_span_size(head) >= 16 &&
                memchr(head.begin, '\n', wg_span_size(head));
    for (const char *at = head.begin; text && at < head.end; at++)
        text = (*at >= ' ' && *at <= '~') || *at == '\n' || *at == '\r' || *at == '\t';
    if (status == WG_OK && text)
        return wg_stream_fault(
            stream, "it is named .bin but holds text; give --format edges or --format bin");
    return status;
}
