#include "common/read/ids/finish.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/read/ids/renumber.h"

// The least that building takes for each vertex: its id, offset, degree and flags.
enum { BYTES_PER_VERTEX = 22 };

static int by_place(const void *a, const void *b) {
    const wg_arc_block *x = a;
    const wg_arc_block *y = b;
    if (x->lone != y->lone)
        return x->lone - y->lone;
    return (x->place > y->place) - (x->place < y->place);
}

void wg_sort_blocks(wg_arcs *arcs) {
    if (arcs->block_count > 1)
        qsort(arcs->blocks, arcs->block_count, sizeof *arcs->blocks, by_place);
}

bool wg_memory_holds(uint64_t count, uint64_t bytes_each) {
    return (double)count * (double)bytes_each <=
           (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
}

// Turns the declared range and the blocks of lone vertices, which lie last, into flags.
static wg_status flag_declared(wg_arcs *arcs, const wg_metadata *metadata,
                               const wg_stream *stream) {
    if (!wg_memory_holds(metadata->end_id, BYTES_PER_VERTEX))
        return wg_stream_fault(stream,
                               "its header declares %" PRIu64
                               " vertices, more than this machine's memory holds",
                               metadata->end_id - metadata->first_id);
    arcs->id_limit = wg_max(arcs->id_limit, metadata->end_id);
    arcs->declared = WG_TAKE(&arcs->id_pool, arcs->id_limit, bool);
    if (!arcs->declared)
        return wg_out_of_memory(stream->error);
    memset(arcs->declared + metadata->first_id, true, metadata->end_id - metadata->first_id);
    for (; arcs->block_count && arcs->blocks[arcs->block_count - 1].lone; arcs->block_count--) {
        const wg_arc_block *block = &arcs->blocks[arcs->block_count - 1];
        for (uint32_t i = 0; i < block->count; i++)
            arcs->declared[block->arcs[i].from] = true;
    }
    return WG_OK;
}

static wg_status check_declared(wg_arcs *arcs, const wg_stream *stream) {
    bool all = true;
#pragma omp parallel for schedule(dynamic) reduction(&& : all)
    for (size_t b = 0; b < arcs->block_count; b++)
        for (uint32_t i = 0; i < arcs->blocks[b].count; i++)
            all = all && arcs->declared[arcs->blocks[b].arcs[i].from] &&
                  arcs->declared[arcs->blocks[b].arcs[i].to];
    if (all)
        return WG_OK;
    uint64_t *ids = WG_TAKE(&arcs->id_pool, arcs->id_limit, uint64_t);
    if (!ids)
        return wg_out_of_memory(stream->error);
    uint64_t count = 0;
    for (uint32_t end = 0; end < arcs->id_limit; end++)
        if (arcs->declared[end])
            ids[count++] = wg_arcs_id(arcs, end);
    arcs->ids = ids;
    arcs->id_limit = count;
    return wg_stream_fault(
        stream,
        "an edge has a vertex that is not in the .v file; --undeclared add takes it all the same");
}

wg_status wg_finish_arcs(wg_arcs *arcs, wg_interner *table, bool named, const wg_metadata *metadata,
                         const wg_stream *stream, wg_run *run) {
    wg_sort_blocks(arcs);
    wg_status status = WG_OK;
    if (named || table->issued || (!metadata->end_id && wg_ids_are_sparse(arcs))) {
        wg_enter_step(run, "renumber");
        wg_error error;
        status = named ? wg_order_names(arcs, table, &error) : wg_renumber_ids(arcs, table, &error);
        if (status != WG_OK)
            return wg_fail(stream->error, status, "%s: %s", stream->label, error.message);
    }
    bool has_lone = arcs->block_count && arcs->blocks[arcs->block_count - 1].lone;
    if (has_lone || metadata->end_id || metadata->closed)
        status = flag_declared(arcs, metadata, stream);
    if (status == WG_OK && metadata->closed)
        status = check_declared(arcs, stream);
    return status;
}

wg_status wg_count_vertices(const wg_arcs *arcs, uint64_t *count, wg_error *error) {
    wg_pool pool = {0};
    bool *seen = WG_TAKE(&pool, arcs->id_limit, bool);
    for (size_t b = 0; seen && b < arcs->block_count; b++)
        for (uint32_t i = 0; i < arcs->blocks[b].count; i++)
            seen[arcs->blocks[b].arcs[i].from] = seen[arcs->blocks[b].arcs[i].to] = true;
    *count = 0;
    for (uint64_t end = 0; seen && end < arcs->id_limit; end++)
        *count += seen[end] || (arcs->declared && arcs->declared[end]);
    return wg_pool_finish(&pool, error);
}
