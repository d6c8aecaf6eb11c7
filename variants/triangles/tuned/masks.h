// Rows as bit masks: each word of 32 vertices in which a vertex has higher neighbours, and which
// those are. The including file is compiled for one instruction set, and supplies count_bits.
#pragma once

#include "variants/triangles/tuned/loops.h"

// Most rows have no more words than this, and take no branch on how many.
enum { USUAL_WORDS = 2 };

static inline uint64_t count_shared(const wg_row_mask *masks, uint32_t count, const uint32_t *own) {
    uint64_t found = 0;
    for (uint32_t k = 0; k < USUAL_WORDS; k++)
        found += count_bits(own[masks[k].word] & masks[k].bits & -(uint32_t)(k < count));
    for (uint32_t k = USUAL_WORDS; k < count; k++)
        found += count_bits(own[masks[k].word] & masks[k].bits);
    return found;
}

static wg_masked_count by_masks(const wg_masked_rows *shared, wg_vertex first, wg_vertex end,
                                uint32_t *own) {
    const wg_masked_rows rows = *shared;
    wg_masked_count total = {0};
    WG_EACH_WHERE (i, end - first, rows.places[first + i].higher > 1) {
        const wg_vertex u = first + (wg_vertex)i;
        const wg_mask_place place = rows.places[u];
        const wg_row_mask *masks = rows.masks + place.first;
        for (uint32_t k = 0; k < place.count; k++)
            own[masks[k].word] = masks[k].bits;
        const wg_vertex *higher = rows.neighbours + rows.offsets[u + 1] - place.higher;
        for (uint32_t k = 0; k + 1 < place.higher; k++) {
            const wg_mask_place other = rows.places[higher[k]];
            total.triangles += count_shared(rows.masks + other.first, other.count, own);
            total.words += other.count;
        }
        for (uint32_t k = 0; k < place.count; k++)
            own[masks[k].word] = 0;
    }
    return total;
}
