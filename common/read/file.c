// Reads one file: tells its format, takes the header, has the body parsed and checks it against
// what the header promised.
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/read/formats/binary/bin.h"
#include "common/read/parse/body.h"
#include "common/read/ids/finish.h"
#include "common/read/formats/binary/sg.h"
#include "common/read/formats/lines/parts.h"
#include "common/read/detect/sample.h"
#include "common/store/read_arcs.h"

typedef struct {
    const char *path;
    wg_run *run;
    wg_arcs *arcs;
    wg_body_parser parser;
    // A file can be read again: with the remedies for what stopped the last reading, or with the
    // ids of a Graphalytics vertex file, to find the line of a stray one.
    unsigned remedies, wanted;
    const wg_arcs *allowed;
    wg_interner table;
    wg_dialect dialect;
    wg_metadata metadata;
    wg_body body;
} reading;

wg_status wg_account_for(wg_body *body, const wg_cursor *cursor, wg_status status) {
    body->text->lines += cursor->lines;
    body->rows = cursor->row > body->rows ? cursor->row : body->rows;
    body->asymmetry += cursor->asymmetry;
    body->remedy = cursor->remedy;
    if (status == WG_NO_MEMORY)
        return wg_out_of_memory(body->text->stream->error);
    return status == WG_OK ? WG_OK : wg_text_fault(body->text, "%s", cursor->cause);
}

static wg_status read_table_header(reading *state, wg_text *text, wg_format *format) {
    const wg_options *options = &state->run->options;
    wg_status status = wg_read_top_comments(text, *format != WG_FORMAT_AUTO, &state->metadata);
    if (status == WG_OK)
        status = wg_text_extend(text, 2 * WG_SAMPLE_BYTES);
    if (status != WG_OK)
        return status;
    wg_sample sample;
    wg_take_sample(text, options->input.delimiter, &sample);
    if (*format == WG_FORMAT_AUTO && !state->metadata.format && wg_is_ragged(&sample)) {
        // Only METIS checks itself well enough to be tried unasked.
        *format = WG_FORMAT_METIS;
        state->metadata.guessed = true;
        return wg_read_metis_header(text, &state->dialect, &state->metadata);
    }
    return wg_sniff_table(text, &sample, options, &state->dialect, &state->metadata);
}

static wg_status read_header(reading *state, wg_text *text, wg_format *format) {
    wg_status status = wg_text_extend(text, 2 * WG_SAMPLE_BYTES);
    if (status != WG_OK)
        return status;
    if (memchr(text->window.begin, '\0', wg_min(wg_span_size(text->window), 256)))
        return wg_text_fault(
            text, "this is binary data of no known format; --format bin reads pairs of 32-bit ids");
    if (*format == WG_FORMAT_AUTO)
        *format = wg_detect_text_format(text);
    if (*format == WG_FORMAT_MTX)
        return wg_read_matrix_market_header(text, &state->dialect, &state->metadata);
    if (*format == WG_FORMAT_DIMACS)
        return wg_read_dimacs_header(text, &state->dialect, &state->metadata);
    if (*format == WG_FORMAT_METIS)
        return wg_read_metis_header(text, &state->dialect, &state->metadata);
    if (*format == WG_FORMAT_ADJACENCY)
        state->dialect.layout = WG_LISTS;
    return read_table_header(state, text, format);
}

static wg_status parse_body(reading *state, wg_text *text) {
    size_t threads = (size_t)omp_get_max_threads();
    wg_sink *sinks = WG_TAKE(&text->stream->pool, threads, wg_sink);
    if (!sinks)
        return wg_out_of_memory(&state->run->error);
    for (size_t i = 0; i < threads; i++) {
        sinks[i].arcs.target = sinks[i].lone.target = state->arcs;
        sinks[i].lone.lone = true;
        sinks[i].table = state->dialect.ids == WG_NUMERIC ? NULL : &state->table;
    }
    wg_pieces *pieces = state->parser.pieces;
    state->body =
        (wg_body){text, &state->dialect, sinks, &state->table, pieces, state->body.chunks};
    if (pieces)
        pieces->metadata = state->metadata;
    wg_status status = state->parser.parse(&state->body, state->parser.context);
    // What is cut off a mapped file's last page reads as zeros, with no signal.
    struct stat now;
    if (text->map && fstat(text->stream->descriptor, &now) == 0 &&
        (size_t)now.st_size < text->stream->size)
        return wg_stream_fault(text->stream, "it shrank while it was being read");
    if (status != WG_OK && text->stream->regular)
        state->wanted |= state->body.remedy;
    return status;
}

