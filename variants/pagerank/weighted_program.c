// The vertex program for a walk that follows the weights. Each arc scales the share by its own.
#include "variants/pagerank/program.h"

static void compute(wg_visit *visit, double *rank, const double *shares, size_t count) {
    take_round(visit, rank, shares, count, wg_strength(&visit->rows, visit->slot));
}

static void scale(void *share, double weight) {
    *(double *)share *= weight;
}

WG_VERTEX_PROGRAM(wg_weighted_pagerank_program, compute, .combine = wg_sum_double, .along = scale,
                  .master = is_done);
