// A file that says something of a graph's vertices, such as their known communities.
#pragma once

#include "common/read/detect/rows.h"
#include "common/vertex_index.h"

typedef struct {
    wg_stream stream;
    wg_text text; // all of it is in the window
    wg_sample sample;
    wg_vertex_index index;
    const char *line; // of the row in hand; NULL before the first
} wg_vertex_table;

// The delimiter is told from the rows if it is 0. Close the table whatever this returns.
wg_status wg_open_vertex_table(wg_vertex_table *table, const char *path, char delimiter,
                               const wg_graph *graph, wg_error *error);

// Moves on to the next row. A line that starts with a vertex is no comment.
bool wg_next_table_row(wg_vertex_table *table, wg_splitter *row);

bool wg_cell_vertex(const wg_vertex_table *table, wg_field cell, wg_vertex *vertex);

// WG_BAD_INPUT, naming the line of the row in hand.
#define WG_REFUSE_TABLE_ROW(table, ...) wg_text_fault_at(&(table)->text, (table)->line, __VA_ARGS__)

void wg_close_vertex_table(wg_vertex_table *table);
