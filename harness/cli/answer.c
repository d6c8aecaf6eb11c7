// The commands that give one answer for one file.
#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/stat.h>

#include "common/capacity.h"
#include "common/protect.h"
#include "harness/base/progress.h"
#include "harness/base/units.h"
#include "harness/cli/commands.h"
#include "harness/files/files.h"
#include "harness/files/formats.h"
#include "harness/machine/pinning.h"
#include "harness/machine/placement.h"
#include "harness/plan/selection.h"
#include "harness/process/crash.h"
#include "harness/process/launcher.h"
#include "wedge/partition.h"
#include "wedge/read.h"

static benchmark plan_answer(const arguments *given) {
    const request *wanted = &given->wanted;
    const wg_kernel_descriptor *asked = given->kernel;
    benchmark task = new_benchmark(asked->kernel->name, wanted);
    if (wanted->variants.count > 1 || contains(wanted->variants, "all"))
        die(EXIT_BAD_INPUT,
            "'harness %s' uses one variant; to compare several, try 'harness "
            "--variant all --kernel %s --input %s'",
            task.kernel, task.kernel, given->operands.items[0]);
    task.solver = wanted->variants.count
                      ? variant_of_kernel(asked->kernel, wanted->variants.items[0])
                      : asked->kernel->tuned;
    task.variant = task.solver->name;
    if (task.solver->needs != &wg_needs_mpi && wanted->ranks)
        die(EXIT_BAD_INPUT, "--ranks is for --variant mpi");
    if (wanted->how.launcher && !wanted->ranks)
        die(EXIT_BAD_INPUT, "--launcher needs --ranks");
    if (task.solver->needs != &wg_needs_mpi && launched_ranks() > 1)
        note("Each rank does the whole job by itself; --variant mpi shares it.");
    if (wanted->threads.count > 1)
        die(EXIT_BAD_INPUT, "'harness %s' takes one number for --threads", task.kernel);
    if (given->output && !asked->values)
        die(EXIT_BAD_INPUT, "%s has no values for --output", task.kernel);
    if (given->output_format && !given->output)
        die(EXIT_BAD_INPUT, "--output-format needs --output");
    wg_options *options = &task.options;
    options->threads =
        wanted->threads.count ? parse_threads(wanted->threads.items[0]) : threads_for_rank();
    options->exhaustive = true;
    options->per_vertex = given->output;
    options->reading = NEW(wg_reading);
    options->progress = show_stage;
    check_settings_are_heeded((benchmarks){&task, 1}, task.given);
    task = expand_settings(task, task.given).items[0];
    options->trace = wg_is_set(options, wg_partitioner_parameter.name);
    if (asked->has_source && !options->source)
        die(EXIT_BAD_INPUT, "give --source, the id of the vertex to start from");
    return task;
}

_Noreturn static void start_again_on_ranks(const request *wanted) {
    wg_error error;
    require(wg_needs_mpi.probe(&wanted->options, &error), &error);
    strings words = concatenate((strings){0}, wanted->how.command);
    words.items[0] = own_path();
    run_on_ranks(wanted->ranks, words);
}

static graph_output *open_vertex_file(const arguments *given, const benchmark *task) {
    if (!given->output)
        return NULL;
    output_format how = choose_output_format(given->output_format, given->output,
                                             "tsv csv json graphml gexf", "graphml gexf");
    if (wg_has_edge_values(task->asked, &task->options) && wg_holds_values(how.format))
        die(EXIT_BAD_INPUT, "%s has values for edges, which only a text file takes", task->kernel);
    graph_output *out = open_graph_output(given->output, how);
    if (out->file->file == stdout && given->json)
        die(EXIT_BAD_INPUT, "--json and --output cannot both use standard output");
    return out;
}

// A variant that read the file itself has left no rows.
static void load_rows(const char *path, const wg_options *used, wg_graph *graph) {
    if (graph->offsets)
        return;
    if (same(path, "-"))
        die(EXIT_BAD_INPUT, "the graph has to be read again for that, so it needs a file");
    wg_run run = wg_run_new(used);
    run.options.ranks = NULL;
    run.options.reading = NULL;
    wg_graph whole;
    require(wg_load(path, &run, &whole), &run.error);
    require(check_outline(graph, &whole, &run.error), &run.error);
    wg_graph_free(graph);
    *graph = whole;
}

