#include "common/read/parse/chunks.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "common/bits.h"
#include "common/read/ids/renumber.h"

enum {
    // A chunk of usual lines fills about one block; smaller ones serve to share out a small file.
    LARGEST_CHUNK = 3 << 19,
    SMALLEST_CHUNK = 256 << 10,
    CHUNKS_PER_THREAD = 8,
    // How many lines in a row may go to the grammar before a scanner that keeps failing is tried
    // again.
    LONGEST_DETOUR = 64,
    // Likewise for those that go to wg_scan_columns, before the faster scanner is.
    LONGEST_SCAN_BY_COLUMNS = 4096,
};

typedef struct {
    wg_cursor cursor;
    wg_status status;
} chunk;

// The start of the first line that begins at `offset` or later, where only LF counts as a line end.
// Returns NULL if no line begins before `limit`.
static const char *line_start(wg_span window, size_t offset, size_t limit) {
    size_t size = wg_span_size(window);
    if (offset == 0 || offset >= size)
        return offset ? NULL : window.begin;
    const char *newline = memchr(window.begin + offset - 1, '\n', wg_min(limit, size) - offset);
    return newline ? newline + 1 : NULL;
}

// The lines that begin in the index-th `size` bytes of the window.
static wg_span lines_of(wg_span window, size_t index, size_t size) {
    const char *begin = line_start(window, index * size, (index + 1) * size);
    const char *end = begin ? line_start(window, (index + 1) * size, SIZE_MAX) : NULL;
    return (wg_span){begin ? begin : window.end, end ? end : window.end};
}

static bool within_range(const wg_dialect *dialect, const wg_arc *arcs, uint32_t count) {
    uint32_t beyond = 0;
    for (uint32_t i = 0; dialect->declared && i < count; i++)
        beyond |= (arcs[i].from - 1 >= (uint32_t)dialect->last_id) |
                  (arcs[i].to - 1 >= (uint32_t)dialect->last_id);
    return !beyond;
}

static uint32_t count_zeros(const double *weights, uint32_t count) {
    uint32_t zeros = 0;
    for (uint32_t i = 0; i < count; i++)
        zeros += weights[i] == 0;
    return zeros;
}

// Tries the scanners that suit the dialect, from the fastest, until one takes a line. A block has
// weights once the grammar has found one; *weighted tells whether the scanner wrote more.
static int64_t run_scanners(wg_cursor *cursor, wg_sink *sink, wg_scanner *scan, bool *weighted) {
    const wg_dialect *dialect = cursor->dialect;
    const wg_arc_block *block = &sink->arcs.block;
    wg_arc *arcs = block->arcs + block->count;
    uint32_t room = WG_BLOCK_ARCS - block->count;
    int64_t taken = 0;
    if (wg_has_bare_pairs(dialect) ||
        (wg_starts_with_ids(dialect) && dialect->weight == WG_NO_COLUMN))
        taken =
            sink->table ? wg_scan_names(cursor, sink, arcs, NULL, room) : scan(cursor, arcs, room);
    *weighted = !taken && block->weights;
    if (taken || (dialect->weight_required && !block->weights))
        return taken;
    if (!sink->table)
        return wg_scan_columns(cursor, block, (uint32_t)wg_min(room, LONGEST_SCAN_BY_COLUMNS));
    return *weighted && wg_starts_with_ids(dialect) && dialect->weight == 2
               ? wg_scan_names(cursor, sink, arcs, block->weights + block->count, room)
               : 0;
}

