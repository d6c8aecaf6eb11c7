#include "harness/report/gnuplot.h"

#include <math.h>
#include <string.h>

#include "common/bits.h"
#include "harness/base/units.h"
#include "harness/report/figure.h"
#include "harness/report/palette.h"

estimate estimate_milliseconds(samples seconds) {
    estimate time = estimate_median(seconds);
    return (estimate){1e3 * time.value, 1e3 * time.low, 1e3 * time.high};
}

point point_at(double x, estimate y) {
    return (point){x, y.value, true, y.low, y.high};
}

// With fewer rounds than an interval needs, a plot says that it has none.
static const char *title_with(const char *title, bool has_intervals) {
    return format("%s (%s)", title,
                  has_intervals ? "95% intervals" : "too few rounds for intervals");
}

void plot_ratios(document *report, const char *id, const char *title, const char *axis,
                 ratio_bars bars) {
    if (bars.count == 0)
        return;
    figure plot = {id, title, "ratios"};
    strings colours = {0};
    double least = 1;
    double most = 1;
    APPEND(plot.data, "# label ratio low high text");
    EACH (bar, bars) {
        double low = fmin(bar->ratio.low, bar->ratio.value);
        double high = fmax(bar->ratio.high, bar->ratio.value);
        APPEND(plot.data, format("%s %g %g %g %s", field(bar->label), bar->ratio.value, low, high,
                                 field(show_ratio(bar->ratio.value))));
        APPEND(colours, format("0x%06x", phase_colour(bar->label)));
        least = fmin(least, low);
        most = fmax(most, high);
    }
    set_variable(&plot, "y_label", literal(axis));
    plot.title = title_with(title, bars.items->ratio.high > 0);
    set_variable(&plot, "least", format("%e", least));
    set_variable(&plot, "most", format("%e", most));
    set_array(&plot, "colours", colours);
    draw_figure(report, &plot);
}

// In pixels: what the axis leaves, and on a screen the key.
static double room_for_bars(const document *report) {
    return width_of_plots(report) - (report->shown == ON_SCREEN ? 220 : 70);
}

// The groups from `first` up to `end`. `range` holds the least and the most of all.
static void plot_some_groups(document *report, figure plot, const bar_groups *bars, size_t first,
                             size_t end, estimate range) {
    bool printed = report->shown != ON_SCREEN;
    strings colours = {0};
    strings patterns = {0};
    double step = 0.84 / (double)bars->count;
    EACH (own, *bars) {
        size_t place = (size_t)(own - bars->items);
        APPEND(plot.key, own->variant);
        APPEND(colours,
               format("0x%06x", printed ? printed_shade(place)
                                        : free_colour(bars->kernel, own->variant, colours)));
        APPEND(patterns, format("%d", printed_pattern(place)));
        APPEND(plot.data, format("# %s: x ratio low high group", own->variant));
        for (size_t group = first; group < end; group++) {
            estimate ratio = own->ratios.items[group];
            APPEND(plot.data, format("%g %s %g %g %s",
                                     (double)(group - first) - 0.42 + step * ((double)place + 0.5),
                                     isnan(ratio.value) ? "?" : format("%g", ratio.value),
                                     ratio.low, ratio.high, field(bars->groups.items[group])));
        }
        APPEND(plot.data, "\n");
    }
    strings groups = {0};
    size_t longest = 0;
    for (size_t group = first; group < end; group++) {
        const char *label = fit_label(report, bars->groups.items[group]);
        APPEND(groups, literal(replace(label, "%", "%%")));
        longest = wg_max(longest, strlen(label));
    }
    bool slanted = 7.5 * (double)(longest * groups.count) > room_for_bars(report);
    plot.height = (printed ? 210 : 380) + (slanted ? 4.5 * (double)longest : 0);
    set_array(&plot, "groups", groups);
    set_array(&plot, "colours", colours);
    set_array(&plot, "patterns", patterns);
    set_variable(&plot, "solid",
                 format("%zu", printed ? wg_min(bars->count, SOLID_SHADES) : bars->count));
    set_variable(&plot, "slant", slanted ? format("%zu", longest) : "0");
    set_variable(&plot, "step", format("%e", step));
    set_variable(&plot, "least", format("%e", range.low));
    set_variable(&plot, "most", format("%e", range.high));
    draw_figure(report, &plot);
}

void plot_groups(document *report, const char *id, const char *title, const bar_groups *bars) {
    enum { NARROWEST_BAR = 7 }; // in pixels
    estimate range = {1, 1, 1};
    bool any = false;
    bool has_intervals = false;
    EACH (own, *bars) {
        EACH (ratio, own->ratios) {
            range.low = fmin(range.low, fmin(ratio->low, ratio->value));
            range.high = fmax(range.high, fmax(ratio->high, ratio->value));
            any |= isfinite(ratio->value);
            has_intervals |= ratio->high > ratio->low;
        }
    }
    if (!any)
        return;
    size_t fitting =
        (size_t)fmax(room_for_bars(report) / NARROWEST_BAR / (double)wg_max(bars->count + 1, 3), 1);
    size_t parts = wg_divide_up(bars->groups.count, fitting);
    size_t each = wg_divide_up(bars->groups.count, parts);
    for (size_t part = 0; part * each < bars->groups.count; part++) {
        figure plot = {
            part ? format("%s-part%zu", id, part + 1) : id,
            title_with(parts > 1 ? format("%s, part %zu", title, part + 1) : title, has_intervals),
            "groups"};
        plot_some_groups(report, plot, bars, part * each,
                         wg_min((part + 1) * each, bars->groups.count), range);
    }
}