static void verify(const benchmark *task, const wg_graph *graph, wg_result *found) {
    wg_error error;
    wg_result expected;
    require(wg_expect(task->asked, graph, &task->options, &expected, &error), &error);
    require(wg_verify(task->asked, graph, &task->options, &expected, found, &error), &error);
    wg_result_free(&expected);
    note("The verifier agrees.");
}

static void turn_to_disk_if_need_be(benchmark *task, const char *path) {
    wg_options *options = &task->options;
    const wg_variant *on_disk = task->asked->out_of_core;
    bool can = on_disk && (task->solver == on_disk || task->solver == task->asked->kernel->tuned);
    if (!can || options->memory || options->per_vertex || options->order)
        return;
    options->memory = wg_cap_for(path, &options->input);
    if (options->memory)
        note("%s may not fit in memory, so it is counted out of core, within %s.", path,
             show_bytes((double)options->memory));
}

// For a small file, clearing a few huge pages would take longer than all the work, and so would
// waking threads on a busy machine. A large one soon uses up the small pages that lie ready, and
// then pays for cold memory either way.
static void suit_to_size(const char *path, const arguments *given) {
    enum { SMALL_FILE = 64 << 10, LARGE_FILE = 64 << 20 };
    struct stat about;
    bool sized = stat(path, &about) == 0 && S_ISREG(about.st_mode);
    if (!sized || about.st_size >= SMALL_FILE) {
        if (!sized || about.st_size < LARGE_FILE)
            wg_watch_huge_pages();
        return;
    }
    prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
    if (given->wanted.threads.count == 0)
        omp_set_max_active_levels(0);
}

static void add_job_figures(wg_run *run) {
    wg_ranks *ranks = run->options.ranks;
    wg_add_figure(run, "ranks", ranks->count);
    wg_add_figure(run, "rank_peak_bytes",
                  (double)wg_ranks_max(ranks, (uint64_t)fmax(memory_figure("VmHWM:"), 0)));
}

// The graph is read-only, so that the verifier and the output see what the variant saw.
static wg_status solve(const benchmark *task, const char *path, wg_run *run, wg_graph *graph,
                       wg_result *found) {
    if (task->solver->from_file || (task->options.memory && task->asked->out_of_core))
        return wg_solve_file(task->asked, task->solver, path, run, graph, found);
    require(wg_load(path, run, graph), &run->error);
    wg_pool_trim(&graph->pool);
    const wg_graph *read_only = wg_protect_graph(graph);
    catch_crashes(graph, 1);
    return read_only ? wg_solve(task->asked, task->solver, read_only, run, found)
                     : wg_out_of_memory(&run->error);
}

int run_answer(const arguments *given) {
    const char *path = given->operands.items[0];
    benchmark task = plan_answer(given);
    if (given->wanted.ranks && !launched_ranks())
        start_again_on_ranks(&given->wanted);
    wg_ranks *ranks = task.options.ranks = task.solver->needs == &wg_needs_mpi ? join_job() : NULL;
    graph_output *out = ranks && ranks->rank > 0 ? NULL : open_vertex_file(given, &task);
    if (given->wanted.how.placement)
        follow_placement(placement_named(given->wanted.how.placement));
    omp_set_num_threads(task.options.threads);
    suit_to_size(path, given);
    if (ranks)
        meet_ranks();
    else if (omp_get_max_active_levels() > 0)
        spread_threads(task.options.threads);

    turn_to_disk_if_need_be(&task, path);
    wg_run run = wg_run_new(&task.options);
    wg_graph graph;
    wg_result found;
    require(solve(&task, path, &run, &graph, &found), &run.error);
    clear_progress();
    if (ranks) {
        add_job_figures(&run);
        leave_job();
    }
    show_remarks(path, &run);
    if (given->verify || (out && wg_holds_values(out->format)))
        load_rows(path, &run.options, &graph);
    if (given->verify)
        verify(&task, &graph, &found);
    bool stdout_taken = out && out->file->file == stdout;
    wg_value_columns values = {found.columns, found.column_count,
                               wg_has_edge_values(task.asked, &task.options)};
    if (out)
        close_graph_output(out,
                           wg_holds_values(out->format)
                               ? wg_write_with_values(&graph, values, out->format, &out->to, &run)
                               : wg_list_values(&graph, values, &out->to, &run),
                           &run);
    datum answer = describe_answer(&found, &graph);
    if (given->json)
        print_record(&task, &run, &graph, answer);
    else
        print_plainly(&task, &run, &graph, answer, stdout_taken ? stderr : stdout);
    wg_result_free(&found);
    wg_graph_free(&graph);
    return EXIT_SUCCESS;
}
