// Reads one file: tells its format, has that read it, and checks what came of it. Where that shows
// the first rows to have misled, it starts again.
#include <string.h>
#include <sys/stat.h>

#include "common/read/detect/detect.h"
#include "common/read/ids/finish.h"

static wg_dialect dialect_from_options(const wg_reader *reader) {
    const wg_options *options = &reader->run->options;
    const wg_input_options *input = reader->input;
    bool drops_zeros = input->zero_weights == WG_ZEROS_DROP || reader->remedies & WG_DROP_ZEROS;
    return (wg_dialect){
        .delimiter = WG_BLANKS,
        .decimal_mark = input->decimal == WG_DECIMAL_COMMA ? ',' : '.',
        .grouped = input->decimal != WG_DECIMAL_AUTO,
        .to = 1,
        .weight = options->weights || drops_zeros ? 2 : WG_NO_COLUMN,
        .any_weight = input->any_weight,
        .drops_zeros = drops_zeros,
        .forgets_weights = !options->weights,
        .bipartite = input->bipartite,
        .allowed = reader->allowed ? reader->allowed->ids : NULL,
        .allowed_count = reader->allowed ? reader->allowed->id_limit : 0,
    };
}

static wg_status read_as(wg_reader *reader, wg_format format) {
    wg_status status = wg_take_format(reader, format);
    if (status == WG_OK && wg_describe_format(format)->tabular)
        status = wg_detect_table(reader, &format);
    if (status == WG_OK && format != reader->metadata.format)
        status = wg_take_format(reader, format);
    return status == WG_OK ? wg_describe_format(format)->read(reader) : status;
}

static wg_status open_and_read(wg_reader *reader) {
    const wg_input_options *input = reader->input;
    wg_stream *stream = reader->stream;
    struct stat about;
    bool folder =
        strcmp(reader->path, "-") != 0 && stat(reader->path, &about) == 0 && S_ISDIR(about.st_mode);
    wg_format format = folder ? WG_FORMAT_PARTS : input->format;
    wg_status status = folder
                           ? wg_stream_open_raw(stream, reader->path, &reader->run->error)
                           : wg_open_graph_stream(stream, reader->path, input, &reader->run->error);
    if (status == WG_OK && input->directed && input->undirected)
        return wg_stream_fault(stream, "give --directed or --undirected, and not both");
    if (status == WG_OK && !folder && reader->pieces && reader->pieces->share_count > 1 &&
        !stream->regular)
        return wg_stream_fault(stream, "several ranks cannot share a pipe; give them a file");
    const char *rule = "folder";
    if (status == WG_OK && !folder)
        status = wg_detect_format(stream, &format, &rule);
    if (status != WG_OK)
        return status;
    wg_record_rule(reader->run, "format", rule);
    return wg_explain_metis(&reader->metadata, read_as(reader, format), reader->run);
}

static wg_status check_whole(wg_reader *reader) {
    wg_tally_arcs(&reader->metadata, reader->arcs, reader->tally);
    wg_findings found = {&reader->metadata, reader->tally,
                         reader->stream->regular ? reader->path : NULL, reader->stream->label,
                         reader->arcs->id_limit};
    wg_status status =
        wg_needs_vertex_count(found.metadata, found.tally)
            ? wg_count_vertices(reader->arcs, &found.vertex_count, &reader->run->error)
            : WG_OK;
    if (status == WG_OK && found.path && wg_kept_absent_edges(&found))
        reader->wanted |= WG_DROP_ZEROS;
    return status == WG_OK ? wg_check_findings(&found, reader->run) : status;
}

static wg_status finish(wg_reader *reader) {
    wg_metadata *metadata = &reader->metadata;
    metadata->undirected &= !reader->input->directed || metadata->lists_both_ends;
    metadata->undirected |= reader->input->undirected;
    wg_pieces *pieces = reader->pieces;
    bool named = wg_is_named(&reader->dialect);
    if (pieces) {
        pieces->metadata = *metadata;
        return reader->finished ? WG_OK
                                : wg_hand_over(pieces, reader->arcs, named ? &reader->table : NULL,
                                               &reader->run->error);
    }
    reader->arcs->undirected = metadata->undirected;
    wg_status status = reader->finished ? WG_OK
                                        : wg_finish_arcs(reader->arcs, &reader->table, named,
                                                         metadata, reader->stream, reader->run);
    return status == WG_OK ? check_whole(reader) : status;
}

static wg_status read_once(wg_reader *reader) {
    wg_run *run = reader->run;
    wg_pieces *pieces = reader->pieces;
    wg_stream stream;
    wg_tally tally = {0};
    wg_arcs_free(reader->arcs);
    wg_clear_remarks(run);
    reader->remedies = reader->wanted;
    reader->stream = &stream;
    reader->tally = pieces ? &pieces->tally : &tally;
    reader->text = (wg_text){0};
    reader->metadata = (wg_metadata){0};
    reader->dialect = dialect_from_options(reader);
    reader->finished = false;
    wg_interner_begin(&reader->table);
    wg_error earlier = run->error;
    wg_status status = open_and_read(reader);
    wg_text_close(&reader->text);
    if (status == WG_OK)
        status = finish(reader);
    if (stream.unclosed_quote && reader->remedies & WG_JOIN_QUOTED)
        run->error = earlier; // which has the line
    wg_stream_close(&stream);
    wg_interner_end(&reader->table);
    if (pieces) {
        pieces->wanted = reader->wanted;
        pieces->regular = stream.regular;
        memcpy(pieces->label, stream.label, sizeof pieces->label);
    }
    reader->stream = NULL;
    reader->tally = NULL;
    return status;
}

wg_status wg_read_file(const char *path, wg_run *run, wg_arcs *arcs, wg_body_parser parser) {
    wg_pieces *pieces = parser.pieces;
    wg_reader reader = {path,
                        run,
                        &run->options.input,
                        arcs,
                        parser,
                        pieces,
                        .wanted = pieces ? pieces->remedies : 0,
                        .allowed = pieces ? pieces->allowed : NULL};
    wg_status status = read_once(&reader);
    if (pieces)
        return status;
    while (reader.wanted != reader.remedies)
        status = read_once(&reader);
    // wg_finish_arcs has then left the declared ids in arcs->ids.
    if (status == WG_BAD_INPUT && reader.metadata.closed && arcs->ids && !arcs->names.text) {
        wg_arcs declared = *arcs;
        *arcs = (wg_arcs){0};
        reader.allowed = &declared;
        read_once(&reader);
        wg_arcs_free(&declared);
    }
    return status;
}
