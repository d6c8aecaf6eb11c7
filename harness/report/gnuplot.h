// The kinds of plot. Each draws a figure, and adds it to the report.
#pragma once

#include "harness/report/document.h"
#include "harness/results/results.h"

typedef struct {
    const char *label;
    estimate ratio;
} ratio_bar;

typedef struct {
    ratio_bar *items;
    size_t count;
} ratio_bars;

// Bars from 1 on a logarithmic axis, with their intervals.
void plot_ratios(document *report, const char *id, const char *title, const char *axis,
                 ratio_bars bars);

typedef struct {
    const char *variant;
    estimates ratios; // one for each group; NaN is marked as a failure
} bar_series;

typedef struct {
    const kernel_facts *kernel;
    strings groups;
    bar_series *items;
    size_t count;
} bar_groups;

// The same, in groups. Too many for one figure go on in further ones.
void plot_groups(document *report, const char *id, const char *title, const bar_groups *bars);

typedef struct {
    const char *label;
    estimate total;
    samples seconds; // one for each phase; NaN for none
} time_bar;

typedef struct {
    time_bar *items;
    size_t count;
    bool is_exact; // as for a chart
} time_bars;

// Horizontal bars as long as their totals, shared out among the phases, with the totals' intervals.
void plot_times(document *report, const char *id, const char *title, strings phases,
                time_bars bars);

typedef struct {
    double x, y;
    bool marked;                     // gets the series' symbol
    double low, high, x_low, x_high; // its intervals, where it has them
} point;

estimate estimate_milliseconds(samples seconds);

// A marked one, with its interval.
point point_at(double x, estimate y);

typedef struct {
    const kernel_facts *kernel; // with the name, it sets the colour and symbol
    const char *variant;
    point *items;
    size_t count;
} series;

typedef struct {
    double x;
    const char *text;
} mark;

typedef struct {
    const char *title, *x_label, *y_label;
    bool log_x, log_y;
    bool is_exact;    // its values are counts, or of one traced run, and have no intervals
    bool from_zero;   // the y axis takes in 0
    bool tick_each_x; // for a few whole numbers, such as thread counts
    bool diagonal;    // draws y = x, as the ideal
    series *items;
    size_t count;
    double x_shift;  // between one series and the next
    series guide;    // a dashed line through some of their points
    strings x_names; // in place of the numbers 1, 2, 3 ...
    struct {
        mark *items; // each an upright line
        size_t count;
    } marks;
} chart;

// Keeps the series in order of x.
void insert_point(series *line, point at);

// To the series of that name, which is made if it is new.
void add_point(chart *lines, const kernel_facts *kernel, const char *name, point at);

void plot_chart(document *report, const char *id, const chart *lines);

// Each line is a row of cells, each a letter: a for no edges, b for one, c for up to three, and so
// on.
void plot_matrix(document *report, const char *id, const char *title, strings lines);
