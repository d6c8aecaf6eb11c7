// Runs a fuzz target on the files that are named, without libFuzzer. The paths must be absolute.
#include <stdio.h>
#include <stdlib.h>

#include "tests/fuzz/fuzz.h"

int main(int count, char **words) {
    for (int i = 1; i < count; i++) {
        fprintf(stderr, "%s\n", words[i]);
        fuzz_input input = keep_file(words[i]);
        LLVMFuzzerTestOneInput(input.bytes, input.size);
        free((void *)input.bytes);
    }
    return 0;
}
