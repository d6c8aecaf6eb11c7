// The classic plan's last two jobs (Suri and Vassilvitskii, 2011). Each edge is oriented towards
// its end of higher degree, which gives every vertex a short list. For each entry, the list's part
// before it then travels to that vertex, and meets its own list there.
#include <stdio.h>

#include "mapreduce/filters.h"
#include "variants/triangles/blocks/block.h"

typedef struct {
    wg_vertex *items;
    size_t count, room;
} vertex_list;

static void append(vertex_list *list, uint64_t v) {
    list->items = with_room_for(list->items, &list->room, list->count + 1, sizeof *list->items);
    list->items[list->count++] = (wg_vertex)v;
}

void map_orient(const settings *given) {
    const rank_table *table = open_table(given->table);
    for (edge_batch batch = {0}; next_edges(&batch);) {
        wg_arc arcs[sizeof batch.ids / sizeof *batch.ids / 2];
        look_up_ranks(table, &batch, arcs);
        for (size_t i = 0; i < batch.id_count / 2; i++) {
            wg_arc filed = wg_file_arc(arcs[i].from, arcs[i].to);
            if (arcs[i].from == arcs[i].to)
                continue;
            put_number(filed.from, '\t');
            put_number(filed.to, '\n');
        }
    }
}

static void put_list(uint64_t row, vertex_list *filed, wg_edge_rule edges) {
    if (!filed->items)
        return;
    uint64_t offsets[2] = {filed->count};
    wg_clean_block(&(wg_block){0, 1, offsets, filed->items}, edges == WG_EDGES_AND, wg_isa_best());
    if (offsets[1] > 0)
        put_number(row, '\t');
    for (uint64_t i = 0; i < offsets[1]; i++)
        put_number(filed->items[i], i + 1 < offsets[1] ? ' ' : '\n');
    filed->count = 0;
}

void reduce_orient(const settings *given) {
    vertex_list filed = {0};
    uint64_t row = 0;
    for (records in = {0}; next_record(&in);) {
        if (in.new_key) {
            put_list(row, &filed, given->edges);
            row = need_number(&in.key, WG_MAX_VERTICES - 1);
        }
        append(&filed, need_number(&in.value, 2 * (uint64_t)WG_MAX_VERTICES - 1));
    }
    put_list(row, &filed, given->edges);
}

// A vertex's own list is marked with =.
void map_intersect(const settings *given) {
    (void)given;
    for (records in = {0}; next_record(&in);) {
        put_span(in.key, '\t');
        fputs_unlocked("= ", stdout);
        put_span(in.value, '\n');
        wg_span rest = in.value;
        wg_span before = take_word(&rest);
        for (wg_span entry; wg_span_size(entry = take_word(&rest)) > 0; before.end = entry.end) {
            put_span(entry, '\t');
            put_span(before, '\n');
        }
    }
}

// A key's values come in any order. So the others' entries are tallied, and the own list reads the
// tally at the end.
typedef struct {
    uint32_t *tally;
    size_t room;
    vertex_list tallied, own;
    uint64_t triangles, edges;
} meeting;

static void end_meeting(meeting *state) {
    for (size_t i = 0; i < state->own.count; i++)
        state->triangles += state->tally[state->own.items[i]];
    for (size_t i = 0; i < state->tallied.count; i++)
        state->tally[state->tallied.items[i]] = 0;
    state->edges += state->own.count;
    state->own.count = state->tallied.count = 0;
}

void reduce_intersect(const settings *given) {
    (void)given;
    meeting state = {0};
    state.tally = with_room_for(NULL, &state.room, 1, sizeof *state.tally);
    uint64_t pivot = 0;
    for (records in = {0}; next_record(&in);) {
        if (in.new_key) {
            end_meeting(&state);
            pivot = need_number(&in.key, WG_MAX_VERTICES - 1);
            state.tally = with_room_for(state.tally, &state.room, pivot + 1, sizeof *state.tally);
        }
        bool own = in.value.begin < in.value.end && *in.value.begin == '=';
        in.value.begin += own;
        for (uint64_t entry; take_number(&in.value, pivot, &entry);) {
            if (own)
                append(&state.own, entry);
            else if (state.tally[entry]++ == 0)
                append(&state.tallied, entry);
        }
    }
    end_meeting(&state);
    put_total("triangles", (int64_t)state.triangles);
    put_total("edges", (int64_t)state.edges);
}
