// The formats that are read whole. Two bytes choose the parser and the options.
#include "tests/fuzz/graphs.h"

void fuzz(fuzz_input input) {
    static const wg_format formats[] = {
        WG_FORMAT_GML,  WG_FORMAT_GRAPHML, WG_FORMAT_GEXF, WG_FORMAT_PAJEK,  WG_FORMAT_DOT,
        WG_FORMAT_JSON, WG_FORMAT_SIF,     WG_FORMAT_DL,   WG_FORMAT_MATRIX, WG_FORMAT_EDGE_INDEX,
    };
    static const wg_input_options choices[] = {
        {0},
        {.ids = WG_IDS_TEXT, .directed = true},
        {.bipartite = true, .missing = WG_MISSING_DROP},
        {.columns = "source,target,value", .zero_weights = WG_ZEROS_DROP},
        {.member = "2", .undeclared = WG_UNDECLARED_ADD},
        {.ids = WG_IDS_LABEL},
    };
    wg_options options = wg_default_options();
    wg_format format = formats[choose(&input, sizeof formats / sizeof *formats)];
    unsigned choice = choose(&input, 2 * sizeof choices / sizeof *choices);
    options.input = choices[choice / 2];
    options.input.format = format;
    options.directed = options.weights = choice % 2 == 0;
    put_file("g", input);
    read_in_every_way("g", &options);
}
