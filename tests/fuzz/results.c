// A run's results.json, and after a form feed a file of stacks, as `report` and `compare` read
// them.
#include "harness/cli/commands.h"
#include "harness/cli/options.h"
#include "harness/support/files.h"
#include "tests/fuzz/fuzz.h"

void fuzz(fuzz_input input) {
    bool comparing = choose(&input, 2);
    make_folder("run/flame");
    put_file("run/results.json", take_part(&input));
    put_file("run/flame/g-triangles-merge.folded", input);
    arguments given = default_arguments();
    given.operands = split("run run", ' ');
    given.plots = split("none", ' ');
    (comparing ? run_compare : run_report)(&given);
}
