#include "harness/report/report.h"

#include <math.h>

#include "harness/base/progress.h"
#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/report/across.h"
#include "harness/report/figures.h"
#include "harness/report/flame.h"
#include "harness/report/method.h"
#include "harness/report/overview.h"
#include "harness/report/peers.h"
#include "harness/report/pipeline.h"
#include "harness/report/render.h"
#include "harness/report/study.h"
#include "harness/report/suite.h"
#include "harness/report/sweeps.h"
#include "harness/report/tables.h"
#include "harness/results/views.h"

static void add_flames(document *report, const contest *match) {
    EACH (row, match->all) {
        datum stacks = load_stacks(match->run->folder, *row);
        if (!stacks.count || !ranked_row(match, (*row)->variant))
            continue;
        const char *path = format("%s.svg", flame_name(*row));
        const char *title = format("%s/%s on %s, %s", match->kernel, (*row)->variant,
                                   match->dataset, show_threads((*row)->threads));
        make_folder(format("%s/flame", report->folder));
        write_flame_graph(format("%s/%s", report->folder, path), title, stacks, (datum){0});
        add_picture(report, FLAME, path, (*row)->variant);
    }
}

static void add_filled_table(document *report, const table *grid, bool brief) {
    if (grid->row_count)
        add_table(report, grid)->brief = brief;
}

static void add_contest(document *report, contests all, const contest *match) {
    add_text(report, SUBHEADING, match->kernel);
    add_table(report, ranking_table(match))->brief = true;
    pipeline_pair pair = pair_with_baseline(all, match, match->tuned);
    bool study = match->run->study.type;
    if (study) {
        add_study_parts(report, match);
    } else if (!match->about->stage && pair.count) {
        add_pipeline_table(report, &pair);
        plot_pipelines(report, &pair);
    }
    plot_contest(report, match);
    add_filled_table(report, scaling_table(match), study);
    add_filled_table(report, figure_table(match), study);
    add_filled_table(report, step_table(match), false);
    add_filled_table(report, counter_table(match), false);
    row_list parallel = {0};
    EACH (row, match->ranked)
        if (widest_of(match, *row)->threads > 1 &&
            !(study && member((*row)->given, "schedule").type))
            APPEND(parallel, widest_of(match, *row));
    table *loads = load_table(match, parallel, "variant");
    loads->id = contest_id(match, "threads");
    add_filled_table(report, loads, false);
    if (report->shown == ON_SCREEN)
        add_flames(report, match);
}

static void add_dataset_heading(document *report, const results *found, const char *dataset) {
    const dataset_facts *about = facts_of_dataset(found, dataset);
    add_text(report, HEADING, dataset)->brief = true;
    double edges = isnan(about->edges) ? about->path_edges : about->edges;
    if (isnan(edges))
        return;
    strings remarks = about->remarks;
    add_text(report, PARAGRAPH,
             format("%s vertices and %s edges, from %s arcs in %s.%s", show_count(about->vertices),
                    show_count(edges), show_count(about->arcs), show_bytes(about->bytes),
                    remarks.count ? format(" On reading it: %s.", join(remarks, "; ")) : ""))
        ->brief = true;
}

// The default run's findings in a screen or two.
static void print_first_look(const document *report, contests all) {
    document screen = {0};
    add_table(&screen, leader_table(all))->brief = true;
    add_filled_table(&screen, phase_overview(all), true);
    EACH (part, *report)
        if (part->kind == WARNING)
            APPEND(screen, *part);
    add_missing_counters(&screen, all.items->run);
    print_brief(stdout, &screen);
}

void write_report(const results *measured, report_options how) {
    const results *found = merge_sources(measured);
    datum study = found->study;
    document report = {text_at(study, "title") ? text_at(study, "title") : "Wedge report",
                       how.folder, how.plot_formats, how.shown};
    contests all = find_contests(found);
    bool has_main_run = false;
    EACH (match, all)
        has_main_run |= same(match->dataset, found->main_graph);
    const table *verdicts = verdict_table(all);
    add_warnings(&report, found);
    warn_of_plugins(&report, found);
    if (text_at(study, "summary"))
        add_text(&report, PARAGRAPH, text_at(study, "summary"))->brief = true;
    if (has_main_run) {
        add_table(&report, verdicts);
        add_filled_table(&report, phase_overview(all), false);
        add_table(&report, leader_table(all));
    }
    const table *graphs = dataset_table(found);
    if (graphs->row_count > 1 || how.shown != ON_SCREEN) {
        add_times_across_graphs(&report, all);
        add_table(&report, graphs);
    }
    if (!has_main_run)
        add_table(&report, verdicts);
    EACH (match, all) {
        if (match == all.items || !same(match[-1].dataset, match->dataset))
            add_dataset_heading(&report, found, match->dataset);
        add_contest(&report, all, match);
        plot_sweeps(&report, all, match);
    }
    add_suite(&report, all);
    if (study.type)
        add_growth(&report, all);
    add_peer_tables(&report, all);
    add_method(&report, found);
    write_csv(measured, how.folder);
    write_benchmark_json(found, how.folder);
    write_documents(&report);

    clear_progress();
    if (has_main_run && !how.full)
        print_first_look(&report, all);
    else
        print_brief(stdout, &report);
    print_table(stdout, verdicts);
    note("The report is in %s/report.html.", how.folder);
    if (how.shown != ON_SCREEN)
        note("Run 'pdflatex paper' in %s to see it in print.", how.folder);
    if (has_main_run && !how.full)
        note("'harness report %s --full' prints all its tables.", found->folder);
}
