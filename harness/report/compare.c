#include "harness/report/compare.h"

#include <math.h>
#include <stdlib.h>

#include "harness/report/flame.h"
#include "harness/report/ranking.h"
#include "harness/report/render.h"
#include "harness/support/files.h"
#include "harness/support/units.h"

typedef struct {
    const results *old, *new;
    double noise; // as a share
    document report;
    table *grid;
    size_t compared, regressions;
} comparison;

static const result_row *counterpart(const results *in, const result_row *row) {
    EACH (other, in->rows)
        if (same(other->dataset, row->dataset) && same(other->contest, row->contest) &&
            same(other->variant, row->variant) && other->threads == row->threads)
            return other;
    return NULL;
}

static void warn_of_differences(comparison *state, const char *part, const char *keys,
                                const char *consequence) {
    strings names = split(keys, ' ');
    strings differing = {0};
    EACH (key, names) {
        const json_t *a = json_object_get(json_object_get(state->old->json, part), *key);
        const json_t *b = json_object_get(json_object_get(state->new->json, part), *key);
        if ((a || b) && !json_equal(a, b))
            APPEND(differing, replace(*key, "_", " "));
    }
    if (differing.count)
        add_text(&state->report, WARNING,
                 format("The runs' %s differ (%s), so a change may not come from the code.",
                        consequence, join(differing, ", ")));
}

// With too few samples for an interval, the whole range of the samples stands in for one.
static estimate slowdown(samples old, samples new) {
    estimate ratio = estimate_speedup(new, old);
    if (isnan(ratio.low)) {
        old = sorted_samples(old);
        new = sorted_samples(new);
        ratio.low = new.items[0] / old.items[old.count - 1];
        ratio.high = new.items[new.count - 1] / old.items[0];
    }
    return ratio;
}

static const char *change_in_answer(const result_row *old, const result_row *new,
                                    const json_t *kernel) {
    const char *quality = text_at(kernel, "quality");
    const json_t *before = json_object_get(old->json, "answer");
    const json_t *after = json_object_get(new->json, "answer");
    if (!quality)
        return json_equal(before, after) ? NULL : "its answer changed";
    if (!falls_short(number_at(after, quality), number_at(before, quality)))
        return NULL;
    return format("its %s fell from %.4f to %.4f", quality, number_at(before, quality),
                  number_at(after, quality));
}

// Returns the regression, or NULL.
static const char *judge(comparison *state, const result_row *old, const result_row *new) {
    bool failed = same(new->status, "wrong") || same(new->status, "crashed");
    if (!old->ok || !new->ok) {
        put_text(state->grid, "verdict", format("%s, was %s", new->status, old->status));
        return (old->ok && !same(new->status, "skipped")) ||
                       (failed && !same(new->status, old->status))
                   ? format("%s, was %s", new->status, old->status)
                   : NULL;
    }
    estimate ratio = slowdown(old->total, new->total);
    put_shown(state->grid, "change", ratio.value,
              format("%+.1f%% (%+.1f to %+.1f)", 100 * (ratio.value - 1), 100 * (ratio.low - 1),
                     100 * (ratio.high - 1)));
    put_text(state->grid, "verdict",
             ratio.high < 1 / (1 + state->noise) ? "faster"
             : is_clear(ratio)                   ? "within the noise band"
                                                 : "no clear difference");
    const char *answer = change_in_answer(old, new, kernel_facts(state->new, new->kernel));
    return answer ? answer : ratio.low > 1 + state->noise ? "slower" : NULL;
}

static void add_flame(comparison *state, const result_row *old, const result_row *new) {
    json_t *before = load_stacks(state->old->folder, old->json);
    json_t *after = load_stacks(state->new->folder, new->json);
    if (before && after) {
        const char *path = format("%s.svg", flame_name(new->json));
        const char *title = format("%s/%s on %s", new->kernel, new->variant, new->dataset);
        make_folder(format("%s/flame", state->report.folder));
        write_flame_graph(format("%s/%s", state->report.folder, path),
                          format("%s, orange where slower and blue where faster", title), after,
                          before);
        add_picture(&state->report, FLAME, path, title);
    }
    json_decref(before);
    json_decref(after);
}

static void compare_row(comparison *state, const result_row *old, const result_row *new) {
    const result_row *either = new ? new : old;
    table *grid = state->grid;
    add_row(grid);
    put_text(grid, "data set", either->dataset);
    put_text(grid, "variant", format("%s/%s", either->kernel, either->variant));
    put_number(grid, "threads", either->threads, show_count);
    put_number(grid, "old", old ? median(old->total) : NAN, show_seconds);
    put_number(grid, "new", new ? median(new->total) : NAN, show_seconds);
    put_shown(grid, "change", NAN, NULL);
    const char *before = text_at(dataset_facts(state->old, either->dataset), "digest");
    const char *after = text_at(dataset_facts(state->new, either->dataset), "digest");
    if (!old || !new || (before && after && !same(before, after))) {
        put_text(grid, "verdict",
                 !old   ? "only in the new run"
                 : !new ? "only in the old run"
                        : "not compared: the graphs differ");
        return;
    }
    state->compared++;
    const char *regression = judge(state, old, new);
    if (regression)
        put_text(grid, "verdict", format("REGRESSION: %s", regression));
    state->regressions += regression != NULL;
    add_flame(state, old, new);
}

bool compare_runs(const results *old, const results *new, double noise, const char *folder) {
    comparison state = {old, new, noise};
    folder = folder ? folder : format("%s/compare", new->folder);
    if (exists(format("%s/results.json", folder)))
        die(EXIT_BAD_INPUT, "%s holds a run, whose report this would overwrite", folder);
    spare_other_files(folder);
    state.report = (document){"Wedge comparison", folder};
    state.grid = new_table("comparison", format("%s against %s", printable(state.new->folder),
                                                printable(state.old->folder)));
    add_text(&state.report, PARAGRAPH, "")->brief = true;
    warn_of_differences(
        &state, "machine",
        "cpu isa cores allowed_cpus numa_nodes system huge_pages governor compiler flags",
        "machines");
    warn_of_differences(&state, "settings", "isa edges resolution seed effort order", "settings");
    add_table(&state.report, state.grid)->brief = true;
    EACH (row, state.new->rows)
        compare_row(&state, counterpart(state.old, row), row);
    EACH (row, state.old->rows)
        if (!counterpart(state.new, row))
            compare_row(&state, row, NULL);
    if (state.compared == 0)
        die(EXIT_BAD_INPUT, "the runs have no row in common: the same graph, variant and threads");
    APPEND(state.grid->notes, format("A row is slower only if its whole 95%% interval lies beyond "
                                     "the noise band, %g%% (--noise).",
                                     100 * noise));
    state.report.items[0].text = format("%zu regression%s in %zu rows.", state.regressions,
                                        state.regressions == 1 ? "" : "s", state.compared);
    make_folder(folder);
    write_documents(&state.report);
    print_brief(stdout, &state.report);
    note("The comparison is in %s.", folder);
    return state.regressions;
}
