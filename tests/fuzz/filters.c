// The MapReduce filters' records, and after a form feed, damage to their table.
#include "mapreduce/filters.h"

#include <stdio.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"

static void run_filter(filter *run, const settings *given, fuzz_input input) {
    free_memory();
    put_file("input", input);
    must(freopen("input", "r", stdin));
    run(given);
}

void fuzz(fuzz_input input) {
    static filter *const filters[] = {map_degrees,      sum_values, map_ranks,     reduce_ranks,
                                      write_table,      map_orient, reduce_orient, map_intersect,
                                      reduce_intersect, map_parts,  reduce_parts};
    static const char RANKS[] = "1\t0\t3\n2\t1\t2\n3\t2\t2\na-long-name\t3\t1\n";
    static fuzz_input table;
    settings given = {"table"};
    if (!table.bytes) {
        run_filter(write_table, &given, (fuzz_input){(const uint8_t *)RANKS, strlen(RANKS)});
        table = keep_file("table");
    }
    filter *run = filters[choose(&input, sizeof filters / sizeof *filters)];
    unsigned choice = choose(&input, 8);
    given = (settings){"table", 1 + choice / 2, (wg_edge_rule)(choice % 2)};
    fuzz_input lines = take_part(&input);
    remove("table"); // earlier runs have left it mapped
    put_damaged("table", table, input);
    run_filter(run, &given, lines);
}
