#include "wedge/arrays.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "common/bits.h"
#include "common/checks.h"
#include "common/random.h"
#include "common/read/ids/finish.h"
#include "wedge/build.h"

// The ends and weights of so many arcs stay in the L1 cache.
enum { SURVEY_ARCS = 1024 };

static int64_t end_at(wg_array array, uint64_t index) {
    ptrdiff_t at = (ptrdiff_t)index * array.stride;
    return array.type == WG_INT64_ITEMS   ? ((const int64_t *)array.items)[at]
           : array.type == WG_INT32_ITEMS ? ((const int32_t *)array.items)[at]
                                          : (int64_t)((const uint32_t *)array.items)[at];
}

// An end that does not fit becomes one that is no vertex.
static uint32_t narrow_end_at(wg_array array, uint64_t index) {
    return (uint32_t)wg_min((uint64_t)end_at(array, index), UINT32_MAX);
}

static double weight_at(wg_array array, uint64_t index) {
    ptrdiff_t at = (ptrdiff_t)index * array.stride;
    return array.type == WG_FLOAT_ITEMS ? ((const float *)array.items)[at]
                                        : ((const double *)array.items)[at];
}

static uint64_t bits_of(double weight) {
    uint64_t bits;
    memcpy(&bits, &weight, sizeof bits);
    return bits;
}

static wg_vertex row_of(const wg_arc_arrays *given, uint64_t position) {
    const wg_graph rows = {given->vertex_count, .offsets = (uint64_t *)given->offsets};
    return wg_first_row_from(&rows, position + 1) - 1;
}

static uint64_t first_position(const wg_arc_arrays *given) {
    return given->offsets ? given->offsets[0] : 0;
}

static uint64_t end_position(const wg_arc_arrays *given) {
    return given->offsets ? given->offsets[given->vertex_count] : given->arc_count;
}

static void copy_block(wg_arc_arrays given, uint64_t first, wg_arc_block block) {
    for (uint32_t i = 0; block.weights && i < block.count; i++)
        block.weights[i] = weight_at(given.weights, first + i);
    if (!given.offsets) {
        for (uint32_t i = 0; i < block.count; i++)
            block.arcs[i] = (wg_arc){narrow_end_at(given.tails, first + i),
                                     narrow_end_at(given.heads, first + i)};
        return;
    }
    // Short rows would mispredict a loop for each. So each marks its start, and the rest follow.
    for (uint32_t i = 0; i < block.count; i++)
        block.arcs[i] = (wg_arc){0, narrow_end_at(given.heads, first + i)};
    wg_vertex tail = row_of(&given, first);
    for (wg_vertex v = tail + 1; v < given.vertex_count && given.offsets[v] - first < block.count;
         v++)
        block.arcs[given.offsets[v] - first].from = v;
    for (uint32_t i = 0; i < block.count; i++)
        block.arcs[i].from = tail = block.arcs[i].from > tail ? block.arcs[i].from : tail;
}

// Without a branch, so that it is done in vectors. A weight's sign, or the carry out of an exponent
// of all ones, ends in the top bit.
static bool is_plainly_sound(const wg_arc_block *block, wg_vertex vertex_count) {
    uint32_t beyond = 0;
    for (uint32_t i = 0; i < block->count; i++)
        beyond |= (block->arcs[i].from >= vertex_count) | (block->arcs[i].to >= vertex_count);
    uint64_t odd = 0;
    for (uint32_t i = 0; block->weights && i < block->count; i++)
        odd |= bits_of(block->weights[i]) | (bits_of(block->weights[i]) + (UINT64_C(1) << 52));
    return !beyond && !(odd >> 63);
}

// The block's first arc that cannot be taken, or its count.
static uint32_t find_fault(const wg_arc_block *block, wg_vertex vertex_count, bool any_weight) {
    if (is_plainly_sound(block, vertex_count))
        return block->count;
    uint32_t i = 0;
    while (i < block->count && block->arcs[i].from < vertex_count &&
           block->arcs[i].to < vertex_count &&
           (!block->weights ||
            (isfinite(block->weights[i]) && (any_weight || block->weights[i] >= 0))))
        i++;
    return i;
}

