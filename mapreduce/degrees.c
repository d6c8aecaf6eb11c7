// The first two jobs of both plans: count each id's arcs, and rank the ids by that.
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "common/read/ids/intern.h"
#include "common/read/parse/fields.h"
#include "mapreduce/filters.h"

// A mapper sums in a table of about this many bytes, and starts anew when that is full.
enum { TABLE_BYTES = 128 << 20 };

bool next_edges(edge_batch *batch) {
    enum { MOST_IDS = sizeof batch->ids / sizeof *batch->ids };
    size_t ends[MOST_IDS] = {0};
    size_t used = 0;
    batch->id_count = 0;
    while (batch->id_count < MOST_IDS && !batch->ended &&
           !(batch->ended = !next_record(&batch->in))) {
        wg_span line = {batch->in.key.begin, batch->in.value.end};
        wg_span ids[2] = {take_word(&line)};
        ids[1] = take_word(&line);
        if (wg_span_size(ids[0]) == 0 || wg_is_comment(ids[0].begin, ids[0].end))
            continue;
        if (wg_span_size(ids[1]) == 0)
            refuse("a line needs two vertex ids, with a tab or a space between them");
        for (int i = 0; i < 2; i++) {
            batch->text = with_room_for(batch->text, &batch->room, used + wg_span_size(ids[i]), 1);
            memcpy(batch->text + used, ids[i].begin, wg_span_size(ids[i]));
            ends[batch->id_count++] = used += wg_span_size(ids[i]);
        }
    }
    for (size_t i = 0; i < batch->id_count; i++)
        batch->ids[i] = (wg_span){batch->text + (i ? ends[i - 1] : 0), batch->text + ends[i]};
    return batch->id_count > 0;
}

static void put_counts(const wg_interner *table, uint64_t *counts) {
    for (size_t i = 0; table->slots && i < (size_t)1 << table->bits; i++) {
        if (!table->slots[i].value)
            continue;
        put_span(wg_slot_name(&table->slots[i]), '\t');
        put_number(counts[wg_slot_number(&table->slots[i])], '\n');
        counts[wg_slot_number(&table->slots[i])] = 0;
    }
}

void map_degrees(const settings *given) {
    (void)given;
    edge_batch batch = {0};
    _Static_assert(sizeof batch.ids / sizeof *batch.ids <= WG_INTERN_BATCH, "one call takes them");
    uint64_t *counts = NULL;
    size_t room = 0;
    while (!batch.ended) {
        wg_interner table;
        wg_number_reserve reserve = {0};
        wg_interner_begin(&table);
        while (wg_interner_peak(&table) < TABLE_BYTES && next_edges(&batch)) {
            uint32_t numbers[WG_INTERN_BATCH];
            wg_error error;
            if (!wg_intern_names(&table, &reserve, batch.ids, batch.id_count, numbers))
                insist(wg_out_of_memory(&error), &error);
            counts = with_room_for(counts, &room, table.issued, sizeof *counts);
            for (size_t i = 0; i < batch.id_count; i++)
                counts[numbers[i]]++;
        }
        if (counts)
            put_counts(&table, counts);
        wg_interner_end(&table);
    }
}

// Each key is written when it first comes, and its sum when the next one does.
void sum_values(const settings *given) {
    (void)given;
    int64_t sum = 0;
    bool open = false;
    for (records in = {0}; next_record(&in); open = true) {
        if (in.new_key && open)
            printf("%" PRId64 "\n", sum);
        if (in.new_key) {
            put_span(in.key, '\t');
            sum = 0;
        }
        bool negative = in.value.begin < in.value.end && *in.value.begin == '-';
        in.value.begin += negative;
        int64_t value = (int64_t)need_number(&in.value, INT64_MAX);
        if (__builtin_add_overflow(sum, negative ? -value : value, &sum))
            refuse("the sum needs over 64 bits");
    }
    if (open)
        printf("%" PRId64 "\n", sum);
}

// A key is this less the degree, so that it has 13 digits and the highest degree sorts first.
static const uint64_t KEY_BASE = 9999999999999;
static const uint64_t HIGHEST_DEGREE = 8999999999999;

void map_ranks(const settings *given) {
    (void)given;
    for (records in = {0}; next_record(&in);) {
        put_number(KEY_BASE - need_number(&in.value, HIGHEST_DEGREE), '\t');
        put_span(in.key, '\n');
    }
}

// There must be only one of these.
void reduce_ranks(const settings *given) {
    (void)given;
    uint64_t rank = 0;
    for (records in = {0}; next_record(&in); rank++) {
        uint64_t degree = KEY_BASE - need_number(&in.key, KEY_BASE);
        put_span(in.value, '\t');
        put_number(rank, '\t');
        put_number(degree, '\n');
    }
}