static double sum_of(samples seconds) {
    double sum = 0;
    EACH (part, seconds)
        sum += fmax(*part, 0);
    return sum;
}

static void plot_some_times(document *report, figure plot, strings phases, time_bars bars,
                            double longest) {
    double unit = longest < 1e-3 ? 1e-6 : longest < 1 ? 1e-3 : 1;
    const char *unit_name = unit == 1 ? "s" : unit == 1e-3 ? "ms" : "µs";
    APPEND(plot.data,
           format("# label total, then in %s: %s low high", unit_name, join(phases, " ")));
    EACH (bar, bars) {
        double total = bar->total.value;
        const char *line =
            format("%s %s", field(fit_label(report, bar->label)), field(show_seconds(total)));
        // The medians of the phases need not add up to the median of their sum.
        double stretch = sum_of(bar->seconds) > 0 ? total / sum_of(bar->seconds) : 0;
        EACH (part, bar->seconds)
            line = format("%s %g", line, stretch * fmax(*part, 0) / unit);
        APPEND(plot.data, format("%s %g %g", line, fmin(bar->total.low, total) / unit,
                                 fmax(bar->total.high, total) / unit));
    }
    strings colours = {0};
    EACH (phase, phases)
        APPEND(colours, format("0x%06x", report->shown == ON_SCREEN ? phase_colour(*phase)
                                                                    : phase_shade(*phase)));
    plot.key = phases;
    plot.height =
        report->shown == ON_SCREEN ? 130 + 26 * (double)bars.count : 62 + 19 * (double)bars.count;
    set_variable(&plot, "x_label", literal(format("median time (%s)", unit_name)));
    set_variable(&plot, "longest", format("%e", longest / unit));
    set_variable(&plot, "bar_count", format("%zu", bars.count));
    set_array(&plot, "colours", colours);
    draw_figure(report, &plot);
}

void plot_times(document *report, const char *id, const char *title, strings phases,
                time_bars bars) {
    enum { MOST_PRINTED = 40 }; // on a page
    double longest = 0;
    bool has_intervals = false;
    EACH (bar, bars) {
        longest = fmax(longest, fmax(bar->total.value, bar->total.high));
        has_intervals |= bar->total.high > bar->total.low;
    }
    size_t each = report->shown == ON_SCREEN ? bars.count : MOST_PRINTED;
    for (size_t first = 0; longest > 0 && first < bars.count; first += each)
        plot_some_times(report,
                        (figure){first ? format("%s-part%zu", id, first / each + 1) : id,
                                 bars.is_exact ? title : title_with(title, has_intervals), "times"},
                        phases, (time_bars){bars.items + first, wg_min(each, bars.count - first)},
                        longest);
}

// An axis's range with a margin, as variables.
static void set_range(figure *plot, const char *axis, double least, double most, bool logarithmic) {
    double span = logarithmic ? log(most / least) : most - least;
    double margin = span > 0 ? 0.06 * span : logarithmic ? 0.5 : fmax(0.01 * fabs(most), 0.01);
    set_variable(plot, format("%s_log", axis), logarithmic ? "1" : "0");
    set_variable(plot, format("%s_least", axis),
                 format("%e", logarithmic ? least / exp(margin) : least - margin));
    set_variable(plot, format("%s_most", axis),
                 format("%e", logarithmic ? most * exp(margin) : most + margin));
}

void insert_point(series *line, point at) {
    size_t place = APPEND(*line, at);
    for (; place > 0 && line->items[place - 1].x > at.x; place--)
        line->items[place] = line->items[place - 1];
    line->items[place] = at;
}

void add_point(chart *lines, const kernel_facts *kernel, const char *name, point at) {
    size_t index = 0;
    while (index < lines->count && !same(lines->items[index].variant, name))
        index++;
    if (index == lines->count)
        APPEND(*lines, ((series){kernel, name}));
    insert_point(&lines->items[index], at);
}

static void name_places(figure *plot, const chart *lines) {
    enum { MOST_NAMES = 30 };
    size_t step = lines->x_names.count / MOST_NAMES + 1;
    if (lines->x_names.count)
        APPEND(plot->variables, "set xtics ('' 0) rotate by 45 right");
    for (size_t i = 0; i < lines->x_names.count; i += step)
        APPEND(plot->variables,
               format("set xtics add (%s %zu)",
                      literal(replace(lines->x_names.items[i], "%", "%%")), i + 1));
    EACH (at, lines->marks)
        APPEND(plot->variables,
               format("set arrow from %g, graph 0 to %g, graph 1 nohead dashtype 2\n"
                      "set label %s at %g, graph 0.04 rotate offset -1, 0",
                      at->x, at->x, literal(at->text), at->x));
}

