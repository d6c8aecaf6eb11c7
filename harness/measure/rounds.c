#include "harness/measure/rounds.h"

#include <math.h>

#include "common/bits.h"
#include "harness/measure/reference.h"
#include "harness/measure/resident.h"
#include "harness/measure/schedule.h"

enum {
    // Processes differ more than the samples of one do, so further samples in one add little.
    TURN_SAMPLES = 3,
    SAVING_SECONDS = 10, // between reports of an unfinished row
};

// The reference job is timed in each round, and again between kernels after this many seconds.
static const double REFERENCE_PAUSE = 0.4;

void tell_parent(process parent, supervisor_report report) {
    send_message(parent, &report_shape, &report);
    receive_message(parent, &flag_shape, &(bool){false});
}

static void report(running_benchmark *own, process parent) {
    own->reported_at = wg_now();
    if (!has_answer(&own->findings) || own->timed.count > 0)
        tell_parent(parent,
                    (supervisor_report){
                        .row = row_so_far(own), (int)own->index, own->finished, own->stacks});
}

// `cut` is whether an interrupt came before its last sample.
static void finish(running_benchmark *own, bool cut, process parent) {
    own->row.unfinished = cut && has_answer(&own->findings);
    if (!interrupted() && !own->task.is_bridge)
        take_last_turn(own);
    own->finished = true;
    report(own, parent);
}

static void give_turn(running_benchmark *row, size_t round, process parent) {
    size_t repeat = (size_t)repeat_of(row);
    if (repeat)
        take_turn(row, round,
                  wg_divide_up(repeat - row->timed.count, fixed_turns(row) - row->turns), INFINITY);
    else
        take_turn(row, round, TURN_SAMPLES, row->how->row_budget / MOST_ROUNDS);
    if (!has_answer(&row->findings) || row->turns == fixed_turns(row))
        finish(row, interrupted(), parent);
    // The rows beside a bridge need it whole as soon as they are.
    else if (row->turns == 1 || row->task.is_bridge || wg_now() - row->reported_at > SAVING_SECONDS)
        report(row, parent);
}

static size_t end_of_kernel(running_benchmarks rows, size_t first) {
    size_t end = first;
    while (end < rows.count && same(rows.items[end].task.kernel, rows.items[first].task.kernel))
        end++;
    return end;
}

static void take_rounds(running_benchmarks rows, const sampling *how, wg_random *shuffle,
                        process parent) {
    uint32_t *order = allocate(rows.count, sizeof *order);
    bool needs_reference = how->asked.repeat == 0 || how->asked.repeat >= LEAST_ROUNDS;
    for (size_t round = 0; !interrupted() && schedule_round(rows, how, round); round++) {
        double reference_due = 0;
        for (size_t first = 0, end; first < rows.count; first = end) {
            end = end_of_kernel(rows, first);
            wg_random_permutation(shuffle, order, (uint32_t)(end - first), (uint32_t)first);
            bool busy = false;
            for (size_t i = 0; i < end - first && !interrupted(); i++) {
                running_benchmark *row = &rows.items[order[i]];
                busy |= row->is_due;
                if (row->is_due)
                    give_turn(row, round, parent);
            }
            if (busy && needs_reference && !interrupted() && wg_now() > reference_due) {
                tell_parent(parent, (supervisor_report){.reference = time_reference_job()});
                reference_due = wg_now() + REFERENCE_PAUSE;
            }
        }
    }
}

void measure_in_rounds(running_benchmarks rows, const sampling *how, wg_random *shuffle,
                       process parent) {
    if (is_resident())
        take_ordered_turns(rows);
    else
        take_rounds(rows, how, shuffle, parent);
    bool cut = interrupted();
    EACH (row, rows)
        if (!row->finished)
            finish(row, cut, parent);
}
