// Writes graphs, and what a kernel found in them. What a format cannot hold becomes a remark of the
// run's. A failed write gives WG_FAILED with its cause.
#pragma once

#include <stdio.h>

#include "common/generate.h"
#include "common/write/values.h"
#include "wedge/arcs.h"
#include "wedge/partition.h"

typedef enum { WG_TSV, WG_CSV, WG_JSON } wg_listing;

typedef struct wg_destination {
    FILE *file;
    const char *name;
    bool seekable;
    // Opens NAME.ids, for a format that has to renumber the vertices. May be NULL.
    FILE *(*open_ids)(struct wg_destination *to);
    wg_listing listing; // how rows are written, where the format leaves that open
} wg_destination;

// A stream that writes gzip to the file. Closing it finishes the data, and leaves the file open.
wg_status wg_compress_to(FILE *file, FILE **compressing, wg_error *error);

// WG_BAD_INPUT, with the choices, for a format that cannot be written.
wg_status wg_check_can_write(wg_format format, wg_error *error);

// WG_FORMAT_AUTO if the ending names none that can be written.
wg_format wg_format_by_ending(const char *path);

static inline bool wg_holds_values(wg_format format) {
    return format == WG_FORMAT_GRAPHML || format == WG_FORMAT_GEXF;
}

// Uses up the arcs.
wg_status wg_write_arcs(wg_arcs *arcs, wg_value_columns values, wg_format format,
                        wg_destination *to, wg_run *run);

// Writes each edge once, between vertex numbers and not the ids. Only `weighted` keeps the weights
// and self-loops.
wg_status wg_write_clean_graph(const wg_graph *graph, bool weighted, wg_format format,
                               wg_destination *to, wg_run *run);

typedef enum {
    WG_SG_ROWS, // GAP's, like the next
    WG_WSG_ROWS,
    // In 32-bit words: the numbers of vertices and arcs, each row's start, and the heads.
    WG_CSR_ROWS,
    WG_WEIGHTED_CSR_ROWS, // and then the weights
    // In 64-bit words, the numbers of vertices, arcs and bytes, and the rows' bounds; then the
    // heads.
    WG_GBBS_ROWS,
} wg_row_layout;

// With `loops`, a self-loop stands once in its vertex's row. WG_BAD_INPUT if the layout cannot hold
// the graph.
wg_status wg_write_binary_rows(const wg_graph *graph, wg_row_layout layout, bool loops,
                               wg_destination *to, wg_error *error);

// The arcs of a file as they stand there, with repeats and self-loops, as an edge list
// between vertex numbers.
wg_status wg_write_bare_arcs(const char *path, wg_destination *to, wg_run *run);

// The edges alone, as an edge list.
wg_status wg_write_clean_edges(const wg_graph *graph, wg_destination *to, wg_error *error);

// A row for each vertex or edge.
wg_status wg_list_values(const wg_graph *graph, wg_value_columns values, wg_destination *to,
                         wg_run *run);

// The graph with the values on its vertices, in a format that holds them.
wg_status wg_write_with_values(const wg_graph *graph, wg_value_columns values, wg_format format,
                               wg_destination *to, wg_run *run);

// An edge list with nothing but arcs, so that any other program reads it too; or, with `binary`,
// pairs of 32-bit ids. Neither has to be held in memory.
wg_status wg_write_generated(wg_recipe recipe, bool binary, wg_destination *to, wg_error *error);

// The same in any format.
wg_status wg_convert_generated(wg_recipe recipe, wg_format format, wg_destination *to, wg_run *run);

// The rows of one part of a partition, as the format `parts` reads them.
wg_status wg_write_part(const wg_graph *graph, const wg_partition *parts, uint32_t part,
                        wg_destination *to, wg_error *error);

// WG_BAD_INPUT if a part could not hold one of the graph's names.
wg_status wg_check_part_names(const wg_graph *graph, const char *path, wg_error *error);
