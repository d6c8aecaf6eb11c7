// Stands in for gzip.c in a build without ISA-L.
#include "common/read/unwrap/stream.h"

wg_status wg_push_gzip(wg_stream *stream) {
    return wg_stream_fault(stream, "this build lacks ISA-L, which gzip needs; run gunzip on it "
                                   "first, or build again with libisal-dev installed");
}
