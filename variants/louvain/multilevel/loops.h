// The inner loops of a move. AVX-512 has its own; AVX2 lacks compression and conflict detection and
// uses the portable ones.
#pragma once

#include "variants/louvain/multilevel/level.h"

// Entries ahead, which on the input graph reach into the next rows, whose labels to ask for.
enum { WG_LABEL_LOOKAHEAD = 32 };
_Static_assert((WG_LABEL_LOOKAHEAD + 16) * sizeof(wg_vertex) <= WG_PADDING,
               "looks past the last row");

// Edges of one vertex, by the label at their other end. One thread's scratch.
typedef struct {
    uint32_t count;
    wg_vertex *labels;
    float *weights;
    // Either a sum for each label, or a table with room for four times the edges. Both are all
    // zeros between uses.
    float *sums;
    struct wg_label_sum {
        wg_vertex key; // the label plus 1
        float sum;
    } * table;
    uint32_t *slots; // of each edge's label there
} wg_links;

typedef struct {
    wg_vertex community;
    double gain;
} wg_choice;

typedef struct {
    // Lists v's edges into other communities than `own`. Gives the weight of those, and of the
    // rest.
    void (*list_outer)(const wg_level *level, wg_vertex v, wg_vertex own, wg_links *links,
                       double *outer, double *inner);

    // Lists v's edges into its own community, by the vertex at their other end.
    void (*list_inner)(const wg_level *level, wg_vertex v, wg_links *links);

    // The listed label with the highest  sum of weights - price · volume,  if that beats `floor`.
    // A label's gain is at most its sum, so the heaviest is tried first and most of the others
    // never need their volume fetched. With `take_heaviest`, none does if the heaviest beats
    // `floor`. Spoils the list.
    wg_choice (*best)(const wg_links *links, const int64_t *volumes, double price, wg_choice floor,
                      bool take_heaviest);
} wg_move_loops;

extern const wg_move_loops wg_move_loops_scalar, wg_move_loops_avx512;

void wg_sum_by_hashing(const wg_links *links);

// Turns each weight into its label's sum so far. The last of a label then holds its whole sum, and
// the others can never beat it.
static inline void wg_sum_by_label(const wg_links *links) {
    if (!links->sums) {
        wg_sum_by_hashing(links);
        return;
    }
    const wg_vertex *labels = links->labels;
    float *weights = links->weights;
    float *sums = links->sums;
    for (uint32_t i = 0, count = links->count; i < count; i++)
        weights[i] = sums[labels[i]] += weights[i];
    for (uint32_t i = 0, count = links->count; i < count; i++)
        sums[labels[i]] = 0;
}

static inline wg_choice wg_better_of(wg_choice best, wg_vertex label, float sum,
                                     const int64_t *volumes, double price) {
    double gain = sum - price * (double)WG_PEEK(volumes[label]);
    return (wg_choice){gain > best.gain ? label : best.community,
                       gain > best.gain ? gain : best.gain};
}
