// How the body of one text file is to be read, as its header and first lines showed.
#pragma once

#include "common/read/parse/fields.h"
#include "common/read/ids/finish.h"
#include "wedge/run.h"

enum {
    WG_LONGEST_LINE = 1 << 20,
    WG_LONGEST_LIST = 1 << 28, // a line that holds all of a vertex's neighbours
    WG_MOST_COLUMNS = 256,     // that a header can name
    WG_NO_COLUMN = -1,
};

typedef enum {
    WG_PAIRS,    // an arc on each line
    WG_LISTS,    // a vertex and its neighbours
    WG_METIS,    // the neighbours of the vertex whose number is the line's
    WG_VERTICES, // one vertex
    WG_PART,     // a vertex and its neighbours, as parts.h describes
} wg_layout;

typedef enum {
    WG_NUMERIC,
    WG_DIGITS, // numbers of any length, kept as names
    WG_NAMES,
} wg_id_style;

typedef struct {
    wg_layout layout;
    char delimiter;
    char decimal_mark;    // 0 where it cannot be told; a comma in a weight is then an error
    bool grouped;         // the other mark may group thousands
    int from, to, weight; // columns, from 0; `weight` is WG_NO_COLUMN if it is not wanted
    bool weight_required;
    bool any_weight; // negative ones too
    bool dimacs;     // lines start with a or c
    wg_id_style ids;
    bool declared; // ids must be from 1 to last_id
    uint64_t last_id;
    // If not NULL, ids must be among these, which ascend.
    const uint64_t *allowed;
    uint64_t allowed_count;
    uint32_t metis_skipped; // fields before a line's neighbours
    bool list_weights;      // each neighbour is followed by a weight
    bool both_ways;         // a part lists each edge at both its ends
} wg_dialect;

// Whether the scanners can take this dialect's lines.
static inline bool wg_can_scan(const wg_dialect *dialect) {
    return dialect->layout == WG_PAIRS && !dialect->allowed && dialect->weight != dialect->from &&
           dialect->weight != dialect->to;
}

static inline bool wg_starts_with_ids(const wg_dialect *dialect) {
    return dialect->from == 0 && dialect->to == 1;
}

// Each moves the text past the header and fills in the dialect, which starts from the options.
wg_status wg_read_matrix_market_header(wg_text *text, wg_dialect *dialect, wg_metadata *metadata);
wg_status wg_read_metis_header(wg_text *text, wg_dialect *dialect, wg_metadata *metadata);
wg_status wg_read_dimacs_header(wg_text *text, wg_dialect *dialect, wg_metadata *metadata);

// Reads what KONECT and SNAP say in the comments at the top, and moves past those. With `literal`
// they are only comments.
wg_status wg_read_top_comments(wg_text *text, bool literal, wg_metadata *metadata);

// The text format, by the name and by how the text begins. WG_FORMAT_AUTO for a table of some kind.
wg_format wg_detect_text_format(const wg_text *text);
