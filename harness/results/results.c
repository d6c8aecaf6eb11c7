#include "harness/results/results.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "harness/files/files.h"
#include "harness/files/nesting.h"
#include "harness/results/answers.h"
#include "harness/results/folder.h"
#include "wedge/registry.h"

#define SERIES(name) FIELD_AS(#name, name, &numbers_shape)
#define OWNER row_details
const shape details_shape =
    STRUCT_SHAPE(FIELD(flame), FIELD(no_flame), FIELD(not_simulated), FIELD(serial_seconds),
                 FIELD_AS("thread_seconds", thread_seconds, &numbers_shape), FIELD(comparisons),
                 FIELD(matrix), FIELD(sweeps), FIELD(supersteps));
#undef OWNER
#define OWNER result_row
const shape row_shape = STRUCT_SHAPE(
    FIELD(dataset), FIELD(kernel), FIELD_AS("variant", name, &text_shape),
    FIELD_AS("contest", own_contest, &text_shape), FIELD(label), FIELD(swept), FIELD(source_number),
    FIELD(parameters), FIELD(given), FIELD(threads), FIELD_AS(NULL, pooled, &sample_shape),
    FIELD(edges), FIELD(digest), SERIES(rounds), SERIES(processes), SERIES(first_seconds),
    SERIES(quality), SERIES(seed_quality), FIELD(quality_field), FIELD(reference_output),
    FIELD(from_file), FIELD(outside), FIELD(first_calls_only), FIELD(sitting), FIELD(unfinished),
    FIELD(code), FIELD_AS(NULL, details, &details_shape));
#undef OWNER
#define OWNER dataset_facts
const shape dataset_shape =
    STRUCT_SHAPE(FIELD(name), FIELD(source), FIELD(arcs), FIELD(input), FIELD(remarks),
                 FIELD(vertices), FIELD(edges), FIELD(bytes), FIELD(distinct_arcs), FIELD(digest),
                 FIELD(path_edges), FIELD(path_digest));
#undef OWNER
#define OWNER kernel_facts
static const shape kernel_shape =
    STRUCT_SHAPE(FIELD(baseline), FIELD(tuned), KEPT(directed), KEPT(stage), FIELD(quality),
                 KEPT(exact), FIELD(variants), FIELD(lower_is_better));
#undef OWNER
#define OWNER counter_plan
const shape counter_plan_shape = STRUCT_SHAPE(
    FIELD_AS("passes", passes, LIST_OF(&texts_shape), true), KEPT(missing), FIELD(simulated));
#undef OWNER
#define OWNER sitting
static const shape sitting_shape = STRUCT_SHAPE(FIELD(started), FIELD(directory), FIELD(command));
#undef OWNER

typedef struct {
    result_row row;
    bool is_bridge;
} journal_entry;

#define OWNER journal_entry
static const shape entry_shape = STRUCT_SHAPE(FIELD_AS("row", row, &row_shape), FIELD(is_bridge));
#undef OWNER
#define OWNER results
static const shape results_shape = STRUCT_SHAPE(
    FIELD(format), KEPT(machine), KEPT(command), FIELD(started), KEPT(settings),
    FIELD_AS("kernels", kernels, MAP_OF(&kernel_shape)),
    FIELD_AS("counters", counters, &counter_plan_shape), KEPT(warnings), FIELD(bad_input),
    FIELD(study), FIELD_AS("datasets", datasets, LIST_OF(&dataset_shape), true),
    FIELD_AS("runs", rows, LIST_OF(&row_shape), true), FIELD(reference),
    FIELD_AS("sittings", sittings, LIST_OF(&sitting_shape)),
    FIELD_AS("materials", materials, LIST_OF(&material_shape)),
    FIELD_AS("bridges", bridges, LIST_OF(&row_shape)),
    FIELD_AS("superseded", superseded, LIST_OF(&row_shape)),
    FIELD_AS("final", main_graph, &text_shape), FIELD(paired), FIELD(looks), KEPT(complete));

static const char *journal_file(const results *run) {
    return format("%s/results.journal", run->folder);
}

void save_results(const results *run) {
    output *out = open_output(results_file(run->folder));
    write_json(out->file, &results_shape, run, true);
    close_output(out);
    unlink(journal_file(run));
}

void save_row(const results *run, const result_row *row, bool is_bridge) {
    FILE *file = fopen(journal_file(run), "ae");
    if (file)
        write_json(file, &entry_shape, &(journal_entry){*row, is_bridge}, false);
    if (!file || ferror(file) | fclose(file))
        die(EXIT_RUN_FAILED, "cannot write %s: %s", journal_file(run), strerror(errno));
}

