// A table while its reading is being decided: the evidence that rules go by, and their ways to
// refuse it.
#pragma once

#include "common/read/detect/profile.h"
#include "common/read/formats/format.h"
#include "common/read/words/headings.h"

// Columns further right are found only by their headings.
enum { WG_MOST_CANDIDATES = 24 };

typedef struct {
    int items[WG_MOST_CANDIDATES];
    int count;
} wg_column_list;

typedef struct {
    wg_reader *reader;
    wg_status status;
    wg_format format;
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
    wg_column_list candidates; // whose heading and values suit a vertex
    wg_column_list usable;     // all but those that are empty, number the rows or give directions
    wg_pairs headed;           // the best pairs of headings whose values could be ends

    int weight;       // its column, whether or not it is wanted
    bool by_position; // nothing else told the ends
} wg_table;

// Fills in the third part above, once the header is known.
wg_status wg_profile_table(wg_table *table);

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

static inline bool wg_are_columns_linked(const wg_table *table, int a, int b) {
    return wg_are_linked(wg_column(table, a), wg_column(table, b));
}

static inline size_t wg_count_shared(const wg_table *table, int a, int b) {
    return wg_count_common_values(wg_column(table, a), wg_column(table, b));
}

// Whether it is in one of the columns that are taken for the ends so far.
static inline bool wg_is_end(const wg_table *table, wg_field cell) {
    return wg_profile_has(wg_column(table, table->reader->dialect.from), cell) ||
           wg_profile_has(wg_column(table, table->reader->dialect.to), cell);
}

static inline size_t wg_data_rows(const wg_table *table) {
    return table->sample.count - table->first;
}

// Whether each row could be a vertex and its neighbours.
bool wg_could_be_lists(const wg_table *table);

// The columns that could hold the weights of arcs with these ends. Returns how many.
enum { WG_MOST_WEIGHTS = 6 };
int wg_find_weights(const wg_table *table, int from, int to, int found[WG_MOST_WEIGHTS]);

// The one that its place suggests, even if it is empty so far; or WG_NO_COLUMN.
int wg_find_unheaded_weights(const wg_table *table, int from, int to);

// The sample has a row.
wg_matrix_labels wg_find_matrix_labels(const wg_sample *sample, wg_header header);

// The line of a place in the sample, from 1.
uint64_t wg_line_of(const wg_table *table, const char *place);

// Its heading, or its number.
const char *wg_name_column(const wg_table *table, int column, char name[WG_HEADING_BYTES]);

// The same in memory that lasts to the end of the enclosing block.
#define WG_COLUMN_NAME(table, column) wg_name_column(table, column, (char[WG_HEADING_BYTES]){0})

// Refuses the table, naming the line of that row. Returns true, as a rule that has decided does.
__attribute__((format(printf, 3, 4))) bool wg_refuse_row(wg_table *table, size_t row,
                                                         const char *format, ...);

// The same for its header, or else its first row.
#define WG_REFUSE_TABLE(table, ...)                                                                \
    wg_refuse_row(table, (table)->first - ((table)->header != NULL), __VA_ARGS__)

// The readings that a message offers. Starts as {0}.
typedef struct {
    char text[600];
    int count;
} wg_offers;

__attribute__((format(printf, 2, 3))) void wg_offer(wg_offers *offers, const char *format, ...);

void wg_offer_lists(wg_offers *offers, const wg_table *table);

// `weight` may be WG_NO_COLUMN.
void wg_offer_columns(wg_offers *offers, const wg_table *table, int from, int to, int weight);
