#include "harness/results/settings.h"

#include <stdlib.h>

#include "wedge/registry.h"

static bool is_same_value(const char *a, const char *b) {
    char *ends[2];
    return same(a, b) || (a && b && strtod(a, &ends[0]) == strtod(b, &ends[1]) && *a && *b &&
                          !*ends[0] && !*ends[1]);
}

bool is_usual(const wg_parameter *parameter, const char *text) {
    return is_same_value(text, parameter->usual) ||
           (parameter->type == WG_FLAG && !parameter->usual && same(text, "false"));
}

static const char *shown_at(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return value && !json_is_null(value) ? show_value(value) : NULL;
}

static void take_from_run(json_t *given, const json_t *run, const json_t *record,
                          const wg_parameter *const *list) {
    strings words = texts_at(run, "command");
    for (; list && *list; list++) {
        const char *name = (*list)->name;
        const char *flag = format("--%s", replace(name, "_", "-"));
        const char *text = shown_at(json_object_get(run, "settings"), name);
        for (size_t i = 0; i < words.count; i++) {
            if (same(words.items[i], flag))
                text = (*list)->type == WG_FLAG ? "true"
                       : i + 1 < words.count    ? words.items[i + 1]
                                                : NULL;
            else if (has_prefix(words.items[i], format("%s=", flag)))
                text = replace(words.items[i], format("%s=", flag), "");
        }
        if (!(*list)->tuning && shown_at(json_object_get(record, "parameters"), name))
            text = shown_at(json_object_get(record, "parameters"), name);
        // The machine's own level is recorded as a setting too.
        if (!is_usual(*list, text) && !same(text, text_at(json_object_get(run, "machine"), name)))
            json_put(given, name, json_text(text));
    }
}

// The first release recorded settings for the whole run, and some only in its command.
static json_t *given_to_run(const results *run, const result_row *row) {
    json_t *given = json_object();
    const wg_kernel_descriptor *kernel = wg_describe_kernel(row->kernel);
    const wg_variant *variant = wg_find_variant(wg_find_kernel(row->kernel), row->name);
    take_from_run(given, run->json, row->json, wg_common_parameters());
    take_from_run(given, run->json, row->json, kernel ? kernel->parameters : NULL);
    take_from_run(given, run->json, row->json, variant ? variant->parameters : NULL);
    if (kernel && kernel->ordered)
        json_put(given, "order",
                 json_text(text_at(json_object_get(run->json, "settings"), "order")));
    json_put(given, "ranks",
             json_incref(json_object_get(json_object_get(row->json, "figures"), "ranks")));
    return given;
}

static void add_difference(strings *all, const char *name, const char *before, const char *after) {
    if (!is_same_value(before, after))
        add_once(all, format("%s %s, now %s", printable(name), before ? before : "as usual",
                             after ? after : "as usual"));
}

static bool differ_at(const json_t *a, const json_t *b, const char *key) {
    return shown_at(a, key) && shown_at(b, key) && !same(shown_at(a, key), shown_at(b, key));
}

static void compare_inputs(strings *all, const results *old, const result_row *before,
                           const results *new, const result_row *after) {
    const json_t *a = dataset_facts(old, before->dataset);
    const json_t *b = dataset_facts(new, after->dataset);
    bool directed = json_is_true(json_object_get(kernel_facts(new, after->kernel), "directed"));
    if (differ_at(before->json, after->json, "digest") ||
        differ_at(a, b, directed ? "path_digest" : "digest"))
        APPEND(*all, "the graphs differ");
    else if ((phase_of(after, "read") || phase_of(after, "build") || phase_of(after, "process")) &&
             (differ_at(a, b, "bytes") || differ_at(a, b, "arcs")))
        APPEND(*all, "the files differ");
}

strings differences_between(const results *old, const result_row *before, const results *new,
                            const result_row *after) {
    json_t *a = json_incref(json_object_get(before->json, "given"));
    json_t *b = json_incref(json_object_get(after->json, "given"));
    if (!a || !b) {
        json_decref(a ? a : b);
        a = given_to_run(old, before);
        b = given_to_run(new, after);
    }
    // The answer names the source even where none was given.
    const char *sources[] = {text_at(json_object_get(before->json, "answer"), "source"),
                             text_at(json_object_get(after->json, "answer"), "source")};
    bool named = sources[0] && sources[1];
    strings all = {0};
    json_t *either = json_copy(a);
    json_object_update(either, b);
    const char *name;
    json_t *value;
    json_object_foreach (either, name, value)
        if (!named || !same(name, "source"))
            add_difference(&all, name, shown_at(a, name), shown_at(b, name));
    if (named && !same(sources[0], sources[1]))
        APPEND(all, format("source %s, now %s", sources[0], sources[1]));
    if (all.count == 0)
        compare_inputs(&all, old, before, new, after);
    json_decref(either);
    json_decref(a);
    json_decref(b);
    return all;
}
