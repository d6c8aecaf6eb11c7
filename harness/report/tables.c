#include "harness/report/tables.h"

#include <math.h>

#include "harness/base/units.h"
#include "harness/files/files.h"

const char *contest_id(const contest *match, const char *what) {
    return format("%s-%s-%s", file_safe(match->dataset), file_safe(match->kernel), what);
}

// Reading and building handle the file's arcs, and kernels the graph's edges.
static bool handles_arcs(const contest *match) {
    return same(match->all.items[0]->kernel, "read") || same(match->all.items[0]->kernel, "build");
}

double edges_handled(const contest *match) {
    const dataset_facts *about = facts_of_dataset(match->run, match->dataset);
    double own = match->all.items[0]->edges;
    return !isnan(own) ? own : match->about->directed ? about->path_edges : about->edges;
}

static double items_handled(const contest *match) {
    return handles_arcs(match) ? facts_of_dataset(match->run, match->dataset)->arcs
                               : edges_handled(match);
}

static const char *show_real(double value) {
    return format("%.6g", value);
}

const char *show_quality(double value) {
    return value >= 2 && value == floor(value) ? show_count(value) : format("%.4f", value);
}

static void put_answer(table *grid, const contest *match, const result_row *row) {
    EACH (value, row->pooled.answer) {
        const char *name = replace(value->name, "_", " ");
        double number =
            same(value->name, match->quality) ? quality_of(match, row) : number_of(*value);
        column *part =
            isnan(number_of(*value))
                ? put_text(grid, name,
                           value->type == IS_NULL ? "undefined"
                                                  : text_at(row->pooled.answer, value->name))
                : put_number(grid, name, number,
                             value->type == IS_WHOLE ? show_count
                             : match->quality        ? show_quality
                                                     : show_real);
        // An answer that all share is told once, in the title.
        part->detail = !match->quality;
    }
}

static void put_time(table *grid, const result_row *row) {
    estimate time = estimate_median(row->total);
    double spread = 100 * spread_of(time);
    size_t outliers = count_outliers(row->total);
    put_number(grid, "time", time.value, show_seconds);
    put_shown(grid, "±", spread, format("%.*f%%", spread < 9.95, spread));
    put_shown(grid, "samples", (double)row->total.count,
              format("%zu%s", row->total.count,
                     outliers ? format(" (%zu outlier%s)", outliers, outliers > 1 ? "s" : "") : ""))
        ->detail = true;
    bool split = row->pooled.phases.count > 1;
    put_number(grid, "order", split ? median(phase_seconds(row, "order")) : NAN, show_seconds)
        ->detail = true;
    put_number(grid, "kernel", split ? median(phase_seconds(row, "kernel")) : NAN, show_seconds)
        ->detail = true;
}

void put_speedup(table *grid, const contest *match, const result_row *row) {
    estimate speedup = speedup_of(match, row);
    put_shown(grid, "speedup", speedup.value,
              row == match->baseline ? "baseline" : show_speedup(speedup));
}

static void put_standing(table *grid, const contest *match, const result_row *row, size_t place) {
    add_row(grid);
    put_shown(grid, "#", (double)place, has_place(match, row) ? format("%zu", place) : "–");
    put_text(grid, "variant", marked_name(row));
    put_number(grid, "threads", row->threads, show_count);
    put_time(grid, row);
    EACH (other, match->ranked)
        if ((*other)->first_calls_only)
            put_number(grid, "first call", median(times_beside(row, *other)), show_seconds);
    put_speedup(grid, match, row);
    const result_row *single = row->threads > 1 ? row_at(match, row->variant, 1) : NULL;
    put_number(grid, "over 1 thread", single ? speedup_over(single, row).value : NAN, show_ratio)
        ->detail = true;
    put_number(grid, "busy CPUs", row->pooled.observed.busy, three_digits)->detail = true;
    put_number(grid, handles_arcs(match) ? "arcs/s" : "edges/s",
               items_handled(match) / median(row->total), show_amount);
    put_number(grid, "peak memory", row->pooled.peak_bytes, show_bytes);
    put_answer(grid, match, row);
}

