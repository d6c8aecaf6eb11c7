#include "harness/plan/catalogue.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/files/files.h"
#include "harness/files/formats.h"
#include "harness/plan/parameters.h"
#include "harness/plan/variants.h"

enum { CATALOGUE_FORMAT = 1 };

strings count_names(void) {
    strings names = split("vertices arcs edges", ' ');
    kernels all = known_kernels();
    EACH (kernel, all)
        if ((*kernel)->exact && !(*kernel)->has_source && !(*kernel)->kernel->directed)
            add_once(&names, wg_claim_of(*kernel));
    return names;
}

double listed_count(const dataset *entry, const char *name) {
    EACH (listed, entry->counts)
        if (same(listed->name, name))
            return listed->value;
    return NAN;
}

static dataset new_dataset(const char *name) {
    return (dataset){.name = printable(name), .recipe = {.seed = 1}};
}

static void parse_source(toml table, dataset *entry) {
    const char *path = toml_text(table, "path");
    entry->url = toml_text(table, "url");
    entry->sha256 = toml_text(table, "sha256");
    entry->files = toml_texts(table, "file");
    if (!!path + !!toml_text(table, "generate") + (entry->url || entry->files.count) != 1)
        toml_fault(table, NULL, "'%s' needs one of 'generate', 'path', and 'url' or 'file'",
                   entry->name);
    if (entry->sha256 &&
        (strlen(entry->sha256) != 64 || strspn(entry->sha256, "0123456789abcdefABCDEF") != 64))
        toml_fault(table, "sha256", "a SHA-256 is 64 hexadecimal digits");
    if (entry->url && !has_prefix(entry->url, "http://") && !has_prefix(entry->url, "https://"))
        toml_fault(table, "url", "the address must start with http:// or https://");
    if (entry->url && entry->files.count == 0)
        APPEND(entry->files, base_name(format("%.*s", (int)strcspn(entry->url, "?#"), entry->url)));
    EACH (file, entry->files)
        if (!**file || **file == '.' || strchr(*file, '/'))
            toml_fault(table, "file", "'file' must be a plain file name, not '%s'", *file);
    if (path)
        entry->path = path_beside(table.file, path);
    if (path || entry->files.count)
        return;
    entry->recipe = (wg_recipe){
        .kind = (wg_graph_kind)toml_choice(table, "generate", graph_kinds(), 0),
        .scale = (int)toml_integer(table, "scale", WG_MIN_SCALE, WG_MAX_SCALE, 0),
        .seed = (uint64_t)toml_integer(table, "seed", 0, INT64_MAX, 1),
    };
    if (!entry->recipe.scale)
        toml_fault(table, NULL, "'scale' is missing");
}

// The common parameters that say how a file is read.
static parameters input_parameters(void) {
    parameters all = {0};
    for (const wg_parameter *const *common = wg_common_parameters(); *common; common++)
        if ((*common)->offset - offsetof(wg_options, input) < sizeof(wg_input_options))
            APPEND(all, *common);
    return all;
}

static dataset parse_entry(toml table) {
    strings keys = split("name default generate scale seed path url file sha256", ' ');
    parameters reading = input_parameters();
    EACH (parameter, reading)
        APPEND(keys, (*parameter)->name);
    strings counts = count_names();
    for (size_t i = 2, end = counts.count; i < end; i++)
        APPEND(counts, format("mutual_%s", counts.items[i]));
    toml_check_keys(table, format("%s %s", join(keys, " "), join(counts, " ")));
    dataset entry = new_dataset(toml_required_text(table, "name"));
    entry.origin = table.file;
    entry.by_default = toml_flag(table, "default");
    EACH (parameter, reading) {
        strings values = toml_values(table, *parameter);
        if (values.count > 1)
            toml_fault(table, (*parameter)->name, "'%s' takes one value", (*parameter)->name);
        if (values.count)
            APPEND(entry.input, ((setting){(*parameter)->name, values}));
    }
    parse_source(table, &entry);
    EACH (name, counts)
        if (toml_member(table, *name).node)
            APPEND(entry.counts,
                   ((known_count){*name, (double)toml_integer(table, *name, 0, INT64_MAX, 0)}));
    return entry;
}

