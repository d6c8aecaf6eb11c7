#include "harness/report/method.h"

#include <math.h>
#include <string.h>

#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/results/settings.h"
#include "harness/results/speedup.h"

// "a, b and c"
static const char *list_words(strings words) {
    return words.count < 2
               ? join(words, "")
               : format("%s and %s", join((strings){words.items, words.count - 1}, ", "),
                        words.items[words.count - 1]);
}

static const char *show_range(samples values) {
    samples sorted = sorted_samples(values);
    double least = sorted.items[0];
    double most = sorted.items[sorted.count - 1];
    return least == most ? show_count(most)
                         : format("%s to %s", show_count(least), show_count(most));
}

static const char *show_binary(double bytes) {
    int power = (int)fmin(fmax(floor(log2(bytes) / 10), 1), 4);
    return format("%.3g %ciB", ldexp(bytes, -10 * power), " KMGT"[power]);
}

static const char *show_caches(datum machine) {
    datum caches = member(machine, "cache_bytes");
    strings sizes = {0};
    EACH (level, caches)
        APPEND(sizes, format("%s of %s", show_binary(number_of(*level)), level->name));
    return sizes.count ? list_words(sizes) : NULL;
}

// Leaves out what the run does not say.
static void add_part(strings *parts, const char *before, const char *text, const char *after) {
    if (text)
        APPEND(*parts, format("%s%s%s", before, text, after));
}

static const char *describe_machine_in_words(datum machine) {
    strings facts = {0};
    double cores = number_at(machine, "cores");
    double memory = number_at(machine, "memory_bytes");
    double nodes = number_at(machine, "numa_nodes");
    add_part(&facts, "", show_count(cores), cores == 1 ? " core" : " cores");
    add_part(&facts, "", show_count(number_at(machine, "allowed_cpus")), " CPUs available");
    add_part(&facts, "", nodes > 1 ? show_count(nodes) : NULL, " NUMA nodes");
    add_part(&facts, "", show_caches(machine), " cache");
    add_part(&facts, "", memory > 0 ? show_binary(memory) : NULL, " of memory");
    strings parts = {0};
    add_part(&parts, "", text_at(machine, "cpu"), "");
    add_part(&parts, " (", facts.count ? join(facts, "; ") : NULL, ")");
    add_part(&parts, " under ", text_at(machine, "system"), "");
    add_part(&parts, ", with Wedge ", text_at(machine, "version"), "");
    add_part(&parts, " (commit ", text_at(machine, "commit"), ")");
    add_part(&parts, ", compiled by ", text_at(machine, "compiler"), "");
    add_part(&parts, " with ", text_at(machine, "flags"), "");
    add_part(&parts, ", and instructions up to ", text_at(machine, "isa"), "");
    return parts.count ? join(parts, "") : "a machine that was not recorded";
}

static void say_machines(strings *sentences, const results *found) {
    datum folders = {0};
    EACH (part, found->sittings)
        put(child(&folders,
                  describe_machine_in_words(part->folder ? part->machine : found->machine)),
            part->folder ? part->folder : "", as_flag(true));
    EACH (machine, folders) {
        strings names = {0};
        EACH (folder, *machine)
            APPEND(names, folder->name);
        APPEND(*sentences,
               format("We measured %son %s.",
                      folders.count > 1 ? format("%s ", list_words(names)) : "", machine->name));
    }
}

