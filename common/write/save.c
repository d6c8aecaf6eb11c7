#include "wedge/write.h"

#include <limits.h>

#include "common/checks.h"
#include "common/read/unwrap/stream.h"
#include "common/write/conversion.h"

typedef struct {
    wg_destination to; // first, so that open_ids can find the rest
    FILE *ids;
} files;

static FILE *open_ids(wg_destination *to) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s.ids", to->name);
    return ((files *)to)->ids = fopen(path, "we");
}

wg_status wg_save(const wg_graph *graph, const char *path, wg_run *run) {
    wg_status status = wg_check_graph(graph, path, wg_error_of(run));
    if (status != WG_OK)
        return status;
    const wg_format format = wg_format_by_ending(path);
    if (!format)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "%s: its ending names no format that can be written, such as .csv, .tsv, "
                       ".graphml, .gexf, .mtx or .wg",
                       path);
    files out = {
        {fopen(path, "we"), path, true, open_ids, wg_has_ending(path, ".csv") ? WG_CSV : WG_TSV}};
    if (!out.to.file)
        return wg_fail(&run->error, WG_BAD_INPUT, "cannot write %s: %s", path, strerror(errno));
    status = wg_write_with_values(graph, (wg_value_columns){0}, format, &out.to, run);
    bool closed = !out.ids || fclose(out.ids) == 0;
    if ((fclose(out.to.file) != 0 || !closed) && status == WG_OK)
        return wg_fail(&run->error, WG_FAILED, "cannot write %s: %s", path, strerror(errno));
    return status;
}
