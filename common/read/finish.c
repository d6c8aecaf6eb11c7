#include "common/read/finish.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/read/ids.h"

// The least that building takes for each vertex: its id, offset, degree and flags.
enum { BYTES_PER_VERTEX = 22 };

static int by_place(const void *a, const void *b) {
    const wg_arc_block *x = a;
    const wg_arc_block *y = b;
    if (x->lone != y->lone)
        return x->lone - y->lone;
    return (x->place > y->place) - (x->place < y->place);
}

// Turns the declared range and the blocks of lone vertices, which lie last, into flags.
static wg_status flag_declared(wg_arcs *arcs, const wg_promise *promise, const wg_stream *stream) {
    double memory = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    if ((double)promise->end_id * BYTES_PER_VERTEX > memory)
        return wg_stream_fault(stream,
                               "its header declares %" PRIu64
                               " vertices, more than this machine's memory holds",
                               promise->end_id - promise->first_id);
    arcs->id_limit = wg_max(arcs->id_limit, promise->end_id);
    arcs->declared = WG_TAKE(&arcs->id_pool, arcs->id_limit, bool);
    if (!arcs->declared)
        return wg_out_of_memory(stream->error);
    memset(arcs->declared + promise->first_id, true, promise->end_id - promise->first_id);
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
    return wg_stream_fault(stream, "an edge has a vertex that is not in the .v file");
}

// Headings appear nowhere else, while in a graph whose names recur, the first two almost always do.
static wg_status check_first_row(const wg_arcs *arcs, const wg_promise *promise,
                                 const wg_stream *stream) {
    if (arcs->count < 3 || arcs->id_limit >= 2 * arcs->count)
        return WG_OK;
    uint32_t ends[2] = {0, 0};
    for (int i = 0; i < 2; i++)
        while (ends[i] < arcs->id_limit && arcs->ids[ends[i]] != promise->doubtful_names[i])
            ends[i]++;
    uint64_t uses = 0;
    for (size_t b = 0; b < arcs->block_count && uses <= 2; b++)
        for (const uint32_t *end = &arcs->blocks[b].arcs->from,
                            *stop = end + 2 * arcs->blocks[b].count;
             end < stop; end++)
            uses += *end == ends[0] || *end == ends[1];
    if (uses != 2 || ends[0] == ends[1] || wg_max(ends[0], ends[1]) == arcs->id_limit)
        return WG_OK;
    return wg_fail(stream->error, WG_BAD_INPUT,
                   "%s:%" PRIu64
                   ": '%.40s' and '%.40s' appear nowhere else, so this line may be a header; "
                   "give --header yes or --header no",
                   stream->label, promise->doubtful_line, wg_name_of(arcs->names, ends[0]),
                   wg_name_of(arcs->names, ends[1]));
}

wg_status wg_finish_arcs(wg_arcs *arcs, wg_interner *table, bool named, const wg_promise *promise,
                         const wg_stream *stream, wg_run *run) {
    arcs->undirected = promise->undirected;
    if (arcs->block_count > 1)
        qsort(arcs->blocks, arcs->block_count, sizeof *arcs->blocks, by_place);
    wg_status status = WG_OK;
    if (named || table->issued || (!promise->end_id && wg_ids_are_sparse(arcs))) {
        wg_enter_step(run, "renumber");
        wg_error error;
        status = named ? wg_order_names(arcs, table, &error) : wg_renumber_ids(arcs, table, &error);
        if (status != WG_OK)
            return wg_fail(stream->error, status, "%s: %s", stream->label, error.message);
    }
    bool has_lone = arcs->block_count && arcs->blocks[arcs->block_count - 1].lone;
    if (has_lone || promise->end_id || promise->closed)
        status = flag_declared(arcs, promise, stream);
    if (status == WG_OK && promise->closed)
        status = check_declared(arcs, stream);
    return status == WG_OK && promise->doubtful_line ? check_first_row(arcs, promise, stream)
                                                     : status;
}
