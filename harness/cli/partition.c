// Saves a graph as a folder with a file for each part.
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/read/formats/lines/parts.h"
#include "harness/base/units.h"
#include "harness/cli/commands.h"
#include "harness/files/files.h"
#include "harness/files/formats.h"
#include "wedge/partition.h"
#include "wedge/read.h"

enum { MOST_PARTS = 99999 };

// Parts of two graphs in one folder could pass for one.
static void claim_part_folder(const char *folder) {
    make_folder(folder);
    DIR *listing = opendir(folder);
    if (!listing)
        die(EXIT_BAD_INPUT, "%s: %s", folder, strerror(errno));
    const struct dirent *entry;
    while ((entry = readdir(listing)) && !has_prefix(entry->d_name, "part-"))
        continue;
    closedir(listing);
    if (entry)
        die(EXIT_BAD_INPUT, "%s holds parts already; name another folder, or empty it", folder);
}

static void print_quality(const arguments *given, const wg_graph *graph,
                          const wg_partition *parts) {
    wg_partition_quality quality = wg_rate_partition(graph, parts);
    double cut = (double)quality.cut_edges / (double)graph->edge_count;
    if (given->json) {
        datum record =
            MAP({"format", as_whole(1)}, {"partitioner", as_text(wg_partitioner_name(parts->kind))},
                {"parts", as_number(given->parts)}, {"vertices", as_whole(graph->vertex_count)},
                {"edges", as_whole(graph->edge_count)}, {"cut_edges", as_whole(quality.cut_edges)},
                {"cut", as_real(cut)}, {"vertex_balance", as_real(quality.vertex_balance)},
                {"edge_balance", as_real(quality.edge_balance)});
        write_json(stdout, &datum_shape, &record, false);
        return;
    }
    printf("parts: %d, by %s\ncut: %s of %s %s", given->parts, wg_partitioner_name(parts->kind),
           show_count((double)quality.cut_edges), show_count((double)graph->edge_count),
           graph->directed ? "arcs" : "edges");
    if (graph->edge_count)
        printf(" (%.1f%%)\nbalance, as the largest part over the mean: %.3f in vertices, %.3f in "
               "edges",
               100 * cut, quality.vertex_balance, quality.edge_balance);
    putchar('\n');
}

int run_partition(const arguments *given) {
    if (given->parts < 1 || given->parts > MOST_PARTS || !given->wanted.how.out)
        die(EXIT_BAD_INPUT, "give --parts, from 1 to %d, and --out", MOST_PARTS);
    wg_options options = given->wanted.options;
    options.directed = true;
    options.weights = !options.unweighted;
    wg_run run = wg_run_new(&options);
    wg_graph graph;
    require(wg_load(given->operands.items[0], &run, &graph), &run.error);
    show_remarks(given->operands.items[0], &run);
    require(wg_check_part_names(&graph, given->operands.items[0], &run.error), &run.error);
    claim_part_folder(given->wanted.how.out);
    wg_partition parts = wg_partition_graph(&graph, wg_partitioner_of(&options),
                                            (uint32_t)given->parts, &graph.pool);
    require(wg_pool_status(&graph.pool, &run.error), &run.error);
    wg_part_files files = {parts.part_count, graph.names.text, graph.weights, !graph.directed};
    hold_outputs();
    for (uint32_t part = 0; part < parts.part_count; part++) {
        char name[WG_PART_NAME];
        wg_name_part(&files, part, name);
        graph_output *out =
            open_graph_output(format("%s/%s", given->wanted.how.out, name), (output_format){0});
        close_graph_output(out, wg_write_part(&graph, &parts, part, &out->to, &run.error), &run);
    }
    release_outputs();
    print_quality(given, &graph, &parts);
    wg_graph_free(&graph);
    return EXIT_SUCCESS;
}
