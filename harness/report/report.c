#include "harness/report/report.h"

#include <math.h>
#include <stdlib.h>

#include "harness/report/figures.h"
#include "harness/report/flame.h"
#include "harness/report/pipeline.h"
#include "harness/report/render.h"
#include "harness/report/study.h"
#include "harness/report/sweeps.h"
#include "harness/report/tables.h"
#include "harness/support/progress.h"
#include "harness/support/units.h"

static table *verdict_table(contests all) {
    table *grid = new_table("verdict", "Fastest verified variants");
    EACH (match, all) {
        add_row(grid);
        put_text(grid, "data set", match->dataset);
        put_text(grid, "kernel", match->kernel);
        put_text(grid, "fastest", verdict(match) ? verdict(match) : "no verified answer");
    }
    return grid;
}

static void add_warnings(document *report, const results *found) {
    size_t failed = 0;
    int most_threads = 0;
    EACH (row, found->rows) {
        failed += same(row->status, "wrong") || same(row->status, "crashed");
        most_threads = row->threads > most_threads ? row->threads : most_threads;
    }
    if (failed)
        add_text(
            report, WARNING,
            format("%zu of %zu rows were wrong or crashed; the notes under the tables say why.",
                   failed, found->rows.count));
    if (json_object_get(found->json, "started") &&
        !json_is_true(json_object_get(found->json, "complete")))
        add_text(report, WARNING,
                 "The run was cut short. These are the rows that it had measured.");
    double cpus = number_at(json_object_get(found->json, "machine"), "allowed_cpus");
    if (most_threads > cpus)
        add_text(report, WARNING,
                 format("Rows with more than %s share CPUs, so they show no scaling.",
                        show_threads((int)cpus)));
    strings warnings = texts_at(found->json, "warnings");
    EACH (warning, warnings)
        add_text(report, WARNING, *warning);
}

static void add_flames(document *report, const contest *match) {
    EACH (row, match->ranked) {
        json_t *stacks = load_stacks(report->folder, (*row)->json);
        if (!stacks)
            continue;
        const char *path = format("%s.svg", flame_name((*row)->json));
        const char *title = format("%s/%s on %s, %s", match->kernel, (*row)->variant,
                                   match->dataset, show_threads((*row)->threads));
        write_flame_graph(format("%s/%s", report->folder, path), title, stacks, NULL);
        add_picture(report, FLAME, path, (*row)->variant);
        json_decref(stacks);
    }
}

static void add_filled_table(document *report, const table *grid, bool brief) {
    if (grid->row_count)
        add_table(report, grid)->brief = brief;
}

static void add_contest(document *report, contests all, const contest *match) {
    add_text(report, SUBHEADING, match->kernel);
    add_table(report, ranking_table(match))->brief = true;
    pipeline_pair pair = baseline_against_tuned(all, match);
    bool study = json_object_get(match->run->json, "study");
    if (study) {
        add_study_parts(report, match);
    } else if (json_is_false(json_object_get(match->about, "stage")) && pair.count) {
        add_table(report, pipeline_table(&pair))->brief = true;
        plot_pipelines(report, &pair);
    }
    plot_contest(report, match);
    add_filled_table(report, scaling_table(match), study);
    add_filled_table(report, figure_table(match), study);
    add_filled_table(report, step_table(match), false);
    add_filled_table(report, counter_table(match), false);
    add_flames(report, match);
}

static void add_dataset_heading(document *report, const results *found, const char *dataset) {
    const json_t *about = dataset_facts(found, dataset);
    add_text(report, HEADING, dataset)->brief = true;
    double edges = number_at(about, json_object_get(about, "edges") ? "edges" : "path_edges");
    if (isnan(edges))
        return;
    strings remarks = texts_at(about, "remarks");
    add_text(report, PARAGRAPH,
             format("%s vertices and %s edges, from %s arcs in %s.%s",
                    show_count(number_at(about, "vertices")), show_count(edges),
                    show_count(number_at(about, "arcs")), show_bytes(number_at(about, "bytes")),
                    remarks.count ? format(" On reading it: %s.", join(remarks, "; ")) : ""))
        ->brief = true;
}

static void add_facts(table *grid, json_t *facts) {
    const char *key;
    json_t *value;
    json_object_foreach (facts, key, value) {
        if (json_is_null(value))
            continue;
        char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(6));
        add_row(grid);
        put_text(grid, "item", replace(printable(key), "_", " "));
        put_text(grid, "value", printable(json_is_string(value) ? json_string_value(value) : text));
        free(text);
    }
}

static void add_missing_counters(document *report, const results *found) {
    json_t *by_reason = json_object();
    const char *key;
    json_t *value;
    json_object_foreach (json_object_get(json_object_get(found->json, "counters"), "missing"), key,
                         value)
        if (json_is_string(value))
            json_push(by_reason, json_string_value(value), json_text(key));
    json_object_foreach (by_reason, key, value)
        add_text(report, PARAGRAPH,
                 format("Missing counters: %s (%s).", join(texts_of(value), ", "), printable(key)))
            ->brief = true;
    json_decref(by_reason);
}

static void add_method(document *report, const results *found) {
    add_text(report, HEADING, "Method");
    add_text(report, PARAGRAPH,
             "Times are medians of verified samples, taken in shuffled rounds after a warm-up. The "
             "± column and the ranges beside speedups are 95% bootstrap intervals. Outliers are "
             "counted and kept. Peak memory is a phase's input and the most that it added. 'From "
             "bandwidth' is a phase's time over that of moving its input and output once at the "
             "measured memory bandwidth; a graph that fits the cache can get below 1.");
    add_missing_counters(report, found);
    table *grid = new_table("machine", "Machine and settings");
    json_t *run = json_object();
    json_put(run, "command", json_text(join(texts_at(found->json, "command"), " ")));
    json_put(run, "started", json_text(text_at(found->json, "started")));
    add_facts(grid, run);
    add_facts(grid, json_object_get(found->json, "settings"));
    add_facts(grid, json_object_get(found->json, "machine"));
    add_table(report, grid);
    json_decref(run);
}

void write_report(const results *found, strings plot_formats) {
    const json_t *study = json_object_get(found->json, "study");
    document report = {text_at(study, "title") ? text_at(study, "title") : "Wedge report",
                       found->folder, plot_formats};
    contests all = find_contests(found);
    const table *verdicts = verdict_table(all);
    add_table(&report, verdicts);
    add_warnings(&report, found);
    if (text_at(study, "summary"))
        add_text(&report, PARAGRAPH, text_at(study, "summary"))->brief = true;
    EACH (match, all) {
        if (match == all.items || !same(match[-1].dataset, match->dataset))
            add_dataset_heading(&report, found, match->dataset);
        add_contest(&report, all, match);
        plot_sweeps(&report, all, match);
    }
    if (study)
        add_growth(&report, all);
    add_method(&report, found);
    write_csv(found);
    write_documents(&report);

    clear_progress();
    print_brief(stdout, &report);
    print_table(stdout, verdicts);
    note("The report is in %s.", found->folder);
}
