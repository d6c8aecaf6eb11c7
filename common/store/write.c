#include <errno.h>
#include <string.h>

#include "common/bits.h"
#include "common/checks.h"
#include "common/store/wg_file.h"
#include "wedge/build.h"
#include "wedge/read.h"

typedef struct {
    FILE *file;
    uint64_t written;
    int failure; // the cause of the first
    wg_file_header header;
    wg_section *section; // the open one
    char *piece;
    size_t piece_size;
} writer;

static void put(writer *out, const void *bytes, size_t size) {
    if (!out->failure && fwrite(bytes, 1, size, out->file) != size)
        out->failure = errno;
    out->written += size;
}

static void flush_piece(writer *out) {
    wg_section *section = out->section;
    section->checksum +=
        wg_piece_checksum(out->piece, out->piece_size, section->size / WG_CHECKED_PIECE);
    section->size += out->piece_size;
    put(out, out->piece, out->piece_size);
    out->piece_size = 0;
}

static void append(writer *out, const void *bytes, size_t size) {
    for (const char *at = bytes; size > 0 && !out->failure;) {
        size_t step = wg_min(size, WG_CHECKED_PIECE - out->piece_size);
        memcpy(out->piece + out->piece_size, at, step);
        out->piece_size += step;
        at += step;
        size -= step;
        if (out->piece_size == WG_CHECKED_PIECE)
            flush_piece(out);
    }
}

// With WG_SECTION_COUNT it only closes the last.
static void open_section(writer *out, wg_section_kind kind) {
    static const char zeros[WG_FILE_GAP + WG_CACHE_LINE];
    if (out->piece_size)
        flush_piece(out);
    put(out, zeros, WG_FILE_GAP + -out->written % WG_CACHE_LINE);
    out->section = kind < WG_SECTION_COUNT ? &out->header.sections[kind] : NULL;
    if (out->section)
        out->section->offset = out->written;
}

static void put_section(writer *out, wg_section_kind kind, const void *array, size_t count,
                        size_t size) {
    open_section(out, kind);
    append(out, array, array ? count * size : 0);
}

static void put_arcs(writer *out, const wg_arcs *arcs) {
    open_section(out, WG_ARCS);
    for (size_t b = 0; b < arcs->block_count; b++)
        append(out, arcs->blocks[b].arcs, arcs->blocks[b].count * sizeof(wg_arc));
    open_section(out, WG_ARC_WEIGHTS);
    for (size_t b = 0; arcs->weight_count && b < arcs->block_count; b++) {
        for (uint32_t i = 0; i < arcs->blocks[b].count; i++) {
            double weight = wg_block_weight(&arcs->blocks[b], i);
            out->header.flags |= weight < 0 ? WG_FILE_NEGATIVE : 0;
            append(out, &weight, sizeof weight);
        }
    }
    put_section(out, WG_END_IDS, arcs->ids, arcs->id_limit, sizeof(uint64_t));
    put_section(out, WG_DECLARED, arcs->declared, arcs->id_limit, 1);
    put_section(out, WG_NAME_STARTS, arcs->names.starts, arcs->id_limit + 1, sizeof(uint64_t));
    put_section(out, WG_NAME_TEXT, arcs->names.text,
                arcs->names.text ? arcs->names.starts[arcs->id_limit] : 0, 1);
}

static void put_graph(writer *out, const wg_graph *graph) {
    size_t n = graph->vertex_count;
    out->header.vertex_count = n;
    out->header.edge_count = graph->edge_count;
    put_section(out, WG_OFFSETS, graph->offsets, n + 1, sizeof(uint64_t));
    put_section(out, WG_NEIGHBOURS, graph->neighbours, 2 * graph->edge_count, sizeof(wg_vertex));
    put_section(out, WG_WEIGHTS, graph->weights, 2 * graph->edge_count, sizeof(double));
    put_section(out, WG_LOOPS, graph->loops, n, sizeof(double));
    put_section(out, WG_IDS, graph->ids, n, sizeof(uint64_t));
    open_section(out, WG_SECTION_COUNT);
}

wg_status wg_store(wg_arcs *arcs, wg_run *run, FILE *file, const char *name) {
    if (wg_check_present(arcs && file && name, wg_error_of(run)) != WG_OK) {
        wg_arcs_free(arcs);
        return WG_BAD_INPUT;
    }
    wg_pool pool = {0};
    writer out = {
        .file = file,
        .piece = WG_TAKE(&pool, WG_CHECKED_PIECE, char),
        .header = {WG_FILE_MAGIC, WG_FILE_VERSION, arcs->undirected ? WG_FILE_UNDIRECTED : 0,
                   arcs->count, arcs->weight_count, arcs->id_limit},
    };
    wg_status status = wg_pool_status(&pool, &run->error);
    wg_graph graph = {0};
    if (status == WG_OK) {
        // Until the real header replaces it, the file is not taken for a graph.
        put(&out, &(wg_file_header){0}, sizeof out.header);
        put_arcs(&out, arcs);
        run->options.edges = WG_EDGES_OR;
        run->options.directed = false;
        status = wg_build(wg_build_kernel.tuned, arcs, run, &graph);
    }
    if (status == WG_OK) {
        put_graph(&out, &graph);
        out.header.checksum = wg_piece_checksum(&out.header, offsetof(wg_file_header, checksum), 0);
        if (out.failure || fseek(file, 0, SEEK_SET) != 0 ||
            fwrite(&out.header, sizeof out.header, 1, file) != 1 || fflush(file) != 0)
            status = wg_fail(&run->error, WG_FAILED, "cannot write %s: %s", name,
                             strerror(out.failure ? out.failure : errno));
    }
    wg_arcs_free(arcs);
    wg_graph_free(&graph);
    wg_pool_free(&pool);
    return status;
}
