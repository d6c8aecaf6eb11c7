#include "harness/report/suite.h"

#include <math.h>
#include <unistd.h>

#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/report/gnuplot.h"
#include "harness/report/render.h"

// A variant at one thread count, over one kernel's graphs.
typedef struct {
    const result_row *first;
    estimates speedups;
    const char *failure; // why there is no mean
    const char *worst_graph;
    double worst;
} tally;

typedef struct {
    tally *items;
    size_t count;
} tallies;

const result_row *baseline_for(const contest *match, const char *baseline, int threads) {
    const result_row *nearest = NULL;
    EACH (row, match->all)
        if (same((*row)->variant, baseline) &&
            (!nearest || ((*row)->threads <= threads && (*row)->threads > nearest->threads) ||
             (nearest->threads > threads && (*row)->threads < nearest->threads)))
            nearest = *row;
    return nearest;
}

const result_row *or_wrong(const contest *match, const result_row *row) {
    EACH (other, match->all)
        if (same((*other)->variant, row->variant) && (*other)->pooled.status == ROW_WRONG)
            row = *other;
    return row;
}

static const char *failure_of(const contest *match, const result_row *row) {
    row = or_wrong(match, row);
    return row->ok ? NULL
                   : format("%s on %s: %s", row->variant, row->dataset,
                            status_names[row->pooled.status]);
}

static void count_row(tallies *all, const contest *match, const result_row *row,
                      const char *baseline) {
    size_t at = 0;
    while (at < all->count && !(same(all->items[at].first->variant, row->variant) &&
                                all->items[at].first->threads == row->threads))
        at++;
    if (at == all->count)
        APPEND(*all, ((tally){row, .worst = INFINITY}));
    tally *own = &all->items[at];
    const result_row *base = baseline_for(match, baseline, row->threads);
    const char *failure = failure_of(match, row) ? failure_of(match, row)
                          : base                 ? failure_of(match, base)
                                                 : NULL;
    own->failure = own->failure ? own->failure : failure;
    if (failure || !base)
        return;
    estimate speedup = row == base ? (estimate){1, 1, 1} : speedup_over(base, row);
    APPEND(own->speedups, speedup);
    own->worst_graph = speedup.value < own->worst ? row->dataset : own->worst_graph;
    own->worst = fmin(own->worst, speedup.value);
}

const char *common_baseline(contests graphs) {
    EACH (match, graphs)
        if (match->baseline)
            return match->baseline->variant;
    return graphs.items->baseline_name ? graphs.items->baseline_name
                                       : graphs.items->all.items[0]->variant;
}

static size_t count_low_quality(contests graphs, const result_row *first) {
    size_t count = 0;
    EACH (match, graphs) {
        const result_row *row = row_at(match, first->variant, first->threads);
        count += row && has_low_quality(match, row);
    }
    return count;
}

static void put_tally(table *grid, table *lines, contests graphs, const tally *own) {
    const result_row *row = own->first;
    estimate speedup = own->failure || own->speedups.count == 0 ? (estimate){NAN, NAN, NAN}
                                                                : geometric_mean(own->speedups);
    add_row(lines);
    put_text(lines, "kernel", row->contest);
    put_text(lines, "variant", row->variant);
    put_number(lines, "threads", row->threads, show_exactly);
    put_number(lines, "datasets", (double)own->speedups.count, show_exactly);
    put_number(lines, "speedup", speedup.value, show_exactly);
    put_number(lines, "low", speedup.low, show_exactly);
    put_number(lines, "high", speedup.high, show_exactly);

    bool is_baseline = speedup.low == 1 && speedup.high == 1;
    size_t low = count_low_quality(graphs, row);
    add_row(grid);
    put_text(grid, "variant", marked_name(row));
    put_number(grid, "threads", row->threads, show_count);
    put_shown(grid, "graphs", (double)own->speedups.count,
              format("%zu of %zu", own->speedups.count, graphs.count));
    put_shown(grid, "geometric mean", speedup.value,
              is_baseline ? "baseline" : show_speedup(speedup));
    bool has_worst = isfinite(speedup.value) && !is_baseline;
    put_number(grid, "worst", has_worst ? own->worst : NAN, show_ratio);
    put_text(grid, "on", has_worst ? own->worst_graph : NULL);
    put_text(grid, "remark",
             own->failure ? format("no mean; %s", own->failure)
             : low
                 ? format("%s %s on %zu", graphs.items->about->lower_is_better ? "higher" : "lower",
                          graphs.items->quality, low)
                 : NULL);
}