static void add_contest_notes(table *grid, const contest *match) {
    size_t sources = match->all.items[0]->sources;
    if (sources > 1)
        APPEND(grid->notes, format("Times are means over %zu seeded sources.", sources));
    if (match->finest && qualities_of(match->finest, match->quality).count > 1)
        APPEND(grid->notes, format("The %s is the mean over several seeds.", match->quality));
    if (match->ranked.count && match->baseline_name && !match->baseline)
        APPEND(grid->notes, format("The baseline, %s, has no time here, so there are no speedups.",
                                   match->baseline_name));
}

// A sentence about the row, unless its end is NULL.
static void add_note(table *grid, const result_row *row, const char *start, const char *end) {
    if (end)
        add_once(&grid->notes, format("%s%s%s.", row->variant, start, end));
}

static void add_row_notes(table *grid, const contest *match, const result_row *row) {
    const sample *found = &row->pooled;
    if (row->verified && has_low_quality(match, row))
        add_note(grid, row,
                 format(" is not ranked: its %s is %s the best, ", match->quality,
                        has_doubtful_quality(match, row) ? "not shown to be within 0.5% of"
                        : match->about->lower_is_better  ? "clearly above"
                                                         : "clearly below"),
                 show_quality(quality_of(match, match->finest)));
    add_note(grid, row, " ",
             describe_bridge(row, match->baseline ? match->baseline : match->tuned));
    add_note(grid, row, " has only some of its samples, since the run was cut short",
             row->unfinished ? "" : NULL);
    add_note(grid, row, " chose ", found->choice);
    add_note(grid, row, " is not verified, and so not ranked: ", found->unverified);
    if (find_phase(found, "process"))
        add_note(grid, row, " is timed as a whole process, reading included", "");
    else if (row->first_calls_only)
        add_note(grid, row, " is timed at its first call, and compared with others' first calls",
                 "");
    double ranks = number_at(found->figures, "ranks");
    if (row->from_file)
        add_note(grid, row, " starts from the file, so its time includes reading and building",
                 ranks > 0 ? format("; it ran on %s rank%s, and threads and memory are for one",
                                    show_count(ranks), ranks > 1 ? "s" : "")
                           : "");
    add_note(grid, row, " has no simulated counts: ", row->details.not_simulated);
    add_note(grid, row, " has no flame graph: ", row->details.no_flame);
    if (found->threads_used)
        add_note(grid, row, format(" was given %s, and ran on ", show_threads(row->threads)),
                 show_threads(found->threads_used));
    if (is_false(found->pinned))
        add_note(grid, row, ": its threads could not be pinned, or did not stay pinned", "");
}

static void add_notes(table *grid, const contest *match) {
    add_contest_notes(grid, match);
    EACH (row, match->ranked)
        add_row_notes(grid, match, *row);
    EACH (row, match->all) {
        EACH (text, (*row)->pooled.notes)
            add_note(grid, *row, ": ", *text);
        if (!(*row)->ok)
            APPEND(grid->notes, describe_failure(*row));
    }
}

const char *describe_failure(const result_row *row) {
    row_status status = row->pooled.status;
    return format("%s on %s: %s: %s", row->variant, show_threads(row->threads),
                  status == ROW_WRONG ? "WRONG" : status_names[status],
                  row->pooled.reason ? row->pooled.reason : "");
}

static const char *shared_answer(const contest *match) {
    if (match->quality || !winner_of(match))
        return "";
    strings parts = {0};
    EACH (value, match->ranked.items[0]->pooled.answer)
        if (value->type == IS_WHOLE)
            APPEND(parts, format("%s %s", show_count(number_of(*value)), value->name));
    return parts.count ? format(": %s, verified", join(parts, ", ")) : ", verified";
}

