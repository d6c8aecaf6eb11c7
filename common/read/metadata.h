// What a file says of itself, and the checks of that against what it turned out to hold.
#pragma once

#include "wedge/arcs.h"
#include "wedge/run.h"

typedef struct {
    const char *format; // its name, for messages
    uint64_t line;      // of the counts
    uint64_t arc_count;
    uint64_t first_id, end_id; // these ids are vertices, with or without an arc
    uint64_t header_line;      // of a table; 0 for none
    // A first row of names that may be a header, with their hashes; 0 for none.
    uint64_t doubtful_line, doubtful_names[2];
    char doubtful_words[2][41];
    const char *imbalance; // what is wrong if the tally has an asymmetry; NULL for METIS
    bool guessed;          // the format, from the lengths of its lines alone
    bool has_count;        // of arcs
    bool only_advisory;    // a disagreement with that is a remark and not an error
    bool has_rows;         // a line for each declared vertex, as in METIS
    bool undirected;
    bool closed; // every vertex is declared
} wg_metadata;

// Of a file in whose arcs so many vertices appear.
static inline wg_vertex wg_vertex_count(const wg_metadata *metadata, wg_vertex appearing) {
    return metadata->end_id ? (wg_vertex)(metadata->end_id - metadata->first_id) : appearing;
}

// The tallies of a file's parts add up to the file's.
typedef struct {
    uint64_t arcs, weights, lone_vertices;
    uint64_t rows;      // as in wg_cursor
    uint64_t asymmetry; // a sum that is 0 over a sound file
    uint64_t doubtful_uses;
} wg_tally;

// `label` names the file in messages.
wg_status wg_check_counts(const wg_metadata *metadata, const wg_tally *tally, const char *label,
                          wg_run *run);

// How often the doubtful names appear among named arcs.
uint64_t wg_count_doubtful_uses(const wg_metadata *metadata, const wg_arcs *arcs);

wg_status wg_check_first_row(const wg_metadata *metadata, const wg_tally *tally,
                             uint64_t vertex_count, const char *label, wg_error *error);

// Adds to the message of bad input why the file was taken for METIS, if nobody said that it was.
wg_status wg_explain_metis(const wg_metadata *metadata, wg_status status, wg_run *run);

// Says that weights are used, if any of `all` arcs came with one.
void wg_remark_on_weights(wg_run *run, uint64_t weighted, uint64_t all);

// The same, and that there are no arcs if there are none.
void wg_remark_on_arcs(wg_run *run, uint64_t weighted, uint64_t all);
