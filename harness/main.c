#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "harness/cli/commands.h"
#include "harness/cli/job.h"
#include "harness/measure/outside.h"
#include "harness/plan/variants.h"
#include "harness/support/files.h"
#include "harness/support/signals.h"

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

static const command commands[] = {
    {"triangles", FOR_TRIANGLES, "FILE [OPTIONS]", 1, 1, "Count triangles.",
     "harness triangles graph.txt.gz --clustering", run_answer},
    {"louvain", FOR_LOUVAIN, "FILE [OPTIONS]", 1, 1, "Find communities.",
     "harness louvain graph.txt --output communities.tsv", run_answer},
    {"pagerank", FOR_PAGERANK, "FILE [OPTIONS]", 1, 1, "Rank the vertices by PageRank.",
     "harness pagerank graph.txt --top 20", run_answer},
    {"sssp", FOR_SSSP, "FILE --source ID [OPTIONS]", 1, 1, "Find the distances from one vertex.",
     "harness sssp roads.gr --source 1 --output distances.tsv", run_answer},
    {"inspect", FOR_INSPECT, "FILE [OPTIONS]", 1, 1, "Show how a file is understood.",
     "harness inspect trips.csv", run_inspect},
    {"study", FOR_STUDY, "NAME|FILE.toml [OPTIONS]", 1, 1,
     "Run a study; 'harness list' names those built in.",
     "harness study pipeline --input graph.txt", run_study},
    {"compare", FOR_COMPARE, "OLD_DIR NEW_DIR [OPTIONS]", 2, 2,
     "Compare two runs, and fail on a regression.", "harness compare results/before results/after",
     run_compare},
    {"report", FOR_REPORT, "DIR", 1, 1, "Make a run's tables and plots again from results.json.",
     "harness report results/first", run_report},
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
    {"generate", FOR_GENERATE, "kron|uniform|social|mesh --scale S [OPTIONS]", 1, 1,
     "Write a synthetic graph.", "harness generate kron --scale 20 --seed 1 --output kron.txt",
     run_generate},
};

static void print_help(void) {
    printf("usage: harness COMMAND ...\n       harness %s\n\n"
           "Gives one answer for a graph, or times variants against each other.\n"
           "Add --help to either form for its options.\n\nCommands:\n",
           bench.operands);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        printf("  %-10s %s\n", commands[i].name, commands[i].summary);
    puts("\nExamples:\n"
         "  harness triangles graph.txt.gz\n"
         "  harness pagerank graph.csv --top 20\n"
         "  harness --variant all\n"
         "  harness --variant all --kernel louvain --input graph.txt");
}

static const command *find_command(const char *word) {
    if (*word == '-')
        return &bench;
    strings names = {0};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (same(commands[i].name, word))
            return &commands[i];
        APPEND(names, commands[i].name);
    }
    if (exists(word) && strpbrk(word, "./"))
        die(EXIT_BAD_INPUT, "a file needs a command: try 'harness triangles %s'", word);
    die(EXIT_BAD_INPUT, "unknown command '%s'%s", word, suggestion(word, names));
}

static bool asks_for_help(int count, char **words) {
    return count < 2 || same(words[1], "help") || same(words[1], "--help") || same(words[1], "-h");
}

static void protect_inputs(const arguments *given) {
    if (given->operands.count)
        protect_graph(given->operands.items[0]);
    EACH (path, given->inputs)
        protect_graph(*path);
    EACH (path, given->plugins)
        protect_file(*path);
    protect_file(given->truth);
}

int main(int count, char **words) {
    handle_signals();
    int status = EXIT_SUCCESS;
    if (asks_for_help(count, words)) {
        print_help();
        status = count < 2 ? EXIT_BAD_INPUT : EXIT_SUCCESS;
    } else if (same(words[1], "--version")) {
        puts("Wedge " WEDGE_VERSION);
    } else if (same(words[1], "--run-program") && count > 2) {
        status = report_on_program((strings){(const char **)words + 2, (size_t)count - 2});
    } else {
        join_job_early(count, words);
        const command *chosen = find_command(words[1]);
        arguments given = parse_arguments(chosen, count, words);
        protect_inputs(&given);
        add_plugins(given.plugins);
        status = chosen->run(&given);
    }
    close_output(open_output("-"));
    return status;
}
