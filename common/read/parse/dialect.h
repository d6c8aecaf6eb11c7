// How the body of one text file is to be read, as its header and first lines showed.
#pragma once

#include "common/read/parse/fields.h"
#include "common/read/words/direction.h"
#include "wedge/graph.h"

enum {
    WG_LONGEST_LINE = 1 << 20,
    WG_LONGEST_LIST = 1 << 28,       // a line that holds all of a vertex's neighbours
    WG_LARGEST_DOCUMENT = INT32_MAX, // of the formats that are read whole
    WG_MOST_COLUMNS = 256,           // that a header can name
    WG_NO_COLUMN = -1,
};

typedef enum {
    WG_PAIRS,    // an arc on each line
    WG_LISTS,    // a vertex and its neighbours
    WG_METIS,    // the neighbours of the vertex whose number is the line's
    WG_VERTICES, // one vertex
    WG_PART,     // a vertex and its neighbours, as formats/lines/parts.h describes
} wg_layout;

typedef enum {
    WG_NUMERIC,
    WG_DIGITS, // numbers of any length or with leading zeros, kept as names
    WG_NAMES,
} wg_id_style;

// What the grammar knows of a table's first rows, to judge the later ones by.
typedef struct {
    // The header, which comes again in a file joined from parts: a hash of its cells, and the one
    // in the column `from`. 0 and empty if there is none.
    uint64_t header_hash;
    char heading[WG_HEADING_BYTES];
    bool quoted_header;
    char weight_key[WG_HEADING_BYTES]; // in a dictionary of attributes
    int direction;                     // the column that has arrows, or Gephi's Type
    wg_direction_question question;    // of its heading
    bool undirected;                   // all its rows are
    bool both_arcs;                    // for an undirected row among directed ones
    bool quoted_names;                 // all are, as R writes them, so that a bare NA is none
    bool words_recur;                  // among ids that are otherwise numbers
    bool could_be_lists;               // no vertex starts two rows
    int narrowest_id;
    wg_missing missing;
    wg_comments comments;
    // For each first byte, a bit for each size, of the names that a scanner must leave to the
    // grammar.
    uint32_t watched[256];
} wg_table_rules;

// Where a dense matrix has its labels.
typedef struct {
    size_t top;   // the first row below any title
    bool columns; // that row has labels
    int rows;     // the cells that each row has before its values
    int naming;   // the one of those that names its vertex
    int corner;   // the cells before the labels of the columns
} wg_matrix_labels;

typedef struct {
    wg_layout layout;
    char delimiter;
    uint8_t syntax;
    char decimal_mark;    // 0 where it cannot be told; a comma in a weight is then an error
    bool grouped;         // the other mark may group thousands
    int from, to, weight; // columns, from 0; `weight` is WG_NO_COLUMN if it is not wanted
    int width;            // the columns of every row, or 0 if they may differ
    bool weight_required;
    bool any_weight;      // negative ones too
    bool drops_zeros;     // a row of weight 0 is no edge
    bool forgets_weights; // they are read only for that
    bool dimacs;          // a line may start with a letter that says what it is
    bool bipartite;
    wg_id_style ids;
    int padding;   // zeros fill shorter ids to this many digits; 1 for none, 0 if they do not count
    bool declared; // ids must be from 1 to last_id
    uint64_t last_id;
    uint64_t last_row, last_column; // the same for each side of a bipartite matrix
    // If not NULL, ids must be among these, which ascend.
    const uint64_t *allowed;
    uint64_t allowed_count;
    uint32_t metis_skipped;      // fields before a line's neighbours
    bool list_weights;           // each neighbour is followed by a weight
    bool both_ways;              // a part lists each edge at both its ends
    const wg_table_rules *table; // NULL in a format with a fixed layout
} wg_dialect;

// Whether the vertices end up with names, and not with the file's numbers.
static inline bool wg_is_named(const wg_dialect *dialect) {
    return dialect->ids != WG_NUMERIC || dialect->bipartite;
}

// Whether the scanners can take this dialect's lines.
static inline bool wg_can_scan(const wg_dialect *dialect) {
    return dialect->layout == WG_PAIRS && !dialect->allowed && dialect->weight != dialect->from &&
           dialect->weight != dialect->to && !dialect->syntax && !dialect->bipartite &&
           !dialect->drops_zeros && dialect->delimiter != WG_DOUBLE_COLON &&
           dialect->delimiter != WG_ARROW &&
           (!dialect->table || dialect->table->direction == WG_NO_COLUMN);
}

static inline bool wg_starts_with_ids(const wg_dialect *dialect) {
    return dialect->from == 0 && dialect->to == 1;
}

// Whether a line of just two ids is an ordinary one here.
static inline bool wg_has_bare_pairs(const wg_dialect *dialect) {
    return wg_starts_with_ids(dialect) && !dialect->weight_required && dialect->width <= 2;
}

// How many fields a line must have for a scanner that keeps no weight; 0 for any number.
static inline int wg_unweighted_width(const wg_dialect *dialect) {
    return dialect->weight == WG_NO_COLUMN ? dialect->width : 2;
}

// Whether no other way of writing this id's number can be in the file.
static inline bool wg_fits_padding(int padding, const char *id, const char *end) {
    return end - id > padding ? *id != '0' || padding == 0 : end - id == padding;
}

static inline wg_splitter wg_split_by(const wg_dialect *dialect, const char *line,
                                      const char *end) {
    return dialect->syntax ? wg_split_row(line, end, dialect->delimiter, dialect->syntax)
                           : wg_split_line(line, end, dialect->delimiter);
}
