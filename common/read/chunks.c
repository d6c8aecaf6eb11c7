#include "common/read/chunks.h"

#include <omp.h>
#include <stdatomic.h>
#include <string.h>

#include "common/bits.h"
#include "common/read/text.h"

enum {
    // A chunk of usual lines fills about one block; smaller ones serve to share out a small file.
    LARGEST_CHUNK = 3 << 19,
    SMALLEST_CHUNK = 64 << 10,
    CHUNKS_PER_THREAD = 8,
    // How many lines in a row may go to the grammar before a scanner that keeps failing, as it does
    // on weights, is tried again.
    LONGEST_DETOUR = 64,
};

typedef struct {
    wg_cursor cursor;
    wg_status status;
} chunk;

typedef struct {
    _Alignas(WG_CACHE_LINE) wg_arc_writer writer;
} thread_writer;

typedef struct {
    wg_text text;
    wg_chunk_parser *parse;
    void *context;
    thread_writer *writers;
    uint64_t lines, chunks; // in the windows so far
    wg_pool pool;
} reading;

// The start of the first line that begins at `offset` or later, where only LF counts as a line end.
// Returns NULL if no line begins before `limit`.
static const char *line_start(wg_span window, size_t offset, size_t limit) {
    size_t size = (size_t)(window.end - window.begin);
    if (offset == 0 || offset >= size)
        return offset ? NULL : window.begin;
    const char *newline = memchr(window.begin + offset - 1, '\n', wg_min(limit, size) - offset);
    return newline ? newline + 1 : NULL;
}

// Parses the lines that begin in the index-th `size` bytes of the window.
static chunk parse_chunk(reading *state, wg_span window, size_t index, size_t size, bool weights) {
    const char *begin = line_start(window, index * size, (index + 1) * size);
    if (!begin)
        return (chunk){.status = WG_OK};
    const char *end = line_start(window, (index + 1) * size, SIZE_MAX);
    wg_span part = {begin, end ? end : window.end};
    chunk parsed = {.cursor = {.at = part.begin, .end = part.end, .weights = weights}};
    wg_arc_writer *writer = &state->writers[omp_get_thread_num()].writer;
    writer->place = (state->chunks + index) << 32;
    parsed.status = state->parse(&parsed.cursor, writer, state->context);
    if (parsed.status == WG_OK && !wg_writer_flush(writer))
        parsed.status = WG_NO_MEMORY;
    wg_text_release(&state->text, part);
    return parsed;
}

static wg_status parse_window(reading *state, wg_span window, wg_run *run) {
    size_t bytes = (size_t)(window.end - window.begin);
    size_t size = bytes / ((size_t)omp_get_max_threads() * CHUNKS_PER_THREAD);
    size = wg_min(wg_max(size, SMALLEST_CHUNK), LARGEST_CHUNK);
    size_t count = wg_divide_up(bytes, size);
    chunk *chunks = WG_TAKE(&state->pool, count, chunk);
    if (!chunks)
        return wg_out_of_memory(&run->error);

    atomic_size_t faulty = SIZE_MAX; // some chunk with a fault: those after it do not matter
#pragma omp parallel for schedule(dynamic) if (count > 1)
    for (size_t i = 0; i < count; i++) {
        if (i > faulty)
            continue;
        chunks[i] = parse_chunk(state, window, i, size, run->options.weights);
        if (chunks[i].status != WG_OK)
            faulty = i;
    }
    for (size_t i = 0; i < count; i++) {
        if (chunks[i].status != WG_OK)
            return wg_line_fault(chunks[i].status, state->text.stream.path, state->lines,
                                 &chunks[i].cursor, &run->error);
        state->lines += chunks[i].cursor.lines;
    }
    state->chunks += count;
    wg_pool_drop(&state->pool, chunks);
    return WG_OK;
}

wg_status wg_read_chunks(const char *path, wg_run *run, wg_arcs *arcs, wg_chunk_parser *parse,
                         void *context) {
    reading state = {.parse = parse, .context = context};
    size_t threads = (size_t)omp_get_max_threads();
    wg_status status = wg_text_open(&state.text, path, &run->error);
    state.writers = WG_TAKE(&state.pool, threads, thread_writer);
    if (!state.writers)
        status = wg_out_of_memory(&run->error);
    for (size_t i = 0; status == WG_OK && i < threads; i++)
        state.writers[i].writer.target = arcs;
    while (status == WG_OK) {
        wg_span window;
        status = wg_text_next(&state.text, &window, &run->error);
        if (status != WG_OK || window.begin == window.end)
            break;
        status = parse_window(&state, window, run);
    }
    wg_text_close(&state.text);
    wg_pool_free(&state.pool);
    return status;
}

static wg_status scan_chunk(wg_cursor *cursor, wg_arc_writer *writer, void *context) {
    wg_scanner *scan = *(wg_scanner **)context;
    wg_status status = WG_OK;
    uint64_t detour = 1;
    while (status == WG_OK && cursor->at < cursor->end) {
        if (!wg_writer_reserve(writer, WG_SCAN_STEP))
            return WG_NO_MEMORY;
        wg_arc_block *block = &writer->block;
        uint32_t taken = scan(cursor, block->arcs + block->count, WG_BLOCK_ARCS - block->count);
        wg_writer_commit(writer, taken);
        cursor->lines += taken;
        detour = taken ? 1 : wg_min(2 * detour, LONGEST_DETOUR);
        for (uint64_t i = 0; i < detour && status == WG_OK && cursor->at < cursor->end; i++) {
            wg_line line;
            status = wg_parse_line(cursor, &line);
            if (status == WG_OK)
                status = wg_store_line(&line, writer);
        }
    }
    return status;
}

wg_status wg_read_scanning(const char *path, wg_run *run, wg_arcs *arcs, wg_scanner *scan) {
    return wg_read_chunks(path, run, arcs, scan_chunk, &scan);
}
