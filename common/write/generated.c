// A generated graph, written as it is made.
#include "common/write/conversion.h"

static void write_arc(wg_line_buffer *line, size_t index, const void *context) {
    const wg_arc *arcs = context;
    wg_put_integer(line, arcs[index].from);
    wg_put_char(line, '\t');
    wg_put_integer(line, arcs[index].to);
    wg_put_char(line, '\n');
}

static wg_status write_arcs(void *context, const wg_arc *arcs, size_t count, wg_error *error) {
    const wg_destination *to = context;
    bool written = wg_format_by_ending(to->name) == WG_FORMAT_BIN
                       ? fwrite(arcs, sizeof *arcs, count, to->file) == count
                       : wg_write_lines(to->file, count, write_arc, arcs);
    return wg_check_written(written, to, error);
}

wg_status wg_write_generated(wg_recipe recipe, wg_destination *to, wg_error *error) {
    return wg_generate(recipe, write_arcs, to, error);
}
