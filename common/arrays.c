#include "wedge/arrays.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "common/bits.h"
#include "common/checks.h"
#include "common/read/ids/finish.h"
#include "wedge/build.h"

// One of `pairs` and `offsets` is NULL.
typedef struct {
    wg_vertex vertex_count;
    uint64_t first, end; // of the positions
    const wg_vertex *pairs;
    const uint64_t *offsets;
    const wg_vertex *heads;
    const double *weights;
} arrays;

static void copy_block(const arrays *given, uint64_t first, wg_arc_block *block) {
    if (block->weights && given->weights)
        memcpy(block->weights, given->weights + first, block->count * sizeof(double));
    if (given->pairs)
        memcpy(block->arcs, given->pairs + 2 * first, block->count * sizeof(wg_arc));
    if (!given->offsets || !given->heads)
        return;
    const wg_graph rows = {given->vertex_count, .offsets = (uint64_t *)given->offsets};
    wg_vertex tail = wg_first_row_from(&rows, first + 1) - 1;
    for (uint32_t i = 0; i < block->count; i++) {
        while (given->offsets[tail + 1] <= first + i)
            tail++;
        block->arcs[i] = (wg_arc){tail, given->heads[first + i]};
    }
}

// The block's first arc that cannot be taken, or its count.
static uint32_t find_fault(const wg_arc_block *block, wg_vertex vertex_count, bool any_weight) {
    uint32_t i = 0;
    while (i < block->count && block->arcs[i].from < vertex_count &&
           block->arcs[i].to < vertex_count &&
           (!block->weights ||
            (isfinite(block->weights[i]) && (any_weight || block->weights[i] >= 0))))
        i++;
    return i;
}

static wg_status refuse_arc(const wg_arcs *arcs, uint64_t index, wg_error *error) {
    const wg_arc_block *block = &arcs->blocks[index / WG_BLOCK_ARCS];
    wg_arc arc = block->arcs[index % WG_BLOCK_ARCS];
    if (wg_max(arc.from, arc.to) >= arcs->id_limit)
        return wg_fail(error, WG_BAD_INPUT,
                       "arc %" PRIu64 " goes from %u to %u, but there are only %" PRIu64
                       " vertices",
                       index, arc.from, arc.to, arcs->id_limit);
    return wg_fail(error, WG_BAD_INPUT,
                   "arc %" PRIu64 " weighs %g; a weight must be finite, and 0 or more", index,
                   block->weights[index % WG_BLOCK_ARCS]);
}

static wg_status copy_arcs(const arrays *given, wg_run *run, wg_arcs *arcs) {
    uint64_t count = given->end - given->first;
    bool weighted = given->weights && run->options.weights;
    *arcs = (wg_arcs){.count = count,
                      .weight_count = weighted ? count : 0,
                      .id_limit = given->vertex_count,
                      .undirected = run->options.input.undirected};
    arcs->block_count = arcs->block_room = wg_divide_up(count, WG_BLOCK_ARCS);
    arcs->blocks = WG_TAKE(&arcs->pool, arcs->block_count, wg_arc_block);
    arcs->declared = WG_TAKE(&arcs->id_pool, given->vertex_count, bool);
    wg_arc *ends = WG_TAKE(&arcs->pool, count, wg_arc);
    double *weights = weighted ? WG_TAKE(&arcs->pool, count, double) : NULL;
    if (arcs->pool.failed || !arcs->declared)
        return wg_out_of_memory(&run->error);
    memset(arcs->declared, true, given->vertex_count);
    uint64_t faulty = count;
#pragma omp parallel for schedule(dynamic) reduction(min : faulty) if (arcs->block_count > 1)
    for (size_t b = 0; b < arcs->block_count; b++) {
        uint64_t first = b * WG_BLOCK_ARCS;
        wg_arc_block *block = &arcs->blocks[b];
        *block = (wg_arc_block){ends + first, NULL, weights ? weights + first : NULL,
                                (uint32_t)wg_min(count - first, WG_BLOCK_ARCS), .place = b};
        copy_block(given, given->first + first, block);
        uint32_t fault = find_fault(block, given->vertex_count, run->options.input.any_weight);
        faulty = fault < block->count ? wg_min(faulty, first + fault) : faulty;
    }
    return faulty < count ? refuse_arc(arcs, faulty, &run->error) : WG_OK;
}

static wg_status build(const arrays *given, wg_run *run, wg_graph *graph) {
    if (given->vertex_count > WG_MAX_VERTICES)
        return wg_fail(&run->error, WG_BAD_INPUT, "a graph has at most %d vertices",
                       WG_MAX_VERTICES);
    if (!wg_memory_holds(given->end - given->first, sizeof(wg_arc)))
        return wg_out_of_memory(&run->error);
    wg_arcs arcs;
    wg_run_begin(run, NULL, WG_READ);
    wg_status status = wg_run_finish(run, copy_arcs(given, run, &arcs));
    if (status == WG_OK)
        return wg_build(wg_build_kernel.tuned, &arcs, run, graph);
    wg_arcs_free(&arcs);
    return status;
}

wg_status wg_graph_from_pairs(wg_vertex vertex_count, uint64_t arc_count, const wg_vertex *pairs,
                              const double *weights, wg_run *run, wg_graph *graph) {
    if (graph)
        *graph = (wg_graph){0};
    wg_status status = wg_check_present(graph && (pairs || !arc_count), wg_error_of(run));
    return status == WG_OK
               ? build(&(arrays){vertex_count, 0, arc_count, pairs, .weights = weights}, run, graph)
               : status;
}

wg_status wg_graph_from_csr(wg_vertex vertex_count, const uint64_t *offsets, const wg_vertex *heads,
                            const double *weights, wg_run *run, wg_graph *graph) {
    if (graph)
        *graph = (wg_graph){0};
    wg_status status = wg_check_present(
        graph && offsets && (heads || offsets[vertex_count] == offsets[0]), wg_error_of(run));
    if (status != WG_OK)
        return status;
    for (wg_vertex v = 0; v < vertex_count; v++)
        if (offsets[v + 1] < offsets[v])
            return wg_fail(&run->error, WG_BAD_INPUT, "the offsets fall after vertex %u", v);
    return build(
        &(arrays){vertex_count, offsets[0], offsets[vertex_count], NULL, offsets, heads, weights},
        run, graph);
}
