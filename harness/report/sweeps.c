#include "harness/report/sweeps.h"

#include <math.h>

#include "harness/files/files.h"
#include "harness/report/gnuplot.h"

// The variant, with the values of its swept parameters other than this one.
static const char *name_without(const result_row *row, const char *name) {
    const char *text = row->name;
    EACH (other, row->swept)
        if (!same(*other, name) && show_datum(member(row->parameters, *other)))
            text = format("%s %s=%s", text, *other, show_datum(member(row->parameters, *other)));
    return text;
}

// Numbers make a line for each variant, and other values a bar for each row.
static void plot_sweep(document *report, const contest *match, row_list rows, const char *name) {
    const char *kernel = rows.items[0]->kernel;
    const char *id =
        format("%s-%s-sweep-%s", file_safe(match->dataset), file_safe(kernel), file_safe(name));
    chart lines = {format("Time by %s: %s on %s", name, kernel, match->dataset), name,
                   "median time (ms)", .from_zero = true, .tick_each_x = true};
    time_bars bars = {0};
    double least = INFINITY;
    double most = 0;
    EACH (row, rows) {
        if (!contains((*row)->swept, name))
            continue;
        double x = number_at((*row)->parameters, name);
        time_bar bar = {name_without(*row, NULL), estimate_median((*row)->total)};
        APPEND(bar.seconds, bar.total.value);
        if (isnan(x)) {
            APPEND(bars, bar);
            continue;
        }
        add_point(&lines, match->about, name_without(*row, name),
                  point_at(x, estimate_milliseconds((*row)->total)));
        least = fmin(least, x);
        most = fmax(most, x);
    }
    lines.log_x = least > 0 && most >= 8 * least;
    plot_chart(report, id, &lines);
    plot_times(report, id, lines.title, split("total", ' '), bars);
}

void plot_sweeps(document *report, contests all, const contest *match) {
    row_list rows = {0};
    strings names = {0};
    EACH (other, all) {
        if (!same(other->dataset, match->dataset) ||
            !same(other->all.items[0]->kernel, match->all.items[0]->kernel))
            continue;
        if (other > match)
            return;
        EACH (row, other->ranked) {
            APPEND(rows, widest_of(other, *row));
            EACH (name, (*row)->swept)
                add_once(&names, *name);
        }
    }
    EACH (name, names)
        plot_sweep(report, match, rows, *name);
}
