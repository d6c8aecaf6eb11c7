// What the headings of columns, and the names of attributes, say of their values.
#pragma once

#include "common/read/parse/fields.h"

typedef enum {
    WG_UNKNOWN_ROLE,
    WG_ROW_NUMBER, // index, edge_id, or the empty heading of pandas and R
    WG_OWN_ID,     // id, name, node: that of the row, or of a vertex
    WG_OTHER_ID,   // bike_id
    WG_TIME,
    WG_WEIGHT,
    WG_MEASURE,   // length, score: may be a weight
    WG_ATTRIBUTE, // type, label, key, latitude
} wg_role;

wg_role wg_role_of(wg_field heading);

enum {
    // Pairs rated below this, such as city_a and city_b, could also be properties of the ends.
    WG_SURE_ENDS = 20,
};

// How surely two headings name the tail and the head of an arc; 0 if they do not.
int wg_rate_ends(wg_field from, wg_field to);

// False for most headings that wg_rate_ends would rate 0 beside any other.
bool wg_may_name_tail(wg_field heading);

// Whether they are `source` and `target` or the like, and not `u` and `v` or `gene1` and `gene2`,
// which could be vertices as well.
bool wg_are_directional(wg_field from, wg_field to);

// Whether they name two kinds of thing, as userId and movieId do.
bool wg_name_two_modes(wg_field from, wg_field to);
