#include "harness/results/views.h"

#include <math.h>

static results *without_rows(const results *found) {
    results *copy = NEW(results);
    *copy = *found;
    copy->rows.count = 0;
    return copy;
}

static void check_names(const char *option, strings asked, strings known) {
    EACH (name, asked)
        if (!contains(known, *name))
            die(EXIT_BAD_INPUT, "%s: the run has no '%s'%s", option, *name,
                suggestion(*name, known));
}

static void check_filter(const results *found, row_filter wanted) {
    row_filter known = {0};
    EACH (row, found->rows) {
        add_once(&known.kernels, row->kernel);
        add_once(&known.datasets, row->dataset);
        add_once(&known.threads, format("%d", row->threads));
        add_once(&known.variants, row->name);
        EACH (name, wanted.variants)
            if (row_is_called(row, *name))
                add_once(&known.variants, *name);
        if (row_is_called(row, wanted.baseline))
            add_once(&known.variants, wanted.baseline);
    }
    check_names("--kernel", wanted.kernels, known.kernels);
    check_names("--dataset", wanted.datasets, known.datasets);
    check_names("--threads", wanted.threads, known.threads);
    check_names("--variant", wanted.variants, known.variants);
    check_names("--baseline", (strings){&wanted.baseline, wanted.baseline != NULL}, known.variants);
}

static bool allows(strings list, const char *name) {
    return list.count == 0 || contains(list, name);
}

static bool is_serial(const results *found, const result_row *row) {
    EACH (other, found->rows)
        if (other->threads > 1 && same(other->contest, row->contest) &&
            same(other->variant, row->variant))
            return false;
    return true;
}

static bool is_named(const result_row *row, strings names) {
    EACH (name, names)
        if (row_is_called(row, *name))
            return true;
    return names.count == 0;
}

static bool has_named_rival(const results *found, const result_row *row, strings names) {
    EACH (other, found->rows)
        if (same(other->contest, row->contest) && is_named(other, names))
            return true;
    return false;
}

results *filter_results(const results *found, row_filter wanted) {
    if (contains(wanted.variants, "all"))
        wanted.variants = (strings){0};
    check_filter(found, wanted);
    results *kept = without_rows(found);
    EACH (row, found->rows)
        if (allows(wanted.kernels, row->kernel) && allows(wanted.datasets, row->dataset) &&
            (allows(wanted.threads, format("%d", row->threads)) || is_serial(found, row)) &&
            (is_named(row, wanted.variants) ||
             (row_is_called(row, wanted.baseline) && has_named_rival(found, row, wanted.variants))))
            APPEND(kept->rows, *row);
        else if (found->sittings.count > 1)
            APPEND(kept->bridges, *row);
    if (found->rows.count && kept->rows.count == 0)
        die(EXIT_BAD_INPUT, "no row of the run fits all of those choices");
    put(&kept->settings, "baseline", as_text(wanted.baseline));
    return kept;
}

static samples add_share(samples sums, samples times, size_t number, size_t sources) {
    return add_by_round(number ? sums : add_by_round(times, times, -1), times, 1 / (double)sources);
}

static result_row merge_family(row_list rows) {
    result_row merged = *rows.items[0];
    EACH (row, rows)
        if (!(*row)->ok && (merged.ok || (*row)->pooled.status == ROW_WRONG))
            merged = **row;
    if (!merged.ok)
        merged.pooled.reason =
            format("%s (from seeded source %d)", merged.pooled.reason ? merged.pooled.reason : "",
                   merged.source_number);
    merged.sources = rows.count;
    merged.source_number = 0;
    merged.pooled.answer = (datum){0};
    if (!merged.ok)
        return merged;
    merged.pooled.phases.count = merged.pooled.notes.count = merged.processes.count = 0;
    EACH (phase, rows.items[0]->pooled.phases)
        APPEND(merged.pooled.phases, ((phase_times){phase->name}));
    for (size_t i = 0; i < rows.count; i++) {
        const sample *own = &rows.items[i]->pooled;
        EACH (phase, merged.pooled.phases) {
            samples times = phase_seconds(rows.items[i], phase->name);
            phase->seconds = times.count ? add_share(phase->seconds, times, i, rows.count)
                                         : add_by_round(phase->seconds, rows.items[i]->total, 0);
            merged.rounds = (samples){(double *)phase->seconds.rounds,
                                      phase->seconds.rounds ? phase->seconds.count : 0};
        }
        merged.first_seconds =
            add_share(merged.first_seconds, rows.items[i]->first_seconds, i, rows.count);
        merged.pooled.unverified = own->unverified ? own->unverified : merged.pooled.unverified;
        merged.pooled.peak_bytes = fmax(merged.pooled.peak_bytes, own->peak_bytes);
        EACH (text, own->notes)
            add_once(&merged.pooled.notes, *text);
    }
    complete_row(&merged);
    return merged;
}

static void add_families(result_rows *merged, result_rows rows, bool by_sitting) {
    EACH (row, rows) {
        row_list family = {0};
        for (size_t i = 0; row->source_number && i < rows.count; i++) {
            result_row twin = rows.items[i];
            twin.source_number = row->source_number;
            if (is_same_row(&twin, row) && (!by_sitting || twin.sitting == row->sitting))
                APPEND(family, &rows.items[i]);
        }
        if (family.count == 0 || family.items[0] == row)
            APPEND(*merged, family.count ? merge_family(family) : *row);
    }
}

results *merge_sources(const results *found) {
    results *merged = without_rows(found);
    merged->bridges = merged->superseded = (result_rows){0};
    add_families(&merged->rows, found->rows, false);
    add_families(&merged->bridges, found->bridges, true);
    add_families(&merged->bridges, found->superseded, true);
    EACH (row, merged->rows)
        row->run = merged;
    EACH (row, merged->bridges)
        row->run = merged;
    return merged;
}
