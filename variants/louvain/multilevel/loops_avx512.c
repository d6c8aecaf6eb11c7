// The gathers read labels and volumes that other threads are writing, which WG_PEEK explains.
#include <math.h>

#include "common/avx512.h"
#include "variants/louvain/multilevel/loops.h"

// The labels of more vertices than this do not fit an L2 cache, and are prefetched.
enum { CACHED_LABELS = 1 << 20 };

typedef struct {
    __mmask16 used;
    __m512i vertices, labels;
    __m512 weights;
} edges;

static inline edges load_edges(const wg_level *level, uint64_t first, uint64_t end) {
    if (level->vertex_count > CACHED_LABELS)
        for (uint64_t e = first + WG_LABEL_LOOKAHEAD; e < first + WG_LABEL_LOOKAHEAD + LANES; e++)
            __builtin_prefetch(&level->community[level->neighbours[e]]);
    edges some = {first_lanes((uint32_t)(end - first)),
                  _mm512_loadu_si512(level->neighbours + first)};
    some.labels = _mm512_mask_i32gather_epi32(_mm512_setzero_si512(), some.used, some.vertices,
                                              level->community, sizeof(wg_vertex));
    some.weights = level->weights ? _mm512_loadu_ps(level->weights + first) : _mm512_set1_ps(1);
    return some;
}

static inline void append(wg_links *list, __mmask16 chosen, __m512i labels, __m512 weights) {
    _mm512_storeu_si512(list->labels + list->count, _mm512_maskz_compress_epi32(chosen, labels));
    _mm512_storeu_ps(list->weights + list->count, _mm512_maskz_compress_ps(chosen, weights));
    list->count += count_lanes(chosen);
}

static void list_outer(const wg_level *shared, wg_vertex v, wg_vertex own, wg_links *links,
                       double *outer, double *inner) {
    const wg_level level = {.vertex_count = shared->vertex_count,
                            .neighbours = shared->neighbours,
                            .weights = shared->weights,
                            .community = shared->community};
    wg_links list = {0, links->labels, links->weights};
    __m512 outside = _mm512_setzero_ps();
    __m512 inside = _mm512_setzero_ps();
    uint64_t start = shared->starts[v];
    uint64_t end = shared->ends[v];
    for (uint64_t e = start; e < end; e += LANES) {
        edges some = load_edges(&level, e, end);
        __mmask16 leaves = _mm512_mask_cmpneq_epi32_mask(some.used, some.labels, broadcast(own));
        append(&list, leaves, some.labels, some.weights);
        outside = _mm512_mask_add_ps(outside, leaves, outside, some.weights);
        inside = _mm512_mask_add_ps(inside, some.used ^ leaves, inside, some.weights);
    }
    links->count = list.count;
    *outer = level.weights ? _mm512_reduce_add_ps(outside) : (double)list.count;
    *inner = level.weights ? _mm512_reduce_add_ps(inside) : (double)(end - start - list.count);
}

static void list_inner(const wg_level *shared, wg_vertex v, wg_links *links) {
    const wg_level level = {.vertex_count = shared->vertex_count,
                            .neighbours = shared->neighbours,
                            .weights = shared->weights,
                            .community = shared->community};
    wg_links list = {0, links->labels, links->weights};
    __m512i own = broadcast(level.community[v]);
    for (uint64_t e = shared->starts[v], end = shared->ends[v]; e < end; e += LANES) {
        edges some = load_edges(&level, e, end);
        append(&list, _mm512_mask_cmpeq_epi32_mask(some.used, some.labels, own), some.vertices,
               some.weights);
    }
    links->count = list.count;
}

// wg_sum_by_label for one vector. Each lane finds the last one before it with its label, and the
// sums run along those chains in steps that double.
static inline __m512 sum_lanes_by_label(__m512i labels, __m512 sums) {
    __m512i before =
        _mm512_sub_epi32(broadcast(31), _mm512_lzcnt_epi32(_mm512_conflict_epi32(labels)));
    for (int reach = 1; reach < LANES; reach *= 2) {
        __mmask16 chained = _mm512_cmpge_epi32_mask(before, _mm512_setzero_si512());
        sums = _mm512_mask_add_ps(sums, chained, sums, _mm512_permutexvar_ps(before, sums));
        before = _mm512_mask_permutexvar_epi32(before, chained, before, before);
    }
    return sums;
}

