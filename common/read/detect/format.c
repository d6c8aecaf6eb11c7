// Tells a file's format by its first bytes and its name.
#include "common/bits.h"
#include "common/read/detect/detect.h"
#include "common/read/formats/binary/records.h"

static const wg_format_descriptor *by_content(const wg_stream *stream, wg_span head, bool binary) {
    const wg_format_descriptor *const *format = wg_formats;
    while (*format && !((*format)->binary == binary && (*format)->recognise &&
                        (*format)->recognise(stream, head)))
        format++;
    return *format;
}

static const wg_format_descriptor *by_name(const wg_stream *stream, bool binary) {
    const wg_format_descriptor *const *format = wg_formats;
    while (*format &&
           !((*format)->binary == binary && wg_has_ending(stream->name, (*format)->endings)))
        format++;
    return *format;
}

wg_status wg_open_graph_stream(wg_stream *stream, const char *path, const wg_input_options *input,
                               wg_error *error) {
    bool bare = input->format == WG_FORMAT_BIN || input->format == WG_FORMAT_BIN64 ||
                input->format == WG_FORMAT_BIN_WEIGHTED;
    wg_status status = wg_stream_open(stream, path, input->member, bare, error);
    if (status != WG_BAD_INPUT || !input->member || !stream->regular || stream->in_archive)
        return status;
    // The archive has no such file, but the one that it has may have such a network.
    wg_error absent = *error;
    wg_span head;
    wg_stream_close(stream);
    if (wg_stream_open(stream, path, NULL, bare, error) == WG_OK &&
        wg_layer_peek(stream->top, &head) == WG_OK && by_content(stream, head, false) &&
        by_content(stream, head, false)->has_members)
        return WG_OK;
    *error = absent;
    return status;
}

// People give edge lists such endings as .net, which belong to formats that start with a word.
static bool starts_with_number(wg_span head) {
    while (head.begin < head.end && wg_is_void_line(head.begin, head.end))
        head.begin = wg_next_line(head.begin, head.end);
    wg_splitter line = wg_split_line(head.begin, head.end, WG_BLANKS);
    wg_field first;
    return wg_next_field(&line, &first) && first.size && wg_is_digit(*first.begin);
}

static wg_status detect_text_format(wg_stream *stream, wg_format *format, const char **rule) {
    enum { BYTES_WITHOUT_NUL = 256 };
    wg_span head;
    wg_status status = wg_stream_as_text(stream);
    if (status == WG_OK)
        status = wg_layer_peek(stream->top, &head);
    if (status != WG_OK)
        return status;
    if (memchr(head.begin, '\0', wg_min(wg_span_size(head), BYTES_WITHOUT_NUL)))
        return wg_refuse_unnamed_records(stream, head);
    if (*format != WG_FORMAT_AUTO)
        return WG_OK;
    while (wg_starts_with(head, "\xef\xbb\xbf"))
        head.begin += 3;
    const wg_format_descriptor *found = by_content(stream, head, false);
    if (!found && (status = wg_refuse_foreign_text(stream, head)) != WG_OK)
        return status;
    *rule = found ? "first-bytes" : "ending";
    if (!found && (found = by_name(stream, false)) && found->in_memory && found->recognise &&
        starts_with_number(head))
        found = NULL;
    *rule = found ? *rule : "table";
    *format = found ? found->id : WG_FORMAT_EDGES;
    return WG_OK;
}

wg_status wg_detect_format(wg_stream *stream, wg_format *format, const char **rule) {
    const wg_format_descriptor *found = wg_describe_format(*format);
    *rule = "given";
    if (found && found->binary)
        return WG_OK;
    wg_span head;
    wg_status status = wg_layer_peek(stream->top, &head);
    if (status != WG_OK)
        return status;
    found = by_content(stream, head, true);
    // Of an array, --format gives the layout.
    bool array = found && (found->id == WG_FORMAT_NPY || found->id == WG_FORMAT_NPZ);
    if (!found && (status = wg_refuse_foreign_binary(stream, head)) != WG_OK)
        return status;
    const char *evidence = found ? "first-bytes" : "ending";
    found = found ? found : by_name(stream, true);
    if (!found || (*format != WG_FORMAT_AUTO && !array))
        return detect_text_format(stream, format, rule);
    *rule = evidence;
    *format = found->id;
    return WG_OK;
}
