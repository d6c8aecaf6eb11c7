#include "harness/report/versus.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/report/flame.h"
#include "harness/report/render.h"
#include "harness/report/tables.h"
#include "harness/results/folder.h"
#include "harness/results/views.h"
#include "wedge/run.h"

enum { SHOWN_FUNCTIONS = 12 };

// At its highest thread count, which has the profile.
static const result_row *row_called(const contest *match, const char *name) {
    EACH (row, match->ranked)
        if (row_is_called(*row, name))
            return widest_of(match, *row);
    return NULL;
}

// Empty if that variant has no such phase.
static cell cell_of(const table *counters, const column *part, const char *variant,
                    const char *phase) {
    for (size_t i = 0; i < counters->row_count; i++)
        if (same(cell_at(counters->columns.items, i).text, variant) &&
            same(cell_at(counters->columns.items + 1, i).text, phase))
            return cell_at(part, i);
    return (cell){NULL, NAN};
}

// The table of counters, turned so that each variant is a column.
static table *counters_of(contest match, row_list pair) {
    match.ranked = pair;
    const table *counters = counter_table(&match);
    table *grid = new_table(counters->id, counters->title);
    for (wg_phase phase = 0; phase < WG_PHASE_COUNT; phase++) {
        for (size_t i = 2; i < counters->columns.count; i++) {
            const column *part = &counters->columns.items[i];
            cell a = cell_of(counters, part, pair.items[0]->variant, wg_phase_name(phase));
            cell b = cell_of(counters, part, pair.items[1]->variant, wg_phase_name(phase));
            if (!isfinite(a.value) && !isfinite(b.value))
                continue;
            add_row(grid);
            put_text(grid, "phase", wg_phase_name(phase));
            put_text(grid, "counter", part->name);
            put_shown(grid, pair.items[0]->variant, a.value, a.text);
            put_shown(grid, pair.items[1]->variant, b.value, b.text);
            put_number(grid, "ratio", a.value > 0 && b.value > 0 ? a.value / b.value : NAN,
                       show_ratio);
        }
    }
    return grid;
}

static int by_time(const void *a, const void *b) {
    double difference = number_of(*(const datum *)b) - number_of(*(const datum *)a);
    return (difference > 0) - (difference < 0);
}

static table *functions_of(const contest *match, row_list pair, const datum stacks[2]) {
    datum own[2] = {{0}};
    datum most = {0};
    for (int side = 0; side < 2; side++) {
        EACH (stack, stacks[side]) {
            const char *last = strrchr(stack->name, ';');
            const char *name = last ? last + 1 : stack->name;
            double time = fmax(number_at(own[side], name), 0) + number_of(*stack);
            put(&own[side], name, as_real(time));
            put(&most, name, as_real(fmax(number_at(most, name), time)));
        }
    }
    if (most.count)
        qsort(most.items, most.count, sizeof *most.items, by_time);
    table *grid = new_table(contest_id(match, "functions"), "CPU time inside each function");
    for (size_t i = 0; i < most.count && i < SHOWN_FUNCTIONS; i++) {
        add_row(grid);
        put_text(grid, "function", most.items[i].name);
        for (int side = 0; side < 2; side++)
            put_number(grid, pair.items[side]->variant,
                       number_at(own[side], most.items[i].name) / 1e6, show_seconds);
    }
    return grid;
}

static void add_profiles(document *report, const contest *match, row_list pair) {
    const datum stacks[] = {without_lines(load_stacks(match->run->folder, pair.items[0])),
                            without_lines(load_stacks(match->run->folder, pair.items[1]))};
    if (!stacks[0].count || !stacks[1].count) {
        add_text(report, PARAGRAPH,
                 format("The run has no profile of %s.", pair.items[stacks[0].count > 0]->variant))
            ->brief = true;
        return;
    }
    add_table(report, functions_of(match, pair, stacks))->brief = true;
    make_folder(format("%s/flame", report->folder));
    for (int side = 0; side < 2; side++) {
        const char *other = pair.items[!side]->variant;
        const char *path =
            format("%s-against-%s.svg", flame_name(pair.items[side]), file_safe(other));
        const char *title = format("%s, orange where slower than %s and blue where faster",
                                   pair.items[side]->variant, other);
        write_flame_graph(format("%s/%s", report->folder, path), title, stacks[side],
                          stacks[!side]);
        add_picture(report, FLAME, path, title);
    }
}

static void add_pair(document *report, const contest *match, row_list pair) {
    const result_row *first = pair.items[0];
    const result_row *second = pair.items[1];
    add_text(report, HEADING, format("%s on %s", match->kernel, match->dataset))->brief = true;
    add_text(report, PARAGRAPH,
             format("%s takes %s on %s, and %s %s on %s. The ratio is %s.", first->variant,
                    show_seconds(median(first->total)), show_threads(first->threads),
                    second->variant, show_seconds(median(second->total)),
                    show_threads(second->threads), show_speedup(speedup_over(first, second))))
        ->brief = true;
    add_table(report, counters_of(*match, pair))->brief = true;
    const table *loads = load_table(match, pair, "variant");
    if (loads->row_count)
        add_table(report, loads)->brief = true;
    add_profiles(report, match, pair);
}

void compare_variants(const results *run, const char *first, const char *second,
                      const char *folder) {
    document report = {
        format("%s beside %s", first, second),
        folder ? folder
               : format("%s/%s-beside-%s", run->folder, file_safe(first), file_safe(second))};
    check_report_folder(report.folder, false);
    contests all = find_contests(merge_sources(run));
    strings names = {0};
    EACH (match, all) {
        row_list pair = {0};
        APPEND(pair, row_called(match, first));
        APPEND(pair, row_called(match, second));
        if (pair.items[0] && pair.items[1] && pair.items[0] != pair.items[1])
            add_pair(&report, match, pair);
        EACH (row, match->ranked)
            add_once(&names, format("%s/%s", match->kernel, (*row)->variant));
    }
    if (report.count == 0)
        die(EXIT_BAD_INPUT, "%s has no kernel with times for both %s and %s; it has %s",
            run->folder, first, second, join(names, ", "));
    make_folder(report.folder);
    write_documents(&report);
    print_brief(stdout, &report);
    note("The comparison is in %s/report.html.", report.folder);
}
