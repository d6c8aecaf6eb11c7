// A report apart from how it is shown: headings, paragraphs, tables and pictures.
#pragma once

#include "harness/base/base.h"

typedef struct {
    const char *text; // NULL for an empty cell
    double value;     // to sort by; NaN for text
    bool bold;
} cell;

typedef struct {
    const char *name;
    bool numeric;
    bool detail; // left out on the terminal
    struct {
        cell *items;
        size_t count;
    } cells;
} column;

// Columns come into being as they are first written to, and one that stays empty is not shown.
typedef struct {
    const char *id; // fit for a file name
    const char *title;
    strings notes;
    size_t row_count;
    bool has_total; // in its last row
    struct {
        column *items;
        size_t count;
    } columns;
} table;

table *new_table(const char *id, const char *title);
void add_row(table *grid);

// These write to the last row. NULL and NaN leave the cell empty.
column *put_text(table *grid, const char *name, const char *text);
column *put_shown(table *grid, const char *name, double value, const char *text);
column *put_number(table *grid, const char *name, double value, const char *(*show)(double));

// Of the cell that was last written to the column.
void embolden(column *part);

cell cell_at(const column *part, size_t row);

// A copy with only the columns that have something to show.
table visible_part(const table *grid, bool with_details);

// Where a report is to be read. The last two are in a paper of two columns.
typedef enum { ON_SCREEN, IN_COLUMN, ON_PAGE } medium;

// In points, as in the common templates of conferences.
enum { COLUMN_WIDTH = 252, PAGE_WIDTH = 516, PRINT_SIZE = 8 };

typedef enum { HEADING, SUBHEADING, PARAGRAPH, WARNING, TABLE, PLOT, FLAME } block_kind;

typedef struct {
    block_kind kind;
    const char *text; // of a picture, its caption
    const char *path; // of a picture, from the run's folder
    const table *grid;
    bool brief;     // also shown on the terminal
    bool for_paper; // a paragraph that belongs in a paper's text
} block;

typedef struct {
    const char *title;
    const char *folder;
    strings plot_formats;
    medium shown;
    block *items;
    size_t count;
} document;

// Each returns the block, which is valid until the next is added.
block *add_text(document *report, block_kind kind, const char *text);
block *add_table(document *report, const table *grid);
block *add_picture(document *report, block_kind kind, const char *path, const char *caption);
