// NumPy's and SciPy's files, and bare records. Two bytes choose the parser and the options.
#include "tests/fuzz/graphs.h"

void fuzz(fuzz_input input) {
    static const wg_format formats[] = {WG_FORMAT_NPY, WG_FORMAT_NPZ, WG_FORMAT_MATRIX,
                                        WG_FORMAT_BIN64, WG_FORMAT_BIN_WEIGHTED};
    wg_options options = wg_default_options();
    options.input.format = formats[choose(&input, sizeof formats / sizeof *formats)];
    unsigned choice = choose(&input, 4);
    options.weights = choice % 2 == 0;
    options.input.bipartite = choice / 2;
    put_file("g", input);
    read_in_every_way("g", &options);
}
