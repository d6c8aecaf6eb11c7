// Reads any format and writes another.
#include <stdlib.h>

#include "common/read/parameters.h"
#include "common/read/unwrap/stream.h"
#include "harness/base/units.h"
#include "harness/cli/commands.h"
#include "harness/files/files.h"
#include "harness/files/formats.h"
#include "wedge/read.h"
#include "wedge/registry.h"

int run_convert(const arguments *given) {
    const char *from = given->operands.items[0];
    const char *to = given->operands.items[1];
    int64_t named = same(to, "-") ? WG_FORMAT_EDGES : wg_format_by_ending(to);
    wg_error error;
    if (given->to)
        require(wg_look_up_format("--to", given->to, &named, &error), &error);
    wg_format wanted = (wg_format)named;
    if (!wanted)
        die(EXIT_BAD_INPUT, "%s: its ending names no format that can be written; give --to", to);
    require(wg_check_can_write(wanted, &error), &error);
    if (wg_has_ending(to, ".gz .zst .bz2 .xz .zip"))
        note("warning: %s is not compressed, whatever its ending says.", to);
    graph_output *out =
        open_graph_output(to, (output_format){wanted, wg_has_ending(to, ".csv") ? WG_CSV : WG_TSV});
    wg_options options = given->wanted.options;
    options.weights = !options.unweighted;
    options.input.any_weight = true;
    options.reading = NEW(wg_reading);
    // An undirected edge among directed ones is then two arcs.
    options.directed = true;
    wg_run run = wg_run_new(&options);
    wg_arcs arcs;
    require(wg_read(wg_tuned_variant(&wg_read_kernel), from, &run, &arcs), &run.error);
    show_remarks(from, &run);
    run.options.directed = false;
    double count = (double)arcs.count;
    close_graph_output(out, wg_write_arcs(&arcs, (wg_value_columns){0}, wanted, &out->to, &run),
                       &run);
    note("Converted %s arcs.", show_count(count));
    return EXIT_SUCCESS;
}
