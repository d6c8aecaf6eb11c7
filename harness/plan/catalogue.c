#include "harness/plan/catalogue.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/plan/synthetic.h"
#include "harness/support/files.h"
#include "harness/support/formats.h"
#include "harness/support/toml.h"

enum { CATALOGUE_FORMAT = 1 };

const char *count_name(count_kind kind) {
    static const char *const names[COUNT_KINDS] = {
        "vertices", "arcs", "edges", "triangles", "mutual_edges", "mutual_triangles",
    };
    return names[kind];
}

static dataset new_dataset(const char *name) {
    dataset entry = {.name = printable(name), .recipe = {.seed = 1}};
    for (count_kind kind = 0; kind < COUNT_KINDS; kind++)
        entry.counts[kind] = NAN;
    return entry;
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
        entry->path = *path == '/' ? path : format("%s/%s", folder_of(table.file), path);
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

static wg_input_options parse_input(toml table) {
    wg_input_options input = {
        .header = (wg_header)toml_choice(table, "header", split("auto yes no", ' '), 0),
        .text_ids = toml_choice(table, "ids", split("auto text", ' '), 0),
        .undirected = toml_flag(table, "undirected"),
        .columns = toml_text(table, "columns"),
        .member = toml_text(table, "member"),
        .directed = toml_flag(table, "directed"),
        .bipartite = toml_flag(table, "bipartite"),
        .decimal = (wg_decimal)toml_choice(table, "decimal", split("auto point comma", ' '), 0),
        .zero_weights =
            (wg_zero_weights)toml_choice(table, "zero_weights", split("auto keep drop", ' '), 0),
        .missing = (wg_missing)toml_choice(table, "missing", split("auto keep drop", ' '), 0),
        .comments = (wg_comments)toml_choice(table, "comments", split("auto yes no", ' '), 0),
    };
    const char *complaint = toml_text(table, "format")
                                ? lookup_format(toml_text(table, "format"), &input.format)
                                : NULL;
    if (complaint)
        toml_fault(table, "format", "%s", complaint);
    const char *delimiter = toml_text(table, "delimiter");
    if (delimiter && (complaint = lookup_delimiter(delimiter, &input.delimiter)))
        toml_fault(table, "delimiter", "'delimiter' %s", complaint);
    return input;
}

wg_input_options input_options_for(const dataset *entry, wg_input_options given) {
    given.format = given.format ? given.format : entry->input.format;
    given.header = given.header ? given.header : entry->input.header;
    given.columns = given.columns ? given.columns : entry->input.columns;
    given.member = given.member ? given.member : entry->input.member;
    given.text_ids |= entry->input.text_ids;
    given.decimal = given.decimal ? given.decimal : entry->input.decimal;
    given.delimiter = (char)(given.delimiter ? given.delimiter : entry->input.delimiter);
    given.zero_weights = given.zero_weights ? given.zero_weights : entry->input.zero_weights;
    given.missing = given.missing ? given.missing : entry->input.missing;
    given.comments = given.comments ? given.comments : entry->input.comments;
    given.bipartite |= entry->input.bipartite;
    if (!given.directed && !given.undirected) {
        given.directed = entry->input.directed;
        given.undirected = entry->input.undirected;
    }
    return given;
}

static dataset parse_entry(toml table) {
    toml_check_keys(table, "name default generate scale seed path url file sha256 format header "
                           "ids undirected directed bipartite columns member decimal delimiter "
                           "zero_weights missing comments "
                           "vertices arcs edges triangles "
                           "mutual_edges mutual_triangles");
    dataset entry = new_dataset(toml_required_text(table, "name"));
    entry.origin = table.file;
    entry.usual = toml_flag(table, "default");
    entry.input = parse_input(table);
    parse_source(table, &entry);
    for (count_kind kind = 0; kind < COUNT_KINDS; kind++)
        if (toml_member(table, count_name(kind)).node)
            entry.counts[kind] = (double)toml_integer(table, count_name(kind), 0, INT64_MAX, 0);
    return entry;
}

static dataset *entry_named(datasets known, const char *name) {
    EACH (entry, known)
        if (same(entry->name, name))
            return entry;
    return NULL;
}

static datasets parse_catalogue(toml root) {
    toml_check_keys(root, "format dataset");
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

datasets load_catalogue(const char *path) {
    datasets built_in =
        parse_catalogue(toml_parse("datasets.toml", embedded("datasets.toml"), CATALOGUE_FORMAT));
    path = path ? path : getenv("WEDGE_CATALOGUE");
    if (!path || !*path)
        return built_in;
    datasets known = parse_catalogue(toml_load(path, CATALOGUE_FORMAT));
    bool own_defaults = false;
    EACH (entry, known)
        own_defaults |= entry->usual;
    EACH (entry, built_in) {
        entry->usual &= !own_defaults;
        if (!entry_named(known, entry->name))
            APPEND(known, *entry);
    }
    return known;
}

const char *lookup_dataset(datasets known, const char *name, dataset *found) {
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
