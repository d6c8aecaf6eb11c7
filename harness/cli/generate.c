#include <stdlib.h>

#include "harness/cli/commands.h"
#include "harness/files/files.h"
#include "harness/files/formats.h"

int run_generate(const arguments *given) {
    wg_recipe recipe = {
        .kind = (wg_graph_kind)choice_among("the kind", given->operands.items[0], graph_kinds()),
        .scale = given->scale,
        .seed = (uint64_t)given->seed,
    };
    if (recipe.scale < WG_MIN_SCALE || recipe.scale > WG_MAX_SCALE)
        die(EXIT_BAD_INPUT, "give --scale, from %d to %d", WG_MIN_SCALE, WG_MAX_SCALE);
    const char *path = given->output ? given->output : "-";
    output_format how = choose_output_format(given->output_format, path,
                                             "tsv csv mtx metis graphml gexf bin sg wsg wg", "bin");
    graph_output *out = open_graph_output(path, how);
    wg_run run = wg_run_new(&given->wanted.options);
    bool binary = how.format == WG_FORMAT_BIN;
    bool streamed = binary || (how.format == WG_FORMAT_EDGES && how.listing == WG_TSV);
    close_graph_output(out,
                       streamed ? wg_write_generated(recipe, binary, &out->to, &run.error)
                                : wg_convert_generated(recipe, how.format, &out->to, &run),
                       &run);
    return EXIT_SUCCESS;
}
