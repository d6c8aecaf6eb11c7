// A generated graph, written as it is made.
#include "common/write/conversion.h"

static void write_arc(wg_line_buffer *line, size_t index, const void *context) {
    const wg_arc *arcs = context;
    wg_put_integer(line, arcs[index].from);
    wg_put_char(line, '\t');
    wg_put_integer(line, arcs[index].to);
    wg_put_char(line, '\n');
}

static wg_status write_text(void *to, const wg_arc *arcs, size_t count, wg_error *error) {
    return wg_check_written(wg_write_lines(((wg_destination *)to)->file, count, write_arc, arcs),
                            to, error);
}

static wg_status write_pairs(void *to, const wg_arc *arcs, size_t count, wg_error *error) {
    return wg_check_written(
        fwrite(arcs, sizeof *arcs, count, ((wg_destination *)to)->file) == count, to, error);
}

wg_status wg_write_generated(wg_recipe recipe, bool binary, wg_destination *to, wg_error *error) {
    return wg_generate(recipe, binary ? write_pairs : write_text, to, error);
}

static wg_status keep_arcs(void *writer, const wg_arc *arcs, size_t count, wg_error *error) {
    for (const wg_arc *arc = arcs; arc < arcs + count; arc++)
        if (!wg_writer_add(writer, arc->from, arc->to, NULL))
            return wg_out_of_memory(error);
    return WG_OK;
}

wg_status wg_convert_generated(wg_recipe recipe, wg_format format, wg_destination *to,
                               wg_run *run) {
    wg_arcs arcs = {0};
    wg_arc_writer writer = {.target = &arcs};
    wg_status status = wg_generate(recipe, keep_arcs, &writer, &run->error);
    if (status == WG_OK && !wg_writer_flush(&writer))
        status = wg_out_of_memory(&run->error);
    if (status == WG_OK)
        return wg_write_arcs(&arcs, (wg_value_columns){0}, format, to, run);
    wg_arcs_free(&arcs);
    return status;
}
