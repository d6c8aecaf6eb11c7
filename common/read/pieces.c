#include "common/read/pieces.h"

#include <inttypes.h>
#include <string.h>

#include "common/bits.h"
#include "common/dispatch.h"
#include "common/read/ids/finish.h"
#include "common/read/ids/renumber.h"
#include "common/read/parse/chunks.h"

enum {
    // The most memory that a byte of text can turn into: "1 2 3 ..." as arcs beside the text
    // itself, and the shortest names with their table.
    GROWTH_OF_NUMBERS = 6,
    GROWTH_OF_NAMES = 32,
};

wg_status wg_hand_over(wg_pieces *pieces, wg_arcs *arcs, wg_interner *names, wg_error *error) {
    wg_sort_blocks(arcs);
    wg_status status = WG_OK;
    if (names) {
        status = wg_order_names(arcs, names, error);
        wg_interner_end(names);
        wg_interner_begin(names);
    }
    if (status == WG_OK) {
        wg_tally_arcs(&pieces->metadata, arcs, &pieces->tally);
        status = pieces->take(pieces->context, arcs);
    }
    wg_arcs_free(arcs);
    return status;
}

// A compressed file tells its length only by being decompressed.
static wg_status measure_decompressed(const wg_stream *stream, uint64_t *size) {
    wg_stream again;
    wg_status status = wg_stream_open(&again, stream->path, stream->member, false, stream->error);
    char *buffer = WG_TAKE(&again.pool, WG_PEEK_BYTES, char);
    if (status == WG_OK && !buffer)
        status = wg_out_of_memory(stream->error);
    for (size_t got = 1; status == WG_OK && got > 0;)
        status = wg_stream_read(&again, buffer, WG_PEEK_BYTES, &got);
    *size = again.delivered;
    wg_stream_close(&again);
    return status;
}

wg_status wg_locate_share(const wg_pieces *pieces, const wg_stream *stream, uint64_t *begin,
                          uint64_t *end) {
    uint64_t size = stream->size;
    wg_status status = pieces->share_count > 1 && !wg_stream_is_plain(stream)
                           ? measure_decompressed(stream, &size)
                           : WG_OK;
    *begin = wg_part_start(size, pieces->share_count, pieces->share);
    *end = pieces->share + 1 < pieces->share_count
               ? wg_part_start(size, pieces->share_count, pieces->share + 1)
               : UINT64_MAX;
    return status;
}

// The lines of the window that begin in its first `bytes`.
static wg_span first_lines(wg_span window, uint64_t bytes) {
    const char *newline = bytes < wg_span_size(window) ? memchr(window.begin + bytes - 1, '\n',
                                                                wg_span_size(window) - bytes + 1)
                                                       : NULL;
    return (wg_span){window.begin, newline ? newline + 1 : window.end};
}

// Passes over lines of an earlier share. Those of a mapped file are counted only for a message.
static void skip_lines(wg_body *body, wg_span lines) {
    wg_text *text = body->text;
    bool has_rows = body->dialect->layout == WG_METIS;
    if (text->map && !has_rows) {
        text->uncounted =
            (wg_span){text->uncounted.begin ? text->uncounted.begin : lines.begin, lines.end};
    } else {
        for (const char *at = lines.begin; at < lines.end; at = wg_next_line(at, lines.end)) {
            text->lines++;
            body->rows += has_rows && wg_is_metis_row(at, lines.end);
        }
        wg_text_release(text, (wg_span){text->map, lines.end});
    }
    text->window.begin = lines.end;
}

static wg_status skip_to(wg_body *body, uint64_t begin, uint64_t *offset) {
    enum { STRIDE = 8 << 20 }; // of a mapped file that may be resident at once
    wg_status status = wg_text_extend(body->text, 1);
    while (status == WG_OK && *offset < begin && wg_span_size(body->text->window) > 0) {
        wg_span lines = first_lines(body->text->window, wg_min(begin - *offset, STRIDE));
        *offset += wg_span_size(lines);
        skip_lines(body, lines);
        status = wg_text_extend(body->text, 1);
    }
    return status;
}

