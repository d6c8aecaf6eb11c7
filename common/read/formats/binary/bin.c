#include "common/read/formats/binary/bin.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/read/formats/binary/sg.h"
#include "common/store/wg_file.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "the binary formats are read as they lie");

enum { BLOCK_BYTES = WG_BLOCK_ARCS * sizeof(wg_arc) };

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

wg_status wg_detect_binary_format(wg_stream *stream, wg_format *format) {
    wg_span head;
    wg_status status = wg_layer_peek(stream->top, &head);
    bool sized = wg_stream_is_plain(stream) && stream->size > 0;
    if (wg_starts_wg_file(head) || wg_has_ending(stream->name, ".wg"))
        *format = WG_FORMAT_WG;
    else if (wg_has_ending(stream->name, ".bin"))
        *format = WG_FORMAT_BIN;
    else if (wg_has_ending(stream->name, ".wsg") ||
             (sized && wg_sg_size(head, true) == stream->size))
        *format = WG_FORMAT_WSG;
    else if (wg_has_ending(stream->name, ".sg") ||
             (sized && wg_sg_size(head, false) == stream->size))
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
