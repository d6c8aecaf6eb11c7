#include "common/store/stored.h"

#include <string.h>
#include <sys/mman.h>

#include "common/bits.h"
#include "common/random.h"
#include "format_config.h"

#if WG_HAS_ISAL
#include <isa-l/crc.h>
#else
// ISA-L's CRC-32C, a byte at a time.
static uint32_t crc32_iscsi(const unsigned char *bytes, int size, uint32_t crc) {
    uint32_t table[256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0x82f63b78 : 0);
    }
    for (int i = 0; i < size; i++)
        crc = crc >> 8 ^ table[(crc ^ bytes[i]) & 0xff];
    return crc;
}
#endif

uint64_t wg_piece_checksum(const void *bytes, size_t size, uint64_t index) {
    return wg_mix(index << 32 | crc32_iscsi((unsigned char *)bytes, (int)size, UINT32_MAX));
}

bool wg_starts_wg_file(wg_span head) {
    return wg_span_size(head) >= sizeof WG_FILE_MAGIC &&
           memcmp(head.begin, WG_FILE_MAGIC, sizeof WG_FILE_MAGIC) == 0;
}

wg_metadata wg_stored_metadata(const wg_file_header *header) {
    wg_metadata metadata = {WG_FORMAT_WG, .undirected = header->flags & WG_FILE_UNDIRECTED,
                            .any_encoding = true,
                            .imbalance = "this .wg file is damaged: a checksum differs"};
    if (header->weight_count)
        wg_name_weights(&metadata, "weight");
    return metadata;
}

void wg_stored_is_damaged(wg_stored *file, const char *what) {
    if (file->status == WG_OK)
        file->status = wg_stream_fault(file->stream, "this .wg file is damaged: %s", what);
}

wg_status wg_read_stored_header(wg_stored *file) {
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
        wg_stored_is_damaged(file, "its header does not add up");
    file->size =
        wg_divide_up(last->offset + last->size, WG_CACHE_LINE) * WG_CACHE_LINE + WG_FILE_GAP;
    return file->status;
}

static wg_status take_bytes(wg_stored *file, wg_pool *pool) {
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

void *wg_locate_section(wg_stored *file, wg_section_kind kind, uint64_t count, size_t size,
                        bool optional) {
    wg_section section = file->header.sections[kind];
    if (optional && section.size == 0)
        return NULL;
    if (section.size != count * size || section.offset % WG_CACHE_LINE ||
        section.offset > file->size || section.size + WG_FILE_GAP > file->size - section.offset)
        wg_stored_is_damaged(file, "a section lies outside it");
    return file->status == WG_OK ? file->bytes + section.offset : NULL;
}

uint64_t wg_check_piece(const wg_stored *file, wg_section_kind kind, uint64_t piece, uint64_t limit,
                        bool *beyond) {
    wg_section section = file->header.sections[kind];
    const char *bytes = file->bytes + section.offset + piece * WG_CHECKED_PIECE;
    size_t size = wg_min(section.size - piece * WG_CHECKED_PIECE, WG_CHECKED_PIECE);
    uint64_t checksum = wg_piece_checksum(bytes, size, piece);
    const uint32_t *numbers = (const uint32_t *)bytes;
    uint32_t last = (uint32_t)limit - 1;
    uint32_t signs = 0;
    for (size_t i = 0; limit && i < size / sizeof *numbers; i++)
        signs |= numbers[i] | (last - numbers[i]);
    *beyond |= signs >> 31;
    return checksum;
}

void *wg_take_section(wg_stored *file, wg_section_kind kind, uint64_t count, size_t size,
                      bool optional, uint64_t limit) {
    void *bytes = wg_locate_section(file, kind, count, size, optional);
    if (!bytes)
        return NULL;
    uint64_t pieces = wg_divide_up(count * size, WG_CHECKED_PIECE);
    uint64_t checksum = 0;
    bool beyond = false;
#pragma omp parallel for schedule(dynamic, 4) reduction(+ : checksum) reduction(|| : beyond) if (pieces > 1)
    for (uint64_t piece = 0; piece < pieces; piece++)
        checksum += wg_check_piece(file, kind, piece, limit, &beyond);
    if (checksum != file->header.sections[kind].checksum || beyond)
        wg_stored_is_damaged(file, "a checksum differs");
    return bytes;
}

void wg_check_bounds(wg_stored *file, const uint64_t *bounds, uint64_t count, uint64_t total) {
    if (file->status != WG_OK)
        return;
    bool ordered = bounds[0] == 0 && bounds[count] == total;
#pragma omp parallel for schedule(static) reduction(& : ordered) if (count > WG_CHECKED_PIECE)
    for (uint64_t i = 0; i < count; i++)
        ordered &= bounds[i] <= bounds[i + 1];
    if (!ordered)
        wg_stored_is_damaged(file, "its offsets are out of order");
}

wg_names wg_take_stored_names(wg_stored *file) {
    uint64_t count = file->header.id_limit;
    uint64_t bytes = file->header.sections[WG_NAME_TEXT].size;
    wg_names names = {
        .starts = wg_take_section(file, WG_NAME_STARTS, count + 1, sizeof(uint64_t), true, 0)};
    if (!names.starts)
        return names;
    names.text = wg_take_section(file, WG_NAME_TEXT, bytes, 1, false, 0);
    wg_check_bounds(file, names.starts, count, bytes);
    if (file->status == WG_OK &&
        (count != file->header.vertex_count || (count && (!bytes || names.text[bytes - 1]))))
        wg_stored_is_damaged(file, "its names do not end");
    return names;
}

wg_status wg_open_stored(wg_stored *file, const wg_options *options, wg_pool *pool) {
    wg_status status = wg_read_stored_header(file);
    if (status == WG_OK && options->weights && !options->input.any_weight &&
        file->header.flags & WG_FILE_NEGATIVE)
        return wg_stream_fault(file->stream,
                               "it has negative weights; --unweighted ignores weights");
    return status == WG_OK ? take_bytes(file, pool) : status;
}
