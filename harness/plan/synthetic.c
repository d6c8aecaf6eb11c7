#include "harness/plan/synthetic.h"

#include <errno.h>
#include <string.h>

#include "harness/support/lines.h"

typedef struct {
    FILE *file;
    const char *name;
    bool binary;
} destination;

strings graph_kinds(void) {
    strings kinds = {0};
    for (wg_graph_kind kind = 0; kind < WG_KIND_COUNT; kind++)
        APPEND(kinds, wg_kind_name(kind));
    return kinds;
}

static void write_arc(line_buffer *line, size_t index, const void *context) {
    const wg_arc *arcs = context;
    put_integer(line, arcs[index].from);
    put_char(line, '\t');
    put_integer(line, arcs[index].to);
    put_char(line, '\n');
}

static wg_status write_arcs(void *context, const wg_arc *arcs, size_t count, wg_error *error) {
    const destination *to = context;
    if (to->binary)
        fwrite(arcs, sizeof *arcs, count, to->file);
    else
        write_lines(to->file, count, write_arc, arcs);
    if (ferror(to->file) || fflush(to->file) != 0)
        return wg_fail(error, WG_FAILED, "cannot write %s: %s", to->name, strerror(errno));
    return WG_OK;
}

wg_status write_synthetic(wg_recipe recipe, FILE *file, const char *name, wg_error *error) {
    return wg_generate(recipe, write_arcs, &(destination){file, name, has_suffix(name, ".bin")},
                       error);
}
