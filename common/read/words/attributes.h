// Chooses which of the edges' numeric attributes is their weight.
#pragma once

#include "common/read/words/headings.h"

enum { WG_MOST_ATTRIBUTES = 8 };

// Starts as {0}.
typedef struct {
    char names[WG_MOST_ATTRIBUTES][WG_HEADING_BYTES]; // of those that could be
    int count;
    char other[WG_HEADING_BYTES]; // one that is not, by its name, but may be meant to
} wg_weight_choice;

// Returns its place among the names, or -1.
int wg_consider_attribute(wg_weight_choice *choice, wg_field name);

// Sets *chosen to a place among the names, or -1. With several alike, it gives the first and
// WG_BAD_INPUT. `ends` is what --columns takes before the name. `run`, which may be NULL, gets a
// remark if there is only another.
wg_status wg_choose_attribute(const wg_weight_choice *choice, const char *ends, wg_run *run,
                              int *chosen, wg_error *error);
