#include "harness/measure/build.h"

#include <math.h>
#include <signal.h>
#include <string.h>

#include "harness/files/files.h"
#include "harness/files/leftovers.h"
#include "harness/measure/resident.h"
#include "harness/results/folder.h"

static bool is_among(const char *word, const char *options) {
    return contains(split(options, ' '), format("%.*s", (int)strcspn(word, "="), word));
}

// The options that are in `options`, each as one word; or with `keep` false all the other words.
static strings pick_options(strings command, const char *options, bool keep) {
    strings picked = {0};
    for (size_t i = 1; i < command.count; i++) {
        const char *word = command.items[i];
        bool among = is_among(word, options);
        if (among && !strchr(word, '=') && !is_among(word, "--no-flame --full --strict"))
            word = format("%s=%s", word, command.items[++i]);
        if (among == keep)
            APPEND(picked, word);
    }
    return picked;
}

static program program_of(const build *side, strings words) {
    return (program){concatenate((strings){(const char **)&side->path, 1}, words)};
}

static const char *complaint_of(program_result result) {
    strings lines = result.errors;
    return result.started && lines.count ? printable(lines.items[lines.count - 1])
           : result.failure              ? result.failure
                                         : "it is not Wedge's harness";
}

static build open_build(const method *how, const char *path, strings plugins, bool with_peers) {
    const char *replaced =
        format("--against --out --repeat --processes --budget --plots --counters --no-flame "
               "--noise --strict --baseline --suite --dataset --input --full --order-seed "
               "--variant --kernel --plugin%s",
               with_peers ? "" : " --peer");
    build side = {path, concatenate(pick_options(how->command, replaced, false), plugins)};
    program_result result =
        run_program(program_of(&side, concatenate(split("list", ' '), plugins)));
    if (result.failure || !strstr(join(result.output, " "), "read/"))
        die(EXIT_BAD_INPUT, "--against %s: %s", how->against, complaint_of(result));
    side.listing = split(join(result.output, " "), ' ');
    result = run_program(program_of(&side, split("--take-turns", ' ')));
    side.can_reside = contains(result.output, TURNS_VERSION);
    return side;
}

// In place of the only plugin, or of the one whose file has the same name.
static strings with_plugin(strings plugins, const char *path) {
    strings changed = {0};
    size_t count = 0;
    EACH (word, plugins) {
        bool meant = plugins.count == 1 || same(base_name(strchr(*word, '=') + 1), base_name(path));
        APPEND(changed, meant ? format("--plugin=%s", path) : *word);
        count += meant;
    }
    if (count != 1)
        die(EXIT_BAD_INPUT, "--against %s: it stands in for one --plugin, %s", path,
            plugins.count ? "which among several must have the same file name"
                          : "and none is given");
    return changed;
}

void open_builds(const method *how, build *own, build *other) {
    strings plugins = pick_options(how->command, "--plugin", true);
    *own = open_build(how, own_path(), plugins, true);
    *other = has_suffix(how->against, ".so") || strstr(base_name(how->against), ".so.")
                 ? open_build(how, own_path(), with_plugin(plugins, how->against), false)
                 : open_build(how, how->against, plugins, false);
}

void start_short_run(build *side, const short_run *asked, strings variants) {
    static int count;
    const dataset *entry = asked->entry;
    if (asked->kernel && variants.count == 0)
        return;
    side->out = format("%s/turn-%d", job_folder(), count++);
    strings words = concatenate(split(asked->resident ? "--take-turns" : "", ' '), side->words);
    words = concatenate(words, split("--no-flame --plots=none", ' '));
    if (!asked->resident)
        APPEND(words, "--repeat=1");
    bool counted = asked->round == 0 && asked->counters.count;
    APPEND(words, format("--counters=%s", counted ? join(asked->counters, ",") : "none"));
    APPEND(words, format("--out=%s", side->out));
    // Only a catalogue of the user's is known to both builds.
    APPEND(words, entry->origin && !entry->built_in ? format("--dataset=%s", entry->name)
                                                    : format("--input=%s", asked->file.path));
    if (asked->kernel)
        APPEND(words, format("--variant=%s", join(variants, ",")));
    side->running = start_program(program_of(side, words), asked->resident);
}

static void append_all(samples *whole, samples more) {
    EACH (value, more)
        APPEND(*whole, *value);
}

// Each sample of a short run is a round and a process of its own.
static void merge_row(build *side, const result_row *part, const short_run *asked) {
    if (!counterpart(side->run, part)) {
        result_row first = *part;
        first.rounds = first.processes = first.first_seconds = first.quality = (samples){0};
        APPEND(side->run->rows, first);
        APPEND(side->taken, (sample_list){0});
    }
    ptrdiff_t at = counterpart(side->run, part) - side->run->rows.items;
    result_row *whole = &side->run->rows.items[at];
    if (part->total.count == 0)
        APPEND(side->taken.items[at], part->pooled);
    for (size_t i = 0; i < part->total.count; i++) {
        sample one = part->pooled;
        one.phases.count = 0;
        EACH (phase, part->pooled.phases)
            APPEND(one.phases,
                   ((phase_times){
                       phase->name, {phase->seconds.items + i, 1}, phase->counters, phase->steps}));
        APPEND(side->taken.items[at], one);
        double number = (double)whole->processes.count;
        APPEND(whole->processes, number);
        APPEND(whole->rounds, asked->resident ? part->total.rounds[i] : asked->round);
    }
    append_all(&whole->first_seconds, part->first_seconds);
    append_all(&whole->quality, part->quality);
}

static void merge_run(build *side, const results *part, const short_run *asked) {
    const dataset *entry = asked->entry;
    if (!side->run) {
        side->run = memcpy(NEW(results), part, sizeof *part);
        side->run->rows.count = side->run->datasets.count = side->run->kernels.count = 0;
    }
    results *run = side->run;
    EACH (about, part->kernels)
        if (!facts_of_kernel(run, about->name)->name)
            APPEND(run->kernels, *about);
    EACH (reason, part->bad_input)
        add_once(&run->bad_input, *reason);
    if (!facts_of_dataset(run, entry->name)->name)
        add_dataset(run, entry->name, describe_source(entry));
    // Each kernel's run knows only of its own graph.
    EACH (about, part->datasets)
        merge_facts(&run->datasets.items[run->datasets.count - 1], *about);
    EACH (row, part->rows) {
        row->dataset = entry->name;
        if ((!asked->kernel || same(row->kernel, asked->kernel)) &&
            !contains(asked->decided, row_key(row)) && !same(row->pooled.reason, NOT_ORDERED))
            merge_row(side, row, asked);
    }
}

void end_short_run(build *side, const short_run *asked) {
    if (!side->running.link.pid)
        return;
    if (interrupted())
        kill(side->running.link.pid, SIGTERM);
    program_result result = await_program(&side->running);
    if (describe_change_of(&asked->file))
        die(EXIT_BAD_INPUT, "%s", describe_change_of(&asked->file));
    const char *text = read_file(results_file(side->out));
    const results *part = text && *text ? load_results(side->out) : NULL;
    if (!interrupted() && (!part || !part->complete))
        die(result.exit_status == EXIT_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_RUN_FAILED, "%s: %s",
            side->path, replace(complaint_of(result), asked->file.path, asked->entry->name));
    if (part)
        merge_run(side, part, asked);
}

void pool_rows(build *side) {
    for (size_t i = 0; i < side->taken.count; i++) {
        result_row *row = &side->run->rows.items[i];
        row->pooled = pool_samples(side->taken.items[i], quality_field_of(side->run, row));
        complete_row(row);
    }
}
