#include "harness/measure/simulate.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/random.h"
#include "harness/files/files.h"
#include "harness/files/leftovers.h"
#include "harness/measure/call.h"
#include "harness/plan/selection.h"
#include "harness/process/program.h"
#include "wedge/read.h"

// Holds "GRAPH ROW PATH": a place in the plan, the hash of a row's key, and the graph's file.
#define ROW_VARIABLE "WEDGE_SIMULATED_ROW"

// Ours, and the events of Callgrind's that each is the sum of.
static const char *const events[][2] = {
    {"simulated::instructions", "Ir"},
    {"simulated::l1-misses", "D1mr D1mw"},
    {"simulated::cache-misses", "ILmr DLmr DLmw"},
    {"simulated::branch-misses", "Bcm Bim"},
};

// The caches are fixed, so that the counts do not depend on the host's.
static const char CALLGRIND[] =
    "valgrind --quiet --tool=callgrind --cache-sim=yes --branch-sim=yes --I1=32768,8,64 "
    "--D1=32768,8,64 --LL=8388608,16,64 --dump-before=end_simulated_phase";

enum { SLOWDOWN = 100 }; // at most, under Callgrind

void plan_simulation(counter_plan *made) {
    made->simulated = !run_program((program){split("valgrind --version", ' ')}).failure;
    for (size_t i = 0; !made->simulated && i < COUNT_OF(events); i++)
        put(&made->missing, events[i][0], as_text("install valgrind"));
}

static strings words_after(strings lines, const char *start) {
    return split(line_after(lines, start) ? line_after(lines, start) : "", ' ');
}

// A dump leaves out the zeros at the end of its totals.
static void add_dump(datum *counters, strings lines) {
    strings names = words_after(lines, "events:");
    strings totals = words_after(lines, "totals:");
    for (size_t e = 0; e < COUNT_OF(events); e++) {
        double sum = fmax(number_at(*counters, events[e][0]), 0);
        for (size_t i = 0; i < names.count && i < totals.count; i++)
            if (contains(split(events[e][1], ' '), names.items[i]))
                sum += strtod(totals.items[i], NULL);
        put(counters, events[e][0], as_number(sum));
    }
}

// Valgrind ends with lines that hold only its process's number.
static const char *last_words(program_result result) {
    const char *last = result.failure;
    EACH (line, result.errors)
        last = (*line)[strspn(*line, "=0123456789. ")] ? *line : last;
    return last;
}

typedef struct {
    strings command;
    const char *row;
    double timeout;
} simulation;

static void run_callgrind(process parent, const void *context) {
    const simulation *asked = context;
    strings words = split(CALLGRIND, ' ');
    APPEND(words, format("--callgrind-out-file=%s/counts.%%p", replace(job_folder(), "%", "%%")));
    APPEND(words, own_path());
    setenv(ROW_VARIABLE, asked->row, 1);
    set_deadline(SLOWDOWN * asked->timeout);
    words = concatenate(words, (strings){asked->command.items + 1, asked->command.count - 1});
    program_result result = run_program((program){words});
    strings ended = words_after(result.output, ROW_VARIABLE);
    sample counted = new_sample(ROW_OK, result.failure || !ended.count ? last_words(result) : NULL);
    // The first word is the process, and then comes the phase of each dump.
    for (size_t dump = 1; dump < ended.count; dump++) {
        const char *path = format("%s/counts.%s.%zu", job_folder(), ended.items[0], dump);
        const char *text = read_file(path);
        if (!text)
            counted.reason = "the program is stripped of the symbols that mark its phases";
        else if (!same(ended.items[dump], "-"))
            add_dump(&add_time(&counted, ended.items[dump], 0)->counters, split(text, '\n'));
        unlink(path);
    }
    send_message(parent, &sample_shape, &counted);
}

// Rows that differ only in their threads have the same counts.
static const char *key_of(const benchmark *task) {
    return format("%s/%d", title_of_row(task), task->source_number);
}

sample simulate(const benchmark *task, strings command, size_t graph_index, row_details *details) {
    static strings keys;
    static sample_list known;
    const char *key = key_of(task);
    if (!contains(keys, key)) {
        sample counted;
        const char *row =
            format("%zu %zu %s", graph_index, (size_t)hash_text(key), task->input->path);
        ask_once(run_callgrind, &(simulation){command, row, task->timeout}, &sample_shape,
                 &counted);
        APPEND(keys, key);
        APPEND(known, counted);
    }
    sample counted = known.items[choice_among("a row", key, keys)];
    if (counted.phases.count == 0)
        details->not_simulated = counted.reason ? counted.reason : "Valgrind did not finish";
    return counted;
}

enum { MOST_DUMPS = 4096 };

typedef struct {
    wg_phase items[MOST_DUMPS];
    size_t count;
} phase_list;

// Callgrind writes out its counts whenever this is called.
static void end_simulated_phase(void *context, wg_phase ended, wg_phase next) {
    (void)next;
    phase_list *phases = context;
    if (phases->count < MOST_DUMPS)
        phases->items[phases->count++] = ended;
}

void serve_simulation(const plan *chosen) {
    char *at = getenv(ROW_VARIABLE);
    if (!at)
        return;
    size_t graph_index = strtoul(at, &at, 10);
    uint64_t hash = strtoul(at, &at, 10);
    benchmark *task = NULL;
    EACH (row, chosen->rows)
        task = hash_text(key_of(row)) == hash ? row : task;
    if (graph_index >= chosen->graphs.count || !task || *at != ' ')
        die(EXIT_BAD_INPUT, "unset the variable " ROW_VARIABLE);
    wg_fixed_salt = 1;
    omp_set_num_threads(1);
    task->options.threads = 1;
    task->cold = false;
    apply_dataset(task, &chosen->graphs.items[graph_index]);
    loaded_graph input = {.path = at + 1, .read_only = &input.graph};
    task->input = &input;
    wg_run load = wg_run_new(&task->options);
    require(wg_load(input.path, &load, &input.graph), &load.error);
    if (task->random_weights)
        require(wg_draw_weights(&input.graph, (uint32_t)task->random_weights, &load.error),
                &load.error);
    choose_source(task, &input.graph);

    call current;
    phase_list *phases = NEW(phase_list);
    require(begin_call(&current, task), &current.run.error);
    current.observe = end_simulated_phase;
    current.observer = phases;
    require(run_call(&current), &current.run.error);
    printf("\n" ROW_VARIABLE " %d", (int)getpid());
    for (size_t i = 0; i < phases->count; i++)
        printf(" %s", phases->items[i] == WG_NO_PHASE ? "-" : wg_phase_name(phases->items[i]));
    putchar('\n');
    exit(EXIT_SUCCESS);
}
