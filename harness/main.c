#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "harness/cli/commands.h"
#include "harness/files/files.h"
#include "harness/machine/environment.h"
#include "harness/measure/resident.h"
#include "harness/plan/plugins.h"
#include "harness/process/launcher.h"
#include "harness/process/program.h"
#include "harness/process/signals.h"

static const command bench = {
    "",
    FOR_BENCH,
    "--variant all|NAME,... [OPTIONS]",
    0,
    0,
    "Times variants against each other, checks every answer, and writes a report.",
    "harness --variant merge,bitmap --input graph.txt --threads 1,2",
    run_bench,
};

static const command tools[] = {
    {"inspect", FOR_INSPECT, "FILE [OPTIONS]", 1, 1, "Show how a file is understood.",
     "harness inspect trips.csv", run_inspect},
    {"study", FOR_STUDY, "NAME|FILE.toml [OPTIONS]", 1, 1,
     "Run a study; 'harness list' names those built in.",
     "harness study pipeline --input graph.txt", run_study},
    {"compare", FOR_COMPARE, "OLD_DIR NEW_DIR [OPTIONS], or DIR --variant A,B", 1, 2,
     "Compare two runs and fail on a regression, or two variants of one run.",
     "harness compare results/before results/after", run_compare},
    {"history", FOR_HISTORY, "DIR... [OPTIONS]", 1, SIZE_MAX,
     "Plot each row over many runs, and mark where it changed.",
     "harness history results/2* --out history", run_history},
    {"report", FOR_REPORT, "DIR... [OPTIONS]", 1, SIZE_MAX,
     "Make the tables and plots of one run or of several again, for a screen or a paper.",
     "harness report results/first --paper column --out paper", run_report},
    {"rerun", FOR_RERUN, "DIR --out NEW [OPTIONS]", 1, 1,
     "Repeat a run from its folder, with the code that it holds, and compare the two.",
     "harness rerun results/first --out results/again", run_rerun},
    {"new", FOR_NEW, "variant KERNEL NAME, or kernel NAME", 2, 3,
     "Write NAME.c, a plugin to start from, and print the command that builds it.",
     "harness new variant order mine", run_new},
    {"list", FOR_LIST, "[OPTIONS]", 0, 0, "List the variants and data sets.", "harness list",
     run_list},
    {"doctor", FOR_DOCTOR, "", 0, 0, "Say what works on this machine.", "harness doctor",
     run_doctor},
    {"fetch", FOR_FETCH, "NAME... [OPTIONS]", 1, SIZE_MAX, "Download data sets ahead of a run.",
     "harness fetch cit-HepPh", run_fetch},
    {"convert", FOR_CONVERT, "IN OUT [OPTIONS]", 2, 2, "Write a graph in another format.",
     "harness convert graph.txt.gz graph.wg", run_convert},
    {"partition", FOR_PARTITION, "FILE --parts N --out DIR [OPTIONS]", 1, 1,
     "Save a graph as a file for each part.", "harness partition graph.txt --parts 4 --out parts",
     run_partition},
    {"generate", FOR_GENERATE, "kron|uniform|social|shuffled|mesh --scale S [OPTIONS]", 1, 1,
     "Write a synthetic graph.", "harness generate kron --scale 20 --seed 1 --output kron.txt",
     run_generate},
};

typedef struct {
    command *items;
    size_t count;
} commands;

static command command_for(const wg_kernel_descriptor *asked) {
    const wg_kernel *kernel = asked->kernel;
    char *summary = format("%s.", kernel->summary ? kernel->summary : "a plugin's kernel");
    *summary = (char)toupper((unsigned char)*summary);
    return (command){
        kernel->name,
        FOR_ANSWERS | (asked->ordered ? FOR_ORDERED : 0),
        asked->has_source ? "FILE --source ID [OPTIONS]" : "FILE [OPTIONS]",
        1,
        1,
        summary,
        format("harness %s %s", kernel->name, asked->example ? asked->example : "graph.txt"),
        run_answer,
        asked};
}

static commands known_commands(void) {
    commands all = {0};
    kernels known = known_kernels();
    EACH (kernel, known)
        APPEND(all, command_for(*kernel));
    for (size_t i = 0; i < COUNT_OF(tools); i++) {
        // A plugin keeps a name that Wedge took only later.
        if (!kernel_named(tools[i].name))
            APPEND(all, tools[i]);
        else if (!(tools[i].set & (FOR_HISTORY | FOR_NEW | FOR_RERUN)))
            die(EXIT_BAD_INPUT, "a kernel cannot be called %s, as a command is", tools[i].name);
    }
    return all;
}

bool is_command(const char *name) {
    commands all = known_commands();
    EACH (known, all)
        if (same(known->name, name))
            return true;
    return same(name, "help");
}

static void print_overview(void) {
    printf("usage: harness COMMAND ...\n       harness %s\n\n"
           "Gives one answer for a graph, or times variants against each other.\n"
           "Add --help to either form for its options.\n\nCommands:\n",
           bench.operands);
    commands all = known_commands();
    EACH (known, all)
        printf("  %-12s %s\n", known->name, known->summary);
    printf("\nExamples:\n  %s\n  harness --variant all\n  %s\n", all.items->example, bench.example);
}

static const command *find_command(const char *word) {
    if (*word == '-')
        return &bench;
    commands all = known_commands();
    strings names = {0};
    EACH (known, all) {
        if (same(known->name, word))
            return known;
        APPEND(names, known->name);
    }
    if (exists(word) && strpbrk(word, "./"))
        die(EXIT_BAD_INPUT, "a file needs a command: try 'harness %s %s'", all.items->name, word);
    die(EXIT_BAD_INPUT, "unknown command '%s'%s", word, suggestion(word, names));
}

static bool asks_for_help(int count, char **words) {
    return count < 2 || same(words[1], "help") || same(words[1], "--help") || same(words[1], "-h");
}

static void protect_inputs(const arguments *given) {
    if (given->operands.count)
        protect_graph(given->operands.items[0]);
    EACH (path, given->wanted.inputs)
        protect_graph(*path);
    EACH (path, given->plugins)
        protect_file(*path);
}

int main(int count, char **words) {
    settle_environment(words);
    standard_output();
    handle_signals();
    int status = EXIT_SUCCESS;
    if (count > 2 && same(words[1], "--take-turns")) {
        become_resident();
        words[1] = words[0];
        words++;
        count--;
    }
    if (asks_for_help(count, words)) {
        load_plugins(find_plugins(count, words));
        print_overview();
        status = count < 2 ? EXIT_BAD_INPUT : EXIT_SUCCESS;
    } else if (same(words[1], "--version")) {
        puts("Wedge " WEDGE_VERSION);
    } else if (same(words[1], "--take-turns")) {
        puts(TURNS_VERSION);
    } else if (same(words[1], "--run-program") && count > 2) {
        status = keep_program((strings){(const char **)words + 2, (size_t)count - 2});
    } else {
        join_job_early(count, words);
        if (*words[1] == '-' || same(words[1], "study"))
            follow_rerun();
        load_plugins(find_plugins(count, words));
        const command *chosen = find_command(words[1]);
        arguments given = parse_arguments(chosen, count, words);
        protect_inputs(&given);
        use_launcher(given.wanted.how.launcher);
        status = chosen->run(&given);
    }
    close_output(open_output("-"));
    return status;
}