void place_row(results *run, result_row row, bool is_bridge) {
    result_rows *list = is_bridge ? &run->bridges : &run->rows;
    EACH (old, *list) {
        if (!is_same_row(old, &row) || (is_bridge && old->sitting != row.sitting))
            continue;
        old->details.flame = NULL;
        if (old->sitting != row.sitting && !old->unfinished && old->pooled.status != ROW_SKIPPED)
            APPEND(run->superseded, *old);
        *old = row;
        return;
    }
    const dataset_facts *graph = facts_of_dataset(run, row.dataset);
    size_t at = APPEND(*list, row);
    for (; at > 0; at--) {
        const result_row *before = &list->items[at - 1];
        if (same(before->dataset, row.dataset) ? before->place <= row.place
                                               : facts_of_dataset(run, before->dataset) < graph)
            break;
        list->items[at] = *before;
    }
    list->items[at] = row;
}

// Sums and ratios of numbers in this range stay finite. An answer or a setting may be any number.
static bool is_measurable(datum value) {
    double size = fabs(number_of(value));
    bool fits = !(size >= 1e100 || (size > 0 && size <= 1e-100));
    EACH (item, value)
        fits &= same(item->name, "answer") || same(item->name, "settings") ||
                same(item->name, "parameters") || same(item->name, "given") || is_measurable(*item);
    return fits;
}

// Returns what is wrong with a stored row, or NULL.
static const char *check_row(const result_row *row) {
    if (!row->dataset || !row->kernel || !row->name || (int)row->pooled.status < 0 ||
        row->threads < 1)
        return "lacks its dataset, kernel, variant, status or threads";
    EACH (phase, row->pooled.phases)
        EACH (time, phase->seconds)
            if (*time < 0)
                return "has a negative time";
    return NULL;
}

// Releases recorded no rounds, and mostly gave each one process.
static void find_rounds(result_row *row) {
    samples rounds = row->rounds.count ? row->rounds : row->processes;
    row->total.rounds = rounds.count ? rounds.items : NULL;
    numbers firsts = {0};
    for (size_t i = 0; i < row->processes.count; i++)
        if (i == 0 || row->processes.items[i] != row->processes.items[i - 1])
            APPEND(firsts, rounds.items[i]);
    if (firsts.count && firsts.count == row->first_seconds.count)
        row->first_seconds.rounds = firsts.items;
}

void complete_row(result_row *row) {
    row->contest = row->own_contest ? row->own_contest : row->kernel;
    row->variant = row->label ? row->label : row->name;
    size_t count = row->pooled.phases.count ? row->pooled.phases.items->seconds.count : 0;
    row->total = (samples){allocate(count, sizeof(double)), count};
    bool whole = (!row->processes.count || row->processes.count == count) &&
                 (!row->rounds.count || row->rounds.count == count);
    EACH (phase, row->pooled.phases) {
        whole &= phase->seconds.count == count;
        for (size_t i = 0; whole && i < count; i++)
            row->total.items[i] += phase->seconds.items[i];
    }
    if (!whole || !(median(row->total) > 0)) {
        fail_sample(&row->pooled, ROW_SUSPECT,
                    "its phases do not each have a time for every sample");
        row->total.count = row->rounds.count = row->processes.count = row->pooled.phases.count = 0;
    }
    find_rounds(row);
    row->ok = row->pooled.status == ROW_OK;
    row->verified = row->ok && !row->pooled.unverified;
}

// A kill may have cut its last line.
static void read_journal(results *run) {
    const char *text = read_text(journal_file(run), MOST_RESULTS_BYTES);
    strings lines = split(text ? text : "", '\n');
    EACH (line, lines) {
        datum stored = find_deep_line(*line) ? (datum){0} : parse_json(*line, NULL);
        journal_entry entry;
        decode(stored, &entry_shape, &entry);
        if (check_row(&entry.row) || !is_measurable(stored))
            continue;
        complete_row(&entry.row);
        place_row(run, entry.row, entry.is_bridge);
    }
}

static void take_rows(const char *path, const char *list, result_rows rows) {
    EACH (row, rows) {
        if (check_row(row))
            die(EXIT_BAD_INPUT, "%s: %s %td %s", path, list, row - rows.items + 1, check_row(row));
        complete_row(row);
    }
}

