#include "variants/triangles/disk/spill.h"

#include <omp.h>
#include <sys/stat.h>

#include "common/bits.h"

// A larger piece would only push itself out of the cache before it is written.
enum { PIECE_MEMORY_PER_THREAD = 48 << 20 };

static void write_block(wg_disk_job *job, wg_scratch *file, const wg_arc_block *block) {
    wg_record record = {0, block->count, block->high != NULL};
    wg_scratch_append(job, file, &record, sizeof record);
    wg_scratch_append(job, file, block->arcs, block->count * sizeof(wg_arc));
    if (block->high)
        wg_scratch_append(job, file, block->high, block->count * sizeof(wg_arc));
}

static wg_status take_piece(void *context, wg_arcs *piece) {
    wg_spill *spill = context;
    wg_disk_job *job = spill->job;
    size_t lanes = (size_t)job->lane_count;
    size_t first_lane = spill->piece_count++ % lanes;
    spill->id_limit = wg_max(spill->id_limit, piece->id_limit);
    spill->named |= piece->names.text != NULL;
    if (piece->names.text && piece->id_limit) {
        wg_record names = {piece->names.starts[piece->id_limit], (uint32_t)piece->id_limit};
        wg_scratch_append(job, &spill->files[first_lane], &names, sizeof names);
        wg_scratch_append(job, &spill->files[first_lane], piece->names.text, names.name_bytes);
    }
    size_t used = piece->names.text ? 1 : lanes;
#pragma omp parallel for schedule(static, 1)
    for (size_t i = 0; i < used; i++)
        for (size_t b = wg_part_start(piece->block_count, used, i);
             b < wg_part_start(piece->block_count, used, i + 1); b++)
            write_block(job, &spill->files[(first_lane + i) % lanes], &piece->blocks[b]);
    for (size_t b = 0; b < piece->block_count; b++)
        spill->arc_count += piece->blocks[b].count;
    wg_disk_progress(job, "reading", (double)spill->pieces.bytes_read / (double)spill->input_bytes);
    return job->status;
}

static void forget_pieces(void *context) {
    wg_spill *spill = context;
    wg_close_scratches(spill->job, spill->files);
    spill->arc_count = spill->id_limit = 0;
    spill->job->bytes_read += spill->pieces.bytes_read;
}

void wg_spill_file(const char *path, wg_disk_job *job, wg_pool *pool, wg_spill *spill) {
    struct stat about;
    *spill = (wg_spill){job, WG_TAKE(pool, (size_t)job->lane_count, wg_scratch)};
    spill->input_bytes =
        stat(path, &about) == 0 && S_ISREG(about.st_mode) ? (uint64_t)about.st_size : 0;
    wg_pieces *pieces = &spill->pieces;
    *pieces = (wg_pieces){
        .share_count = 1,
        .memory = wg_min(job->budget, (uint64_t)job->lane_count * PIECE_MEMORY_PER_THREAD),
        .strict = job->run->options.memory > 0,
        .take = take_piece,
        .forget = forget_pieces,
        .context = spill,
    };
    if (!wg_disk_has(job, pool))
        return;
    wg_status status = wg_read_pieces(path, job->run, pieces);
    job->bytes_read += wg_max(spill->input_bytes, pieces->bytes_read);
    if (wg_disk_ok(job))
        job->status = status;
}

bool wg_next_record(wg_record_reader *reader, const char *stage) {
    wg_disk_job *job = reader->spill->job;
    const wg_scratch *file = &reader->spill->files[reader->lane];
    wg_record *record = &reader->record;
    if (reader->next >= file->size ||
        !wg_scratch_read(job, file, record, sizeof *record, reader->next))
        return false;
    wg_disk_progress(job, stage, (double)reader->next / (double)file->size);
    uint64_t arc_bytes = record->name_bytes ? 0 : record->count * sizeof(wg_arc);
    reader->body = reader->next + sizeof *record;
    reader->next = reader->body + record->name_bytes + (1 + record->has_high) * arc_bytes;
    return wg_scratch_read(job, file, reader->arcs, arc_bytes, reader->body);
}

void wg_rewrite_record(const wg_record_reader *reader) {
    wg_scratch_write(reader->spill->job, &reader->spill->files[reader->lane], reader->arcs,
                     reader->record.count * sizeof(wg_arc), reader->body);
}