static void add_means(document *report, table *lines, contests graphs) {
    const char *kernel = graphs.items->kernel;
    const char *baseline = common_baseline(graphs);
    tallies all = {0};
    EACH (match, graphs)
        EACH (row, match->all)
            count_row(&all, match, *row, baseline);
    table *grid =
        new_table(format("%s-means", file_safe(kernel)),
                  format("Speedup over %s: %s on %zu graphs", baseline, kernel, graphs.count));
    EACH (own, all)
        put_tally(grid, lines, graphs, own);
    add_table(report, grid)->brief = true;
}

// Its time over the winner's on each graph where it has an answer of full quality, in rising order.
static series slowdowns_of(contests graphs, const char *variant) {
    series ratios = {0};
    EACH (match, graphs) {
        const result_row *row = ranked_row(match, variant);
        const result_row *winner = winner_of(match);
        if (!row || !winner || has_low_quality(match, row))
            continue;
        estimate ratio = row == winner ? (estimate){1, 1, 1} : speedup_over(row, winner);
        if (isfinite(ratio.value))
            insert_point(&ratios, (point){ratio.value, .x_low = ratio.low, .x_high = ratio.high});
    }
    return ratios;
}

// Dolan and Moré, 2002. A variant that failed on a graph never reaches the top.
static void plot_profile(document *report, contests graphs) {
    const char *kernel = graphs.items->kernel;
    chart lines = {format("Performance profile: %s on %zu graphs", kernel, graphs.count),
                   "time over the fastest variant's, at most", "share of the graphs", .log_x = true,
                   .from_zero = true};
    strings names = {0};
    double most = 2;
    EACH (match, graphs) {
        EACH (row, match->ranked) {
            if (contains(names, (*row)->variant))
                continue;
            APPEND(names, (*row)->variant);
            series ratios = slowdowns_of(graphs, (*row)->variant);
            series line = {match->about, marked_name(*row)};
            for (size_t i = 0; i < ratios.count; i++) {
                point top = ratios.items[i];
                top.y = (double)(i + 1) / (double)graphs.count;
                top.marked = i + 1 == ratios.count || ratios.items[i + 1].x > top.x;
                APPEND(line, ((point){top.x, (double)i / (double)graphs.count}));
                APPEND(line, top);
                most = fmax(most, 1.1 * top.x);
            }
            APPEND(lines, line);
        }
    }
    EACH (line, lines) {
        point end = {most, line->count ? line->items[line->count - 1].y : 0};
        if (line->count == 0)
            APPEND(*line, ((point){1, 0, true}));
        APPEND(*line, end);
    }
    plot_chart(report, format("%s-performance-profile", file_safe(kernel)), &lines);
}

void add_suite(document *report, contests all) {
    const char *path = format("%s/summary.csv", report->folder);
    bool several = false;
    EACH (match, all)
        several |= !same(match->dataset, all.items->dataset);
    if (!several) {
        unlink(path);
        return;
    }
    add_text(report, HEADING, "All graphs")->brief = true;
    table *lines = new_table("summary", "");
    EACH (first, all) {
        contests graphs = contests_like(all, first);
        if (graphs.count == 0)
            continue;
        add_text(report, SUBHEADING, first->kernel);
        add_means(report, lines, graphs);
        // Most variants have no part in a main run.
        if (!first->run->main_graph)
            plot_profile(report, graphs);
    }
    write_table_as_csv(path, lines);
}