results *load_results(const char *folder) {
    if (same(base_name(folder), "results.json"))
        folder = folder_of(folder);
    const char *path = results_file(folder);
    const char *text = read_text(path, MOST_RESULTS_BYTES);
    if (!text)
        die(EXIT_BAD_INPUT, "%s: %s", path, strerror(errno));
    size_t deep = find_deep_line(text);
    if (deep)
        die(EXIT_BAD_INPUT, "%s:%zu: it is nested more deeply than results are", path, deep);
    const char *fault = NULL;
    datum stored = parse_json(text, &fault);
    if (fault)
        die(EXIT_BAD_INPUT, "%s:%s", path, fault);
    results *run = NEW(results);
    decode(stored, &results_shape, run);
    run->folder = folder;
    if (run->format > RESULTS_FORMAT)
        die(EXIT_BAD_INPUT, "%s: format %.0f is newer than this Wedge, which reads up to %d", path,
            run->format, RESULTS_FORMAT);
    if (!(run->format >= 1) || member(stored, "runs").type != IS_LIST)
        die(EXIT_BAD_INPUT, "%s: not Wedge's results: \"format\" or \"runs\" is missing", path);
    if (!is_measurable(stored))
        die(EXIT_BAD_INPUT, "%s: it holds a number that no run can have measured", path);
    take_rows(path, "run", run->rows);
    take_rows(path, "bridge", run->bridges);
    take_rows(path, "superseded row", run->superseded);
    EACH (kept, run->materials)
        if ((int)kept->kind < 0 || !kept->name)
            die(EXIT_BAD_INPUT, "%s: material %td lacks its kind or name", path,
                kept - run->materials.items + 1);
    if (!run->complete)
        read_journal(run);
    if (run->sittings.count == 0)
        APPEND(run->sittings, ((sitting){run->started, .command = run->command}));
    EACH (row, run->rows) {
        if ((size_t)row->sitting >= run->sittings.count)
            die(EXIT_BAD_INPUT, "%s: run %td is of a sitting that is not listed", path,
                row - run->rows.items + 1);
        // The first release wrote no "kernels".
        const wg_kernel *kernel = wg_find_kernel(row->kernel);
        if (kernel && !facts_of_kernel(run, row->kernel)->name)
            APPEND(run->kernels, describe_kernel(kernel, wg_describe_kernel(row->kernel)));
    }
    return run;
}

const kernel_facts *facts_of_kernel(const results *run, const char *kernel) {
    static const kernel_facts blank = {.stage = true, .exact = true};
    EACH (about, run->kernels)
        if (same(about->name, kernel))
            return about;
    return &blank;
}

const dataset_facts *facts_of_dataset(const results *run, const char *dataset) {
    static dataset_facts blank;
    EACH (about, run->datasets)
        if (same(about->name, dataset))
            return about;
    decode((datum){0}, &dataset_shape, &blank);
    return &blank;
}

dataset_facts *add_dataset(results *run, const char *name, const char *source) {
    dataset_facts about = *facts_of_dataset(run, NULL);
    about.name = name;
    about.source = source;
    APPEND(run->datasets, about);
    return &run->datasets.items[run->datasets.count - 1];
}

void merge_facts(dataset_facts *whole, dataset_facts part) {
    if (isnan(part.vertices))
        return;
    part.name = whole->name;
    part.source = whole->source;
    part.digest = part.digest ? part.digest : whole->digest;
    part.path_digest = part.path_digest ? part.path_digest : whole->path_digest;
    part.edges = fmax(part.edges, whole->edges);
    part.path_edges = fmax(part.path_edges, whole->path_edges);
    *whole = part;
}

bool is_same_row(const result_row *a, const result_row *b) {
    return a->threads == b->threads && a->source_number == b->source_number &&
           same(a->variant, b->variant) && same(a->contest, b->contest) &&
           same(a->dataset, b->dataset);
}

const char *row_key(const result_row *row) {
    return format("%s/%s %d %d", row->own_contest ? row->own_contest : row->kernel,
                  row->label ? row->label : row->name, row->threads, row->source_number);
}

const result_row *counterpart(const results *in, const result_row *row) {
    EACH (other, in->rows)
        if (is_same_row(other, row))
            return other;
    return NULL;
}

bool row_is_called(const result_row *row, const char *name) {
    if (name && has_prefix(name, row->kernel) && name[strlen(row->kernel)] == '/')
        name += strlen(row->kernel) + 1;
    return same(row->name, name) || same(row->variant, name);
}

bool has_failed(const result_row *row) {
    return row->pooled.status == ROW_WRONG || row->pooled.status == ROW_CRASHED;
}

const char *quality_field_of(const results *run, const result_row *row) {
    return row->quality_field ? row->quality_field : facts_of_kernel(run, row->kernel)->quality;
}

samples qualities_of(const result_row *row, const char *quality) {
    samples all = {0};
    EACH (other, row->seed_quality)
        APPEND(all, *other);
    if (isfinite(number_at(row->pooled.answer, quality)))
        APPEND(all, number_at(row->pooled.answer, quality));
    return all;
}

samples merits_of(const results *run, const result_row *row, const char *quality) {
    samples all = qualities_of(row, quality);
    EACH (one, all)
        *one = facts_of_kernel(run, row->kernel)->lower_is_better ? -*one : *one;
    return all;
}

samples phase_seconds(const result_row *row, const char *phase) {
    const phase_times *found = find_phase(&row->pooled, phase);
    return found ? (samples){found->seconds.items, found->seconds.count, row->total.rounds}
                 : (samples){0};
}

samples times_beside(const result_row *row, const result_row *other) {
    return other->first_calls_only && median(row->first_seconds) > 0 ? row->first_seconds
                                                                     : row->total;
}
