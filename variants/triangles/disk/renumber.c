// Numbers ids in passes, with a table of bounded size. Each pass numbers the ids that it meets
// before its table is full, wherever they appear. A file beside the records holds the number plus 1
// of each name, and of each end of a numeric arc, or 0 for one that must wait.
#include <string.h>

#include "common/bits.h"
#include "common/read/intern.h"
#include "variants/triangles/disk/spill.h"

// With this many possible ids for each arc, a table over all costs no more than numbering would.
enum { DENSE_IDS_PER_ARC = 4, ALWAYS_DENSE = 1 << 20 };

typedef struct {
    wg_spill *spill;
    wg_interner table;
    wg_intern_stock stock;
    uint64_t base; // numbers that earlier passes issued
    bool waiting;  // some id is left for the next pass
    wg_scratch *numbers;
    uint64_t position; // in that file
    wg_arc *arcs;
} numbering;

static uint64_t key_count(const numbering *state, wg_record record) {
    return record.name_bytes ? record.count : state->spill->named ? 0 : 2 * (uint64_t)record.count;
}

typedef struct {
    uint64_t ids[WG_INTERN_BATCH];
    wg_span names[WG_INTERN_BATCH];
    uint32_t *slots[WG_INTERN_BATCH];
    size_t count;
} batch;

static bool number_batch(numbering *state, batch *keys) {
    uint32_t found[WG_INTERN_BATCH];
    wg_interner *table = &state->table;
    // The rest of the budget is for a record.
    table->full |= table->issued && wg_interner_peak(table) > state->spill->job->budget / 2;
    bool fits = state->spill->named
                    ? wg_intern_names(table, &state->stock, keys->names, keys->count, found)
                    : wg_intern_ids(table, &state->stock, keys->ids, keys->count, found);
    for (size_t i = 0; fits && i < keys->count; i++) {
        state->waiting |= found[i] == WG_NOT_INTERNED;
        *keys->slots[i] = found[i] == WG_NOT_INTERNED ? 0 : (uint32_t)state->base + found[i] + 1;
    }
    keys->count = 0;
    return fits;
}

// `more` is the record's names, or the upper halves of its ends.
static bool number_keys(numbering *state, uint64_t count, const char *more, uint32_t *numbers) {
    const uint32_t *ends = &state->arcs->from;
    const uint32_t *high = (const uint32_t *)more;
    batch keys = {0};
    for (uint64_t i = 0; i < count; i++) {
        if (state->spill->named) {
            keys.names[keys.count] = (wg_span){more, more + strlen(more)};
            more = keys.names[keys.count].end + 1;
        } else {
            keys.ids[keys.count] = (uint64_t)high[i] << 32 | ends[i];
        }
        keys.slots[keys.count] = &numbers[i];
        keys.count += numbers[i] == 0;
        if ((keys.count == WG_INTERN_BATCH || (i + 1 == count && keys.count)) &&
            !number_batch(state, &keys))
            return false;
    }
    return true;
}

static void number_record(numbering *state, const wg_record_reader *reader) {
    wg_disk_job *job = state->spill->job;
    const wg_record record = reader->record;
    uint64_t count = key_count(state, record);
    uint64_t more_bytes = record.name_bytes ? record.name_bytes : count * sizeof(uint32_t);
    wg_pool pool = {0};
    uint32_t *numbers = WG_TAKE(&pool, count, uint32_t);
    char *more = WG_TAKE(&pool, more_bytes, char);
    if (wg_disk_has(job, &pool) && (record.name_bytes || record.has_high))
        wg_scratch_read(job, &state->spill->files[reader->lane], more, more_bytes,
                        reader->next - more_bytes);
    if (wg_disk_has(job, &pool) &&
        wg_scratch_read(job, state->numbers, numbers, count * sizeof *numbers, state->position))
        pool.failed = !number_keys(state, count, more, numbers);
    if (wg_disk_has(job, &pool))
        wg_scratch_write(job, state->numbers, numbers, count * sizeof *numbers, state->position);
    state->position += count * sizeof *numbers;
    wg_pool_free(&pool);
}

static void take_pass(numbering *state) {
    wg_interner_begin(&state->table);
    state->stock = (wg_intern_stock){0};
    state->waiting = false;
    state->position = 0;
    for (int lane = 0; lane < state->spill->job->lane_count; lane++)
        for (wg_record_reader reader = {state->spill, lane, state->arcs};
             wg_next_record(&reader, "numbering the ids");)
            if (key_count(state, reader.record))
                number_record(state, &reader);
    state->base += state->table.issued;
    wg_interner_end(&state->table);
    if (state->base > WG_MAX_VERTICES)
        wg_disk_fail(state->spill->job, WG_BAD_INPUT,
                     "%s: too many vertices; the limit is about %d", state->spill->pieces.label,
                     WG_MAX_VERTICES / 4 * 3);
}

static void replace_ends(numbering *state, int lane) {
    wg_disk_job *job = state->spill->job;
    wg_pool pool = {0};
    uint32_t *numbers = NULL;
    uint32_t *ends = &state->arcs->from;
    for (wg_record_reader reader = {state->spill, lane, state->arcs};
         wg_next_record(&reader, "renumbering");) {
        uint64_t count = key_count(state, reader.record);
        if (count) {
            wg_pool_free(&pool);
            numbers = WG_TAKE(&pool, count, uint32_t);
            if (!wg_disk_has(job, &pool) ||
                !wg_scratch_read(job, state->numbers, numbers, count * sizeof *numbers,
                                 state->position))
                break;
            state->position += count * sizeof *numbers;
        }
        if (reader.record.name_bytes || !numbers)
            continue;
        for (size_t i = 0; i < 2 * (size_t)reader.record.count; i++)
            ends[i] = numbers[state->spill->named ? ends[i] : i] - 1;
        wg_rewrite_record(&reader);
    }
    wg_pool_free(&pool);
}

void wg_renumber_spill(wg_spill *spill) {
    wg_disk_job *job = spill->job;
    if (!wg_disk_ok(job) ||
        (!spill->named &&
         spill->id_limit <=
             wg_min(DENSE_IDS_PER_ARC * spill->arc_count + ALWAYS_DENSE, WG_MAX_VERTICES)))
        return;
    wg_enter_step(job->run, "renumber");
    wg_pool pool = {0};
    numbering state = {spill, .waiting = true,
                       .numbers = WG_TAKE(&pool, (size_t)job->lane_count, wg_scratch),
                       .arcs = WG_TAKE(&pool, WG_BLOCK_ARCS, wg_arc)};
    while (wg_disk_has(job, &pool) && state.waiting)
        take_pass(&state);
    state.position = 0;
    for (int lane = 0; wg_disk_has(job, &pool) && lane < job->lane_count; lane++)
        replace_ends(&state, lane);
    spill->id_limit = state.base;
    wg_close_scratches(job, state.numbers);
    wg_pool_free(&pool);
}
