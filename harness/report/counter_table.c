// Counters for each phase, the figures that follow from them, and each thread's load.
#include <math.h>

#include "harness/base/units.h"
#include "harness/report/tables.h"

static bool was_counted(const contest *match, const char *event) {
    EACH (row, match->ranked)
        EACH (phase, (*row)->pooled.phases)
            if (!isnan(number_at(phase->counters, event)))
                return true;
    return false;
}

static void put_counters(table *grid, const contest *match, datum counters) {
    EACH (event, counters) {
        if (isnan(number_of(*event)))
            put_text(grid, event->name, was_counted(match, event->name) ? "missing" : NULL);
        else if (has_suffix(event->name, "-CLOCK"))
            put_number(grid, event->name, number_of(*event) / 1e9, show_seconds);
        else
            put_number(grid, event->name, number_of(*event), show_amount);
    }
}

// An event by either of its names; NaN if it was not counted.
static double either(datum counters, const char *preset, const char *native) {
    return fmax(number_at(counters, preset), number_at(counters, native));
}

static void put_derived(table *grid, datum counters, double edges) {
    put_number(grid, "instructions/cycle",
               either(counters, "PAPI_TOT_INS", "perf::INSTRUCTIONS") /
                   either(counters, "PAPI_TOT_CYC", "perf::CYCLES"),
               three_digits);
    put_number(grid, "simulated instructions/edge",
               number_at(counters, "simulated::instructions") / edges, three_digits);
    put_number(grid, "cache misses/edge",
               either(counters, "PAPI_L3_TCM", "perf::CACHE-MISSES") / edges, three_digits);
    put_number(grid, "branch misses/edge",
               either(counters, "PAPI_BR_MSP", "perf::BRANCH-MISSES") / edges, three_digits);
}

// What a phase must at least read and write: its input and its output, once each.
static double least_bytes(const dataset_facts *about, const char *phase) {
    double arcs = 8 * about->arcs;
    double rows = 8 * (about->edges + about->vertices);
    if (same(phase, "read"))
        return about->bytes + arcs;
    if (same(phase, "build"))
        return arcs + rows;
    return same(phase, "order") || same(phase, "kernel") ? rows : NAN;
}

table *counter_table(const contest *match) {
    table *grid = new_table(contest_id(match, "counters"), "Counters, summed over all threads");
    const dataset_facts *about = facts_of_dataset(match->run, match->dataset);
    datum bandwidths = member(match->run->machine, "bytes_per_second");
    EACH (row, match->ranked) {
        double bandwidth = number_at(bandwidths, format("%d", (*row)->threads));
        EACH (phase, (*row)->pooled.phases) {
            double seconds = median(phase->seconds);
            add_row(grid);
            put_text(grid, "variant", (*row)->variant);
            put_text(grid, "phase", phase->name);
            put_number(grid, "time", seconds, show_seconds);
            put_number(grid, "from bandwidth",
                       seconds * bandwidth / least_bytes(about, phase->name), show_ratio);
            put_counters(grid, match, phase->counters);
            put_derived(grid, phase->counters, about->edges);
        }
    }
    return grid;
}

table *load_table(const contest *match, row_list rows, const char *heading) {
    table *grid =
        new_table(contest_id(match, "load"), format("Load by thread on %s", match->dataset));
    EACH (row, rows) {
        samples busy = sorted_samples((*row)->details.thread_seconds);
        if (!(mean(busy) > 0))
            continue;
        double imbalance = busy.items[busy.count - 1] / mean(busy) - 1;
        add_row(grid);
        put_text(grid, heading, (*row)->variant);
        put_number(grid, "least busy", busy.items[0], show_seconds);
        put_number(grid, "most busy", busy.items[busy.count - 1], show_seconds);
        put_shown(grid, "imbalance", imbalance, format("%.1f%%", 100 * imbalance));
    }
    APPEND(grid->notes, "A thread's load is its CPU time in the last phase, without waiting. "
                        "Imbalance is how far the busiest thread lies above the mean.");
    return grid;
}
