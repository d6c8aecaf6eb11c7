// The table of degrees and ranks may not fit either. Then each window of it takes a pass over the
// arcs to count, and another to replace the ends that lie in it.
#include "variants/triangles/disk/buckets.h"

#include <string.h>

#include "common/bits.h"
#include "variants/triangles/blocks/block.h"

enum {
    // If there can be enough buckets. Their entries then sort in the L2 cache.
    BUCKET_ARCS = 1 << 18,
    MOST_BUCKETS = 4096, // whose next lines stay in that cache while they are filled
    CELL_BITS = 16,      // a table of 2^this runs of rows tells a row's bucket
    LOOKAHEAD = 48,      // ends; within an array's padding
    RELEASE_BYTES = 256 << 20,
};

// On an end that has been replaced by its rank.
static const uint32_t RANKED = UINT32_C(1) << 31;

typedef struct {
    wg_spill *spill;
    wg_row_buckets *buckets;
    wg_degree_classes classes;
    wg_vertex window_size;
    uint32_t *table;
    wg_scratch *saved; // the degrees, if there are several windows
    wg_arc *arcs;      // a block for each lane
    uint16_t *bucket_of;
    unsigned cell_shift;
    wg_chunk *chunks; // for each lane and bucket
    wg_pool pool;
} filing;

static wg_window window_at(const filing *state, wg_vertex first) {
    return (wg_window){state->table, first,
                       (wg_vertex)wg_min(state->window_size, state->spill->id_limit - first)};
}

static wg_record_reader reader_of(const filing *state, int lane) {
    return (wg_record_reader){state->spill, lane, state->arcs + (size_t)lane * WG_BLOCK_ARCS};
}

// Lanes count in tables of their own if those fit, since hubs would be fought over.
static void count_degrees(filing *state, wg_window degrees) {
    wg_disk_job *job = state->spill->job;
    size_t lanes = (size_t)job->lane_count;
    bool shared = lanes > 1 && lanes * degrees.count * sizeof *degrees.of > job->budget / 4 * 3;
    size_t others = shared ? 0 : lanes - 1;
    uint32_t *copies = WG_TAKE(&state->pool, others * degrees.count, uint32_t);
    if (!wg_disk_has(job, &state->pool))
        return;
#pragma omp parallel for schedule(static, 1)
    for (size_t lane = 0; lane < lanes; lane++) {
        wg_window own = degrees;
        own.of = lane && !shared ? copies + (lane - 1) * degrees.count : degrees.of;
        for (wg_record_reader reader = reader_of(state, (int)lane);
             wg_next_record(&reader, "counting degrees");)
            if (!reader.record.name_bytes)
                wg_add_degrees(own, reader.arcs, reader.record.count, INT32_MAX / (uint32_t)lanes,
                               shared);
    }
#pragma omp parallel for schedule(static)
    for (size_t v = 0; v < degrees.count; v++)
        for (size_t copy = 0; copy < others; copy++)
            degrees.of[v] += copies[copy * degrees.count + v];
    wg_pool_drop(&state->pool, copies);
}

static void classify(filing *state) {
    wg_disk_job *job = state->spill->job;
    for (wg_vertex first = 0; wg_disk_ok(job) && first < state->spill->id_limit;
         first += state->window_size) {
        wg_window degrees = window_at(state, first);
        if (first > 0)
            memset(degrees.of, 0, degrees.count * sizeof *degrees.of);
        count_degrees(state, degrees);
        wg_add_to_classes(&state->classes, degrees);
        if (state->window_size < state->spill->id_limit)
            wg_scratch_append(job, state->saved, degrees.of, degrees.count * sizeof *degrees.of);
    }
    state->buckets->row_count = wg_start_ranks(&state->classes);
}

// Cuts the ranks into runs of about the same sum of degrees, which bounds the sum of their rows.
static void cut_buckets(filing *state) {
    wg_row_buckets *buckets = state->buckets;
    const wg_degree_classes *classes = &state->classes;
    double total = 1;
    for (int level = 0; level < WG_DEGREE_CLASSES; level++)
        total += (double)classes->degrees[level];
    state->cell_shift = wg_bit_width(buckets->row_count >> CELL_BITS);
    int level = WG_DEGREE_CLASSES - 1;
    double before = 0;
    size_t bucket = 0;
    for (uint64_t row = 0; row < buckets->row_count; row += UINT64_C(1) << state->cell_shift) {
        while (classes->next_rank[level] + classes->vertices[level] <= row)
            before += (double)classes->degrees[level--];
        double inside =
            (double)(row - classes->next_rank[level]) / (double)classes->vertices[level];
        double share = (before + inside * (double)classes->degrees[level]) / total;
        while (bucket < wg_min((size_t)(share * (double)buckets->count), buckets->count - 1))
            buckets->first_rows[++bucket] = (wg_vertex)row;
        state->bucket_of[row >> state->cell_shift] = (uint16_t)bucket;
    }
    while (bucket < buckets->count)
        buckets->first_rows[++bucket] = buckets->row_count;
}

// The buffer keeps the number of the chunk that was written last.
static void write_chunk(const filing *state, int lane, wg_chunk *chunk) {
    wg_scratch *file = &state->buckets->files[lane];
    uint64_t number = wg_divide_up(file->size, sizeof *chunk) + 1;
    wg_scratch_write(state->spill->job, file, chunk,
                     offsetof(wg_chunk, arcs) + chunk->count * sizeof(wg_arc),
                     (number - 1) * sizeof *chunk);
    chunk->count = 0;
    chunk->before = (uint32_t)number;
}

