// The text formats. Two bytes choose the file's name and the options; a second part is a .v file.
#include <sys/stat.h>

#include "tests/fuzz/graphs.h"

void fuzz(fuzz_input input) {
    static const struct {
        const char *path, *file;
    } names[] = {
        {"g.txt"},
        {"g.csv"},
        {"g.mtx"},
        {"g.graph"},
        {"g.gr"},
        {"g.e"},
        {"g.adj"},
        {"plain", "plain/part-00000-of-00001.tsv"},
        {"named", "named/part-00000-of-00001.names.weighted.undirected.tsv"},
    };
    static const wg_input_options choices[] = {
        {0},
        {.ids = WG_IDS_TEXT},
        {.header = WG_HEADER_YES},
        {.header = WG_HEADER_NO},
        {.decimal = WG_DECIMAL_COMMA},
        {.delimiter = ';'},
        {.columns = "2,1,3"},
        {.columns = "from,to"},
        {.undirected = true, .any_weight = true},
    };
    unsigned name = choose(&input, sizeof names / sizeof *names);
    unsigned choice = choose(&input, 6 * sizeof choices / sizeof *choices);
    wg_options options = wg_default_options();
    options.input = choices[choice / 6];
    options.weights = choice % 2 == 0;
    options.isa = (wg_isa)(2 - choice / 2 % 3);
    if (names[name].file)
        mkdir(names[name].path, 0700);
    put_file(names[name].file ? names[name].file : names[name].path, take_part(&input));
    put_file("g.v", input);
    read_in_every_way(names[name].path, &options);
}