wg_status wg_end_piece(wg_body *body, wg_error *error) {
    wg_arcs *arcs = body->sinks->arcs.target;
    for (int i = 0; i < omp_get_max_threads(); i++) {
        body->sinks[i].arcs = (wg_arc_writer){.target = arcs};
        body->sinks[i].lone = (wg_arc_writer){.target = arcs, .lone = true};
        body->sinks[i].reserve = (wg_number_reserve){0};
    }
    return wg_hand_over(body->pieces, arcs, body->sinks->table, error);
}

static wg_status parse_share(wg_body *body, void *scan) {
    wg_pieces *pieces = body->pieces;
    wg_text *text = body->text;
    uint64_t growth = wg_is_named(body->dialect) ? GROWTH_OF_NAMES : GROWTH_OF_NUMBERS;
    uint64_t piece_bytes = pieces->memory ? wg_divide_up(pieces->memory, growth) : INT64_MAX;
    uint64_t offset = 0;
    uint64_t begin;
    uint64_t end;
    wg_status status = wg_locate_share(pieces, text->stream, &begin, &end);
    if (status == WG_OK)
        status = skip_to(body, begin, &offset);
    uint64_t piece_end = offset + piece_bytes;
    while (status == WG_OK && offset < end && wg_span_size(text->window) > 0) {
        wg_span lines = first_lines(text->window, wg_min(end, piece_end) - offset);
        if (pieces->strict && wg_span_size(lines) / 2 > piece_bytes)
            return wg_text_fault(text,
                                 "a line from here on has over %" PRIu64
                                 " bytes, too many for this memory cap",
                                 piece_bytes);
        offset += wg_span_size(lines);
        pieces->bytes_read = text->map ? offset : text->stream->consumed;
        status = wg_parse_lines(body, lines, *(wg_scanner **)scan);
        if (status == WG_OK && offset >= piece_end) {
            // Reading one page maps its neighbours too, though they had been released.
            wg_text_release(text, (wg_span){text->map, lines.end});
            status = wg_end_piece(body, text->stream->error);
            piece_end = offset + piece_bytes;
        }
        if (status == WG_OK)
            status = wg_text_extend(text, 1);
    }
    if (status == WG_OK && pieces->memory)
        status = wg_end_piece(body, text->stream->error);
    return status;
}

wg_status wg_read_pieces(const char *path, wg_run *run, wg_pieces *pieces) {
    wg_scanner *scan = WG_FOR_ISA(run->options.isa, wg_scan_lines);
    wg_arcs arcs = {0};
    pieces->path = path;
    for (;;) {
        pieces->tally = (wg_tally){0};
        wg_status status =
            wg_read_file(path, run, &arcs, (wg_body_parser){parse_share, &scan, .pieces = pieces});
        wg_arcs_free(&arcs);
        if (pieces->wanted == pieces->remedies || !pieces->forget)
            return status;
        pieces->remedies = pieces->wanted;
        pieces->forget(pieces->context);
    }
}

wg_status wg_check_pieces(const wg_pieces *pieces, uint64_t vertex_count, wg_run *run) {
    if (pieces->metadata.closed && vertex_count > pieces->tally.lone_vertices) {
        wg_fail(&run->error, WG_BAD_INPUT,
                "%s: an edge has a vertex that is not in the .v file; --undeclared add takes it "
                "all the same",
                pieces->label);
        wg_locate_undeclared_vertex(pieces, run);
        return WG_BAD_INPUT;
    }
    return wg_check_findings(&(wg_findings){&pieces->metadata, &pieces->tally,
                                            pieces->regular ? pieces->path : NULL, pieces->label,
                                            vertex_count},
                             run);
}
