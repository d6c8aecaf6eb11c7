#include "common/read/reader.h"

#include "common/file_io.h"

#include <inttypes.h>
#include <math.h>
#include <sys/stat.h>

#include "common/bits.h"
#include "common/read/ids/finish.h"

static wg_status open_text(const wg_reader *reader, wg_stream *stream, bool table, wg_text *text) {
    *text = (wg_text){.stream = stream};
    wg_status status =
        table ? wg_join_quoted_lines(stream, reader->remedies & WG_JOIN_QUOTED) : WG_OK;
    return status == WG_OK ? wg_text_open(text, stream, !reader->parser.unmapped, WG_LONGEST_LIST)
                           : status;
}

wg_status wg_open_text(wg_reader *reader, bool table) {
    return reader->text.stream ? WG_OK : open_text(reader, reader->stream, table, &reader->text);
}

void wg_take_as_undirected(wg_reader *reader, const char *where) {
    if (!reader->metadata.undirected && !reader->input->directed && !reader->input->undirected)
        wg_add_remark(reader->run, "the graph is undirected, as %s says", where);
    reader->metadata.undirected = true;
}

static wg_status open_body(wg_reader *reader, wg_text *text, wg_pool *pool) {
    const wg_dialect *dialect = &reader->dialect;
    size_t threads = (size_t)omp_get_max_threads();
    wg_sink *sinks = WG_TAKE(pool, threads, wg_sink);
    if (!sinks)
        return wg_out_of_memory(&reader->run->error);
    for (size_t i = 0; i < threads; i++) {
        sinks[i].arcs.target = sinks[i].lone.target = reader->arcs;
        sinks[i].lone.lone = true;
        sinks[i].table = wg_is_named(dialect) ? &reader->table : NULL;
        sinks[i].bipartite = dialect->bipartite;
        sinks[i].numeric = dialect->ids == WG_NUMERIC;
    }
    reader->body = (wg_body){text,
                             dialect,
                             sinks,
                             &reader->table,
                             reader->pieces,
                             reader->body.chunks,
                             .tally = reader->tally,
                             .run = reader->run};
    if (reader->pieces)
        reader->pieces->metadata = reader->metadata;
    return WG_OK;
}

static wg_status parse_text(wg_reader *reader, wg_text *text) {
    wg_status status = open_body(reader, text, &text->stream->pool);
    if (status == WG_OK)
        status = reader->parser.parse(&reader->body, reader->parser.context);
    // What is cut off a mapped file's last page reads as zeros, with no signal.
    struct stat now;
    if (text->map && fstat(text->stream->descriptor, &now) == 0 &&
        (size_t)now.st_size < text->stream->size)
        return wg_stream_fault(text->stream, "it shrank while it was being read");
    if (status != WG_OK && text->stream->regular)
        reader->wanted |= reader->body.remedy;
    return status;
}

wg_status wg_parse_body(wg_reader *reader) {
    return parse_text(reader, &reader->text);
}

wg_status wg_parse_file(wg_reader *reader, const char *path, const char *member) {
    wg_stream stream;
    wg_text text = {0};
    wg_status status = wg_stream_open(&stream, path, member, false, &reader->run->error);
    if (status == WG_OK)
        status = wg_stream_as_text(&stream);
    if (status == WG_OK)
        status = open_text(reader, &stream, false, &text);
    if (status == WG_OK)
        status = parse_text(reader, &text);
    wg_text_close(&text);
    wg_stream_close(&stream);
    return status;
}

// Of an arc with its weight and wide ids, and of a name with its place in the table and the graph.
enum { BYTES_PER_ARC = 24, BYTES_PER_NAME = 100 };

wg_status wg_begin_emitting(wg_reader *reader) {
    reader->emitted = 0;
    return open_body(reader, &reader->text, &reader->stream->pool);
}

wg_status wg_end_emitting(wg_reader *reader) {
    return wg_sink_flush(reader->body.sinks) ? WG_OK : wg_out_of_memory(&reader->run->error);
}

static wg_status note_emitted(wg_reader *reader, bool fitted) {
    if (!fitted)
        return wg_out_of_memory(&reader->run->error);
    uint64_t bytes =
        ++reader->emitted * (reader->body.sinks->table ? 2 * BYTES_PER_NAME : BYTES_PER_ARC);
    if (!reader->pieces || !reader->pieces->memory || bytes < reader->pieces->memory)
        return WG_OK;
    reader->emitted = 0;
    wg_status status = wg_end_emitting(reader);
    return status == WG_OK ? wg_end_piece(&reader->body, &reader->run->error) : status;
}

wg_status wg_emit_arc(wg_reader *reader, const wg_end *from, const wg_end *to,
                      const double *weight) {
    return note_emitted(
        reader, wg_sink_row(reader->body.sinks, &reader->dialect, from, to, weight, reader->tally));
}

wg_status wg_emit_vertex(wg_reader *reader, const wg_end *vertex, bool right) {
    return note_emitted(reader, wg_sink_vertex(reader->body.sinks, vertex, right));
}

uint64_t wg_own_share(const wg_reader *reader, uint64_t count, uint64_t *first) {
    uint32_t share = reader->pieces ? reader->pieces->share : 0;
    uint32_t share_count = reader->pieces ? reader->pieces->share_count : 1;
    *first = wg_part_start(count, share_count, share);
    return wg_part_start(count, share_count, share + 1);
}

const char *wg_judge_weight(const wg_reader *reader, double weight) {
    if (reader->dialect.forgets_weights)
        return NULL;
    if (!isfinite(weight))
        return "is not a finite weight; --unweighted ignores the weights";
    return weight < 0 && !reader->dialect.any_weight
               ? "is a negative weight; --unweighted ignores the weights"
               : NULL;
}

wg_status wg_declare_ids(wg_reader *reader, uint64_t first, uint64_t end, bool right) {
    if (!wg_memory_holds(end - first, BYTES_PER_NAME))
        return wg_stream_fault(
            reader->stream,
            "it declares %" PRIu64 " vertices, more than this machine's memory holds", end - first);
    uint64_t own;
    uint64_t stop = wg_own_share(reader, end - first, &own);
    wg_status status = wg_begin_emitting(reader);
    for (; status == WG_OK && own < stop; own++)
        status = wg_emit_vertex(reader, &(wg_end){first + own}, right);
    return status == WG_OK ? wg_end_emitting(reader) : status;
}

wg_status wg_check_room(const wg_reader *reader, uint64_t size, unsigned growth) {
    const wg_pieces *pieces = reader->pieces;
    if (pieces && pieces->strict && size > pieces->memory / growth)
        return wg_stream_fault(reader->stream,
                               "%s is read whole, and this file is too large for that under the "
                               "memory cap; convert it to .wg first",
                               reader->metadata.title);
    if (!wg_memory_holds(size, growth))
        return wg_stream_fault(
            reader->stream,
            "%s is read whole, and this file is too large for this machine's memory",
            reader->metadata.title);
    return WG_OK;
}

wg_gatherer wg_begin_gathering(wg_reader *reader) {
    return wg_gatherer_new(reader->arcs, reader->pieces, reader->tally, &reader->run->error);
}

wg_status wg_make_plain(const wg_reader *reader) {
    if (!reader->pieces || !reader->pieces->strict || wg_stream_is_plain(reader->stream))
        return WG_OK;
    return wg_spool_stream(reader->stream, wg_scratch_folder(reader->run->options.scratch));
}