static wg_status open_text(const reading *state, wg_stream *stream, wg_text *text) {
    *text = (wg_text){.stream = stream};
    wg_status status = wg_stream_as_text(stream);
    if (status == WG_OK && state->remedies & WG_JOIN_QUOTED)
        status = wg_push_quote_joiner(stream);
    return status == WG_OK ? wg_text_open(text, stream, !state->parser.unmapped, WG_LONGEST_LIST)
                           : status;
}

// Reads a further file, which has no header, in the dialect as it stands.
static wg_status read_body(reading *state, const char *path, const char *member) {
    wg_stream stream;
    wg_text text = {0};
    wg_status status = wg_stream_open(&stream, path, member, false, &state->run->error);
    if (status == WG_OK)
        status = open_text(state, &stream, &text);
    if (status == WG_OK)
        status = parse_body(state, &text);
    wg_text_close(&text);
    wg_stream_close(&stream);
    return status;
}

// Graphalytics keeps the vertices of x.e in x.v: beside it and packed alike, or in the same
// archive.
static wg_status read_vertex_file(reading *state, const wg_stream *edges) {
    char name[4096];
    snprintf(name, sizeof name, "%s", edges->in_archive ? edges->name : edges->path);
    char *ending = NULL;
    for (char *at = name; (at = strstr(at, ".e")); at++)
        ending = at[2] == '\0' || at[2] == '.' ? at : ending;
    if (ending)
        ending[1] = 'v';
    if (ending && edges->regular && (edges->in_archive || access(name, F_OK) == 0)) {
        state->metadata.closed = true;
        state->dialect.layout = WG_VERTICES;
        state->dialect.allowed = NULL;
        return edges->in_archive ? read_body(state, edges->path, name)
                                 : read_body(state, name, NULL);
    }
    wg_add_remark(state->run, "no .v file goes with it, so vertices without edges are missing");
    return WG_OK;
}

static wg_status read_text(reading *state, wg_stream *stream, wg_format format) {
    const wg_options *options = &state->run->options;
    state->dialect = (wg_dialect){
        .delimiter = WG_BLANKS,
        .decimal_mark = options->input.decimal == WG_DECIMAL_COMMA ? ',' : '.',
        .grouped = options->input.decimal != WG_DECIMAL_AUTO,
        .to = 1,
        .weight = options->weights ? 2 : WG_NO_COLUMN,
        .any_weight = options->input.any_weight,
        .ids = state->remedies & WG_LONG_IDS ? WG_DIGITS : WG_NUMERIC,
        .allowed = state->allowed ? state->allowed->ids : NULL,
        .allowed_count = state->allowed ? state->allowed->id_limit : 0,
    };
    wg_text text;
    wg_status status = open_text(state, stream, &text);
    if (status == WG_OK)
        status = read_header(state, &text, &format);
    if (status == WG_OK)
        status = parse_body(state, &text);
    wg_text_close(&text);
    wg_tally tally = {
        .arcs = state->arcs->count, .rows = state->body.rows, .asymmetry = state->body.asymmetry};
    if (status == WG_OK && !state->parser.pieces)
        status = wg_check_counts(&state->metadata, &tally, stream->label, state->run);
    status = wg_explain_metis(&state->metadata, status, state->run);
    if (status == WG_OK && format == WG_FORMAT_GRAPHALYTICS)
        status = read_vertex_file(state, stream);
    if (state->metadata.header_line)
        wg_add_remark(state->run,
                      "taking line %" PRIu64 " as a header; --header no takes it as data",
                      state->metadata.header_line);
    return status;
}

static wg_status read_parts(reading *state) {
    const wg_options *options = &state->run->options;
    wg_part_files files = {0};
    wg_status status = wg_find_parts(state->path, &files, &state->run->error);
    state->dialect = (wg_dialect){
        .layout = WG_PART,
        .decimal_mark = '.',
        .weight = options->weights ? 1 : WG_NO_COLUMN,
        .any_weight = options->input.any_weight,
        .ids = files.names || options->input.text_ids ? WG_NAMES : WG_NUMERIC,
        .list_weights = files.weighted,
        .both_ways = files.undirected,
    };
    state->metadata.undirected = files.undirected;
    for (unsigned part = 0; status == WG_OK && part < files.count; part++) {
        char path[PATH_MAX + WG_PART_NAME];
        int length = snprintf(path, PATH_MAX, "%s/", state->path);
        wg_name_part(&files, part, path + wg_min((size_t)length, PATH_MAX));
        status = read_body(state, path, NULL);
    }
    return status;
}

static wg_status finish(reading *state, const wg_stream *stream) {
    bool named = state->dialect.ids != WG_NUMERIC;
    if (state->parser.pieces)
        return wg_hand_over(state->parser.pieces, state->arcs, named ? &state->table : NULL,
                            stream->error);
    return wg_finish_arcs(state->arcs, &state->table, named, &state->metadata, stream, state->run);
}

