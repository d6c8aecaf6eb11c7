#include <string.h>

#include "common/counted_bits.h"
#include "common/ranks/numbering.h"
#include "common/read/ids/renumber.h"
#include "common/sort/sort.h"

// Of each rank's ids, to choose even ranges from.
enum { SAMPLES = 64 };

// Threads race to set the same bits, and seldom find one unset.
static void mark_ends(const wg_arcs *arcs, uint32_t *present) {
#pragma omp parallel for schedule(dynamic)
    for (size_t b = 0; b < arcs->block_count; b++) {
        const uint32_t *ends = &arcs->blocks[b].arcs->from;
        for (size_t i = 0, count = 2 * (size_t)arcs->blocks[b].count; i < count; i++) {
            uint32_t bit = 1U << ends[i] % 32;
            if (!(__atomic_load_n(&present[ends[i] / 32], __ATOMIC_RELAXED) & bit))
                __atomic_fetch_or(&present[ends[i] / 32], bit, __ATOMIC_RELAXED);
        }
    }
}

static void close_gaps(const wg_arcs *arcs, wg_counted_bits present) {
#pragma omp parallel for schedule(dynamic)
    for (size_t b = 0; b < arcs->block_count; b++) {
        uint32_t *restrict ends = &arcs->blocks[b].arcs->from;
        for (size_t i = 0, count = 2 * (size_t)arcs->blocks[b].count; i < count; i++)
            ends[i] = wg_bits_before(present, ends[i]);
    }
}

wg_status wg_number_dense_ids(wg_ranks *ranks, uint64_t id_limit, uint64_t first_declared,
                              uint64_t end_declared, wg_share *share, wg_error *error) {
    wg_pool pool = {0};
    wg_counted_bits present = wg_counted_bits_new(id_limit, &pool);
    wg_status status = wg_ranks_check_pool(ranks, &pool, error);
    if (status == WG_OK) {
        for (uint64_t id = first_declared; id < end_declared; id++)
            wg_bit_set(present.words, (uint32_t)id);
        mark_ends(&share->arcs, present.words);
        wg_ranks_reduce(ranks, WG_OR_32, present.words, present.word_count);
        if (wg_count_set_bits(present) < id_limit)
            close_gaps(&share->arcs, present);
        size_t first =
            wg_part_start(present.word_count, (uint64_t)ranks->count, (uint64_t)ranks->rank);
        size_t end =
            wg_part_start(present.word_count, (uint64_t)ranks->count, (uint64_t)ranks->rank + 1);
        status = wg_assign_id_ranges(
            ranks, wg_bits_before_word(present, end) - wg_bits_before_word(present, first), share,
            error);
        for (uint64_t id = 32 * first, v = 0; status == WG_OK && id < 32 * end; id++)
            if (wg_bit_test(present.words, (uint32_t)id))
                share->kept.ids[v++] = id;
    }
    wg_pool_free(&pool);
    return status;
}

// Cuts this rank's ascending ids into a run for each rank, at the same ids on all ranks.
static wg_status cut_ids(wg_ranks *ranks, const wg_arcs *arcs, wg_rank_buffers *runs,
                         wg_error *error) {
    size_t count = (size_t)ranks->count;
    uint64_t own[SAMPLES];
    uint64_t *samples = WG_TAKE(runs->pool, count * SAMPLES, uint64_t);
    wg_status status = wg_ranks_check_pool(ranks, runs->pool, error);
    if (status != WG_OK)
        return status;
    for (size_t i = 0; i < SAMPLES; i++)
        own[i] = arcs->id_limit ? arcs->ids[arcs->id_limit * i / SAMPLES] : UINT64_MAX;
    wg_ranks_gather(ranks, own, sizeof own, samples);
    status = wg_ranks_agree(ranks, wg_sort_keys(samples, count * SAMPLES, error), error);
    for (uint64_t rank = 0, next = 0; status == WG_OK && rank < count; rank++) {
        runs->starts[rank] = (char *)(arcs->ids + next);
        for (; next < arcs->id_limit &&
               (rank + 1 == count || arcs->ids[next] < samples[(rank + 1) * SAMPLES]);
             next++)
            runs->sizes[rank] += sizeof *arcs->ids;
    }
    return status;
}

// Keeps the distinct ids among those that the ranks asked about.
static wg_status keep_ids(wg_ranks *ranks, const wg_rank_buffers *asked, wg_share *share,
                          wg_error *error) {
    size_t count = asked->size / sizeof(uint64_t);
    uint64_t *sorted = WG_TAKE(asked->pool, count, uint64_t);
    wg_status status = sorted
                           ? wg_sort_keys(memcpy(sorted, asked->bytes, asked->size), count, error)
                           : wg_out_of_memory(error);
    size_t distinct = 0;
    for (size_t i = 0; status == WG_OK && i < count; i++)
        if (distinct == 0 || sorted[i] != sorted[distinct - 1])
            sorted[distinct++] = sorted[i];
    status = wg_ranks_agree(ranks, status, error);
    if (status == WG_OK)
        status = wg_assign_id_ranges(ranks, distinct, share, error);
    if (status == WG_OK && sorted)
        memcpy(share->kept.ids, sorted, distinct * sizeof *sorted);
    wg_pool_drop(asked->pool, sorted);
    return status;
}

static void answer_with_numbers(int rank, const wg_rank_buffers *asked, const wg_share *share,
                                wg_rank_buffers *answers) {
    for (int from = 0; from < asked->count; from++)
        answers->sizes[from] = asked->sizes[from] / sizeof(uint64_t) * sizeof(wg_vertex);
    bool fits = wg_rank_buffers_lay_out(answers);
    for (int from = 0; fits && from < asked->count; from++) {
        const uint64_t *ids = (const uint64_t *)asked->starts[from];
        for (wg_vertex i = 0, kept = 0; i < asked->sizes[from] / sizeof *ids; i++) {
            kept += (wg_vertex)wg_place_among(share->kept.ids + kept,
                                              share->kept.vertex_count - kept, ids[i]);
            *(wg_vertex *)wg_rank_buffers_put(answers, (uint32_t)from, sizeof(wg_vertex)) =
                share->id_ranges.starts[rank] + kept;
        }
    }
}

// A sample sort: each rank numbers the ids of one range, for whoever asks.
wg_status wg_number_sparse_ids(wg_ranks *ranks, wg_share *share, wg_error *error) {
    wg_interner table;
    wg_interner_begin(&table);
    wg_status status = wg_ranks_agree(ranks, wg_renumber_ids(&share->arcs, &table, error), error);
    wg_interner_end(&table);
    wg_pool pool = {0};
    wg_rank_buffers out = wg_rank_buffers_new(ranks, &pool);
    wg_rank_buffers in = wg_rank_buffers_new(ranks, &pool);
    if (status == WG_OK)
        status = cut_ids(ranks, &share->arcs, &out, error);
    if (status == WG_OK)
        status = wg_exchange(ranks, &out, &in, error);
    if (status == WG_OK)
        status = keep_ids(ranks, &in, share, error);
    if (status == WG_OK) {
        answer_with_numbers(ranks->rank, &in, share, &out);
        status = wg_exchange(ranks, &out, &in, error);
    }
    if (status == WG_OK)
        wg_replace_ends(&share->arcs, (const wg_vertex *)in.bytes);
    wg_pool_free(&pool);
    return status;
}
