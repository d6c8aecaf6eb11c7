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

// Of a heading whose role is unknown: WG_MEASURE or WG_ATTRIBUTE if that is likely.
wg_role wg_likely_role(wg_field heading);

typedef struct {
    int from, to;
} wg_pair;

enum { WG_MOST_PAIRS = 6 };

typedef struct {
    wg_pair items[WG_MOST_PAIRS];
    int count;
    int rating; // of their headings
} wg_pairs;

// Unless it is there already, or there is no room.
void wg_add_pair(wg_pairs *pairs, int from, int to);

enum {
    // Pairs rated below this, such as city_a and city_b, could also be properties of the ends.
    WG_SURE_ENDS = 20,
};

// The pairs of headings that most surely name the tail and the head of an arc.
wg_pairs wg_find_ends(const wg_field *headings, int count);

// How surely these two do, in this order; 0 if they do not.
int wg_rate_ends(wg_field from, wg_field to);

// Whether they are `source` and `target` or the like, and not `u` and `v` or `gene1` and `gene2`,
// which could be vertices as well.
bool wg_are_directional(wg_field from, wg_field to);

// Whether they could also be the bounds of a time, as `from` and `to` could.
bool wg_may_span_time(wg_field from, wg_field to);

// Whether they differ at most in their numbering, as `choice1` and `choice2` do.
bool wg_are_in_series(wg_field a, wg_field b);

// Whether they name two kinds of thing, as userId and movieId do.
bool wg_name_two_modes(wg_field from, wg_field to);

// Whether they are the id and the name of one thing, as plant_id and plant_name are.
bool wg_are_id_and_name(wg_field id, wg_field name);