// .wg, .sg and .wsg
static wg_status read_arrays(reading *state, wg_stream *stream, wg_format format) {
    const wg_options *options = &state->run->options;
    wg_pieces *pieces = state->parser.pieces;
    if (format == WG_FORMAT_WG && !pieces)
        return wg_read_stored_arcs(stream, options, state->arcs);
    if (pieces && pieces->strict && !wg_stream_is_plain(stream))
        return wg_stream_fault(stream,
                               "under a memory cap, a file of this format must not be packed "
                               "or piped; unpack it first");
    wg_gatherer into = wg_gatherer_new(state->arcs, pieces, stream->error);
    wg_status status =
        format == WG_FORMAT_WG
            ? wg_read_stored_share(stream, options, &into, &state->metadata)
            : wg_read_sg(stream, format == WG_FORMAT_WSG, options, &into, &state->metadata);
    if (status == WG_OK)
        status = wg_flush_gathered(&into);
    if (pieces)
        pieces->tally.asymmetry += into.asymmetry;
    else if (status == WG_OK)
        status = wg_check_counts(&state->metadata, &(wg_tally){.asymmetry = into.asymmetry},
                                 stream->label, state->run);
    return status == WG_OK ? finish(state, stream) : status;
}

static wg_status read_stream(reading *state, wg_stream *stream) {
    wg_format format = state->run->options.input.format;
    wg_pieces *pieces = state->parser.pieces;
    if (pieces && pieces->share_count > 1 && !stream->regular)
        return wg_stream_fault(stream, "several ranks cannot share a pipe; give them a file");
    wg_status status = format == WG_FORMAT_AUTO ? wg_detect_binary_format(stream, &format) : WG_OK;
    if (status != WG_OK)
        return status;
    if (format == WG_FORMAT_WG || format == WG_FORMAT_SG || format == WG_FORMAT_WSG)
        return read_arrays(state, stream, format);
    if (format == WG_FORMAT_BIN && pieces)
        return wg_read_bin_pieces(stream, pieces);
    status = format == WG_FORMAT_BIN ? wg_read_bin(stream, state->arcs)
                                     : read_text(state, stream, format);
    return status == WG_OK ? finish(state, stream) : status;
}

static wg_status read_path(reading *state, wg_stream *stream) {
    const wg_input_options *input = &state->run->options.input;
    struct stat about;
    bool folder =
        strcmp(state->path, "-") != 0 && stat(state->path, &about) == 0 && S_ISDIR(about.st_mode);
    wg_status status = folder ? wg_stream_open_raw(stream, state->path, &state->run->error)
                              : wg_stream_open(stream, state->path, input->member,
                                               input->format == WG_FORMAT_BIN, &state->run->error);
    if (status != WG_OK)
        return status;
    if (!folder)
        return read_stream(state, stream);
    status = read_parts(state);
    return status == WG_OK ? finish(state, stream) : status;
}

static wg_status read_once(reading *state) {
    const wg_input_options *input = &state->run->options.input;
    wg_arcs_free(state->arcs);
    state->remedies = state->wanted;
    *state->run->remark = '\0';
    state->metadata = (wg_metadata){0};
    wg_interner_begin(&state->table);
    wg_error earlier = state->run->error;
    wg_stream stream;
    wg_status status = read_path(state, &stream);
    if (stream.unclosed_quote)
        state->run->error = earlier; // which has the line
    wg_stream_close(&stream);
    wg_interner_end(&state->table);
    state->arcs->undirected |= input->undirected;
    state->metadata.undirected |= input->undirected;
    wg_pieces *pieces = state->parser.pieces;
    if (pieces) {
        pieces->metadata = state->metadata;
        pieces->wanted = state->wanted;
        memcpy(pieces->label, stream.label, sizeof pieces->label);
    }
    return status;
}

wg_status wg_read_file(const char *path, wg_run *run, wg_arcs *arcs, wg_body_parser parser) {
    reading state = {.path = path, .run = run, .arcs = arcs, .parser = parser};
    state.wanted = parser.pieces ? parser.pieces->remedies : 0;
    state.allowed = parser.pieces ? parser.pieces->allowed : NULL;
    wg_status status = read_once(&state);
    if (parser.pieces)
        return status;
    while (state.wanted != state.remedies)
        status = read_once(&state);
    // wg_finish_arcs has then left the declared ids in arcs->ids.
    if (status == WG_BAD_INPUT && state.metadata.closed && arcs->ids && !arcs->names.text) {
        wg_arcs declared = *arcs;
        *arcs = (wg_arcs){0};
        state.allowed = &declared;
        read_once(&state);
        wg_arcs_free(&declared);
    }
    return status;
}