static inline __m256 gather_volumes(const int64_t *volumes, __m256i labels, __mmask8 wanted) {
    return _mm512_cvtepi64_ps(_mm512_mask_i32gather_epi64(_mm512_setzero_si512(), wanted, labels,
                                                          volumes, sizeof *volumes));
}

// The best place in each lane so far.
typedef struct {
    __m512 gains, sums;
    __m512i labels;
} leaders;

static inline void challenge(leaders *lead, __mmask16 rivals, __m512i labels, __m512 sums,
                             const int64_t *volumes, float price) {
    __m512 volume = _mm512_castps256_ps512(
        gather_volumes(volumes, _mm512_castsi512_si256(labels), (__mmask8)rivals));
    volume = _mm512_insertf32x8(
        volume,
        gather_volumes(volumes, _mm512_extracti32x8_epi32(labels, 1), (__mmask8)(rivals >> 8)), 1);
    __m512 gains = _mm512_fnmadd_ps(volume, _mm512_set1_ps(price), sums);
    __mmask16 better = _mm512_mask_cmp_ps_mask(rivals, gains, lead->gains, _CMP_GT_OQ);
    lead->gains = _mm512_mask_mov_ps(lead->gains, better, gains);
    lead->sums = _mm512_mask_mov_ps(lead->sums, better, sums);
    lead->labels = _mm512_mask_mov_epi32(lead->labels, better, labels);
}

// The winner is judged again in double, as the portable loop would judge it.
static inline wg_choice crown(const leaders *lead, wg_choice floor, const int64_t *volumes,
                              double price) {
    float top = _mm512_reduce_max_ps(lead->gains);
    if (!(top > -INFINITY))
        return floor;
    __mmask16 winners = _mm512_cmp_ps_mask(lead->gains, _mm512_set1_ps(top), _CMP_EQ_OQ);
    return wg_better_of(
        floor, (wg_vertex)_mm512_cvtsi512_si32(_mm512_maskz_compress_epi32(winners, lead->labels)),
        _mm512_cvtss_f32(_mm512_maskz_compress_ps(winners, lead->sums)), volumes, price);
}

static wg_choice best(const wg_links *links, const int64_t *volumes, double price, wg_choice floor,
                      bool take_heaviest) {
    const wg_links list = *links;
    if (list.count <= LANES)
        _mm512_storeu_ps(list.weights, sum_lanes_by_label(_mm512_loadu_si512(list.labels),
                                                          _mm512_loadu_ps(list.weights)));
    else
        wg_sum_by_label(&list);

    leaders heaviest = {.gains = _mm512_set1_ps(-INFINITY)};
    for (uint32_t i = 0; i < list.count; i += LANES) {
        __m512 sums = _mm512_loadu_ps(list.weights + i);
        __mmask16 heavier =
            _mm512_mask_cmp_ps_mask(first_lanes(list.count - i), sums, heaviest.gains, _CMP_GT_OQ);
        heaviest.gains = _mm512_mask_mov_ps(heaviest.gains, heavier, sums);
        heaviest.labels = _mm512_mask_loadu_epi32(heaviest.labels, heavier, list.labels + i);
    }
    heaviest.sums = heaviest.gains;
    if (!_mm512_cmp_ps_mask(heaviest.sums, _mm512_set1_ps((float)floor.gain), _CMP_GT_OQ))
        return floor;
    wg_choice choice = crown(&heaviest, floor, volumes, price);
    if (take_heaviest && choice.gain > floor.gain)
        return choice;

    leaders lead = {.gains = _mm512_set1_ps(-INFINITY)};
    bool contested = false;
    for (uint32_t i = 0; i < list.count; i += LANES) {
        __m512i labels = _mm512_loadu_si512(list.labels + i);
        __m512 sums = _mm512_loadu_ps(list.weights + i);
        __mmask16 rivals = _mm512_mask_cmp_ps_mask(
            _mm512_mask_cmpneq_epi32_mask(first_lanes(list.count - i), labels,
                                          broadcast(choice.community)),
            sums, _mm512_set1_ps((float)choice.gain), _CMP_GT_OQ);
        if (rivals)
            challenge(&lead, rivals, labels, sums, volumes, (float)price);
        contested |= rivals != 0;
    }
    return contested ? crown(&lead, choice, volumes, price) : choice;
}

const wg_move_loops wg_move_loops_avx512 = {list_outer, list_inner, best};