static dataset *entry_named(datasets known, const char *name) {
    EACH (entry, known)
        if (same(entry->name, name))
            return entry;
    return NULL;
}

static datasets parse_catalogue(toml root) {
    toml_check_keys(root, "format dataset suite");
    datasets entries = {0};
    toml_list tables = toml_tables(root, "dataset");
    EACH (table, tables) {
        dataset entry = parse_entry(*table);
        if (entry_named(entries, entry.name))
            toml_fault(*table, "name", "'%s' is listed twice", entry.name);
        APPEND(entries, entry);
    }
    return entries;
}

static toml built_in_catalogue(void) {
    return toml_parse("datasets.toml", embedded("datasets.toml"), CATALOGUE_FORMAT);
}

static const char *own_catalogue(const char *path) {
    path = path ? path : use_variable("WEDGE_CATALOGUE");
    return path && *path ? path : NULL;
}

datasets load_catalogue(const char *path) {
    datasets built_in = parse_catalogue(built_in_catalogue());
    EACH (entry, built_in)
        entry->built_in = true;
    if (!own_catalogue(path))
        return built_in;
    datasets known =
        parse_catalogue(toml_load(CATALOGUE_FILE, own_catalogue(path), CATALOGUE_FORMAT));
    bool own_defaults = false;
    EACH (entry, known)
        own_defaults |= entry->by_default;
    EACH (entry, built_in) {
        entry->by_default &= !own_defaults;
        if (!entry_named(known, entry->name))
            APPEND(known, *entry);
    }
    return known;
}

static const char *lookup_dataset(datasets known, const char *name, dataset *found) {
    *found = entry_named(known, name) ? *entry_named(known, name) : new_dataset(name);
    if (found->origin)
        return NULL;
    wg_recipe *recipe = &found->recipe;
    for (recipe->kind = 0; recipe->kind < WG_KIND_COUNT; recipe->kind++)
        for (recipe->scale = WG_MIN_SCALE; recipe->scale <= WG_MAX_SCALE; recipe->scale++)
            if (same(name, format("%s-%d", wg_kind_name(recipe->kind), recipe->scale)))
                return NULL;
    strings names = {0};
    EACH (other, known)
        APPEND(names, other->name);
    return format("unknown data set '%s'%s", name,
                  exists(name) ? "; use --input for a file" : suggestion(name, names));
}

strings listed_datasets(toml table, datasets known) {
    strings names = toml_texts(table, "datasets");
    EACH (name, names) {
        const char *complaint = lookup_dataset(known, *name, &(dataset){0});
        if (complaint)
            toml_fault(table, "datasets", "%s", complaint);
    }
    return names;
}

static void add_suites(suites *all, toml root, datasets known) {
    toml_list tables = toml_tables(root, "suite");
    EACH (table, tables) {
        toml_check_keys(*table, "name datasets");
        suite entry = {printable(toml_required_text(*table, "name")),
                       listed_datasets(*table, known)};
        if (entry.members.count == 0)
            toml_fault(*table, NULL, "'datasets' is missing");
        APPEND(*all, entry);
    }
}

suites load_suites(const char *path) {
    suites all = {0};
    datasets known = load_catalogue(path);
    if (own_catalogue(path))
        add_suites(&all, toml_load(CATALOGUE_FILE, own_catalogue(path), CATALOGUE_FORMAT), known);
    add_suites(&all, built_in_catalogue(), known);
    return all;
}

dataset find_dataset(datasets known, const char *name) {
    dataset found;
    const char *complaint = lookup_dataset(known, name, &found);
    if (complaint)
        die(EXIT_BAD_INPUT, "%s", complaint);
    return found;
}

dataset dataset_from_file(const char *path) {
    dataset entry = new_dataset(same(path, "-") ? "stdin" : graph_name(base_name(path)));
    entry.path = path;
    return entry;
}

const char *describe_source(const dataset *entry) {
    if (entry->path)
        return printable(entry->path);
    return entry->url ? "download" : entry->files.count ? "under WEDGE_DATA" : "generated";
}