static wg_status refuse_arc(const wg_arc_arrays *given, uint64_t position, wg_error *error) {
    int64_t tail = given->offsets ? row_of(given, position) : end_at(given->tails, position);
    int64_t head = end_at(given->heads, position);
    uint64_t index = position - first_position(given);
    if (wg_max((uint64_t)tail, (uint64_t)head) >= given->vertex_count || !given->weights.items)
        return wg_fail(error, WG_BAD_INPUT,
                       "arc %" PRIu64 " goes from %" PRId64 " to %" PRId64
                       ", but there are only %u vertices",
                       index, tail, head, given->vertex_count);
    return wg_fail(error, WG_BAD_INPUT,
                   "arc %" PRIu64 " weighs %g; a weight must be finite, and 0 or more", index,
                   weight_at(given->weights, position));
}

static void keep_lower_half(wg_arc_block *block) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < block->count; i++) {
        wg_arc arc = block->arcs[kept] = block->arcs[i];
        if (block->weights)
            block->weights[kept] = block->weights[i];
        kept += arc.to <= arc.from;
    }
    block->count = kept;
}

static wg_status copy_arcs(const wg_arc_arrays *given, wg_run *run, wg_arcs *arcs) {
    const uint64_t start = first_position(given);
    const uint64_t count = end_position(given) - start;
    bool weighted = given->weights.items && run->options.weights;
    *arcs = (wg_arcs){.id_limit = given->vertex_count,
                      .undirected = run->options.input.undirected || given->symmetric};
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
        copy_block(*given, start + first, *block);
        uint32_t fault = find_fault(block, given->vertex_count, run->options.input.any_weight);
        faulty = fault < block->count ? wg_min(faulty, first + fault) : faulty;
        if (given->symmetric)
            keep_lower_half(block);
    }
    for (size_t b = 0; b < arcs->block_count; b++)
        arcs->count += arcs->blocks[b].count;
    arcs->weight_count = weighted ? arcs->count : 0;
    return faulty < count ? refuse_arc(given, start + faulty, &run->error) : WG_OK;
}

static wg_status check_shape(const wg_arc_arrays *given, bool present, wg_run *run) {
    bool has_ends = given && (first_position(given) == end_position(given) ||
                              (given->heads.items && (given->offsets || given->tails.items)));
    if (wg_check_present(present && has_ends, wg_error_of(run)) != WG_OK)
        return WG_BAD_INPUT;
    if (given->vertex_count > WG_MAX_VERTICES)
        return wg_fail(&run->error, WG_BAD_INPUT, "a graph has at most %d vertices",
                       WG_MAX_VERTICES);
    if (given->tails.type > WG_INT64_ITEMS || given->heads.type > WG_INT64_ITEMS ||
        (given->weights.items && given->weights.type < WG_FLOAT_ITEMS))
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "the ends must be integers, and the weights floats or doubles");
    for (wg_vertex v = 0; given->offsets && v < given->vertex_count; v++)
        if (given->offsets[v + 1] < given->offsets[v])
            return wg_fail(&run->error, WG_BAD_INPUT, "the offsets fall after vertex %u", v);
    if (end_position(given) > given->arc_count)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "the offsets end at %" PRIu64 ", but there are only %" PRIu64 " arcs",
                       end_position(given), given->arc_count);
    return WG_OK;
}

wg_status wg_graph_from_arrays(const wg_arc_arrays *arrays, wg_run *run, wg_graph *graph) {
    if (graph)
        *graph = (wg_graph){0};
    wg_status status = check_shape(arrays, graph, run);
    if (status != WG_OK)
        return status;
    if (!wg_memory_holds(end_position(arrays) - first_position(arrays), sizeof(wg_arc)))
        return wg_out_of_memory(&run->error);
    wg_arcs arcs;
    wg_run_begin(run, NULL, WG_READ);
    status = wg_run_finish(run, copy_arcs(arrays, run, &arcs));
    if (status == WG_OK)
        return wg_build(wg_build_kernel.tuned, &arcs, run, graph);
    wg_arcs_free(&arcs);
    return status;
}

