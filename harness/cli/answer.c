// The commands that give one answer for one file.
#include <inttypes.h>
#include <omp.h>
#include <stdlib.h>

#include "harness/cli/commands.h"
#include "harness/plan/selection.h"
#include "harness/support/files.h"
#include "harness/support/units.h"
#include "wedge/read.h"
#include "wedge/registry.h"

static wg_options options_for(const problem *asked, const arguments *given) {
    wg_options options = kernel_options(asked, given);
    if (given->threads.count > 1)
        die(EXIT_BAD_INPUT, "'harness %s' takes one number for --threads", given->command);
    if (given->threads.count)
        options.threads = parse_threads(given->threads.items[0]);
    if (options.hierarchy && !given->output)
        die(EXIT_BAD_INPUT, "--hierarchy adds columns to --output, which is not given");
    options.per_vertex = given->output || given->clustering;
    return options;
}

static const wg_variant *choose_variant(const problem *asked, const arguments *given) {
    if (given->variants.count > 1 || contains(given->variants, "all"))
        die(EXIT_BAD_INPUT,
            "'harness %s' uses one variant; to compare several, try 'harness "
            "--variant all --kernel %s --input %s'",
            given->command, given->command, given->operands.items[0]);
    return given->variants.count ? variant_of_kernel(asked->kernel, given->variants.items[0])
                                 : wg_tuned_variant(asked->kernel);
}

static double total_seconds(const wg_run *run) {
    double total = 0;
    for (wg_phase phase = 0; phase < WG_PHASE_COUNT; phase++)
        total += run->seconds[phase];
    return total;
}

static void print_record(const wg_variant *variant, const wg_run *run, const wg_graph *graph,
                         json_t *summary) {
    json_t *record =
        json_pack("{si ss ss si ss sI sI sO}", "format", 1, "kernel", variant->kernel->name,
                  "variant", variant->name, "threads", run->options.threads, "isa",
                  wg_isa_name(run->options.isa), "vertices", (json_int_t)graph->vertex_count,
                  "edges", (json_int_t)graph->edge_count, "answer", summary);
    json_t *seconds = json_child(record, "seconds");
    for (wg_phase phase = 0; phase < WG_PHASE_COUNT; phase++)
        json_put(seconds, wg_phase_name(phase), json_real(run->seconds[phase]));
    json_put(seconds, "total", json_real(total_seconds(run)));
    for (const wg_step *step = run->steps; step < run->steps + run->step_count; step++)
        json_put(json_child(json_child(record, "steps"), wg_phase_name(step->phase)), step->name,
                 json_real(step->seconds));
    if (*run->choice)
        json_put(record, "choice", json_text(run->choice));
    print_json(stdout, record, 0);
    json_decref(record);
}

static void print_plainly(const wg_variant *variant, const wg_run *run, const wg_graph *graph,
                          json_t *summary, FILE *to) {
    const char *key;
    json_t *value;
    json_object_foreach (summary, key, value) {
        fprintf(to, "%s: ", replace(key, "_", " "));
        if (json_is_integer(value))
            fprintf(to, "%" JSON_INTEGER_FORMAT "\n", json_integer_value(value));
        else if (json_is_real(value))
            fprintf(to, "%.6g\n", json_real_value(value));
        else
            fputs("undefined\n", to);
    }
    strings times = {0};
    for (wg_phase phase = 0; phase < WG_PHASE_COUNT; phase++)
        if (run->entered[phase])
            APPEND(times, format("%s %s", wg_phase_name(phase), show_seconds(run->seconds[phase])));
    note("%s vertices, %s edges; %s%s on %d thread%s\n%s: %s", show_count(graph->vertex_count),
         show_count((double)graph->edge_count), variant->name,
         *run->choice ? format(" (%s)", run->choice) : "", run->options.threads,
         run->options.threads == 1 ? "" : "s", show_seconds(total_seconds(run)), join(times, ", "));
}

static output *open_vertex_file(const arguments *given) {
    if (!given->output)
        return NULL;
    if (same_file(given->output, given->operands.items[0]))
        die(EXIT_BAD_INPUT, "--output %s would overwrite the input", given->output);
    output *out = open_output(given->output);
    if (out->file == stdout && given->json)
        die(EXIT_BAD_INPUT, "--json and --output cannot both use standard output");
    return out;
}

int run_answer(const arguments *given) {
    const problem *asked = find_problem(given->command);
    const wg_variant *variant = choose_variant(asked, given);
    wg_options options = options_for(asked, given);
    load_variant(variant);
    load_variant(options.order);
    output *out = open_vertex_file(given);
    omp_set_num_threads(options.threads);
    wg_watch_huge_pages();

    wg_run run = wg_run_new(&options);
    wg_graph graph;
    require(wg_load(given->operands.items[0], &run, &graph), &run.error);
    show_remarks(given->operands.items[0], &run);
    solution found = {.graph = &graph, .options = &run.options};
    require(asked->solve(variant, &run, &found), &run.error);
    json_t *summary = asked->summarise(&found, given);
    if (given->verify) {
        solution expected = {.graph = &graph, .options = &run.options};
        if (asked->expect)
            require(asked->expect(&expected, &run.error), &run.error);
        require(asked->verify(&found, &expected, summary, &run.error), &run.error);
        asked->release(&expected);
        note("The verifier agrees.");
    }
    bool stdout_taken = out && out->file == stdout;
    if (out) {
        write_lines(out->file, graph.vertex_count, asked->write_vertex, &found);
        close_output(out);
    }
    if (given->json)
        print_record(variant, &run, &graph, summary);
    else
        print_plainly(variant, &run, &graph, summary, stdout_taken ? stderr : stdout);
    json_decref(summary);
    asked->release(&found);
    wg_graph_free(&graph);
    return EXIT_SUCCESS;
}
