#include "harness/results/settings.h"

#include <math.h>
#include <stdlib.h>

#include "wedge/registry.h"

static bool is_same_value(const char *a, const char *b) {
    char *ends[2];
    return same(a, b) || (a && b && strtod(a, &ends[0]) == strtod(b, &ends[1]) && *a && *b &&
                          !*ends[0] && !*ends[1]);
}

bool is_default(const wg_parameter *parameter, const char *text) {
    return is_same_value(text, parameter->default_value) ||
           (parameter->type == WG_FLAG && !parameter->default_value && same(text, "false"));
}

static const char *shown_at(datum map, const char *name) {
    return show_datum(member(map, name));
}

static void take_from_run(datum *given, const results *run, const result_row *row,
                          const wg_parameter *const *list) {
    strings words = run->command;
    for (; list && *list; list++) {
        const char *name = (*list)->name;
        const char *flag = format("--%s", replace(name, "_", "-"));
        const char *text = shown_at(run->settings, name);
        for (size_t i = 0; i < words.count; i++) {
            if (same(words.items[i], flag))
                text = (*list)->type == WG_FLAG ? "true"
                       : i + 1 < words.count    ? words.items[i + 1]
                                                : NULL;
            else if (has_prefix(words.items[i], format("%s=", flag)))
                text = replace(words.items[i], format("%s=", flag), "");
        }
        if (!(*list)->tuning && shown_at(row->parameters, name))
            text = shown_at(row->parameters, name);
        // The machine's own level is recorded as a setting too.
        if (!is_default(*list, text) && !same(text, text_at(run->machine, name)))
            put(given, name, as_text(text));
    }
}

// The first release recorded settings for the whole run, and some only in its command.
static datum given_to_run(const results *run, const result_row *row) {
    datum given = {0};
    const wg_kernel_descriptor *kernel = wg_describe_kernel(row->kernel);
    const wg_variant *variant = wg_find_variant(wg_find_kernel(row->kernel), row->name);
    take_from_run(&given, run, row, wg_common_parameters());
    take_from_run(&given, run, row, kernel ? kernel->parameters : NULL);
    take_from_run(&given, run, row, variant ? variant->parameters : NULL);
    if (kernel && kernel->ordered)
        put(&given, "order", member(run->settings, "order"));
    put(&given, "ranks", member(row->pooled.figures, "ranks"));
    return given;
}

static bool differ(const char *a, const char *b) {
    return a && b && !same(a, b);
}

static const char *compare_inputs(const results *old, const result_row *before, const results *new,
                                  const result_row *after) {
    const dataset_facts *a = facts_of_dataset(old, before->dataset);
    const dataset_facts *b = facts_of_dataset(new, after->dataset);
    if (differ(before->digest, after->digest) ||
        (facts_of_kernel(new, after->kernel)->directed ? differ(a->path_digest, b->path_digest)
                                                       : differ(a->digest, b->digest)))
        return "the graphs differ";
    bool reads = find_phase(&after->pooled, "read") || find_phase(&after->pooled, "build") ||
                 find_phase(&after->pooled, "process");
    return reads && (islessgreater(a->bytes, b->bytes) || islessgreater(a->arcs, b->arcs))
               ? "the files differ"
               : NULL;
}

const char *differences_between(const results *old, const result_row *before, const results *new,
                                const result_row *after) {
    bool recorded = before->given.type && after->given.type;
    datum given[] = {recorded ? before->given : given_to_run(old, before),
                     recorded ? after->given : given_to_run(new, after)};
    // The answer names the source even where none was given.
    const char *sources[] = {text_at(before->pooled.answer, "source"),
                             text_at(after->pooled.answer, "source")};
    strings all = {0};
    for (int side = 0; side < 2; side++) {
        EACH (setting, given[side]) {
            const char *a = shown_at(given[0], setting->name);
            const char *b = shown_at(given[1], setting->name);
            if (!is_same_value(a, b) &&
                !(sources[0] && sources[1] && same(setting->name, "source")))
                add_once(&all, format("%s %s, now %s", setting->name, a ? a : "as usual",
                                      b ? b : "as usual"));
        }
    }
    if (differ(sources[0], sources[1]))
        APPEND(all, format("source %s, now %s", sources[0], sources[1]));
    return all.count ? join(all, "; ") : compare_inputs(old, before, new, after);
}

static strings name_differences(datum old, datum new, const char *keys) {
    strings names = split(keys, ' ');
    strings all = {0};
    EACH (name, names) {
        const char *a = shown_at(old, *name);
        const char *b = shown_at(new, *name);
        if (!is_equal(member(old, *name), member(new, *name)))
            APPEND(all, format("%s '%s' and '%s'", replace(*name, "_", " "), a ? a : "none",
                               b ? b : "none"));
    }
    return all;
}

strings machine_differences(datum old, datum new) {
    return name_differences(
        old, new, "cpu isa cores allowed_cpus numa_nodes cache_bytes system huge_pages governor");
}

strings build_differences(datum old, datum new) {
    strings named = name_differences(old, new, "version commit compiler flags");
    return named.count ? named : name_differences(old, new, "build_id");
}

const char *differences_of_job(const results *old, const result_row *before, const results *new,
                               const result_row *after) {
    if (is_same_row(before, after))
        return differences_between(old, before, new, after);
    const wg_kernel_descriptor *kernel = wg_describe_kernel(before->kernel);
    EACH (value, before->parameters) {
        const wg_parameter *parameter = kernel ? wg_parameter_of(kernel, NULL, value->name) : NULL;
        const char *now = shown_at(after->parameters, value->name);
        if (parameter && !parameter->tuning && now && show_datum(*value) &&
            before->source_number == after->source_number &&
            !is_same_value(show_datum(*value), now))
            return format("%s %s, now %s", value->name, show_datum(*value), now);
    }
    return NULL;
}

datum settings_of_row(const results *run, const result_row *row, bool with_tuning) {
    const wg_kernel_descriptor *kernel = wg_describe_kernel(row->kernel);
    const wg_variant *variant = wg_find_variant(wg_find_kernel(row->kernel), row->name);
    datum all = {0};
    datum parts[] = {row->parameters, row->given.type ? row->given : given_to_run(run, row)};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        EACH (value, parts[i]) {
            const wg_parameter *parameter =
                kernel ? wg_parameter_of(kernel, variant, value->name) : NULL;
            bool is_drawn = (row->source_number || row->sources) &&
                            (same(value->name, "source") || same(value->name, "seed"));
            if (!is_drawn && (with_tuning || i == 1 || !parameter || !parameter->tuning))
                put(&all, value->name, *value);
        }
    }
    put(&all, "seeded_sources", row->sources ? as_whole(row->sources) : (datum){0});
    return all;
}
