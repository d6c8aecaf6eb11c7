// Tells how a table of vertices gives each a label or a number.
#pragma once

#include "common/read/vertex_table.h"

typedef struct {
    const char *header; // the start of that line, or NULL
    bool groups;        // each line lists the vertices that share a label
    int id, label;      // otherwise, their columns
    bool to_line_end;   // the label is all the words from its column on
} wg_label_columns;

// What the labels are, for choosing among columns.
typedef struct {
    const char *given;    // "ID,LABEL" by heading or by number from 1, "groups", or NULL
    const char *flag;     // that gives those, for messages
    const char *headings; // words that head such a column, with spaces between
    bool allows_groups;
} wg_label_request;

wg_status wg_find_label_columns(const wg_vertex_table *table, const wg_label_request *request,
                                wg_label_columns *found);