static void say_sampling(strings *sentences, const results *found) {
    samples counts = {0};
    samples processes = {0};
    samples threads = {0};
    strings unverified = {0};
    bool pinned = true;
    EACH (row, found->rows) {
        if (!row->ok)
            continue;
        APPEND(counts, (double)row->total.count);
        APPEND(threads, row->pooled.threads_used ? row->pooled.threads_used : row->threads);
        if (row->first_seconds.count)
            APPEND(processes, (double)row->first_seconds.count);
        if (!row->verified)
            add_once(&unverified, format("%s/%s", row->kernel, row->variant));
        pinned &= row->outside || is_equal(row->pooled.pinned, as_flag(true));
    }
    if (counts.count == 0)
        return;
    strings sizes = {0};
    threads = sorted_samples(threads);
    EACH (size, threads)
        add_once(&sizes, show_count(*size));
    const char *teams = list_words(sizes);
    APPEND(*sentences, format("The variants ran on %s thread%s%s.", teams,
                              same(teams, "1") ? "" : "s", pinned ? ", pinned to their CPUs" : ""));
    APPEND(*sentences,
           format("Each time is the median of %s sample%s%s.", show_range(counts),
                  same(show_range(counts), "1") ? "" : "s",
                  processes.count
                      ? format(", from %s fresh process%s in shuffled rounds",
                               show_range(processes), same(show_range(processes), "1") ? "" : "es")
                      : ""));
    APPEND(*sentences,
           format("The answer behind every time was verified by another method, outside the "
                  "clock%s%s.",
                  unverified.count ? ", except those of " : "", list_words(unverified)));
    APPEND(*sentences, "A speedup is the trimmed mean of the ratios within the rounds, and "
                       "intervals are at 95%.");
    if (found->sittings.count > 1)
        APPEND(*sentences,
               "Rows that were measured at different times are compared through a row that took "
               "turns with both, where there is one.");
}

static bool stands_on(const result_row *row, const material *kept) {
    return kept->sha256 && contains(row->code, kept->sha256);
}

static strings variants_from(const results *found, const material *kept) {
    strings names = {0};
    EACH (row, found->rows)
        if (stands_on(row, kept))
            add_once(&names, row->variant);
    return names;
}

static void say_plugins(strings *sentences, const results *found) {
    EACH (kept, found->materials) {
        strings names = variants_from(found, kept);
        if (kept->kind == PLUGIN_FILE && names.count)
            add_once(sentences, format("The plugin with %s %s.", list_words(names),
                                       kept->built_with.count ? format("was compiled by %s",
                                                                       list_words(kept->built_with))
                                                              : "does not record its compiler"));
    }
}

// By name, the values that the rows were given.
static datum settings_in_effect(const results *found, bool with_tuning) {
    datum all = {0};
    EACH (row, found->rows) {
        datum own = settings_of_row(found, row, with_tuning);
        EACH (value, own)
            if (show_datum(*value) && !is_false(*value) && row->pooled.status != ROW_SKIPPED &&
                !is_equal(*value, member(found->machine, value->name)))
                put(child(&all, replace(value->name, "_", " ")), show_datum(*value), as_flag(true));
    }
    EACH (setting, all) {
        strings values = {0};
        EACH (value, *setting)
            APPEND(values, value->name);
        put(&all, setting->name, as_text(join(values, ", ")));
    }
    return all;
}

static const char *describe_method(const results *found) {
    strings sentences = {0};
    say_machines(&sentences, found);
    say_plugins(&sentences, found);
    say_sampling(&sentences, found);
    datum settings = settings_in_effect(found, false);
    strings parts = {0};
    EACH (setting, settings)
        APPEND(parts, format("%s %s", setting->name, setting->text));
    add_part(&sentences, "The settings were: ", parts.count ? join(parts, "; ") : NULL, ".");
    return join(sentences, " ");
}

static void add_fact(table *grid, const char *item, const char *value) {
    if (!value)
        return;
    add_row(grid);
    put_text(grid, "item", replace(item, "_", " "));
    put_text(grid, "value", value);
}

static const char *show_bandwidths(datum by_threads) {
    strings parts = {0};
    EACH (speed, by_threads)
        APPEND(parts, format("%s/s on %s", show_bytes(number_of(*speed)), speed->name));
    return parts.count ? format("%s thread%s", list_words(parts),
                                same(by_threads.items[parts.count - 1].name, "1") ? "" : "s")
                       : NULL;
}

