#include "harness/report/document.h"

#include <math.h>

table *new_table(const char *id, const char *title) {
    table *grid = NEW(table);
    *grid = (table){.id = id, .title = title};
    return grid;
}

void add_row(table *grid) {
    grid->row_count++;
}

static column *put_cell(table *grid, const char *name, cell content) {
    column *part = NULL;
    EACH (known, grid->columns)
        if (same(known->name, name))
            part = known;
    if (!part) {
        APPEND(grid->columns, ((column){.name = name}));
        part = &grid->columns.items[grid->columns.count - 1];
    }
    while (part->cells.count < grid->row_count)
        APPEND(part->cells, ((cell){NULL, NAN}));
    part->cells.items[grid->row_count - 1] = content;
    return part;
}

column *put_text(table *grid, const char *name, const char *text) {
    return put_cell(grid, name, (cell){text, NAN});
}

column *put_shown(table *grid, const char *name, double value, const char *text) {
    column *part = put_cell(grid, name, (cell){isnan(value) ? NULL : text, value});
    part->numeric = true;
    return part;
}

column *put_number(table *grid, const char *name, double value, const char *(*show)(double)) {
    return put_shown(grid, name, value, isnan(value) ? NULL : show(value));
}

void embolden(column *part) {
    part->cells.items[part->cells.count - 1].bold = true;
}

cell cell_at(const column *part, size_t row) {
    return row < part->cells.count ? part->cells.items[row] : (cell){NULL, NAN};
}

table visible_part(const table *grid, bool with_details) {
    table shown = *grid;
    shown.columns.count = 0;
    EACH (part, grid->columns) {
        bool filled = false;
        EACH (content, part->cells)
            filled |= content->text != NULL;
        if (filled && (with_details || !part->detail))
            APPEND(shown.columns, *part);
    }
    return shown;
}

static block *add_block(document *report, block content) {
    APPEND(*report, content);
    return &report->items[report->count - 1];
}

block *add_text(document *report, block_kind kind, const char *text) {
    return add_block(report, (block){.kind = kind, .text = text});
}

block *add_table(document *report, const table *grid) {
    return add_block(report, (block){.kind = TABLE, .grid = grid});
}

block *add_picture(document *report, block_kind kind, const char *path, const char *caption) {
    return add_block(report, (block){.kind = kind, .text = caption, .path = path});
}
