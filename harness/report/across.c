#include "harness/report/across.h"

#include <math.h>

#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/report/gnuplot.h"
#include "harness/report/suite.h"

// A variant at one thread count: a column of the table.
typedef struct {
    const char *variant;
    int threads;
    row_list rows; // one for each graph, or NULL
} entrant;

typedef struct {
    entrant *items;
    size_t count;
} entrants;

typedef struct {
    const char *name;
    double seconds;
    int decimals;
} time_unit;

static entrant enter(contests graphs, const char *variant, int threads, size_t *present) {
    entrant own = {variant, threads};
    *present = 0;
    EACH (match, graphs) {
        const result_row *found = NULL;
        EACH (row, match->all)
            if ((*row)->threads == threads && same((*row)->variant, variant))
                found = or_wrong(match, *row);
        APPEND(own.rows, found);
        *present += found && found->pooled.status != ROW_SKIPPED;
    }
    return own;
}

// Each variant at the most threads that it ran with on the most graphs. One that ran on none has no
// column.
static entrants find_entrants(contests graphs) {
    entrants all = {0};
    numbers coverage = {0};
    strings tried = {0};
    EACH (match, graphs) {
        EACH (row, match->all) {
            const char *key = format("%d %s", (*row)->threads, (*row)->variant);
            if (contains(tried, key))
                continue;
            APPEND(tried, key);
            size_t present;
            entrant own = enter(graphs, (*row)->variant, (*row)->threads, &present);
            size_t at = 0;
            while (at < all.count && !same(all.items[at].variant, own.variant))
                at++;
            double score = (double)present + 1 - 1.0 / (own.threads + 1);
            if (at == all.count && present) {
                APPEND(all, own);
                APPEND(coverage, score);
            } else if (at < all.count && score > coverage.items[at]) {
                all.items[at] = own;
                coverage.items[at] = score;
            }
        }
    }
    return all;
}

static double time_of(const result_row *row) {
    return row && row->ok ? median(row->total) : NAN;
}

// The shortest time gets three digits, or two where the longest is a hundred times that.
static time_unit choose_unit(entrants all) {
    double least = INFINITY;
    double most = 0;
    EACH (own, all) {
        EACH (row, own->rows) {
            least = fmin(least, time_of(*row));
            most = fmax(most, time_of(*row));
        }
    }
    time_unit unit = least >= 0.1  ? (time_unit){"s", 1}
                     : most < 1e-3 ? (time_unit){"µs", 1e-6}
                                   : (time_unit){"ms", 1e-3};
    double digits = most < 100 * least ? 3 : 2;
    unit.decimals = (int)fmin(fmax(digits - 1 - floor(log10(least / unit.seconds)), 0), 6);
    return unit;
}

// A mark stands before the digits, so that they stay aligned.
static const char *mark_of(table *grid, const contest *match, const result_row *row,
                           const result_row *baseline) {
    const struct {
        bool applies;
        const char *mark, *meaning;
    } marks[] = {
        {!row->verified, "¶", "The answer could not be verified."},
        {row->verified && has_low_quality(match, row), "*",
         "The quality is not shown to be that of the best answer."},
        {baseline && baseline->sitting != row->sitting, "†",
         "Measured at another time than the baseline beside it. Bold type and speedups go by the "
         "turns that it took with a row in common, where there is one."},
        {row->first_calls_only || row->from_file || find_phase(&row->pooled, "process"), "‡",
         "A first call or a whole process, or from the file; the ranking's notes say which."},
        {row->unfinished, "§", "From only some of its samples."},
    };
    const char *all = "";
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (!marks[i].applies)
            continue;
        all = format("%s%s", all, marks[i].mark);
        add_once(&grid->notes, format("%s %s", marks[i].mark, marks[i].meaning));
    }
    return all;
}

// The row's time over the other's: by the figures that the table shows, where those can be
// compared.
static double lag_behind(const result_row *row, const result_row *other) {
    return row->sitting == other->sitting
               ? median(times_beside(row, other)) / median(times_beside(other, row))
               : speedup_over(row, other).value;
}

static const result_row *best_on(entrants all, const contest *match, size_t graph) {
    const result_row *best = NULL;
    EACH (own, all) {
        const result_row *row = own->rows.items[graph];
        if (row && has_place(match, row) && (!best || lag_behind(row, best) < 1))
            best = row;
    }
    return best;
}

static void put_graph(table *grid, entrants all, contests graphs, size_t graph, time_unit unit) {
    const contest *match = &graphs.items[graph];
    const result_row *best = best_on(all, match, graph);
    add_row(grid);
    put_text(grid, "graph", match->dataset);
    EACH (own, all) {
        const result_row *row = own->rows.items[graph];
        double time = time_of(row) / unit.seconds;
        const char *text =
            !row       ? "–"
            : !row->ok ? status_names[row->pooled.status]
                       : format("%s%.*f",
                                mark_of(grid, match, row,
                                        baseline_for(match, common_baseline(graphs), row->threads)),
                                unit.decimals, time);
        column *part = put_shown(grid, format("%s ", own->variant), fmin(time, INFINITY), text);
        if (row && row == best)
            embolden(part);
    }
}