static void rank_ends(wg_window ranks, uint32_t *ends, size_t count) {
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(ranks.of + wg_min(ends[i + LOOKAHEAD] - ranks.first, ranks.count), 0, 2);
        if (ends[i] - ranks.first < ranks.count)
            ends[i] = ranks.of[ends[i] - ranks.first] | RANKED;
    }
}

static void file_arcs(const filing *state, int lane, const wg_arc *arcs, size_t count) {
    wg_chunk *chunks = state->chunks + (size_t)lane * state->buckets->count;
    const uint16_t *bucket_of = state->bucket_of;
    const unsigned shift = state->cell_shift;
    for (size_t i = 0; i < count; i++) {
        wg_arc filed = wg_file_arc(arcs[i].from & ~RANKED, arcs[i].to & ~RANKED);
        wg_chunk *chunk = &chunks[bucket_of[filed.from >> shift]];
        chunk->arcs[chunk->count] = filed;
        chunk->count += arcs[i].from != arcs[i].to;
        if (chunk->count == WG_CHUNK_ARCS)
            write_chunk(state, lane, chunk);
    }
}

static void pass_lane(const filing *state, int lane, wg_window ranks) {
    bool last = ranks.first + ranks.count == state->spill->id_limit;
    wg_record_reader reader = reader_of(state, lane);
    for (uint64_t released = 0; wg_next_record(&reader, "orienting");) {
        if (reader.record.name_bytes)
            continue;
        rank_ends(ranks, &reader.arcs->from, 2 * (size_t)reader.record.count);
        if (last)
            file_arcs(state, lane, reader.arcs, reader.record.count);
        else
            wg_rewrite_record(&reader);
        if (last && reader.next - released > RELEASE_BYTES)
            wg_scratch_release(&state->spill->files[lane], released = reader.next);
    }
    size_t count = state->buckets->count;
    for (size_t at = (size_t)lane * count; last && at < ((size_t)lane + 1) * count; at++) {
        if (state->chunks[at].count)
            write_chunk(state, lane, &state->chunks[at]);
        state->buckets->last_chunks[at] = state->chunks[at].before;
    }
}

static void orient(filing *state) {
    wg_disk_job *job = state->spill->job;
    for (wg_vertex first = 0; wg_disk_ok(job) && first < state->spill->id_limit;
         first += state->window_size) {
        wg_window ranks = window_at(state, first);
        if (state->window_size < state->spill->id_limit)
            wg_scratch_read(job, state->saved, ranks.of, ranks.count * sizeof *ranks.of,
                            first * sizeof *ranks.of);
        wg_rank_window(&state->classes, ranks);
#pragma omp parallel for schedule(static, 1)
        for (int lane = 0; lane < job->lane_count; lane++)
            pass_lane(state, lane, ranks);
    }
}

void wg_fill_buckets(wg_spill *spill, wg_pool *pool, wg_row_buckets *buckets) {
    wg_disk_job *job = spill->job;
    size_t lanes = (size_t)job->lane_count;
    filing state = {spill, buckets};
    state.window_size = (wg_vertex)wg_min(wg_disk_ok(job) ? spill->id_limit : 0,
                                          job->budget / 2 / sizeof *state.table);
    size_t count = wg_min(wg_max(spill->arc_count / BUCKET_ARCS, 4 * lanes), MOST_BUCKETS);
    count = wg_min(count, job->budget / 8 * 3 / lanes / sizeof(wg_chunk));
    *buckets =
        (wg_row_buckets){0, count, WG_TAKE(pool, count + 1, wg_vertex),
                         WG_TAKE(pool, lanes * count, uint32_t), WG_TAKE(pool, lanes, wg_scratch)};
    state.table = WG_TAKE(&state.pool, state.window_size, uint32_t);
    state.saved = WG_TAKE(&state.pool, lanes, wg_scratch);
    state.arcs = WG_TAKE(&state.pool, lanes * WG_BLOCK_ARCS, wg_arc);
    state.bucket_of = WG_TAKE(&state.pool, (size_t)1 << CELL_BITS, uint16_t);
    wg_enter_step(job->run, "degrees");
    if (wg_disk_has(job, pool) && wg_disk_has(job, &state.pool))
        classify(&state);
    wg_enter_step(job->run, "orient");
    state.chunks = WG_TAKE(&state.pool, lanes * count, wg_chunk);
    if (wg_disk_has(job, pool) && wg_disk_has(job, &state.pool)) {
        cut_buckets(&state);
        orient(&state);
    }
    wg_close_scratches(job, spill->files);
    wg_close_scratches(job, state.saved);
    wg_pool_free(&state.pool);
}

bool wg_next_chunk(wg_chunk_reader *reader) {
    const wg_row_buckets *buckets = reader->buckets;
    while (reader->next == 0 && reader->lanes_begun < (size_t)reader->job->lane_count)
        reader->next =
            buckets->last_chunks[reader->lanes_begun++ * buckets->count + reader->bucket];
    if (reader->next == 0 || !wg_scratch_read(reader->job, &buckets->files[reader->lanes_begun - 1],
                                              reader->chunk, sizeof *reader->chunk,
                                              (uint64_t)(reader->next - 1) * sizeof *reader->chunk))
        return false;
    reader->next = reader->chunk->before;
    return true;
}
