// What a cell or an attribute says of its edge's direction.
#pragma once

#include "common/read/parse/fields.h"

typedef enum { WG_NO_DIRECTION, WG_FORWARD, WG_BACKWARD, WG_BOTH_WAYS } wg_direction;

// What the heading above the values asks.
typedef enum {
    WG_ASKS_NOTHING,
    WG_ASKS_IF_DIRECTED,
    WG_ASKS_IF_UNDIRECTED,
    WG_ASKS_WHICH_WAY,
} wg_direction_question;

wg_direction_question wg_question_of(wg_field heading);

// An arrow, or a word such as `Undirected` in Gephi's Type column, answers without a question.
wg_direction wg_direction_of(wg_field value, wg_direction_question question);
