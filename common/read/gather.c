#include "common/read/gather.h"

#include "common/bits.h"

// Of a piece's memory: an arc, the upper halves of its ids, and its weight.
enum { BYTES_PER_ARC = 24 };

wg_gatherer wg_gatherer_new(wg_arcs *target, wg_pieces *pieces, wg_tally *tally, wg_error *error) {
    return (wg_gatherer){
        pieces,
        error,
        .arcs = {.target = target},
        .lone = {.target = target, .lone = true},
        .room = pieces && pieces->memory ? wg_divide_up(pieces->memory, BYTES_PER_ARC) : UINT64_MAX,
        .tally = tally,
    };
}

wg_status wg_flush_gathered(wg_gatherer *into) {
    return wg_writer_flush(&into->arcs) && wg_writer_flush(&into->lone)
               ? WG_OK
               : wg_out_of_memory(into->error);
}

wg_status wg_end_gathered_piece(wg_gatherer *into) {
    wg_arcs *target = into->arcs.target;
    wg_status status = wg_flush_gathered(into);
    *into = wg_gatherer_new(target, into->pieces, into->tally, into->error);
    return status == WG_OK ? wg_hand_over(into->pieces, target, NULL, into->error) : status;
}