// Returns how many lines the scanner took, or -1 if memory ran out. Sets *scan to NULL, and takes
// nothing, if one of them is outside the declared range: the grammar will say which.
static int64_t scan_some(wg_cursor *cursor, wg_sink *sink, wg_scanner **scan) {
    wg_arc_writer *writer = &sink->arcs;
    if (!wg_sink_settle(sink) || !wg_writer_reserve(writer, WG_SCAN_STEP))
        return -1;
    const char *start = cursor->at;
    const wg_dialect *dialect = cursor->dialect;
    bool weighted;
    int64_t scanned = run_scanners(cursor, sink, *scan, &weighted);
    if (scanned < 0)
        return -1;
    uint32_t taken = (uint32_t)scanned;
    if (!within_range(dialect, writer->block.arcs + writer->block.count, taken)) {
        cursor->at = start;
        *scan = NULL;
        return 0;
    }
    if (weighted) {
        cursor->tally.kept_zeros += count_zeros(writer->block.weights + writer->block.count, taken);
        wg_writer_commit_weighted(writer, taken);
    } else {
        wg_writer_commit(writer, taken);
    }
    cursor->lines += taken;
    return taken;
}

static wg_status take_lines(wg_cursor *cursor, wg_sink *sink, wg_scanner *scan) {
    wg_status status = WG_OK;
    uint64_t detour = 1;
    while (status == WG_OK && cursor->at < cursor->end) {
        int64_t taken = scan ? scan_some(cursor, sink, &scan) : 0;
        if (taken < 0)
            return WG_NO_MEMORY;
        detour = taken ? 1 : wg_min(2 * detour, LONGEST_DETOUR);
        for (uint64_t i = 0; i < detour && status == WG_OK && cursor->at < cursor->end; i++)
            status = wg_take_line(cursor, sink);
    }
    return status == WG_OK && !wg_sink_flush(sink) ? WG_NO_MEMORY : status;
}

wg_status wg_account_for(wg_body *body, const wg_cursor *cursor, wg_status status) {
    body->text->lines += cursor->lines;
    body->tally->rows += cursor->row > body->rows ? cursor->row - body->rows : 0;
    body->rows = wg_max(cursor->row, body->rows);
    wg_add_tally(body->tally, &cursor->tally);
    body->remedy = cursor->remedy;
    if (status == WG_NO_MEMORY)
        return wg_out_of_memory(body->text->stream->error);
    return status == WG_OK ? WG_OK : wg_text_fault(body->text, "%s", cursor->cause);
}

// A METIS line's vertex is its place, so each chunk must know how many come before it.
static void number_rows(const wg_body *body, wg_span window, size_t size, chunk *chunks,
                        size_t count) {
#pragma omp parallel for schedule(dynamic) if (count > 1)
    for (size_t i = 0; i < count; i++) {
        wg_span part = lines_of(window, i, size);
        uint64_t rows = 0;
        for (const char *at = part.begin; at < part.end; at = wg_next_line(at, part.end))
            rows += wg_is_metis_row(at, part.end);
        chunks[i].cursor.row = rows;
        wg_text_release(body->text, part);
    }
    for (uint64_t i = 0, before = body->rows; i < count; i++) {
        uint64_t rows = chunks[i].cursor.row;
        chunks[i].cursor.row = before;
        before += rows;
    }
}

static chunk parse_chunk(const wg_body *body, wg_span part, size_t index, uint64_t row,
                         wg_scanner *scan) {
    wg_sink *sink = &body->sinks[omp_get_thread_num()];
    sink->arcs.place = sink->lone.place = (body->chunks + index) << 32;
    chunk parsed = {
        .cursor = {.at = part.begin, .end = part.end, .dialect = body->dialect, .row = row}};
    parsed.status = take_lines(&parsed.cursor, sink, scan);
    wg_text_release(body->text, part);
    return parsed;
}

// A compressed file leaves all threads but one idle for most of the time. If its ids are bound to
// need a table, they can number the blocks so far meanwhile. A compressed arc takes two bytes or
// more.
static bool numbers_early(const wg_body *body) {
    const wg_stream *stream = body->text->stream;
    return stream->regular && !wg_stream_is_plain(stream) && !body->pieces &&
           !wg_is_named(body->dialect) && !body->dialect->declared &&
           body->sinks->arcs.target->id_limit > wg_max(stream->size, WG_BLOCK_ARCS);
}

