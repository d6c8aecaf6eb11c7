// The binary formats and the wrappings. For a .wg file, the input is damage to a whole one.
#include <string.h>

#include "tests/fuzz/graphs.h"

static fuzz_input stored(const char *text, wg_options options) {
    put_file("g.txt", (fuzz_input){(const uint8_t *)text, strlen(text)});
    wg_run run = wg_run_new(&options);
    wg_arcs arcs;
    FILE *file = fopen("g.wg", "w");
    must(file && wg_read(wg_tuned_variant(&wg_read_kernel), "g.txt", &run, &arcs) == WG_OK &&
         wg_store(&arcs, &run, file, "g.wg") == WG_OK && fclose(file) == 0);
    return keep_file("g.wg");
}

void fuzz(fuzz_input input) {
    static const char *const names[] = {"g.wg", "g.wg",  "g.wg", "g.bin",
                                        "g.sg", "g.wsg", "g.gz", "g"};
    static fuzz_input wholes[3];
    wg_options options = wg_default_options();
    options.weights = true;
    if (!wholes[0].bytes) {
        wholes[0] = stored("1 2\n2 3\n3 1\n3 3\n", options);
        wholes[1] = stored("from to w\nann bob 2\nbob cy 0.5\ncy cy 1\n", options);
        wholes[2] = stored("p sp 5 2\na 1 2 3\na 2 4 1\n", options);
    }
    unsigned name = choose(&input, sizeof names / sizeof *names);
    options.weights = choose(&input, 2) == 0;
    if (name < 3)
        put_damaged(names[name], wholes[name], input);
    else
        put_file(names[name], input);
    read_in_every_way(names[name], &options);
    wg_run run = wg_run_new(&options);
    wg_graph graph;
    if (name < 3 && wg_load(names[name], &run, &graph) == WG_OK) {
        wg_find_vertex(&graph, "3", &(wg_vertex){0});
        wg_graph_free(&graph);
    }
}