static table *machine_table(const results *found) {
    table *grid = new_table("machine", "Machine and settings");
    EACH (part, found->sittings) {
        add_fact(grid, part->folder ? format("command in %s", part->folder) : "command",
                 part->command.count ? join(part->command, " ") : NULL);
        add_fact(grid, "started", part->started);
    }
    datum settings = settings_in_effect(found, true);
    EACH (setting, settings)
        add_fact(grid, same(setting->name, "isa") ? "isa asked for" : setting->name, setting->text);
    strings of_the_run = split("baseline order_seed timeout placement", ' ');
    EACH (name, of_the_run)
        add_fact(grid, *name, show_datum(member(found->settings, *name)));
    EACH (fact, found->machine) {
        if (same(fact->name, "cache_bytes"))
            add_fact(grid, "caches", show_caches(found->machine));
        else if (same(fact->name, "memory_bytes"))
            add_fact(grid, "memory", number_of(*fact) > 0 ? show_binary(number_of(*fact)) : NULL);
        else if (same(fact->name, "bytes_per_second"))
            add_fact(grid, "memory bandwidth", show_bandwidths(*fact));
        else
            add_fact(grid, fact->name, show_datum(*fact));
    }
    return grid;
}

static table *material_table(const results *found) {
    table *grid = new_table("materials", "Code and files from outside the harness");
    strings listed = {0};
    EACH (kept, found->materials) {
        bool is_code = kept->kind == PLUGIN_FILE || kept->kind == PEER_PROGRAM;
        if (!kept->sha256 || !kept->path || contains(listed, kept->sha256) ||
            (is_code && !variants_from(found, kept).count))
            continue;
        APPEND(listed, kept->sha256);
        add_row(grid);
        put_text(grid, "kind", material_kinds[kept->kind]);
        put_text(grid, "file", base_name(kept->kind == INPUT_FILE ? kept->path : kept->name));
        put_text(grid, "SHA-256", format("%.12s", kept->sha256));
        put_text(grid, "path", kept->path)->detail = true;
        put_text(grid, "built with", kept->built_with.count ? join(kept->built_with, "; ") : NULL)
            ->detail = true;
    }
    return grid;
}

void add_missing_counters(document *report, const results *found) {
    datum by_reason = {0};
    EACH (event, found->counters.missing)
        if (event->type == IS_TEXT)
            push(child(&by_reason, event->text), as_text(event->name));
    EACH (events, by_reason)
        add_text(report, PARAGRAPH,
                 format("Missing counters: %s (%s).", show_datum(*events), events->name))
            ->brief = true;
}

void add_method(document *report, const results *found) {
    add_text(report, HEADING, "Method");
    add_text(report, PARAGRAPH, describe_method(found))->for_paper = true;
    add_text(
        report, PARAGRAPH,
        "Times are medians of verified samples. The ± column and the ranges beside speedups "
        "are intervals. Outliers are counted and kept. Peak memory is a phase's input and the "
        "most that it added. 'From bandwidth' is a phase's time over that of moving its input "
        "and output once at the measured memory bandwidth; a graph that fits the cache can get "
        "below 1.");
    add_missing_counters(report, found);
    if (report->shown == ON_SCREEN)
        add_table(report, machine_table(found));
    const table *files = material_table(found);
    if (files->row_count)
        add_table(report, files);
}

// The last one counts. NULL if the text has no flags.
static const char *level_in(const char *flags) {
    strings words = split(flags ? flags : "", ' ');
    const char *level = NULL;
    EACH (word, words)
        if (has_prefix(*word, "-O") || (!level && has_prefix(*word, "-g")))
            level = has_prefix(*word, "-O") ? *word : "-O0";
    return level;
}

void warn_of_plugins(document *report, const results *found) {
    const char *own = level_in(text_at(found->machine, "flags"));
    strings warnings = {0};
    EACH (kept, found->materials) {
        const char *level = level_in(kept->built_with.count ? kept->built_with.items[0] : NULL);
        if (own && level && !same(own, level) && variants_from(found, kept).count)
            add_once(&warnings, format("%s was compiled with %s, and Wedge's own variants with %s.",
                                       kept->name, level, own));
    }
    EACH (row, found->rows)
        for (const result_row *other = found->rows.items; row->code.count && other < row; other++)
            if (row->ok && other->ok && same(other->variant, row->variant) &&
                same(other->contest, row->contest) && !has_same_code(other->code, row->code))
                add_once(&warnings, format("The rows of %s are not all from the same build of it.",
                                           row->variant));
    EACH (text, warnings)
        add_text(report, WARNING, *text);
}
