// Stands in for archive.c in a build without libarchive.
#include "common/read/unwrap/stream.h"

wg_status wg_push_archive(wg_stream *stream, bool has_members) {
    (void)has_members;
    return wg_stream_fault(stream,
                           "this build lacks libarchive, which unpacking it needs; unpack it "
                           "first, or build again with libarchive-dev installed");
}

wg_status wg_next_member(wg_stream *stream, bool *found) {
    *found = false;
    return wg_push_archive(stream, true);
}
