// A table while its reading is being decided, and the steps of that, in their order. A step that
// finds several readings refuses the file.
#pragma once

#include "common/read/detect/detect.h"
#include "common/read/detect/headings.h"
#include "common/read/detect/profile.h"

typedef struct {
    wg_reader *reader;
    wg_sample sample;
    // Whether the shape of the rows is open. It is not if a flag, a banner or an ending has named
    // the format.
    bool any_shape;
    bool konect;

    size_t first;         // the first row of data
    const wg_row *header; // the row above that, or NULL
    wg_row headings;      // the header, or a comment; `count` is 0 if none lines up with the data
    wg_field comment[WG_MOST_COLUMNS];
    int shift;    // columns at the left that have no heading
    bool counted; // the header is the graph's counts

    int width;    // of the widest row of data
    bool uniform; // all are as wide
    wg_profile *columns;
    int weight; // its column, whether or not it is wanted
} wg_table;

// Takes the sample, and heeds what KONECT and SNAP say in the comments above it.
wg_status wg_sample_table(wg_table *table);

// Sets *format if the rows are a matrix, an edge index or METIS.
wg_status wg_detect_shape(const wg_table *table, wg_format *format);

wg_status wg_check_counts_line(const wg_table *table);
wg_status wg_find_header(wg_table *table);

// Refuses rows of different lengths that may be lists, or have spaces in their names.
wg_status wg_check_ragged_rows(const wg_table *table);

wg_status wg_choose_ends(wg_table *table);
wg_status wg_choose_id_style(wg_table *table);
wg_status wg_check_hashtags(wg_table *table);
wg_status wg_choose_weights(wg_table *table);

// Makes vertices of all that a line of counts has counted.
wg_status wg_declare_counted(const wg_table *table);

// What follows serves those.

static inline wg_field wg_heading(const wg_table *table, int column) {
    return wg_cell_of(&table->headings, column - table->shift);
}

static inline wg_role wg_column_role(const wg_table *table, int column) {
    return column < table->shift                            ? WG_ROW_NUMBER
           : column - table->shift < table->headings.filled ? wg_role_of(wg_heading(table, column))
                                                            : WG_UNKNOWN_ROLE;
}

// That of an empty column beyond the table.
static inline const wg_profile *wg_column(const wg_table *table, int column) {
    return &table->columns[column < table->width ? column : table->width];
}

static inline size_t wg_data_rows(const wg_table *table) {
    return table->sample.count - table->first;
}

// The line of a place in the sample, from 1.
uint64_t wg_line_of(const wg_table *table, const char *place);

// WG_BAD_INPUT, naming the line of that row.
#define WG_REFUSE_ROW(table, row, ...)                                                             \
    wg_text_fault_at(&(table)->reader->text, wg_row_start(table, row), __VA_ARGS__)

static inline const char *wg_row_start(const wg_table *table, size_t row) {
    return row < table->sample.count ? table->sample.rows[row].start : table->sample.text.begin;
}

// Its heading, or its number.
void wg_name_column(const wg_table *table, int column, char name[WG_HEADING_BYTES]);

// The best rating of any two of the row's cells as ends, and the first such pair.
int wg_find_ends(const wg_row *row, int *from, int *to);

// Without regard to case. WG_NO_COLUMN if the row has no such cell.
int wg_find_heading(const wg_row *row, wg_field name);

// Whether another cell further down has letters, capitals and runs of digits in the same places as
// this one, as n1 and k23 do. With `strictly`, it may differ in its digits alone.
bool wg_has_lookalike(const wg_sample *sample, size_t row, int column, bool strictly);

// The columns that could hold the weights of arcs with these ends. Returns how many.
enum { WG_MOST_WEIGHTS = 6 };
int wg_find_weights(const wg_table *table, int from, int to, int found[WG_MOST_WEIGHTS]);

// The column of dictionaries that has this key, which becomes that of the weights, or WG_NO_COLUMN.
int wg_find_attribute(wg_table *table, wg_field name);

// The readings that a message offers. Starts as {0}.
typedef struct {
    char text[600];
    int count;
} wg_offers;

__attribute__((format(printf, 2, 3))) void wg_offer(wg_offers *offers, const char *format, ...);

// `weight` may be WG_NO_COLUMN.
void wg_offer_columns(wg_offers *offers, const wg_table *table, int from, int to, int weight);

// The same with the weights that go with these ends.
void wg_offer_ends(wg_offers *offers, const wg_table *table, int from, int to);

// Whether each row could be a vertex and its neighbours.
bool wg_could_be_lists(const wg_table *table);
