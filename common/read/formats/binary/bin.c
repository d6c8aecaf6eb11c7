// Pairs of 32-bit ids, with no header. They are arcs as they lie.
#include <inttypes.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/read/formats/binary/records.h"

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

static wg_status read_in_pieces(wg_stream *stream, wg_pieces *pieces) {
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

static wg_status read_bin(wg_reader *reader) {
    wg_status status =
        reader->input->format == WG_FORMAT_AUTO ? wg_check_are_pairs(reader->stream) : WG_OK;
    if (status != WG_OK)
        return status;
    if (reader->dialect.bipartite)
        return wg_read_records(reader, sizeof(uint32_t), false);
    reader->finished = reader->pieces != NULL;
    return reader->pieces ? read_in_pieces(reader->stream, reader->pieces)
                          : read_bin_between(reader->stream, 0, UINT64_MAX, reader->arcs);
}

const wg_format_descriptor wg_format_bin = {
    .id = WG_FORMAT_BIN,
    .names = "bin",
    .title = "pairs of 32-bit ids",
    .endings = ".bin",
    .binary = true,
    .takes_bipartite = true,
    .arc_bytes = sizeof(wg_arc),
    .read = read_bin,
};
