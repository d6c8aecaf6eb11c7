#include <isa-l/crc.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "common/bits.h"
#include "common/random.h"
#include "common/read/promise.h"
#include "common/store/wg_file.h"

typedef struct {
    wg_stream *stream;
    wg_file_header header;
    char *bytes;
    size_t size;
    wg_status status; // the first failure
} stored;

uint64_t wg_piece_checksum(const void *bytes, size_t size, uint64_t index) {
    return wg_mix(index << 32 | crc32_iscsi((unsigned char *)bytes, (int)size, UINT32_MAX));
}

bool wg_starts_wg_file(wg_span head) {
    return wg_span_size(head) >= sizeof WG_FILE_MAGIC &&
           memcmp(head.begin, WG_FILE_MAGIC, sizeof WG_FILE_MAGIC) == 0;
}

static void damaged(stored *file, const char *what) {
    if (file->status == WG_OK)
        file->status = wg_stream_fault(file->stream, "this .wg file is damaged: %s", what);
}

static wg_status read_header(stored *file) {
    wg_file_header *header = &file->header;
    wg_span head;
    wg_status status = wg_layer_peek(file->stream->top, &head);
    if (status != WG_OK)
        return status;
    if (!wg_starts_wg_file(head))
        return wg_stream_fault(file->stream, "it does not start as a .wg file does");
    memcpy(header, head.begin, wg_min(wg_span_size(head), sizeof *header));
    if (header->version > WG_FILE_VERSION)
        return wg_stream_fault(file->stream,
                               ".wg version %u is newer than this Wedge, which reads up to %d",
                               header->version, WG_FILE_VERSION);
    const wg_section *last = &header->sections[WG_SECTION_COUNT - 1];
    if (header->checksum != wg_piece_checksum(header, offsetof(wg_file_header, checksum), 0) ||
        header->id_limit > WG_MAX_VERTICES || header->vertex_count > header->id_limit ||
        (header->arc_count | header->edge_count | last->offset | last->size) >> 56)
        damaged(file, "its header does not add up");
    file->size =
        wg_divide_up(last->offset + last->size, WG_CACHE_LINE) * WG_CACHE_LINE + WG_FILE_GAP;
    return file->status;
}

// Puts the whole file in memory that the pool owns.
static wg_status take_bytes(stored *file, wg_pool *pool) {
    wg_stream *stream = file->stream;
    size_t got = stream->size;
    wg_status status = WG_OK;
    if (wg_stream_is_plain(stream) && got == file->size) {
        // Writable and private: a builder sorts the arcs in place.
        file->bytes = mmap(NULL, got, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_NORESERVE,
                           stream->descriptor, 0);
        if (file->bytes == MAP_FAILED || !wg_pool_adopt(pool, file->bytes, got))
            return wg_out_of_memory(stream->error);
    } else if (!wg_stream_is_plain(stream)) {
        file->bytes = WG_TAKE(pool, file->size + 1, char);
        status = file->bytes ? wg_stream_read(stream, file->bytes, file->size + 1, &got)
                             : wg_out_of_memory(stream->error);
    }
    if (status == WG_OK && got != file->size)
        return wg_stream_fault(stream, "this .wg file should have %zu bytes; it is %s", file->size,
                               got < file->size ? "truncated" : "longer");
    return status;
}

// The section's array, if it has `count` items and its checksum; NULL if it is empty, which only an
// `optional` one may be. If `limit` is not 0, the array holds 32-bit numbers that must be below it.
static void *take_section(stored *file, wg_section_kind kind, uint64_t count, size_t size,
                          bool optional, uint64_t limit) {
    wg_section section = file->header.sections[kind];
    if (optional && section.size == 0)
        return NULL;
    if (section.size != count * size || section.offset % WG_CACHE_LINE ||
        section.offset > file->size || section.size + WG_FILE_GAP > file->size - section.offset)
        damaged(file, "a section lies outside it");
    if (file->status != WG_OK)
        return NULL;
    char *bytes = file->bytes + section.offset;
    uint64_t checksum = 0;
    uint32_t beyond = 0;
#pragma omp parallel for schedule(dynamic, 4) reduction(+ : checksum) reduction(| : beyond) if (section.size > WG_CHECKED_PIECE)
    for (uint64_t at = 0; at < section.size; at += WG_CHECKED_PIECE) {
        size_t piece = wg_min(section.size - at, WG_CHECKED_PIECE);
        checksum += wg_piece_checksum(bytes + at, piece, at / WG_CHECKED_PIECE);
        const uint32_t *numbers = (const uint32_t *)(bytes + at);
        uint32_t last = (uint32_t)limit - 1;
        for (size_t i = 0; limit && i < piece / sizeof *numbers; i++)
            beyond |= numbers[i] | (last - numbers[i]);
    }
    if (checksum != section.checksum || beyond >> 31)
        damaged(file, "a checksum differs");
    return bytes;
}

static void check_bounds(stored *file, const uint64_t *bounds, uint64_t count, uint64_t total) {
    if (file->status != WG_OK)
        return;
    bool ordered = bounds[0] == 0 && bounds[count] == total;
#pragma omp parallel for schedule(static) reduction(& : ordered) if (count > WG_CHECKED_PIECE)
    for (uint64_t i = 0; i < count; i++)
        ordered &= bounds[i] <= bounds[i + 1];
    if (!ordered)
        damaged(file, "its offsets are out of order");
}