table *ranking_table(const contest *match) {
    table *grid =
        new_table(contest_id(match, "ranking"),
                  format("%s on %s%s",
                         same(match->kernel, "order") ? "order, with the merge kernel after it,"
                                                      : match->kernel,
                         match->dataset, shared_answer(match)));
    for (size_t i = 0; i < match->ranked.count; i++)
        put_standing(grid, match, match->ranked.items[i], i + 1);
    add_notes(grid, match);
    return grid;
}

const char *verdict(const contest *match, const contest *met) {
    const result_row *first = winner_of(match);
    if (!first)
        return NULL;
    const char *text = format("%s, in %s", first->variant, show_seconds(median(first->total)));
    if (match->quality && isfinite(quality_of(match, first)))
        text = format("%s at %s %s", text, match->quality, show_quality(quality_of(match, first)));
    const result_row *there = ranked_row(met, first->variant);
    estimate speedup = there ? speedup_of(met, there) : (estimate){NAN};
    if (there && met->baseline && there != met->baseline &&
        (met != match || is_clear(speedup) || isnan(speedup.low)))
        text =
            format("%s, %s as fast as %s%s", text, show_speedup(speedup),
                   marked_name(met->baseline), met == match ? "" : format(" on %s", met->dataset));
    strings level = {0};
    for (size_t i = 1; i < match->ranked.count; i++) {
        const result_row *other = match->ranked.items[i];
        estimate lead = speedup_over(other, first);
        // However few the samples, a row that takes twice as long is no rival.
        if (!has_place(match, other) || lead.value > 2)
            continue;
        if (isnan(lead.low))
            return format("%s; too few samples to tell it from %s", text, other->variant);
        if (!is_clear(lead))
            APPEND(level, format("%s (±%.0f%%)", other->variant, ceil(100 * spread_of(lead))));
    }
    return level.count ? format("%s; no clear difference from %s", text, join(level, ", ")) : text;
}

table *step_table(const contest *match) {
    table *grid = new_table(contest_id(match, "steps"), "Steps inside the phases");
    EACH (row, match->ranked) {
        size_t rows_before = grid->row_count;
        EACH (phase, (*row)->pooled.phases) {
            EACH (step, phase->steps) {
                if (grid->row_count == rows_before)
                    add_row(grid);
                put_text(grid, "variant", (*row)->variant);
                put_number(grid, step->name, number_of(*step), show_seconds);
            }
        }
    }
    return grid;
}

table *figure_table(const contest *match) {
    table *grid =
        new_table(contest_id(match, "figures"),
                  format("Traffic, balance and rounds: %s on %s", match->kernel, match->dataset));
    EACH (row, match->ranked) {
        if ((*row)->pooled.figures.count == 0)
            continue;
        add_row(grid);
        put_text(grid, "variant", (*row)->variant);
        EACH (figure, (*row)->pooled.figures)
            put_shown(grid, figure_label(figure->name), number_of(*figure),
                      show_figure(figure->name, number_of(*figure)));
    }
    return grid;
}

static const char *show_percent(double share) {
    return format("%.0f%%", 100 * share);
}

table *scaling_table(const contest *match) {
    table *grid =
        new_table(contest_id(match, "scaling"), format("Thread scaling on %s", match->dataset));
    EACH (top, match->ranked) {
        const result_row *single = row_at(match, (*top)->variant, 1);
        EACH (row, match->all) {
            if (!single || single == widest_of(match, *top) || !(*row)->ok ||
                !same((*row)->variant, single->variant))
                continue;
            estimate speedup = speedup_over(single, *row);
            add_row(grid);
            put_text(grid, "variant", single->variant);
            put_number(grid, "threads", (*row)->threads, show_count);
            put_number(grid, "time", median((*row)->total), show_seconds);
            put_shown(grid, "speedup", speedup.value,
                      *row == single ? "baseline" : show_speedup(speedup));
            put_number(grid, "efficiency", speedup.value / (*row)->threads, show_percent);
        }
    }
    return grid;
}
