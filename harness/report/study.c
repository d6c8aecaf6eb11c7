#include "harness/report/study.h"

#include <math.h>

#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/report/gnuplot.h"
#include "harness/report/pipeline.h"
#include "harness/report/supersteps.h"
#include "harness/report/tables.h"

// The ranked variants at their most threads, in the study's own order.
static row_list in_order(const contest *match) {
    row_list rows = {0};
    EACH (row, match->all)
        EACH (ranked, match->ranked)
            if (*row == widest_of(match, *ranked))
                APPEND(rows, *row);
    return rows;
}

// Ordering is a part of counting here, as it is in most programs.
static const char *const stages[][3] = {
    {"read", "read"},
    {"sort", "build"},
    {"save-and-read", "save-and-read"},
    {"count", "kernel", "order"},
};

static samples stage_seconds(const result_row *row, size_t stage) {
    samples own = phase_seconds(row, stages[stage][1]);
    samples more = phase_seconds(row, stages[stage][2]);
    samples sums = {.rounds = own.rounds};
    for (size_t i = 0; i < own.count; i++)
        APPEND(sums, own.items[i] + (i < more.count ? more.items[i] : 0));
    return sums;
}

static void add_steps(document *report, const contest *match, row_list rows) {
    table *grid = new_table(contest_id(match, "one-at-a-time"),
                            format("One change at a time, on %s", match->dataset));
    for (size_t i = 0; i < rows.count; i++) {
        add_row(grid);
        put_text(grid, "pipeline", rows.items[i]->variant);
        for (size_t stage = 0; stage < COUNT_OF(stages); stage++)
            put_number(grid, stages[stage][0], median(stage_seconds(rows.items[i], stage)),
                       show_seconds);
        put_number(grid, "total", median(rows.items[i]->total), show_seconds);
        estimate step = speedup_over(rows.items[i ? i - 1 : 0], rows.items[i]);
        put_shown(grid, "this step bought", i ? step.value : NAN, show_speedup(step));
    }
    add_table(report, grid)->brief = true;

    pipeline_pair pair = {
        contest_id(match, "phase"), format("%s on %s", match->kernel, match->dataset),
        .sides = {"before", "after"},
        .ends = {match->baseline, ranked_row(match, rows.items[rows.count - 1]->variant)}};
    if (!match->baseline)
        return;
    pair.ends[0] = as_met_by(pair.ends[0], pair.ends[1]);
    for (size_t stage = 0; stage < COUNT_OF(stages); stage++) {
        pair.phases[pair.count] = stages[stage][0];
        pair.seconds[0][pair.count] = stage_seconds(pair.ends[0], stage);
        pair.seconds[1][pair.count] = stage_seconds(pair.ends[1], stage);
        pair.count += pair.seconds[0][pair.count].count || pair.seconds[1][pair.count].count;
    }
    add_pipeline_table(report, &pair);
    plot_pipelines(report, &pair);
}

static void add_orderings(document *report, const contest *match, row_list rows) {
    table *grid = new_table(contest_id(match, "comparisons"),
                            format("Merge comparisons on %s", match->dataset));
    EACH (row, rows) {
        double comparisons = (*row)->details.comparisons;
        if (isnan(comparisons))
            continue;
        add_row(grid);
        put_text(grid, "ordering", (*row)->variant);
        put_number(grid, "comparisons", comparisons, show_count);
        put_number(grid, "fewer by",
                   match->baseline
                       ? widest_of(match, match->baseline)->details.comparisons / comparisons
                       : NAN,
                   show_ratio);
        put_number(grid, "order", median(phase_seconds(*row, "order")), show_seconds);
        put_number(grid, "kernel", median(phase_seconds(*row, "kernel")), show_seconds);
    }
    if (grid->row_count)
        add_table(report, grid)->brief = true;
    EACH (row, rows)
        plot_matrix(report, contest_id(match, format("matrix-%s", file_safe((*row)->variant))),
                    format("Adjacency matrix of %s: %s", match->dataset, (*row)->variant),
                    (*row)->details.matrix);
}

static void add_schedules(document *report, const contest *match, row_list rows) {
    row_list scheduled = {0};
    time_bars bars = {.is_exact = true};
    EACH (row, rows) {
        samples busy = (*row)->details.thread_seconds;
        if (!member((*row)->given, "schedule").type)
            continue;
        APPEND(scheduled, *row);
        EACH (seconds, busy)
            APPEND(bars,
                   ((time_bar){format("%s, thread %td", (*row)->variant, seconds - busy.items),
                               {*seconds, NAN, NAN},
                               {seconds, 1}}));
    }
    const table *grid = load_table(match, scheduled, "schedule");
    if (grid->row_count)
        add_table(report, grid)->brief = true;
    plot_times(report, grid->id, grid->title, split("kernel", ' '), bars);
}

void add_study_parts(document *report, const contest *match) {
    row_list rows = in_order(match);
    if (rows.count == 0)
        return;
    if (is_equal(member(match->run->study, "cumulative"), as_flag(true)))
        add_steps(report, match, rows);
    const char *reference = show_datum(rows.items[0]->reference_output);
    if (rows.items[0]->reference_output.type)
        add_text(report, PARAGRAPH,
                 reference ? format("The answer agrees with the reference output, %s.",
                                    base_name(reference))
                           : "No reference output lies beside the data set, so only Wedge's "
                             "verifier has checked this.")
            ->brief = true;
    add_orderings(report, match, rows);
    add_schedules(report, match, rows);
    add_supersteps(report, match, rows);
}

void add_growth(document *report, contests of_all_kernels) {
    contests all = contests_like(of_all_kernels, of_all_kernels.items);
    if (all.count < 2)
        return;
    table *grid = new_table("growth", "Nanoseconds for each edge, by graph size");
    chart lines = {"Time against graph size", "edges (thousands)", "median time (ms)",
                   .log_x = true, .log_y = true};
    EACH (match, all) {
        double edges = edges_handled(match);
        add_row(grid);
        put_text(grid, "data set", match->dataset);
        put_number(grid, "edges", edges, show_count);
        EACH (row, match->ranked) {
            if (!(edges > 0))
                continue;
            put_number(grid, (*row)->variant, 1e9 * median((*row)->total) / edges, three_digits);
            add_point(&lines, match->about, (*row)->variant,
                      point_at(edges / 1e3, estimate_milliseconds((*row)->total)));
        }
    }
    add_text(report, HEADING, "Graph size")->brief = true;
    add_table(report, grid)->brief = true;
    plot_chart(report, "growth", &lines);
}
