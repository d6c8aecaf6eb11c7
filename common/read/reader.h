// One reading of one file: what a format's code works with.
#pragma once

#include "common/read/gather.h"

typedef struct wg_reader {
    const char *path;
    wg_run *run;
    const wg_input_options *input; // the run's
    wg_arcs *arcs;
    wg_body_parser parser;
    wg_pieces *pieces; // NULL if the file is read whole
    // A file can be read again: with the remedies for what stopped the last reading, or with the
    // ids of a Graphalytics vertex file, to find the line of one that it lacks.
    unsigned remedies, wanted;
    const wg_arcs *allowed;

    wg_stream *stream;
    wg_text text;
    wg_dialect dialect; // starts from the options
    wg_table_rules rules;
    wg_matrix_labels labels;
    wg_metadata metadata;
    wg_tally *tally;
    wg_interner table;
    wg_body body;
    uint64_t emitted; // since the last piece
    bool finished;    // the arcs have come with dense ends, or have all been handed over
} wg_reader;

// Opens reader->text, unless that has been done. In a `table`, a quoted cell may hold line ends.
wg_status wg_open_text(wg_reader *reader, bool table);

// Heeds a file that says so, in the place that `where` names, unless the options overrule it.
void wg_take_as_undirected(wg_reader *reader, const char *where);

// Has the reader variant parse what is left of the text.
wg_status wg_parse_body(wg_reader *reader);

// The same for all of a further file, which has no header.
wg_status wg_parse_file(wg_reader *reader, const char *path, const char *member);

// For a format that finds its arcs by itself, once the dialect's ids are settled. Names must stay
// where they are until the end. Weights must have been checked, and are left out if not wanted.
wg_status wg_begin_emitting(wg_reader *reader);
wg_status wg_emit_arc(wg_reader *reader, const wg_end *from, const wg_end *to,
                      const double *weight);
wg_status wg_emit_vertex(wg_reader *reader, const wg_end *vertex, bool right);
wg_status wg_end_emitting(wg_reader *reader);

// Which of so many arcs or rows are this reader's to emit: from *first to before the result.
uint64_t wg_own_share(const wg_reader *reader, uint64_t count, uint64_t *first);

// What is wrong with a weight, or NULL.
const char *wg_judge_weight(const wg_reader *reader, double weight);

// Emits the ids from `first` to before `end` as vertices, on one side if the graph is bipartite.
wg_status wg_declare_ids(wg_reader *reader, uint64_t first, uint64_t end, bool right);

// Refuses a file that takes `growth` times its `size` in memory, unless there is room for that.
wg_status wg_check_room(const wg_reader *reader, uint64_t size, unsigned growth);

// For the formats that hold a graph as rows or blocks.
wg_gatherer wg_begin_gathering(wg_reader *reader);

// For a format that is not read in order. Under a memory cap, a compressed or piped file is first
// copied to a scratch file, since it would otherwise have to be held.
wg_status wg_make_plain(const wg_reader *reader);

// What --member names, unless that is a file in an archive.
static inline const char *wg_wanted_network(const wg_reader *reader) {
    return reader->stream->member ? NULL : reader->input->member;
}

// Whether an undirected edge among directed ones must become two arcs. Where direction does not
// matter, that would double its weight.
static inline bool wg_needs_both_arcs(const wg_options *options) {
    return (options->directed || options->edges == WG_EDGES_AND) && !options->input.directed &&
           !options->input.undirected;
}
