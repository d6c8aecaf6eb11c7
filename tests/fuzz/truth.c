// The known communities of a small graph. A byte chooses its ids and --truth-columns.
#include <string.h>

#include "tests/fuzz/graphs.h"
#include "variants/louvain/truth.h"

void fuzz(fuzz_input input) {
    static const char *const graphs[] = {"0 1\n1 2\n3 4\n4 5\n", "from to\na b\nb c\nd e\ne f\n"};
    static const char *const columns[] = {NULL, "groups", "id,3"};
    unsigned choice = choose(&input, 6);
    put_file("g.txt",
             (fuzz_input){(const uint8_t *)graphs[choice % 2], strlen(graphs[choice % 2])});
    put_file("t.txt", input);
    wg_options options = wg_default_options();
    wg_run run = wg_run_new(&options);
    wg_graph graph;
    must(wg_load("g.txt", &run, &graph) == WG_OK);
    wg_compare_with_truth("t.txt", columns[choice / 2], &graph, (wg_vertex[]){0, 0, 0, 1, 1, 1},
                          &run, &(wg_agreement){0});
    wg_graph_free(&graph);
}
