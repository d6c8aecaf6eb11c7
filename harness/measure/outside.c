#include "harness/measure/outside.h"

#include <errno.h>
#include <ftw.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/file_io.h"
#include "harness/measure/record.h"
#include "harness/plan/parameters.h"
#include "harness/plan/peers.h"
#include "harness/support/files.h"
#include "harness/support/formats.h"
#include "harness/support/pinning.h"
#include "harness/support/program.h"
#include "harness/support/worker.h"

static const char *folder;
static pid_t folder_owner;

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk) {
    (void)about;
    (void)kind;
    (void)walk;
    remove(path);
    return 0;
}

static void remove_folder(void) {
    if (getpid() == folder_owner)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static const char *absolute(const char *path) {
    char here[4096];
    return *path == '/' || !getcwd(here, sizeof here) ? path : format("%s/%s", here, path);
}

const char *peer_folder(void) {
    if (folder)
        return folder;
    folder = mkdtemp(format("%s/wedge-XXXXXX", absolute(wg_scratch_folder(NULL))));
    if (!folder)
        die(EXIT_RUN_FAILED, "cannot make a folder in %s: %s", wg_scratch_folder(NULL),
            strerror(errno));
    folder_owner = getpid();
    atexit(remove_folder);
    return folder;
}

// Programs tell a format by its ending, so a data set's own file gets a name too if it has none.
static const char *input_path(const peer *program, const subject *input) {
    static const char *const endings[] = {
        [WG_FORMAT_AUTO] = "original.el", [WG_FORMAT_EDGES] = "el", [WG_FORMAT_MTX] = "mtx",
        [WG_FORMAT_METIS] = "graph",      [WG_FORMAT_BIN] = "bin",  [WG_FORMAT_SG] = "sg",
    };
    if (program->input == WG_FORMAT_AUTO && same(input->path, input->entry->path))
        return absolute(input->path);
    return format("%s/graph.%s", peer_folder(), endings[program->input]);
}

void write_peer_inputs(jobs rows, const subject *input) {
    strings written = {0};
    EACH (row, rows) {
        const char *path = row->program ? input_path(row->program, input) : NULL;
        if (!path || contains(written, path) || !has_prefix(path, peer_folder()))
            continue;
        APPEND(written, path);
        unlink(path);
        if (row->program->input == WG_FORMAT_AUTO) {
            if (symlink(input->path, path) != 0)
                die(EXIT_RUN_FAILED, "cannot make %s: %s", path, strerror(errno));
            continue;
        }
        wg_run run = wg_run_new(NULL);
        output *out = open_output(path);
        bool weighted = row->asked->kernel->weighted || row->asked->kernel->directed;
        require(wg_write_clean_graph(&input->graph, weighted, row->program->input,
                                     &(wg_destination){out->file, path}, &run),
                &run.error);
        close_output(out);
    }
}

int report_on_program(strings words) {
    program_result result = run_program(words, NULL);
    json_t *report =
        json_pack("{so so sf so so* sb}", "output", json_texts(split(result.output, '\n')),
                  "errors", json_texts(split(result.errors, '\n')), "seconds", result.seconds,
                  "peak_bytes", json_count(result.peak_bytes), "failure", json_text(result.failure),
                  "started", result.started);
    print_json(stdout, report, 0);
    return EXIT_SUCCESS;
}

json_t *run_and_report(strings words, const char *inside, double timeout) {
    strings all = {0};
    APPEND(all, own_path());
    APPEND(all, "--run-program");
    EACH (word, words)
        APPEND(all, *word);
    set_deadline(timeout);
    json_t *report = json_loads(run_program(all, inside).output, 0, NULL);
    set_deadline(0);
    return report;
}

static strings command_for(const job *task, const subject *input, const char *labels) {
    const char *const values[][2] = {
        {"{output}", labels},
        {"{script}", format("%s/script", peer_folder())},
        {"{harness}", own_path()},
        {"{threads}", format("%d", task->options.threads)},
        {"{input}", input_path(task->program, input)},
    };
    if (task->program->script)
        write_file(values[1][1], task->program->script);
    strings words = {0};
    parameters all = parameters_of(task->asked);
    parameters others = parameters_of(NULL);
    EACH (other, others)
        add_parameters(&all, WG_PARAMETERS(*other));
    EACH (word, task->program->command) {
        const char *text = *word;
        EACH (each, all)
            if (value_for(task->given, *each))
                text = replace(text, format("{%s}", (*each)->name), value_for(task->given, *each));
        for (size_t i = 0; i < COUNT_OF(values); i++)
            text = replace(text, values[i][0], values[i][1]);
        APPEND(words, text);
    }
    return words;
}

// NaN if it is not there.
static double find_number(const regex_t *pattern, const char *printed) {
    regmatch_t groups[2];
    if (regexec(pattern, printed, 2, groups, 0) != 0 || groups[1].rm_so < 0)
        return NAN;
    char *end;
    const char *text =
        format("%.*s", (int)(groups[1].rm_eo - groups[1].rm_so), printed + groups[1].rm_so);
    double value = strtod(text, &end);
    return end > text ? value : NAN;
}

void judge_claim(json_t *reply, const job *task, const subject *input, wg_claim claim) {
    wg_result found;
    wg_error error;
    wg_status status = wg_verify_claim(task->asked, &input->graph, &task->options, task->expected,
                                       claim, &found, &error);
    if (status == WG_DECLINED)
        json_put(reply, "unverified", json_text(error.message));
    else if (status != WG_OK || input->doubt)
        fail_record(reply, "wrong", status != WG_OK ? error.message : input->doubt);
    json_put(reply, "answer", describe_answer(&found, &input->graph));
    wg_result_free(&found);
}

// What the program calls the first vertex; -1 if it has the file's own ids.
static int first_vertex_of(const peer *program) {
    if (program->input == WG_FORMAT_AUTO)
        return -1;
    return program->input == WG_FORMAT_MTX || program->input == WG_FORMAT_METIS;
}

json_t *sample_peer(const job *task, const subject *input, double timeout) {
    const peer *program = task->program;
    const char *labels = format("%s/labels", peer_folder());
    strings words = command_for(task, input, labels);
    unlink(labels);
    setenv("OMP_NUM_THREADS", format("%d", task->options.threads), 1);
    setenv("OMP_PROC_BIND", "true", 1);
    json_t *reply =
        json_pack("{ss so}", "status", "ok", "cpus", confine_process(task->options.threads));
    json_t *report = run_and_report(words, peer_folder(), timeout);

    strings lines = texts_at(report, "output");
    strings errors = texts_at(report, "errors");
    EACH (line, errors)
        APPEND(lines, *line);
    const char *printed = join(lines, "\n");
    double claim = find_number(program->answer, printed);
    double seconds =
        !program->seconds
            ? number_at(report, "seconds")
            : program->unit *
                  (find_number(program->seconds, printed) -
                   (program->seconds_from ? find_number(program->seconds_from, printed) : 0));
    const char *last_line = lines.count ? lines.items[lines.count - 1] : "nothing";
    if (json_is_false(json_object_get(report, "started")))
        fail_record(reply, "skipped", text_at(report, "failure"));
    else if (text_at(report, "failure"))
        fail_record(reply, "crashed",
                    format("%s; it last said: %.200s", text_at(report, "failure"), last_line));
    else if (isnan(claim) || isnan(seconds))
        fail_record(reply, "crashed",
                    format("its output has no %s; it last said: %.200s",
                           isnan(claim) ? "answer" : "time", last_line));
    else if (seconds <= 0)
        fail_record(reply, "skipped", "it was too quick for the digits of its own clock");
    else
        judge_claim(reply, task, input, (wg_claim){claim, labels, first_vertex_of(program)});
    json_put(reply, "outside", json_true());
    json_put(reply, "peak_bytes", json_measure(number_at(report, "peak_bytes")));
    json_put(json_child(reply, "phases"), program->seconds ? "kernel" : "process",
             json_pack("{so s{}}", "seconds", json_measure(seconds), "counters"));
    json_decref(report);
    return reply;
}
