#include "common/store/read_arcs.h"

#include <sys/mman.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/store/stored.h"

_Static_assert(WG_BLOCK_ARCS * sizeof(wg_arc) == WG_CHECKED_PIECE, "a block is a checked piece");

static wg_status open_arcs(wg_stored *file, const wg_options *options, wg_pool *pool) {
    file->status = wg_open_stored(file, options, pool);
    if (file->status == WG_OK && file->header.arc_count && !file->header.id_limit)
        wg_stored_is_damaged(file, "it has arcs and no vertices");
    return file->status;
}

static void take_ids(wg_stored *file, wg_arcs *arcs) {
    arcs->id_limit = file->header.id_limit;
    arcs->names = wg_take_stored_names(file);
    arcs->ids =
        wg_take_section(file, WG_END_IDS, arcs->id_limit, sizeof(uint64_t), !arcs->names.text, 0);
}

wg_status wg_read_stored_arcs(wg_stream *stream, const wg_options *options, wg_arcs *arcs,
                              wg_metadata *metadata) {
    wg_stored file = {.stream = stream};
    const wg_file_header *header = &file.header;
    if (open_arcs(&file, options, &arcs->id_pool) != WG_OK)
        return file.status;
    wg_arc *all =
        wg_take_section(&file, WG_ARCS, header->arc_count, sizeof(wg_arc), false, header->id_limit);
    double *weights = options->weights ? wg_take_section(&file, WG_ARC_WEIGHTS, header->arc_count,
                                                         sizeof(double), true, 0)
                                       : NULL;
    take_ids(&file, arcs);
    arcs->declared = wg_take_section(&file, WG_DECLARED, header->id_limit, 1, true, 0);
    if (file.status != WG_OK)
        return file.status;
    arcs->count = header->arc_count;
    arcs->weight_count = weights ? header->weight_count : 0;
    *metadata = wg_stored_metadata(header);
    arcs->block_count = arcs->block_room = wg_divide_up(arcs->count, WG_BLOCK_ARCS);
    arcs->blocks = WG_TAKE(&arcs->pool, arcs->block_count, wg_arc_block);
    for (size_t b = 0; arcs->blocks && b < arcs->block_count; b++)
        arcs->blocks[b] = (wg_arc_block){
            .arcs = all + b * WG_BLOCK_ARCS,
            .weights = arcs->weight_count ? weights + b * WG_BLOCK_ARCS : NULL,
            .count = (uint32_t)wg_min(arcs->count - b * WG_BLOCK_ARCS, WG_BLOCK_ARCS),
        };
    return wg_pool_status(&arcs->pool, stream->error);
}

typedef struct {
    wg_stored file;
    wg_gatherer *into;
    const uint64_t *ids; // NULL if the ends are to stay as they are
} copying;

static uint64_t id_of(const copying *state, uint64_t end) {
    return state->ids ? state->ids[end] : end;
}

// The first of the section's pieces that belong to the share, or with `next` to the one after it.
static uint64_t first_piece(const copying *state, wg_section_kind kind, bool next) {
    const wg_pieces *pieces = state->into->pieces;
    uint64_t count = wg_divide_up(state->file.header.sections[kind].size, WG_CHECKED_PIECE);
    return wg_part_start(count, pieces->share_count, pieces->share + next);
}

// The shares' parts of a checksum add up to the one in the header, which is taken off with the
// first. The pages behind the piece are let go, which reading may have mapped again.
static void check_piece(copying *state, wg_section_kind kind, uint64_t piece, uint64_t limit) {
    enum { TRAIL = 4 << 20 };
    wg_stored *file = &state->file;
    wg_section section = file->header.sections[kind];
    uint64_t at = section.offset + piece * WG_CHECKED_PIECE;
    uint64_t page = (uint64_t)sysconf(_SC_PAGESIZE);
    uint64_t trail = (at - wg_min(at, TRAIL)) / page * page;
    if (wg_stream_is_plain(file->stream))
        madvise(file->bytes + trail, at - trail, MADV_DONTNEED);
    bool beyond = false;
    state->into->tally->asymmetry +=
        wg_check_piece(file, kind, piece, limit, &beyond) - (piece ? 0 : section.checksum);
    if (beyond)
        wg_stored_is_damaged(file, "a checksum differs");
    wg_note_progress(state->into, file->stream, at);
}

static void copy_arcs(copying *state, bool weighted) {
    wg_stored *file = &state->file;
    uint64_t count = file->header.arc_count;
    const wg_arc *arcs = wg_locate_section(file, WG_ARCS, count, sizeof *arcs, false);
    const double *weights =
        weighted ? wg_locate_section(file, WG_ARC_WEIGHTS, count, sizeof *weights, true) : NULL;
    for (uint64_t piece = first_piece(state, WG_ARCS, false);
         file->status == WG_OK && piece < first_piece(state, WG_ARCS, true); piece++) {
        check_piece(state, WG_ARCS, piece, file->header.id_limit);
        if (weights)
            check_piece(state, WG_ARC_WEIGHTS, piece, 0);
        for (uint64_t i = piece * WG_BLOCK_ARCS, end = wg_min(i + WG_BLOCK_ARCS, count);
             file->status == WG_OK && i < end; i++)
            file->status = wg_gather(state->into, false, id_of(state, arcs[i].from),
                                     id_of(state, arcs[i].to), weights ? &weights[i] : NULL);
    }
}

static void copy_declared(copying *state) {
    wg_stored *file = &state->file;
    uint64_t count = file->header.id_limit;
    const uint8_t *declared = wg_locate_section(file, WG_DECLARED, count, 1, true);
    for (uint64_t piece = first_piece(state, WG_DECLARED, false);
         declared && file->status == WG_OK && piece < first_piece(state, WG_DECLARED, true);
         piece++) {
        check_piece(state, WG_DECLARED, piece, 0);
        for (uint64_t i = piece * WG_CHECKED_PIECE, end = wg_min(i + WG_CHECKED_PIECE, count);
             file->status == WG_OK && i < end; i++)
            if (declared[i])
                file->status = wg_gather(state->into, true, id_of(state, i), id_of(state, i), NULL);
    }
}

wg_status wg_read_stored_share(wg_stream *stream, const wg_options *options, wg_gatherer *into,
                               wg_metadata *metadata) {
    copying state = {{.stream = stream}, into};
    const wg_file_header *header = &state.file.header;
    wg_arcs *target = into->arcs.target;
    bool with_ids = into->pieces->memory == 0;
    if (open_arcs(&state.file, options, with_ids ? &target->id_pool : &stream->pool) != WG_OK)
        return state.file.status;
    *metadata = wg_stored_metadata(header);
    if (with_ids)
        take_ids(&state.file, target);
    if (!target->names.text) {
        state.ids = target->ids;
        target->ids = NULL;
        target->id_limit = 0;
    }
    copy_arcs(&state, options->weights && header->weight_count);
    copy_declared(&state);
    return state.file.status;
}
