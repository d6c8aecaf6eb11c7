#include "harness/report/supersteps.h"

#include <math.h>

#include "common/bits.h"
#include "harness/base/units.h"
#include "harness/report/gnuplot.h"
#include "harness/report/tables.h"

// A table with more supersteps than this sums them in runs.
enum { MOST_LINES = 24 };

typedef struct {
    const char *key, *title, *axis;
    double unit; // of the axis
    const char *(*show)(double);
} quantity;

static const quantity quantities[] = {
    {"active", "Active vertices", "vertices (thousands)", 1e3, show_amount},
    {"messages", "Messages sent", "messages (thousands)", 1e3, show_amount},
    {"bytes", "Bytes between workers", "kB, after combining", 1e3, show_bytes},
    {"seconds", "Time", "ms, in one traced run", 1e-3, show_seconds},
};

// NaN if the row has none of these supersteps, or one lacks the figure.
static double sum_over(const result_row *row, const char *key, size_t first, size_t end) {
    end = wg_min(end, row->details.supersteps.count);
    double sum = first < end ? 0 : NAN;
    for (size_t step = first; step < end; step++)
        sum += number_at(row->details.supersteps.items[step], key);
    return sum;
}

static void add_quantity(document *report, const contest *match, row_list rows, size_t step_count,
                         const quantity *shown) {
    const char *id = contest_id(match, format("superstep-%s", shown->key));
    const char *title =
        format("%s by superstep: %s on %s", shown->title, match->kernel, match->dataset);
    table *grid = new_table(id, title);
    size_t run = wg_divide_up(step_count, MOST_LINES);
    for (size_t first = 0; first < step_count; first += run) {
        size_t last = wg_min(first + run, step_count) - 1;
        add_row(grid);
        put_shown(grid, "superstep", (double)first,
                  first < last ? format("%zu–%zu", first, last) : format("%zu", first));
        EACH (row, rows)
            put_number(grid, (*row)->variant, sum_over(*row, shown->key, first, first + run),
                       shown->show);
    }
    if (run > 1)
        APPEND(grid->notes, "A line is the sum over its supersteps.");
    add_table(report, grid);

    chart lines = {title, "superstep", shown->axis, .is_exact = true, .from_zero = true};
    // To tell apart lines that coincide, their symbols take turns. Where there are too few
    // supersteps for that, the lines are drawn side by side.
    bool few = step_count < 3 * rows.count;
    size_t every = wg_max(run, few ? 1 : rows.count);
    lines.x_shift = few ? 0.5 / (double)rows.count : 0;
    EACH (row, rows) {
        series line = {match->about, (*row)->variant};
        for (size_t step = 0; step < step_count; step++) {
            double value = sum_over(*row, shown->key, step, step + 1);
            if (isfinite(value))
                APPEND(line, ((point){(double)step, value / shown->unit,
                                      step % every == lines.count % every}));
        }
        APPEND(lines, line);
    }
    plot_chart(report, id, &lines);
}

void add_supersteps(document *report, const contest *match, row_list rows) {
    size_t step_count = 0;
    EACH (row, rows)
        step_count = wg_max(step_count, (*row)->details.supersteps.count);
    for (size_t i = 0; step_count > 0 && i < COUNT_OF(quantities); i++)
        add_quantity(report, match, rows, step_count, &quantities[i]);
}