// Copies of the blocks that are still to be numbered, which it marks as if they were.
static wg_arc_block *claim_blocks(const wg_body *body, size_t *count, wg_pool *pool) {
    const wg_arcs *arcs = body->sinks->arcs.target;
    size_t first = arcs->block_count;
    while (numbers_early(body) && first > 0 && !arcs->blocks[first - 1].numbered)
        first--;
    wg_arc_block *copies = WG_TAKE(pool, arcs->block_count - first, wg_arc_block);
    for (*count = 0; copies && first + *count < arcs->block_count; ++*count) {
        copies[*count] = arcs->blocks[first + *count];
        arcs->blocks[first + *count].numbered = true;
    }
    return copies;
}

// One thread first fills the next window, which is the slow part where the file is compressed.
static wg_status parse_window(wg_body *body, wg_span window, wg_scanner *scan, wg_pool *pool) {
    wg_text *text = body->text;
    size_t size = wg_span_size(window) / ((size_t)omp_get_max_threads() * CHUNKS_PER_THREAD);
    size = wg_min(wg_max(size, SMALLEST_CHUNK), LARGEST_CHUNK);
    size_t count = wg_divide_up(wg_span_size(window), size);
    chunk *chunks = WG_TAKE(pool, count, chunk);
    size_t earlier_count;
    wg_arc_block *earlier = claim_blocks(body, &earlier_count, pool);
    if (!chunks || !earlier)
        return wg_out_of_memory(text->stream->error);
    if (body->dialect->layout == WG_METIS)
        number_rows(body, window, size, chunks, count);

    text->window.begin = window.end;
    bool used_up = window.end == text->window.end;
    wg_status next = WG_OK;
    atomic_size_t faulty = SIZE_MAX; // some chunk with a fault: those after it do not matter
    bool fits = true;
#pragma omp parallel reduction(&& : fits) if (count > 1)
    {
#pragma omp single nowait
        next = used_up ? wg_text_advance(text) : WG_OK;
#pragma omp for schedule(dynamic) nowait
        for (size_t i = 0; i < earlier_count; i++)
            fits = fits && wg_number_block(body->table, &body->sinks[omp_get_thread_num()].reserve,
                                           &earlier[i]);
#pragma omp for schedule(dynamic) nowait
        for (size_t i = 0; i < count; i++) {
            bool whole = body->text->map && !body->pieces;
            if (i > faulty ||
                !wg_keep_going(body->run, "reading", whole ? (double)i / (double)count : NAN))
                continue;
            chunks[i] = parse_chunk(body, lines_of(window, i, size), i, chunks[i].cursor.row, scan);
            if (chunks[i].status != WG_OK)
                faulty = i;
        }
    }
    if (body->run->clock.cancelled)
        return wg_fail(text->stream->error, WG_CANCELLED, "cancelled");
    wg_status status = fits ? WG_OK : wg_out_of_memory(text->stream->error);
    for (size_t i = 0; i < count && status == WG_OK; i++)
        status = wg_account_for(body, &chunks[i].cursor, chunks[i].status);
    body->chunks += count;
    return status == WG_OK ? next : status;
}

wg_status wg_parse_lines(wg_body *body, wg_span lines, wg_scanner *scan) {
    wg_pool pool = {0};
    wg_status status = parse_window(body, lines, wg_can_scan(body->dialect) ? scan : NULL, &pool);
    wg_pool_free(&pool);
    return status;
}

wg_status wg_parse_chunks(wg_body *body, wg_scanner *scan) {
    wg_status status = wg_text_extend(body->text, 1);
    while (status == WG_OK && wg_span_size(body->text->window) > 0) {
        status = wg_parse_lines(body, body->text->window, scan);
        if (status == WG_OK)
            status = wg_text_extend(body->text, 1);
    }
    return status;
}

static wg_status parse_scanning(wg_body *body, void *scan) {
    return wg_parse_chunks(body, *(wg_scanner **)scan);
}

wg_status wg_read_scanning(const char *path, wg_run *run, wg_arcs *arcs, wg_scanner *scan) {
    return wg_read_file(path, run, arcs, (wg_body_parser){parse_scanning, &scan});
}
