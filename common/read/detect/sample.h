// The first rows of a table, from which its dialect is told.
#pragma once

#include "common/read/parse/dialect.h"

enum { WG_SAMPLE_ROWS = 200, WG_SAMPLE_BYTES = 64 << 10 };

// The lines that are not void.
typedef struct {
    const char *starts[WG_SAMPLE_ROWS];
    size_t count;
    const char *end;
    char delimiter;
} wg_sample;

// The text's window must hold WG_SAMPLE_BYTES, or all. The delimiter is chosen unless one is given.
void wg_take_sample(const wg_text *text, char delimiter, wg_sample *sample);

// Empty if the row has no such column.
wg_field wg_cell(const wg_sample *sample, size_t row, int column);

// Up to the last that is not empty, and before any comment.
int wg_count_cells(const wg_sample *sample, size_t row);

bool wg_cell_is_id(const wg_sample *sample, size_t row, int column);

bool wg_cell_is_number(const wg_sample *sample, size_t row, int column);

// Whether the rows are ids only, in so many different lengths that they must be lists.
bool wg_is_ragged(const wg_sample *sample);

// How the ids in the columns from `first` to `last` are written, judged by the rows from `row` on.
wg_id_style wg_id_style_of(const wg_sample *sample, size_t row, int first, int last);

// '.', ',' or 0 if a comma there could also group thousands.
char wg_decimal_mark_of(const wg_sample *sample, size_t row, int column);

// Finds the title, header and columns, moves the text past them and fills in the dialect.
wg_status wg_sniff_table(wg_text *text, const wg_sample *sample, const wg_options *options,
                         wg_dialect *dialect, wg_metadata *metadata);
