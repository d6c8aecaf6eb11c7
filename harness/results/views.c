#include "harness/results/views.h"

#include <math.h>

static results *with_runs(const results *found, json_t *runs) {
    json_t *json = json_copy(found->json);
    json_put(json, "runs", runs);
    return view_results(found->folder, json);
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
    json_t *runs = json_array();
    EACH (row, found->rows)
        if (allows(wanted.kernels, row->kernel) && allows(wanted.datasets, row->dataset) &&
            (allows(wanted.threads, format("%d", row->threads)) || is_serial(found, row)) &&
            (is_named(row, wanted.variants) ||
             (row_is_called(row, wanted.baseline) && has_named_rival(found, row, wanted.variants))))
            json_array_append(runs, row->json);
    if (found->rows.count && json_array_size(runs) == 0)
        die(EXIT_BAD_INPUT, "no row of the run fits all of those choices");
    results *kept = with_runs(found, runs);
    if (wanted.baseline) {
        json_t *settings = json_object();
        json_object_update(settings, json_object_get(found->json, "settings"));
        json_put(settings, "baseline", json_text(wanted.baseline));
        json_put(kept->json, "settings", settings);
    }
    return kept;
}

typedef struct {
    const result_row **items;
    size_t count;
} family;

static family sources_of(const results *found, const result_row *row) {
    family all = {0};
    EACH (other, found->rows) {
        result_row twin = *other;
        twin.source_number = row->source_number;
        if (is_same_row(&twin, row))
            APPEND(all, other);
    }
    return all;
}

// The k-th mean is over the k-th process of each source.
static json_t *mean_times(family rows, const char *phase) {
    samples sums = process_medians(phase_seconds(rows.items[0], phase));
    for (size_t i = 1; i < rows.count; i++) {
        size_t processes = process_medians(rows.items[i]->total).count;
        samples own = process_medians(phase_seconds(rows.items[i], phase));
        sums.count = processes < sums.count ? processes : sums.count;
        for (size_t k = 0; k < sums.count && k < own.count; k++)
            sums.items[k] += own.items[k];
    }
    json_t *means = json_array();
    EACH (sum, sums)
        json_array_append_new(means, json_real(*sum / (double)rows.count));
    return means;
}

static json_t *merge_family(family rows) {
    const result_row *first = rows.items[0];
    EACH (row, rows)
        if (!(*row)->ok && (first->ok || same((*row)->status, "wrong")))
            first = *row;
    json_t *record = json_deep_copy(first->json);
    json_put(record, "sources", json_count(rows.count));
    json_put(record, "answer", json_object());
    json_object_del(record, "source_number");
    if (!first->ok) {
        json_put(
            record, "reason",
            json_text(format("%s (from seeded source %d)", first->reason, first->source_number)));
        return record;
    }
    json_object_del(record, "processes");
    const char *name;
    json_t *phase;
    json_object_foreach (json_object_get(record, "phases"), name, phase)
        json_put(json_child(record, "phases"), name,
                 json_pack("{so s{}}", "seconds", mean_times(rows, name), "counters"));
    EACH (row, rows) {
        json_put(record, "unverified", json_incref(json_object_get((*row)->json, "unverified")));
        json_put(record, "peak_bytes",
                 json_measure(
                     fmax(number_at(record, "peak_bytes"), number_at((*row)->json, "peak_bytes"))));
    }
    return record;
}

results *merge_sources(const results *found) {
    json_t *runs = json_array();
    EACH (row, found->rows) {
        family rows = row->source_number ? sources_of(found, row) : (family){0};
        if (rows.count == 0)
            json_array_append(runs, row->json);
        else if (rows.items[0] == row)
            json_array_append_new(runs, merge_family(rows));
    }
    return with_runs(found, runs);
}
