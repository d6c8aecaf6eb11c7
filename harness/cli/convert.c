// Reads any format and writes another.
#include <stdlib.h>

#include "harness/cli/commands.h"
#include "harness/convert/writers.h"
#include "harness/support/files.h"
#include "harness/support/units.h"
#include "wedge/read.h"
#include "wedge/registry.h"

static wg_format format_by_name(const char *path) {
    static const struct {
        const char *endings;
        wg_format format;
    } known[] = {
        {".txt .tsv .el .wel .edges .csv", WG_FORMAT_EDGES},
        {".mtx .mmio", WG_FORMAT_MTX},
        {".graph .metis", WG_FORMAT_METIS},
        {".bin", WG_FORMAT_BIN},
        {".sg", WG_FORMAT_SG},
        {".wsg", WG_FORMAT_WSG},
        {".wg", WG_FORMAT_WG},
    };
    strings all = {0};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        strings endings = split(known[i].endings, ' ');
        EACH (ending, endings) {
            if (has_suffix(path, *ending))
                return known[i].format;
            APPEND(all, *ending);
        }
    }
    if (same(path, "-"))
        return WG_FORMAT_EDGES;
    die(EXIT_BAD_INPUT, "%s: its ending names no format that can be written (%s); give --to", path,
        join(all, " "));
}

int run_convert(const arguments *given) {
    const char *from = given->operands.items[0];
    const char *to = given->operands.items[1];
    wg_format wanted = given->to ? parse_format("--to", given->to) : format_by_name(to);
    if (!can_write(wanted))
        die(EXIT_BAD_INPUT, "--to takes edges, mtx, metis, bin, sg, wsg or wg");
    if (same_file(from, to))
        die(EXIT_BAD_INPUT, "%s would overwrite the input", to);
    wg_options options = given->options;
    options.weights = !given->unweighted;
    options.input.any_weight = true;
    wg_run run = wg_run_new(&options);
    wg_arcs arcs;
    require(wg_read(wg_tuned_variant(&wg_read_kernel), from, &run, &arcs), &run.error);
    show_remarks(from, &run);
    double count = (double)arcs.count;
    strings losses = write_graph(&arcs, &run, wanted, to);
    EACH (loss, losses)
        note("%s: %s", to, *loss);
    note("Converted %s arcs.", show_count(count));
    return EXIT_SUCCESS;
}
