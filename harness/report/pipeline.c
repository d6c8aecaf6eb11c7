#include "harness/report/pipeline.h"

#include <math.h>

#include "harness/base/units.h"
#include "harness/report/gnuplot.h"
#include "harness/report/tables.h"

// No time drops out, whichever phase a variant booked it under: all but the kernel is preparation.
static samples times_in(const result_row *row, const char *phase) {
    samples kernel = phase_seconds(row, "kernel");
    if (row->from_file || same(phase, "kernel"))
        return phase_seconds(row, phase);
    samples rest = {.rounds = row->total.rounds};
    for (size_t i = 0; row->pooled.phases.count > (kernel.count > 0) && i < row->total.count; i++)
        APPEND(rest, fmax(row->total.items[i] - (kernel.count ? kernel.items[i] : 0), 0));
    return rest;
}

// `stage` is the contest of readers or builders, for a variant that starts from their graph.
static void add_stage(pipeline_pair *pair, const char *phase, const contest *stage) {
    const result_row *const *ends = pair->ends;
    pair->borrows |= stage != NULL;
    const result_row *baseline = stage ? as_met_by(stage->baseline, stage->tuned) : NULL;
    for (int side = 0; side < 2; side++) {
        bool own = !stage || ends[side]->from_file;
        const result_row *row = own ? ends[side] : side ? stage->tuned : baseline;
        pair->variants[side][pair->count] =
            format("%s, %s", row->variant, show_threads(row->threads));
        pair->seconds[side][pair->count] = own ? times_in(row, phase) : row->total;
    }
    pair->phases[pair->count] = phase;
    pair->count += pair->seconds[0][pair->count].count || pair->seconds[1][pair->count].count;
}

pipeline_pair pair_with_baseline(contests all, const contest *kernel,
                                 const result_row *challenger) {
    pipeline_pair pair = {
        .id = contest_id(kernel, "phase"),
        .title = format("%s on %s", kernel->kernel, kernel->dataset),
        .sides = {"baseline", "tuned"},
        .ends = {kernel->baseline, challenger},
    };
    // An outside program's one time cannot be split into phases.
    const result_row *const *ends = pair.ends;
    if (!challenger || !ends[0] || ends[0] == challenger || ends[0]->outside || challenger->outside)
        return pair;
    pair.ends[0] = as_met_by(kernel->baseline, challenger);
    pair.ends[1] = as_met_by(challenger, pair.ends[0]);
    strings loading = split("read build", ' ');
    EACH (phase, loading) {
        // The readers and builders compete at the undirected graph.
        const contest *stage =
            kernel->about->directed ? NULL : find_contest(all, kernel->dataset, *phase);
        if (stage && stage->baseline)
            add_stage(&pair, *phase, stage);
        else if (ends[0]->from_file || challenger->from_file)
            return (pipeline_pair){0};
    }
    add_stage(&pair, "order", NULL);
    add_stage(&pair, "kernel", NULL);
    return pair;
}

// After the phases come the total and, if some are borrowed, the way from the file.
static size_t count_lines(const pipeline_pair *pair) {
    return pair->count ? pair->count + 1 + pair->borrows : 0;
}

static const char *stage_name(const pipeline_pair *pair, size_t stage) {
    return stage < pair->count    ? pair->phases[stage]
           : stage == pair->count ? "total"
                                  : "from the file";
}

static samples stage_times(const pipeline_pair *pair, int side, size_t stage) {
    if (stage <= pair->count)
        return stage < pair->count ? pair->seconds[side][stage]
                                   : times_beside(pair->ends[side], pair->ends[!side]);
    samples sums = {0};
    for (const samples *part = pair->seconds[side]; part < pair->seconds[side] + pair->count;
         part++)
        if (part->count)
            sums = sums.count ? add_by_round(sums, *part, 1) : *part;
    return sums;
}

static estimate stage_speedup(const pipeline_pair *pair, size_t stage) {
    if (stage == pair->count)
        return speedup_over(pair->ends[0], pair->ends[1]);
    return estimate_speedup(stage_times(pair, 0, stage), stage_times(pair, 1, stage));
}

static double stage_seconds(const pipeline_pair *pair, int side, size_t stage) {
    return median(stage_times(pair, side, stage));
}

void add_pipeline_table(document *report, const pipeline_pair *pair) {
    table *grid =
        new_table(format("%s-speedup", pair->id),
                  format("Per-phase speedup: %s%s", pair->title,
                         pair->borrows ? "; the total leaves out the readers and builders" : ""));
    for (size_t stage = 0; stage <= pair->count; stage++) {
        add_row(grid);
        put_text(grid, "phase", stage_name(pair, stage));
        for (int side = 0; side < 2; side++) {
            double seconds = stage_seconds(pair, side, stage);
            put_text(grid, format("%s variant", pair->sides[side]),
                     stage < pair->count ? pair->variants[side][stage] : NULL);
            put_shown(grid, pair->sides[side], fmax(seconds, 0),
                      isnan(seconds) ? "none" : show_seconds(seconds));
        }
        estimate speedup = stage_speedup(pair, stage);
        bool gone = stage < pair->count && pair->seconds[1][stage].count == 0;
        put_shown(grid, "speedup", gone ? INFINITY : speedup.value,
                  gone ? "not needed" : show_speedup(speedup));
    }
    add_table(report, grid)->brief = true;
    size_t whole = pair->count + 1;
    if (pair->borrows)
        add_text(report, PARAGRAPH,
                 format("From the file, it is %s to %s: %s.",
                        show_seconds(stage_seconds(pair, 0, whole)),
                        show_seconds(stage_seconds(pair, 1, whole)),
                        show_speedup(stage_speedup(pair, whole))))
            ->brief = true;
}

void put_speedups(table *grid, const pipeline_pair *pair) {
    strings names = split("read,build,order,kernel,total,from the file", ',');
    EACH (name, names) {
        put_shown(grid, *name, NAN, NULL);
        for (size_t stage = 0; stage < count_lines(pair); stage++)
            if (same(stage_name(pair, stage), *name))
                put_number(grid, *name, stage_speedup(pair, stage).value, show_ratio);
    }
}

void plot_pipelines(document *report, const pipeline_pair *pair) {
    ratio_bars ratios = {0};
    for (size_t stage = 0; stage < count_lines(pair); stage++)
        if (isfinite(stage_speedup(pair, stage).value))
            APPEND(ratios, ((ratio_bar){stage_name(pair, stage), stage_speedup(pair, stage)}));
    plot_ratios(report, format("%s-speedup", pair->id), format("Speedup by phase: %s", pair->title),
                format("%s over %s", pair->sides[1], pair->sides[0]), ratios);

    time_bars times = {0};
    for (int side = 0; side < 2; side++) {
        time_bar bar = {pair->sides[side],
                        estimate_median(stage_times(pair, side, count_lines(pair) - 1))};
        for (size_t stage = 0; stage < pair->count; stage++)
            APPEND(bar.seconds, stage_seconds(pair, side, stage));
        APPEND(times, bar);
    }
    plot_times(report, format("%s-time", pair->id), format("Time by phase: %s", pair->title),
               (strings){(const char **)pair->phases, pair->count}, times);
}
