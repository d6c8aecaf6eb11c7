#include "harness/support/formats.h"

#include <string.h>

#include "common/read/formats/format.h"

const char *format_name(wg_format known) {
    return known ? split(wg_describe_format(known)->names, ' ').items[0] : "auto";
}

const char *graph_name(const char *file) {
    const char *all = ".gz .zst .bz2 .xz .zip .tar .txt .tsv .csv .el .wel";
    for (const wg_format_descriptor *const *known = wg_formats; *known; known++)
        all = format("%s %s", all, (*known)->endings ? (*known)->endings : "");
    char *name = format("%s", file);
    strings endings = split(all, ' ');
    EACH (ending, endings)
        if (has_suffix(name, *ending) && strlen(name) > strlen(*ending))
            name[strlen(name) - strlen(*ending)] = '\0';
    return name;
}

json_t *describe_reading(const wg_reading *reading) {
    const wg_column_names *columns = &reading->columns;
    json_t *input = json_pack(
        "{ss sb so so}", "format", format_name(reading->format), "directed", reading->directed,
        "columns",
        *columns->from ? json_pack("[oo]", json_text(columns->from), json_text(columns->to))
                       : json_null(),
        "weight",
        reading->weighted ? json_text(*columns->weight ? columns->weight : "weight") : json_null());
    json_put(input, "bipartite", reading->bipartite ? json_true() : NULL);
    return input;
}

void show_remarks(const char *path, wg_run *run) {
    strings remarks =
        split(run->options.reading ? run->options.reading->remarks : run->remark, '\n');
    EACH (remark, remarks)
        note("%s: %s", same(path, "-") ? "standard input" : path, *remark);
    wg_clear_remarks(run);
}
