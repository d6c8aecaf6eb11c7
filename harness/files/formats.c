#include "harness/files/formats.h"

#include <ctype.h>
#include <string.h>

#include "common/read/formats/format.h"
#include "common/read/parameters.h"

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

datum describe_reading(const wg_reading *reading) {
    const wg_column_names *columns = &reading->columns;
    const datum none = {.type = IS_NULL};
    const char *ends[] = {columns->from, columns->to};
    const char *weight = *columns->weight ? columns->weight : "weight";
    return MAP({"format", as_text(format_name(reading->format))},
               {"directed", as_flag(reading->directed)},
               {"columns", *columns->from ? as_texts((strings){ends, 2}) : none},
               {"weight", reading->weighted ? as_text(weight) : none},
               {"bipartite", reading->bipartite ? as_flag(true) : (datum){0}});
}

void show_remarks(const char *path, wg_run *run) {
    strings remarks =
        split(run->options.reading ? run->options.reading->remarks : run->remark, '\n');
    EACH (remark, remarks)
        note("%s: %s", same(path, "-") ? "standard input" : path, *remark);
    wg_clear_remarks(run);
}

static FILE *open_ids(wg_destination *to) {
    graph_output *out = (graph_output *)to;
    out->ids = open_output(format("%s.ids", to->name));
    return out->ids->file;
}

static const char *without_gz(const char *name) {
    return wg_has_ending(name, ".gz") ? format("%.*s", (int)(strlen(name) - strlen(".gz")), name)
                                      : name;
}

// Any other ending may well be that of rows between tabs.
static const char *named_by_ending(const char *path) {
    static const char others[] =
        ".xlsx .xls .ods .parquet .feather .npy .npz .gml .dot .xml .jsonl "
        ".zip .zst .bz2 .xz";
    wg_format known = wg_format_by_ending(path);
    if (wg_has_ending(path, ".csv .json") || wg_has_ending(path, others))
        return strrchr(path, '.') + 1;
    return known && known != WG_FORMAT_EDGES ? format_name(known) : "tsv";
}

output_format choose_output_format(const char *named, const char *path, const char *choices,
                                   const char *by_ending) {
    const strings known = split(choices, ' ');
    char *ending = format("%s", named_by_ending(without_gz(path)));
    for (char *at = ending; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    const bool packed = wg_has_ending(path, ".gz");
    const char *name = !named ? !packed && contains(split(by_ending, ' '), ending) ? ending : "tsv"
                       : same(named, "auto") ? ending
                                             : without_gz(named);
    choice_among("--output-format", name, known);
    output_format how = {WG_FORMAT_EDGES,
                         same(name, "csv")    ? WG_CSV
                         : same(name, "json") ? WG_JSON
                                              : WG_TSV,
                         named && (packed || wg_has_ending(named, ".gz"))};
    if ((!same(name, ending) && (!named || !same(ending, "tsv"))) || (packed && !named))
        note("warning: %s is written as %s, whatever its ending says%s.", path,
             same(name, "tsv") ? "plain tab-separated text" : name,
             named ? ""
             : contains(known, ending)
                 ? format("; give --output-format %s%s", ending, packed ? ".gz" : "")
                 : format("; --output-format takes %s", join(known, ", ")));
    int64_t found = WG_FORMAT_EDGES;
    wg_error error;
    if (how.listing != WG_JSON)
        require(wg_look_up_format("--output-format", name, &found, &error), &error);
    how.format = (wg_format)found;
    return how;
}

graph_output *open_graph_output(const char *path, output_format how) {
    graph_output *out = NEW(graph_output);
    out->format = how.format;
    out->file = open_output(path);
    out->to =
        (wg_destination){out->file->file, out->file->path, out->file->temporary && !how.compressed,
                         out->file->temporary ? open_ids : NULL, how.listing};
    wg_error error;
    if (how.compressed)
        require(wg_compress_to(out->file->file, &out->to.file, &error), &error);
    return out;
}

void close_graph_output(graph_output *out, wg_status status, wg_run *run) {
    if (out->to.file != out->file->file && fclose(out->to.file) != 0 && status == WG_OK)
        status = wg_fail(&run->error, WG_FAILED, "cannot compress %s", out->to.name);
    check_output(out->file);
    if (out->ids)
        check_output(out->ids);
    require(status, &run->error);
    close_output(out->file);
    if (out->ids)
        close_output(out->ids);
    show_remarks(out->to.name, run);
}

strings graph_kinds(void) {
    strings kinds = {0};
    for (wg_graph_kind kind = 0; kind < WG_KIND_COUNT; kind++)
        APPEND(kinds, wg_kind_name(kind));
    return kinds;
}