static wg_names take_names(stored *file) {
    uint64_t count = file->header.id_limit;
    uint64_t bytes = file->header.sections[WG_NAME_TEXT].size;
    wg_names names = {.starts =
                          take_section(file, WG_NAME_STARTS, count + 1, sizeof(uint64_t), true, 0)};
    if (!names.starts)
        return names;
    names.text = take_section(file, WG_NAME_TEXT, bytes, 1, false, 0);
    check_bounds(file, names.starts, count, bytes);
    if (file->status == WG_OK &&
        (count != file->header.vertex_count || (count && (!bytes || names.text[bytes - 1]))))
        damaged(file, "its names do not end");
    return names;
}

static wg_status open_stored(stored *file, const wg_options *options, wg_pool *pool) {
    wg_status status = read_header(file);
    if (status == WG_OK && options->weights && !options->input.any_weight &&
        file->header.flags & WG_FILE_NEGATIVE)
        return wg_stream_fault(file->stream,
                               "it has negative weights; --unweighted ignores weights");
    return status == WG_OK ? take_bytes(file, pool) : status;
}

wg_status wg_read_stored_arcs(wg_stream *stream, const wg_options *options, wg_arcs *arcs) {
    stored file = {.stream = stream};
    const wg_file_header *header = &file.header;
    file.status = open_stored(&file, options, &arcs->id_pool);
    if (file.status == WG_OK && header->arc_count && !header->id_limit)
        damaged(&file, "it has arcs and no vertices");
    if (file.status != WG_OK)
        return file.status;
    wg_arc *all =
        take_section(&file, WG_ARCS, header->arc_count, sizeof(wg_arc), false, header->id_limit);
    double *weights = options->weights ? take_section(&file, WG_ARC_WEIGHTS, header->arc_count,
                                                      sizeof(double), true, 0)
                                       : NULL;
    arcs->names = take_names(&file);
    arcs->ids =
        take_section(&file, WG_END_IDS, header->id_limit, sizeof(uint64_t), !arcs->names.text, 0);
    arcs->declared = take_section(&file, WG_DECLARED, header->id_limit, 1, true, 0);
    if (file.status != WG_OK)
        return file.status;
    arcs->count = header->arc_count;
    arcs->weight_count = weights ? header->weight_count : 0;
    arcs->id_limit = header->id_limit;
    arcs->undirected = header->flags & WG_FILE_UNDIRECTED;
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

static void take_graph(stored *file, bool weighted, wg_graph *graph) {
    uint64_t n = file->header.vertex_count;
    uint64_t entries = 2 * file->header.edge_count;
    graph->vertex_count = (wg_vertex)n;
    graph->edge_count = file->header.edge_count;
    graph->in_offsets = graph->offsets =
        take_section(file, WG_OFFSETS, n + 1, sizeof(uint64_t), false, 0);
    check_bounds(file, graph->offsets, n, entries);
    graph->in_neighbours = graph->neighbours =
        take_section(file, WG_NEIGHBOURS, entries, sizeof(wg_vertex), false, n);
    graph->in_weights = graph->weights =
        weighted ? take_section(file, WG_WEIGHTS, entries, sizeof(double), false, 0) : NULL;
    graph->loops = take_section(file, WG_LOOPS, n, sizeof(double), true, 0);
    graph->ids = take_section(file, WG_IDS, n, sizeof(uint64_t), false, 0);
    graph->names = take_names(file);
}

// The stored graph is undirected, joined by OR, and has the file's weights summed.
static bool is_the_graph_asked_for(const wg_file_header *header, const wg_options *options) {
    bool undirected = header->flags & WG_FILE_UNDIRECTED || options->input.undirected;
    bool weighted = header->weight_count > 0;
    if (weighted && (options->weights ? options->directed : header->sections[WG_LOOPS].size > 0))
        return false;
    return undirected || (!options->directed && options->edges == WG_EDGES_OR);
}

wg_status wg_map_stored_graph(const char *path, wg_run *run, wg_graph *graph, bool *mapped) {
    const wg_options *options = &run->options;
    struct stat about;
    *mapped = false;
    if ((options->input.format != WG_FORMAT_AUTO && options->input.format != WG_FORMAT_WG) ||
        options->input.member || strcmp(path, "-") == 0 || stat(path, &about) != 0 ||
        !S_ISREG(about.st_mode))
        return WG_OK;
    // Only the first bytes matter here; wg_read reports whatever else may be wrong.
    wg_stream stream;
    stored file = {.stream = &stream};
    if (wg_stream_open_raw(&stream, path, &run->error) == WG_OK && read_header(&file) == WG_OK &&
        is_the_graph_asked_for(&file.header, options)) {
        *mapped = true;
        bool weighted = options->weights && file.header.weight_count;
        file.status = open_stored(&file, options, &graph->pool);
        if (file.status == WG_OK)
            take_graph(&file, weighted, graph);
        wg_remark_on_weights(run, weighted ? file.header.weight_count : 0, file.header.arc_count);
    }
    wg_stream_close(&stream);
    return *mapped ? file.status : WG_OK;
}