static const char *format_point(point at) {
    return format("%.9g %.9g %d %.9g %.9g %.9g %.9g", at.x, at.y, at.marked,
                  at.high > at.low ? at.low : NAN, at.high > at.low ? at.high : NAN,
                  at.x_high > at.x_low ? at.x_low : NAN, at.x_high > at.x_low ? at.x_high : NAN);
}

static void take_in(point *least, point *most, point at) {
    bool upright = at.high > at.low;
    bool level = at.x_high > at.x_low;
    *least = (point){fmin(least->x, fmin(at.x, level ? at.x_low : NAN)),
                     fmin(least->y, fmin(at.y, upright ? at.low : NAN))};
    *most = (point){fmax(most->x, fmax(at.x, level ? at.x_high : NAN)),
                    fmax(most->y, fmax(at.y, upright ? at.high : NAN))};
}

void plot_chart(document *report, const char *id, const chart *lines) {
    figure plot = {id, lines->title, "chart"};
    strings colours = {0};
    strings symbols = {0};
    strings ticks = {0};
    point least = {INFINITY, INFINITY};
    double highest = 0;
    point most = {-INFINITY, -INFINITY};
    bool upright = false;
    bool level = false;
    EACH (line, *lines) {
        if (line->count == 0)
            continue;
        APPEND(plot.key, line->variant);
        unsigned colour = variant_colour(line->kernel, line->variant);
        APPEND(colours, format("0x%06x", report->shown == ON_SCREEN ? colour : darkened(colour)));
        int symbol = variant_symbol(line->kernel, line->variant);
        APPEND(symbols,
               format("%d", report->shown == ON_SCREEN ? symbol : free_symbol(symbol, symbols)));
        APPEND(plot.data, format("# %s: x y marked low high x_low x_high", line->variant));
        EACH (at, *line) {
            APPEND(plot.data, format_point(*at));
            if (lines->tick_each_x)
                add_once(&ticks, format("%.9g", at->x));
            take_in(&least, &most, *at);
            highest = fmax(highest, at->y);
            upright |= at->high > at->low;
            level |= at->x_high > at->x_low;
        }
        APPEND(plot.data, "\n");
    }
    if (plot.key.count == 0)
        return;
    plot.title = lines->is_exact ? lines->title : title_with(lines->title, upright || level);
    set_variable(&plot, "series_count", format("%zu", plot.key.count));
    set_variable(&plot, "y_intervals", upright ? "1" : "0");
    set_variable(&plot, "x_intervals", level ? "1" : "0");
    if (lines->guide.count > 1 || lines->diagonal)
        APPEND(plot.key, lines->diagonal ? "ideal" : lines->guide.variant);
    EACH (at, lines->guide)
        APPEND(plot.data, format("%.9g %.9g 0", at->x, at->y));
    set_variable(&plot, "guide", lines->guide.count > 1 ? "1" : "0");
    set_variable(&plot, "x_label", literal(lines->x_label));
    set_variable(&plot, "y_label", literal(lines->y_label));
    set_variable(&plot, "diagonal", lines->diagonal ? "1" : "0");
    // Intervals at the same x would hide each other.
    double span = lines->log_x ? log(most.x / least.x) : most.x - least.x;
    double dodge = span * fmin(0.012, 0.08 / (double)colours.count);
    set_variable(&plot, "x_shift",
                 format("%e", upright && lines->tick_each_x ? dodge : lines->x_shift));
    set_range(&plot, "x", least.x, most.x, lines->log_x);
    // On a linear axis, one wide interval would flatten all the lines.
    bool log_y = lines->log_y || (upright && most.y > 3 * highest && !lines->diagonal);
    set_range(&plot, "y", lines->from_zero && !log_y ? fmin(least.y, 0) : least.y,
              lines->diagonal ? fmax(most.x, most.y) : most.y, log_y);
    set_array(&plot, "colours", colours);
    set_array(&plot, "symbols", symbols);
    name_places(&plot, lines);
    set_variable(&plot, "x_ticks", literal(join(ticks, " ")));
    draw_figure(report, &plot);
}

void plot_matrix(document *report, const char *id, const char *title, strings lines) {
    if (lines.count < 2)
        return;
    figure plot = {id, title, "matrix"};
    int most = 1;
    EACH (line, lines) {
        strings cells = {0};
        for (const char *letter = *line; *letter; letter++) {
            APPEND(cells, format("%d", *letter - 'a'));
            most = *letter - 'a' > most ? *letter - 'a' : most;
        }
        APPEND(plot.data, join(cells, " "));
    }
    set_variable(&plot, "side", format("%zu", lines.count));
    set_variable(&plot, "most", format("%d", most));
    plot.height = report->shown == ON_SCREEN ? 520 : 330;
    draw_figure(report, &plot);
}
