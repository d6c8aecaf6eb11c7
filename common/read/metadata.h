// What a file says of itself or seems to be, and the checks of that against what it turned out to
// hold.
#pragma once

#include "wedge/arcs.h"
#include "wedge/run.h"

// A first row of names that may be a header.
typedef struct {
    uint64_t line; // 0 for none
    uint64_t hashes[2];
    char words[2][41];
} wg_possible_header;

// A first row of numbers that may be the graph's counts.
typedef struct {
    uint64_t line; // 0 for none
    uint64_t vertices, edges;
} wg_possible_counts;

wg_status wg_refuse_counts(const wg_possible_counts *counts, const char *label, wg_error *error);

typedef struct {
    wg_format format;
    const char *title; // the format's, for messages
    wg_column_names columns;
    char delimiter;
    uint64_t line; // of the counts
    uint64_t arc_count;
    uint64_t first_id, end_id; // these ids are vertices, with or without an arc
    uint64_t stated_vertices;  // by a line that does not say which they are; 0 for none
    const char *imbalance;     // what is wrong if the tally has an asymmetry; NULL for METIS
    bool guessed;              // the format, from the lengths of its lines alone
    bool has_count;            // of arcs
    bool only_advisory;        // a disagreement with that is a remark and not an error
    bool has_rows;             // a line for each declared vertex, as in METIS
    bool may_list_twice;       // its count is of edges, which it may list in both directions
    bool undirected;
    bool bipartite;       // by its own word
    bool lists_both_ends; // of each edge, so that it is the same graph if its lines are arcs
    bool closed;          // every vertex is declared
    bool any_encoding;    // its names are bytes that someone else has checked

    // What only the whole file can settle.
    wg_possible_header possible_header;
    wg_possible_counts possible_counts;
    bool may_list_every_pair; // its first rows have weights and no pair twice
    bool has_zero_weight;     // in those rows
} wg_metadata;

// Of a file in whose arcs so many vertices appear.
static inline wg_vertex wg_vertex_count(const wg_metadata *metadata, wg_vertex appearing) {
    return metadata->end_id ? (wg_vertex)(metadata->end_id - metadata->first_id) : appearing;
}

// Says that the file has weights, which go by this name.
void wg_name_weights(wg_metadata *metadata, const char *name);

// The tallies of a file's parts add up to the file's.
typedef struct {
    uint64_t arcs, weights, lone_vertices;
    uint64_t rows;        // of a METIS file
    uint64_t asymmetry;   // a sum that is 0 over a sound file
    uint64_t header_uses; // how often the words of a possible header are ends
    uint64_t repeated_headers, short_rows, incomplete_rows, respaced_names;
    uint64_t vertex_lines; // of DIMACS
    uint64_t kept_zeros, dropped_zeros;
    // Names beyond ASCII: in UTF-8, those of them with an accent in an ASCII word, and the others.
    uint64_t utf8_names, accented_names, code_page_names;
} wg_tally;

enum { WG_TALLY_COUNTS = sizeof(wg_tally) / sizeof(uint64_t) };

void wg_add_tally(wg_tally *sum, const wg_tally *part);

// Adds what can be counted in arcs whose names, if they have any, are in order.
void wg_tally_arcs(const wg_metadata *metadata, const wg_arcs *arcs, wg_tally *tally);

// Whether so many rows are one for each pair of vertices: in one order or both, with or without
// self-loops.
bool wg_is_count_of_pairs(uint64_t rows, uint64_t vertices);

// A whole file's findings.
typedef struct {
    const wg_metadata *metadata;
    const wg_tally *tally;
    const char *path;      // NULL if it cannot be opened again
    const char *label;     // for messages
    uint64_t vertex_count; // exact only if wg_needs_vertex_count
} wg_findings;

bool wg_needs_vertex_count(const wg_metadata *metadata, const wg_tally *tally);

// Whether zeros were kept in a table that turned out to list every pair.
bool wg_kept_absent_edges(const wg_findings *found);

// Refuses a file that is not what it said or seemed. Of a sound one, it adds the remarks and fills
// in the run's reading.
wg_status wg_check_findings(const wg_findings *found, wg_run *run);

// Only the second half of that.
void wg_report_reading(const wg_metadata *metadata, const wg_tally *tally, wg_run *run);

// Adds to the message of bad input why the file was taken for METIS, if nobody said that it was.
wg_status wg_explain_metis(const wg_metadata *metadata, wg_status status, wg_run *run);

// Notes which rule settled a question about the file.
void wg_record_rule(wg_run *run, const char *question, const char *rule);

void wg_clear_remarks(wg_run *run);
