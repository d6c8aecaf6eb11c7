// Wedge's own format: a header, then arrays as they lie in memory, each with a checksum. It holds
// the file's arcs, so nothing is lost, and the undirected graph, so that can be mapped without
// building.
#pragma once

#include "common/read/metadata.h"
#include "common/read/unwrap/stream.h"

enum { WG_FILE_VERSION = 1 };

// In the order of the file. A missing one has size 0.
typedef enum {
    WG_ARCS,        // wg_arc for each arc
    WG_ARC_WEIGHTS, // double for each arc
    WG_END_IDS,     // uint64_t for each end
    WG_DECLARED,    // a byte for each end
    WG_NAME_STARTS, // uint64_t for each end, and one more
    WG_NAME_TEXT,
    WG_OFFSETS, // this and the rest are wg_graph's
    WG_NEIGHBOURS,
    WG_WEIGHTS,
    WG_LOOPS,
    WG_IDS,
    WG_SECTION_COUNT,
} wg_section_kind;

// It starts at a multiple of 64, and WG_FILE_GAP bytes follow it.
typedef struct {
    uint64_t offset, size, checksum;
} wg_section;

enum { WG_FILE_GAP = 256, WG_FILE_UNDIRECTED = 1, WG_FILE_NEGATIVE = 2 };
_Static_assert((int)WG_FILE_GAP >= (int)WG_PADDING, "mapped arrays need their padding");

typedef struct {
    char magic[8];
    uint32_t version, flags;
    uint64_t arc_count, weight_count, id_limit, vertex_count, edge_count;
    wg_section sections[WG_SECTION_COUNT];
    uint64_t checksum; // of the bytes above
} wg_file_header;

// Its first byte is not ASCII and its line ends show a transfer in text mode, as in PNG.
#define WG_FILE_MAGIC "\x89WG\r\n\x1a\n"

// A sum over pieces of 1 MiB, each with its CRC-32C mixed with its place, so threads can share it.
enum { WG_CHECKED_PIECE = 1 << 20 };
uint64_t wg_piece_checksum(const void *bytes, size_t size, uint64_t index);

bool wg_starts_wg_file(wg_span head);

wg_metadata wg_stored_metadata(const wg_file_header *header);

// Sets *mapped if the path is a .wg file whose graph is the one that the options ask for.
wg_status wg_map_stored_graph(const char *path, wg_run *run, wg_graph *graph, bool *mapped);
