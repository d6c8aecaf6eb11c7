// Tells how a table of vertices gives each its community.
#pragma once

#include "common/read/vertex_table.h"

typedef struct {
    const char *header; // the start of that line, or NULL
    bool groups;        // each line lists the vertices that share a label
    int id, label;      // otherwise, their columns
    bool to_line_end;   // the label is all the words from its column on
} wg_label_columns;

// `given` is "ID,LABEL" by heading or by number from 1, "groups", or NULL. `flag` is what gives it.
wg_status wg_find_label_columns(const wg_vertex_table *table, const char *given, const char *flag,
                                wg_label_columns *found);
