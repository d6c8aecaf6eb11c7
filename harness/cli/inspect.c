// Shows how a file is understood, before anything is worked out from it.
#include <inttypes.h>
#include <stdlib.h>

#include "common/bits.h"
#include "common/read/formats/format.h"
#include "common/read/parameters.h"
#include "harness/base/units.h"
#include "harness/cli/commands.h"
#include "harness/files/formats.h"
#include "wedge/build.h"
#include "wedge/read.h"

enum { SHOWN_ARCS = 5 };

static datum describe_end(const wg_arcs *arcs, uint32_t end) {
    return as_id(arcs->names.text ? wg_name_of(arcs->names, end)
                                  : format("%" PRIu64, wg_arcs_id(arcs, end)));
}

static datum first_arcs(const wg_arcs *arcs) {
    datum list = {.type = IS_LIST};
    for (size_t b = 0; b < arcs->block_count; b++) {
        const wg_arc_block *block = &arcs->blocks[b];
        for (uint32_t i = 0; i < block->count && list.count < SHOWN_ARCS; i++)
            push(&list, MAP({"from", describe_end(arcs, block->arcs[i].from)},
                            {"to", describe_end(arcs, block->arcs[i].to)},
                            {"weight", arcs->weight_count ? as_real(wg_block_weight(block, i))
                                                          : (datum){0}}));
    }
    return list;
}

static void add_counts(datum *found, const wg_graph *graph) {
    uint64_t loops = 0;
    uint64_t isolated = 0;
    uint64_t least = graph->vertex_count ? UINT32_MAX : 0;
    uint64_t most = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        loops += wg_has_loop(graph, v);
        isolated += wg_degree(graph, v) == 0;
        least = wg_min(least, wg_degree(graph, v));
        most = wg_max(most, wg_degree(graph, v));
    }
    put(found, "vertices", as_whole(graph->vertex_count));
    put(found, "edges", as_whole(graph->edge_count));
    put(found, "self_loops", as_whole(loops));
    put(found, "isolated", as_whole(isolated));
    push(child(found, "degrees"), as_whole(least));
    push(child(found, "degrees"), as_whole(most));
}

// A kernel that ignores weights can still use a file whose weights cannot be read.
static void read_arcs(const char *path, wg_run *run, wg_arcs *arcs) {
    wg_status status = wg_read(wg_read_kernel.tuned, path, run, arcs);
    wg_error first = run->error;
    if (status == WG_BAD_INPUT && run->options.weights && !same(path, "-")) {
        run->options.weights = false;
        if ((status = wg_read(wg_read_kernel.tuned, path, run, arcs)) == WG_OK)
            wg_add_remark(run, "a kernel that uses weights would stop: %s", first.message);
    }
    const char *rules = run->options.reading->rules;
    if (status != WG_OK && *rules)
        note("Rules applied, in order: %s.", replace(rules, "\n", "; "));
    require(status, &run->error);
}

static datum describe_rules(const wg_reading *reading) {
    datum rules = {.type = IS_MAP};
    strings lines = split(reading->rules, '\n');
    EACH (line, lines)
        put(&rules, split(*line, ':').items[0], as_text(strchr(*line, ' ') + 1));
    return rules;
}

static void print_reading(const wg_reading *reading) {
    const wg_column_names *columns = &reading->columns;
    printf("format: %s (--format %s)\n", wg_describe_format(reading->format)->title,
           format_name(reading->format));
    if (reading->delimiter)
        printf("delimiter: %s\n", reading->delimiter == ' '
                                      ? "spaces or tabs"
                                      : wg_delimiter_name(reading->delimiter));
    if (*columns->from)
        printf("columns: %s to %s\n", printable(columns->from), printable(columns->to));
    printf("weights: %s\ndirection: %s\n",
           !reading->weighted ? "none" : printable(*columns->weight ? columns->weight : "weight"),
           reading->directed ? "each line is one arc" : "undirected");
}

static void print_findings(datum found, bool directed) {
    datum arcs = member(found, "first_arcs");
    EACH (arc, arcs)
        printf("%s  %s %s %s%s\n", arc > arcs.items ? "" : "first arcs:\n", text_at(*arc, "from"),
               directed ? "->" : "--", text_at(*arc, "to"),
               member(*arc, "weight").type ? format(", weighing %g", number_at(*arc, "weight"))
                                           : "");
    const datum *degrees = member(found, "degrees").items;
    printf("vertices: %s, of which %s have no neighbour\narcs: %s\n"
           "edges: %s, without directions, repeats and %s self-loops\ndegrees: %s to %s\n",
           show_count(number_at(found, "vertices")), show_count(number_at(found, "isolated")),
           show_count(number_at(found, "arcs")), show_count(number_at(found, "edges")),
           show_count(number_at(found, "self_loops")), show_count(number_of(degrees[0])),
           show_count(number_of(degrees[1])));
    datum rules = member(found, "rules");
    puts("rules:");
    EACH (rule, rules)
        printf("  %s: %s\n", rule->name, rule->text);
    datum assumptions = member(found, "assumptions");
    printf("assumptions:%s\n", assumptions.count ? "" : " none");
    EACH (assumption, assumptions)
        printf("  %s\n", assumption->text);
}

int run_inspect(const arguments *given) {
    wg_reading reading = {0};
    wg_options options = given->wanted.options;
    options.weights = !options.unweighted;
    options.directed = true;
    options.reading = &reading;
    wg_run run = wg_run_new(&options);
    wg_arcs arcs;
    read_arcs(given->operands.items[0], &run, &arcs);
    datum found = MAP({"format", as_whole(1)}, {"input", describe_reading(&reading)},
                      {"first_arcs", first_arcs(&arcs)},
                      {"assumptions", as_texts(split(reading.remarks, '\n'))},
                      {"rules", describe_rules(&reading)}, {"arcs", as_whole(arcs.count)});
    wg_graph graph;
    run.options.directed = false;
    require(wg_build(wg_build_kernel.tuned, &arcs, &run, &graph), &run.error);
    add_counts(&found, &graph);
    if (given->json) {
        write_json(stdout, &datum_shape, &found, false);
    } else {
        print_reading(&reading);
        print_findings(found, reading.directed);
    }
    wg_graph_free(&graph);
    return EXIT_SUCCESS;
}
