// Finds the line of an edge whose vertex is not in a Graphalytics .v file, for a file that is read
// in pieces. That takes two more readings, and the declared ids in memory.
#include "common/read/pieces.h"
#include "common/sort/sort.h"

// An id, and its copy while they are sorted.
enum { BYTES_PER_VERTEX = 16, PIECE_MEMORY = 4 << 20 };

typedef struct {
    wg_arcs declared;
    uint64_t room;
} search;

static wg_status collect_declared(void *context, wg_arcs *piece) {
    search *state = context;
    wg_arcs *declared = &state->declared;
    for (size_t b = 0; b < piece->block_count && !piece->names.text; b++) {
        const wg_arc_block *block = &piece->blocks[b];
        for (uint32_t i = 0; block->lone && i < block->count && declared->id_limit < state->room;
             i++)
            declared->ids[declared->id_limit++] = wg_block_id(block, 2 * (size_t)i);
    }
    return WG_OK;
}

static wg_status drop_piece(void *context, wg_arcs *piece) {
    (void)context;
    (void)piece;
    return WG_OK;
}

void wg_locate_undeclared_vertex(const wg_pieces *read, wg_run *run) {
    search state = {.room = read->tally.lone_vertices};
    wg_arcs *declared = &state.declared;
    if (read->strict && state.room * BYTES_PER_VERTEX > read->memory)
        return;
    wg_options options = run->options;
    options.reading = NULL;
    wg_run again = wg_run_new(&options);
    wg_pieces pieces = {.share_count = 1,
                        .memory = PIECE_MEMORY,
                        .take = collect_declared,
                        .context = &state,
                        .remedies = read->remedies};
    declared->ids = WG_TAKE(&declared->id_pool, state.room, uint64_t);
    if (declared->ids && wg_read_pieces(read->path, &again, &pieces) == WG_OK &&
        declared->id_limit == state.room &&
        wg_sort_keys(declared->ids, declared->id_limit, &again.error) == WG_OK) {
        pieces.take = drop_piece;
        pieces.allowed = declared;
        if (wg_read_pieces(read->path, &again, &pieces) == WG_BAD_INPUT)
            run->error = again.error;
    }
    wg_arcs_free(declared);
}
