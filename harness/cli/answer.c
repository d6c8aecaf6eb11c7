// The commands that give one answer for one file.
#include <errno.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/cli/commands.h"
#include "harness/cli/job.h"
#include "harness/cli/show_answer.h"
#include "harness/convert/writers.h"
#include "harness/plan/capacity.h"
#include "harness/plan/selection.h"
#include "harness/support/files.h"
#include "harness/support/formats.h"
#include "harness/support/program.h"
#include "harness/support/progress.h"
#include "harness/support/units.h"
#include "wedge/read.h"
#include "wedge/registry.h"

// Without --iterations. The ranks are then within 6e-10 of their limit, in sum.
static const double USUAL_TOLERANCE = 1e-10;

static wg_options options_for(const problem *asked, const arguments *given) {
    wg_options options = kernel_options(asked, given);
    if (given->threads.count > 1)
        die(EXIT_BAD_INPUT, "'harness %s' takes one number for --threads", given->command);
    options.threads =
        given->threads.count ? parse_threads(given->threads.items[0]) : threads_for_rank();
    if (options.hierarchy && !given->output)
        die(EXIT_BAD_INPUT, "--hierarchy adds columns to --output, which is not given");
    if (asked == &sssp_problem && !options.source)
        die(EXIT_BAD_INPUT, "give --source, the id of the vertex to start from");
    if (options.checkpoint_every && !options.checkpoint)
        die(EXIT_BAD_INPUT, "--checkpoint-every needs --checkpoint");
    if (options.tolerance == 0 && !contains(given->given, "--iterations"))
        options.tolerance = USUAL_TOLERANCE;
    options.per_vertex = given->output || given->clustering;
    options.reading = NEW(wg_reading);
    options.trace = contains(given->given, "--partitioner");
    return options;
}

static const wg_variant *choose_variant(const problem *asked, const arguments *given) {
    if (given->variants.count > 1 || contains(given->variants, "all"))
        die(EXIT_BAD_INPUT,
            "'harness %s' uses one variant; to compare several, try 'harness "
            "--variant all --kernel %s --input %s'",
            given->command, given->command, given->operands.items[0]);
    const wg_variant *variant = given->variants.count
                                    ? variant_of_kernel(asked->kernel, given->variants.items[0])
                                    : wg_tuned_variant(asked->kernel);
    if (variant->needs != &wg_needs_mpi && given->ranks)
        die(EXIT_BAD_INPUT, "--ranks is for --variant mpi");
    if (variant->needs != &wg_needs_mpi && launched_ranks() > 1)
        note("Each rank does the whole job by itself; --variant mpi shares it.");
    return variant;
}

_Noreturn static void start_again_on_ranks(const arguments *given) {
    wg_error error;
    require(wg_needs_mpi.look_for(&given->options, &error), &error);
    strings words = launcher_words(given->ranks);
    APPEND(words, own_path());
    for (size_t i = 1; i < given->words.count; i++)
        APPEND(words, given->words.items[i]);
    APPEND(words, NULL);
    execvp(words.items[0], (char *const *)words.items);
    die(EXIT_RUN_FAILED, "cannot run mpirun: %s; install openmpi-bin", strerror(errno));
}

static output *open_vertex_file(const arguments *given) {
    if (!given->output)
        return NULL;
    output *out = open_output(given->output);
    if (out->file == stdout && given->json)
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

static void verify(const problem *asked, const solution *found, json_t *summary) {
    wg_error error;
    solution expected = {.graph = found->graph, .options = found->options};
    if (asked->expect)
        require(asked->expect(&expected, &error), &error);
    require(asked->verify(found, &expected, summary, &error), &error);
    asked->release(&expected);
    note("The verifier agrees.");
}

static void remark_on_weights(const problem *asked, const arguments *given, wg_run *run) {
    const wg_reading *reading = run->options.reading;
    if (run->options.follow_weights && !reading->weighted)
        wg_add_remark(run, "it has no weights for --weighted to follow");
    else if (asked == &pagerank_problem && *reading->columns.weight && !reading->weighted &&
             !given->unweighted)
        wg_add_remark(run, "its weights (%s) are ignored; --weighted follows them",
                      reading->columns.weight);
}

static void turn_to_disk_if_need_be(const wg_variant *variant, const char *path,
                                    wg_options *options) {
    bool can = variant == wg_tuned_variant(&wg_triangles_kernel) ||
               variant == wg_find_variant(&wg_triangles_kernel, "blocked");
    if (!can || options->memory || options->per_vertex || options->order)
        return;
    options->memory = cap_for(path, &options->input);
    if (options->memory)
        note("%s may not fit in memory, so it is counted out of core, within %s.", path,
             show_bytes((double)options->memory));
}

// For a small file, clearing a few huge pages would take longer than all the work, and so would
// waking threads on a busy machine.
static void suit_to_size(const char *path, const arguments *given) {
    enum { SMALL_FILE = 64 << 10 };
    struct stat about;
    if (stat(path, &about) != 0 || !S_ISREG(about.st_mode) || about.st_size >= SMALL_FILE) {
        wg_watch_huge_pages();
        return;
    }
    prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
    if (given->threads.count == 0)
        omp_set_max_active_levels(0);
}

static void add_job_figures(wg_run *run) {
    wg_ranks *ranks = run->options.ranks;
    wg_add_figure(run, "ranks", ranks->count);
    wg_add_figure(run, "rank_peak_bytes",
                  (double)wg_ranks_max(ranks, (uint64_t)fmax(memory_figure("VmHWM:"), 0)));
}

int run_answer(const arguments *given) {
    const problem *asked = find_problem(given->command);
    const char *path = given->operands.items[0];
    const wg_variant *variant = choose_variant(asked, given);
    wg_options options = options_for(asked, given);
    if (given->ranks && !launched_ranks())
        start_again_on_ranks(given);
    if (variant->needs == &wg_needs_mpi)
        options.ranks = join_job();
    load_variant(variant);
    load_variant(options.order);
    output *out = options.ranks && options.ranks->rank > 0 ? NULL : open_vertex_file(given);
    omp_set_num_threads(options.threads);
    suit_to_size(path, given);
    if (options.ranks)
        meet_ranks();

    turn_to_disk_if_need_be(variant, path, &options);
    wg_run run = wg_run_new(&options);
    run.show_progress = show_stage;
    wg_graph graph;
    solution found = {.graph = &graph, .options = &run.options};
    require(asked->solve_file(variant, path, &run, &graph, &found), &run.error);
    clear_progress();
    if (options.ranks) {
        add_job_figures(&run);
        leave_job();
    }
    remark_on_weights(asked, given, &run);
    show_remarks(path, &run);
    json_t *summary = asked->summarise(&found, given);
    if (given->verify || (out && holds_values(format_by_ending(out->path))))
        load_rows(path, &run.options, &graph);
    if (given->verify)
        verify(asked, &found, summary);
    bool stdout_taken = out && out->file == stdout;
    if (out)
        write_values(&graph, asked->list_values(&found), out);
    if (given->json)
        print_record(variant, &run, &graph, summary);
    else
        print_plainly(variant, &run, &graph, summary, stdout_taken ? stderr : stdout);
    json_decref(summary);
    asked->release(&found);
    wg_graph_free(&graph);
    return EXIT_SUCCESS;
}