wg_status wg_graph_from_pairs(wg_vertex vertex_count, uint64_t arc_count, const wg_vertex *pairs,
                              const double *weights, wg_run *run, wg_graph *graph) {
    const wg_arc_arrays arrays = {vertex_count,
                                  arc_count,
                                  NULL,
                                  {pairs, WG_UINT32_ITEMS, 2},
                                  {pairs ? pairs + 1 : NULL, WG_UINT32_ITEMS, 2},
                                  {weights, WG_DOUBLE_ITEMS, 1}};
    return wg_graph_from_arrays(&arrays, run, graph);
}

wg_status wg_graph_from_csr(wg_vertex vertex_count, const uint64_t *offsets, const wg_vertex *heads,
                            const double *weights, wg_run *run, wg_graph *graph) {
    const wg_arc_arrays arrays = {vertex_count, UINT64_MAX, offsets,
                                  .heads = {heads, WG_UINT32_ITEMS, 1},
                                  .weights = {weights, WG_DOUBLE_ITEMS, 1}};
    return wg_graph_from_arrays(&arrays, run, graph);
}

typedef struct {
    uint64_t imbalance, descents, zeros, units;
} tally;

static uint64_t fold_product(uint64_t a, uint64_t b) {
    unsigned __int128 product = (unsigned __int128)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

// The hashes of an arc and of its reverse cancel out. The arcs before `first` were counted earlier.
static tally tally_block(wg_arc_block block, uint32_t first, uint64_t salt) {
    tally sums = {0};
    uint64_t least = first ? ((uint64_t)block.arcs->from << 32 | block.arcs->to) + 1 : 0;
    for (uint32_t i = first; i < block.count; i++) {
        uint64_t key = (uint64_t)block.arcs[i].from << 32 | block.arcs[i].to;
        uint64_t reverse = key << 32 | key >> 32;
        uint64_t bits = bits_of(block.weights ? block.weights[i] + 0.0 : 1); // which makes -0 a 0
        uint64_t hash =
            fold_product(fold_product(wg_min(key, reverse) ^ salt, WG_GOLDEN), bits ^ salt);
        sums.imbalance += hash * ((uint64_t)(key < reverse) - (key > reverse));
        sums.descents += key < least;
        sums.zeros += bits == 0;
        sums.units += bits == bits_of(1);
        least = key + 1;
    }
    return sums;
}

wg_status wg_survey_arrays(const wg_arc_arrays *arrays, wg_run *run, wg_array_survey *survey) {
    wg_status status = check_shape(arrays, survey, run);
    if (status != WG_OK)
        return status;
    const uint64_t start = first_position(arrays);
    const uint64_t end = end_position(arrays);
    const uint64_t salt = wg_new_salt();
    uint64_t faulty = end;
    uint64_t imbalance = 0;
    uint64_t descents = 0;
    uint64_t zeros = 0;
    uint64_t units = 0;
    wg_run_begin(run, NULL, WG_READ);
#pragma omp parallel for schedule(static) reduction(min : faulty)                                  \
    reduction(+ : imbalance, descents, zeros, units) if (end - start > WG_BLOCK_ARCS)
    for (uint64_t first = start; first < end; first += SURVEY_ARCS) {
        wg_arc ends[SURVEY_ARCS + 1];
        double weights[SURVEY_ARCS + 1];
        uint32_t earlier = first > start; // the arc before, to compare with
        wg_arc_block block = {ends, NULL, arrays->weights.items ? weights : NULL,
                              (uint32_t)wg_min(end - first, SURVEY_ARCS) + earlier};
        copy_block(*arrays, first - earlier, block);
        uint32_t fault = find_fault(&block, arrays->vertex_count, run->options.input.any_weight);
        faulty = fault < block.count ? wg_min(faulty, first - earlier + fault) : faulty;
        tally sums = tally_block(block, earlier, salt);
        imbalance += sums.imbalance;
        descents += sums.descents;
        zeros += sums.zeros;
        units += sums.units;
    }
    *survey = (wg_array_survey){imbalance == 0, descents == 0, zeros, units};
    return wg_run_finish(run, faulty < end ? refuse_arc(arrays, faulty, &run->error) : WG_OK);
}
