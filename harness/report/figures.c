#include "harness/report/figures.h"

#include <math.h>

#include "harness/report/gnuplot.h"
#include "harness/report/tables.h"

static const char *title_for(const contest *match, const char *what) {
    return format("%s: %s on %s", what, match->kernel, match->dataset);
}

static void plot_ranking(document *report, const contest *match) {
    strings phases = {0};
    strings known = split("read build save-and-read order kernel process", ' ');
    EACH (phase, known)
        EACH (row, match->ranked)
            if (phase_seconds(*row, *phase).count)
                add_once(&phases, *phase);
    time_bars bars = {0};
    EACH (row, match->ranked) {
        time_bar bar = {format("%s (%d)", marked_name(*row), (*row)->threads),
                        estimate_median((*row)->total)};
        EACH (phase, phases)
            APPEND(bar.seconds, median(phase_seconds(*row, *phase)));
        APPEND(bars, bar);
    }
    plot_times(report, contest_id(match, "time"), title_for(match, "Time by variant (threads)"),
               phases, bars);
}

static void plot_scaling(document *report, const contest *match) {
    chart lines = {
        .title = title_for(match, "Thread scaling"),
        .x_label = "threads",
        .y_label = "speedup over one thread",
        .tick_each_x = true,
        .diagonal = true,
    };
    EACH (top, match->ranked) {
        const result_row *single = row_at(match, (*top)->variant, 1);
        if (!single || single == widest_of(match, *top))
            continue;
        series line = {match->about, single->variant};
        EACH (row, match->all)
            if ((*row)->ok && same((*row)->variant, single->variant))
                APPEND(line,
                       point_at((*row)->threads,
                                *row == single ? (estimate){1, 1, 1} : speedup_over(single, *row)));
        lines.log_x = lines.log_y = lines.log_x || widest_of(match, *top)->threads > 8;
        APPEND(lines, line);
    }
    plot_chart(report, contest_id(match, "scaling"), &lines);
}

static point time_and_quality(const contest *match, const result_row *row) {
    estimate time = estimate_milliseconds(row->total);
    return (point){time.value, quality_of(match, row), true, .x_low = time.low,
                   .x_high = time.high};
}

// No verified row is both faster and better.
static bool is_on_front(const contest *match, const result_row *row) {
    point own = time_and_quality(match, row);
    EACH (other, match->ranked) {
        point rival = time_and_quality(match, *other);
        if ((*other)->verified && rival.x < own.x &&
            merit_of(match, *other) >= merit_of(match, row))
            return false;
    }
    return row->verified;
}

static void plot_quality(document *report, const contest *match) {
    chart points = {
        .title = title_for(match, "Quality against time"),
        .x_label = "median time (ms)",
        .y_label = match->quality,
        .log_x = true,
        .guide = {.variant = "Pareto front"},
    };
    EACH (row, match->ranked) {
        if (!isfinite(quality_of(match, *row)))
            continue;
        add_point(&points, match->about, marked_name(*row), time_and_quality(match, *row));
        if (is_on_front(match, *row))
            insert_point(&points.guide, time_and_quality(match, *row));
    }
    plot_chart(report, contest_id(match, "quality"), &points);
}

static void plot_convergence(document *report, const contest *match) {
    chart lines = {
        .title = title_for(match, "Convergence"),
        .x_label = "sweep (a symbol marks the first of a level)",
        .is_exact = true,
        .y_label = match->quality,
    };
    EACH (row, match->ranked) {
        series line = {match->about, (*row)->variant};
        double level = NAN;
        datum sweeps = widest_of(match, *row)->details.sweeps;
        EACH (sweep, sweeps) {
            if (isfinite(number_at(*sweep, match->quality)))
                APPEND(line, ((point){(double)(sweep - sweeps.items) + 1,
                                      number_at(*sweep, match->quality),
                                      number_at(*sweep, "level") != level}));
            level = number_at(*sweep, "level");
        }
        APPEND(lines, line);
    }
    plot_chart(report, contest_id(match, "convergence"), &lines);
}

void plot_contest(document *report, const contest *match) {
    plot_ranking(report, match);
    plot_scaling(report, match);
    if (match->quality) {
        plot_quality(report, match);
        plot_convergence(report, match);
    }
}
