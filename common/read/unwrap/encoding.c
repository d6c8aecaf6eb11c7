// Brings text to the one form that the parsers read: bytes of UTF-8 or a code page, with LF in
// every line end.
#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "common/bits.h"
#include "common/read/unwrap/stream.h"

typedef struct {
    iconv_t converter;
    const char *encoding;
    char input[WG_PEEK_BYTES];
    size_t input_size;
    // No character grows by more than half.
    char output[2 * WG_PEEK_BYTES];
    size_t output_next, output_end;
} decoder;

static wg_status decode_more(wg_layer *layer) {
    decoder *state = layer->state;
    wg_span more;
    wg_status status = wg_layer_peek(layer->below, &more);
    size_t taken = wg_min(wg_span_size(more), sizeof state->input - state->input_size);
    memcpy(state->input + state->input_size, more.begin, taken);
    wg_layer_skip(layer->below, taken);

    char *from = state->input;
    char *to = state->output;
    size_t left = state->input_size + taken;
    size_t room = sizeof state->output;
    bool failed = iconv(state->converter, &from, &left, &to, &room) == (size_t)-1;
    if (status == WG_OK && failed && (errno != EINVAL || taken == 0))
        return wg_stream_fault(layer->stream, "the %s text is truncated or damaged",
                               state->encoding);
    memmove(state->input, from, left);
    state->input_size = left;
    state->output_next = 0;
    state->output_end = (size_t)(to - state->output);
    layer->ended = taken == 0;
    return status;
}

static wg_status produce_decoded(wg_layer *layer, char *buffer, size_t room, size_t *count) {
    decoder *state = layer->state;
    wg_status status = WG_OK;
    while (status == WG_OK && state->output_next == state->output_end && !layer->ended)
        status = decode_more(layer);
    *count = wg_min(state->output_end - state->output_next, room);
    memcpy(buffer, state->output + state->output_next, *count);
    state->output_next += *count;
    return status;
}

static void close_decoder(wg_layer *layer) {
    iconv_close(((decoder *)layer->state)->converter);
}

// By the byte-order mark, or without one by where the zeros of two ASCII characters fall.
static const char *wide_encoding(wg_span head) {
    const char *at = head.begin;
    if (wg_span_size(head) >= 4 && memcmp(at, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (wg_span_size(head) >= 4 && memcmp(at, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    for (int big = 0; big < 2 && wg_span_size(head) >= 2; big++) {
        bool marked = at[big] == '\xff' && at[!big] == '\xfe';
        bool ascii = wg_span_size(head) >= 6;
        for (int i = 0; ascii && i < 6; i += 2)
            ascii = at[i + !big] == '\0' && (unsigned char)(at[i + big] - '\t') < 0x7f - '\t';
        if (marked || ascii)
            return big ? "UTF-16BE" : "UTF-16LE";
    }
    return NULL;
}

static wg_status push_decoder(wg_stream *stream, const char *encoding) {
    wg_layer *layer = wg_push_layer(stream, sizeof(decoder));
    if (!layer)
        return wg_out_of_memory(stream->error);
    decoder *state = layer->state;
    state->encoding = encoding;
    stream->transcoded = true;
    state->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)state->converter == -1)
        return wg_stream_fault(stream, "this system cannot convert from %s", encoding);
    layer->produce = produce_decoded;
    layer->close = close_decoder;
    return WG_OK;
}

// Text is shared out at LF, so a file with none would be one piece. The state is whether the last
// byte was CR.
static wg_status produce_newlines(wg_layer *layer, char *buffer, size_t room, size_t *count) {
    bool *after_return = layer->state;
    wg_span input;
    wg_status status;
    do {
        status = wg_layer_peek(layer->below, &input);
        size_t taken = wg_min(wg_span_size(input), room);
        for (size_t i = 0; i < taken; i++) {
            char c = input.begin[i];
            if (c != '\n' || !*after_return)
                buffer[(*count)++] = (char)(c == '\r' ? '\n' : c);
            *after_return = c == '\r';
        }
        wg_layer_skip(layer->below, taken);
    } while (status == WG_OK && *count == 0 && input.begin < input.end);
    return status;
}

wg_status wg_stream_as_text(wg_stream *stream) {
    wg_span head;
    wg_status status = wg_layer_peek(stream->top, &head);
    if (status == WG_OK && wide_encoding(head))
        status = push_decoder(stream, wide_encoding(head));
    if (status == WG_OK)
        status = wg_layer_peek(stream->top, &head);
    if (status != WG_OK || memchr(head.begin, '\n', wg_span_size(head)) ||
        !memchr(head.begin, '\r', wg_span_size(head)))
        return status;
    wg_layer *layer = wg_push_layer(stream, sizeof(bool));
    if (!layer)
        return wg_out_of_memory(stream->error);
    layer->produce = produce_newlines;
    return WG_OK;
}
