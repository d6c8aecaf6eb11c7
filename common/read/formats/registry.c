#include "common/read/formats/format.h"
#include "format_config.h"

#define DECLARE(symbol) extern const wg_format_descriptor symbol;
WG_EACH_FORMAT(DECLARE)

#define LIST(symbol) &(symbol),
const wg_format_descriptor *const wg_formats[] = {WG_EACH_FORMAT(LIST) NULL};

const wg_format_descriptor *wg_describe_format(wg_format id) {
    const wg_format_descriptor *const *format = wg_formats;
    while (*format && (*format)->id != id)
        format++;
    return *format;
}

wg_status wg_take_format(wg_reader *reader, wg_format id) {
    const wg_format_descriptor *format = wg_describe_format(id);
    const wg_input_options *input = reader->input;
    if (!format)
        return wg_stream_fault(reader->stream, "there is no format %d", (int)id);
    reader->metadata.format = id;
    reader->metadata.title = format->title;
    if (input->bipartite && !format->takes_bipartite)
        return wg_stream_fault(
            reader->stream,
            "--bipartite is for tables and matrices; %s numbers all its vertices alike",
            format->title);
    if (input->zero_weights == WG_ZEROS_DROP && format->keeps_zeros)
        return wg_stream_fault(
            reader->stream,
            "--zero-weights drop cannot be used on %s; convert it to an edge list first",
            format->title);
    if (input->ids == WG_IDS_LABEL && !format->has_labels)
        return wg_stream_fault(reader->stream, "--ids label: %s has no labels beside its ids",
                               format->title);
    if (wg_wanted_network(reader) && !format->has_members)
        return wg_stream_fault(reader->stream,
                               "--member is for zip and tar archives, and for Pajek and UCINET "
                               "files with several networks; this is %s",
                               format->title);
    return WG_OK;
}