// Its time over the best one's; NaN unless it has a place on every graph.
static double mean_lag(entrants all, contests graphs, const entrant *own) {
    double sum = 0;
    for (size_t i = 0; i < graphs.count; i++) {
        const result_row *row = own->rows.items[i];
        const result_row *best = best_on(all, &graphs.items[i], i);
        sum += row && has_place(&graphs.items[i], row) ? log(lag_behind(row, best)) : NAN;
    }
    return sum / (double)graphs.count;
}

static void put_means(table *grid, entrants all, contests graphs, time_unit unit) {
    double least = INFINITY;
    EACH (own, all)
        least = fmin(least, mean_lag(all, graphs, own));
    add_row(grid);
    grid->has_total = true;
    put_text(grid, "graph", "geometric mean");
    EACH (own, all) {
        double sum = 0;
        EACH (row, own->rows)
            sum += log(time_of(*row) / unit.seconds);
        double time = exp(sum / (double)graphs.count);
        column *part = put_shown(grid, format("%s ", own->variant), fmin(time, INFINITY),
                                 isnan(time) ? "–" : format("%.*f", unit.decimals, time));
        if (mean_lag(all, graphs, own) == least)
            embolden(part);
    }
}

// As in "On 8 threads, but merge on 1."
static const char *describe_threads(entrants all) {
    int most = 0;
    EACH (own, all)
        most = own->threads > most ? own->threads : most;
    strings others = {0};
    EACH (own, all)
        if (own->threads != most)
            APPEND(others, format("%s on %d", own->variant, own->threads));
    return format("On %s%s%s.", show_threads(most), others.count ? ", but " : "",
                  join(others, ", "));
}

static table *time_table(entrants all, contests graphs) {
    const char *kernel = graphs.items->kernel;
    time_unit unit = choose_unit(all);
    table *grid =
        new_table(format("times-%s", file_safe(kernel)),
                  format("Median time of %s in %s, with the best in bold", kernel, unit.name));
    APPEND(grid->notes, describe_threads(all));
    for (size_t graph = 0; graph < graphs.count; graph++)
        put_graph(grid, all, graphs, graph, unit);
    if (graphs.count > 1)
        put_means(grid, all, graphs, unit);
    // The space kept a variant that is called "graph" from that column.
    for (size_t i = 0; i < all.count; i++)
        grid->columns.items[i + 1].name = all.items[i].variant;
    return grid;
}

static void plot_speedups(document *report, entrants all, contests graphs) {
    const char *baseline = common_baseline(graphs);
    bar_groups bars = {graphs.items->about};
    EACH (match, graphs)
        APPEND(bars.groups, match->dataset);
    if (graphs.count > 1)
        APPEND(bars.groups, "geo. mean");
    EACH (own, all) {
        bar_series ratios = {own->variant};
        for (size_t i = 0; i < graphs.count; i++) {
            const result_row *row = own->rows.items[i];
            const result_row *base = baseline_for(&graphs.items[i], baseline, own->threads);
            APPEND(ratios.ratios, row && row->ok && base && or_wrong(&graphs.items[i], base)->ok
                                      ? speedup_over(base, row)
                                      : ((estimate){NAN, NAN, NAN}));
            if (row && row->ok && !has_place(&graphs.items[i], row))
                ratios.variant = format("%s (not ranked)", own->variant);
        }
        estimate whole = geometric_mean(ratios.ratios);
        APPEND(ratios.ratios, whole);
        if (!same(own->variant, baseline))
            APPEND(bars, ratios);
    }
    const char *kernel = graphs.items->kernel;
    plot_groups(report, format("speedups-%s", file_safe(kernel)),
                format("Speedup of %s over %s", kernel, baseline), &bars);
}

void add_times_across_graphs(document *report, contests all) {
    EACH (first, all) {
        contests graphs = contests_like(all, first);
        entrants columns = find_entrants(graphs);
        if (columns.count == 0)
            continue;
        add_table(report, time_table(columns, graphs));
        plot_speedups(report, columns, graphs);
    }
}

table *dataset_table(const results *run) {
    table *grid = new_table("datasets", "The data sets");
    strings names = {0};
    EACH (row, run->rows)
        add_once(&names, row->dataset);
    EACH (name, names) {
        const dataset_facts *about = facts_of_dataset(run, *name);
        double edges = isnan(about->edges) ? about->path_edges : about->edges;
        add_row(grid);
        put_text(grid, "graph", *name);
        put_number(grid, "vertices", about->vertices, show_count);
        put_number(grid, "edges", edges, show_count);
        put_number(grid, "directed edges", about->path_edges != edges ? about->path_edges : NAN,
                   show_count);
        put_shown(grid, "edges per vertex", edges / about->vertices,
                  format("%.1f", edges / about->vertices));
        put_number(grid, "file", about->bytes, show_bytes)->detail = true;
    }
    return grid;
}
