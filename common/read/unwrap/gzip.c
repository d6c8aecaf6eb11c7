// gzip of any number of members, through ISA-L, which decompresses several times as fast as zlib.
#include <isa-l/igzip_lib.h>

#include "common/bits.h"
#include "common/read/unwrap/stream.h"

typedef struct {
    struct inflate_state inflater;
    bool inside_member;
} gzip;

static wg_status inflate_some(wg_layer *layer, wg_span input, char *buffer, size_t room,
                              size_t *count) {
    gzip *state = layer->state;
    struct inflate_state *inflater = &state->inflater;
    if (!state->inside_member) {
        isal_inflate_init(inflater);
        inflater->crc_flag = ISAL_GZIP;
    }
    inflater->next_in = (uint8_t *)input.begin;
    inflater->avail_in = (uint32_t)wg_span_size(input);
    inflater->next_out = (uint8_t *)buffer;
    inflater->avail_out = (uint32_t)wg_min(room, INT32_MAX);
    if (isal_inflate(inflater) < 0)
        return wg_stream_fault(layer->stream, "the gzip data is damaged");
    wg_layer_skip(layer->below, wg_span_size(input) - inflater->avail_in);
    state->inside_member = inflater->block_state != ISAL_BLOCK_FINISH;
    *count = (size_t)((char *)inflater->next_out - buffer);
    if (input.begin == input.end && state->inside_member && *count == 0)
        return wg_stream_fault(layer->stream, "the gzip data ends early; the file is truncated");
    return WG_OK;
}

static wg_status produce(wg_layer *layer, char *buffer, size_t room, size_t *count) {
    const gzip *state = layer->state;
    wg_status status = WG_OK;
    while (status == WG_OK && *count == 0) {
        wg_span input;
        status = wg_layer_peek(layer->below, &input);
        if (status != WG_OK || (input.begin == input.end && !state->inside_member))
            break;
        // Tape-style writers pad the last member with zeros.
        if (!state->inside_member && *input.begin == '\0')
            wg_layer_skip(layer->below, 1);
        else
            status = inflate_some(layer, input, buffer, room, count);
    }
    return status;
}

wg_status wg_push_gzip(wg_stream *stream) {
    wg_layer *layer = wg_push_layer(stream, sizeof(gzip));
    if (!layer)
        return wg_out_of_memory(stream->error);
    layer->produce = produce;
    return WG_OK;
}
