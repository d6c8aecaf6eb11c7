#include "harness/plan/properties.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "common/read/java_properties.h"
#include "harness/files/files.h"
#include "harness/plan/parameters.h"
#include "harness/plan/source.h"

typedef struct {
    const char *key, *value;
    size_t line;
} property;

typedef struct properties {
    const char *path;
    const char *graph; // the name that its keys have
    property *items;
    size_t count;
} properties;

static const char ENDING[] = ".properties";

static void parse_lines(properties *all, const char *text) {
    wg_property_reader lines = {{text, text + strlen(text)}};
    while (wg_next_property(&lines))
        APPEND(*all, ((property){format("%s", lines.key), format("%s", lines.value), lines.line}));
    if (lines.too_long)
        die(EXIT_BAD_INPUT, "%s:%zu: a line may have up to %d bytes", all->path, (size_t)lines.line,
            WG_LONGEST_PROPERTY);
}

// Of two with one key, the later counts.
static const property *find(const properties *all, const char *key) {
    const char *whole = format("graph.%s.%s", all->graph, key);
    const property *found = NULL;
    EACH (each, *all)
        found = same(each->key, whole) ? each : found;
    return found;
}

static const property *need(const properties *all, const char *key) {
    if (!find(all, key))
        die(EXIT_BAD_INPUT, "%s: graph.%s.%s is missing", all->path, all->graph, key);
    return find(all, key);
}

static strings list_of(const property *listed) {
    return split(replace(replace(listed->value, "\t", ""), " ", ""), ',');
}

// The graph that has the file's own name, or else the only one.
static const char *choose_graph(const properties *all) {
    const char *mark = ".algorithms";
    strings graphs = {0};
    EACH (each, *all)
        if (has_prefix(each->key, "graph.") && has_suffix(each->key + strlen("graph."), mark))
            add_once(&graphs,
                     format("%.*s", (int)(strlen(each->key) - strlen("graph.") - strlen(mark)),
                            each->key + strlen("graph.")));
    EACH (graph, graphs)
        if (graphs.count == 1 || same(format("%s%s", *graph, ENDING), base_name(all->path)))
            return *graph;
    die(EXIT_BAD_INPUT,
        "%s: it must have a line graph.NAME.algorithms for one graph, or for the "
        "graph that has the file's name",
        all->path);
}

static const char *properties_path(const dataset *entry) {
    if (entry->path && has_suffix(entry->path, ENDING))
        return entry->path;
    const char *mark = NULL;
    for (const char *at = entry->path ? base_name(entry->path) : ""; (at = strstr(at, ".e")); at++)
        mark = at[2] == '\0' || at[2] == '.' ? at : mark;
    if (!mark)
        die(EXIT_BAD_INPUT,
            "%s: this study needs a Graphalytics data set, out of its archive; give "
            "--input NAME.properties",
            entry->path ? entry->path : entry->name);
    return format("%.*s%s", (int)(mark - entry->path), entry->path, ENDING);
}

static void put_value(settings *all, const char *name, const char *value) {
    setting given = {name};
    APPEND(given.values, value);
    put_setting(all, given);
}

static const wg_parameter *parameter_of_pair(const benchmark *row, const char *pair) {
    return wg_parameter_of(row->asked, row->solver, format("%.*s", (int)strcspn(pair, "="), pair));
}

const algorithm *parse_algorithm(toml pipeline, const benchmark *row) {
    algorithm found = {toml_text(pipeline, "algorithm"), toml_texts(pipeline, "properties")};
    if (!found.name && found.parameters.count)
        toml_fault(pipeline, "properties", "'properties' needs 'algorithm'");
    if (found.name && !row->solver)
        toml_fault(pipeline, "algorithm", "'algorithm' needs 'variant'");
    EACH (pair, found.parameters)
        if (!strchr(*pair, '=') || !parameter_of_pair(row, *pair))
            toml_fault(pipeline, "properties", "'%s' must be a parameter of %s, =, and a property",
                       *pair, row->kernel);
    return found.name ? memcpy(NEW(algorithm), &found, sizeof found) : NULL;
}

static bool is_listed(const benchmark *row, const properties *all) {
    return contains(list_of(need(all, "algorithms")), row->algorithm->name);
}

// The weights may be any of the edges' properties.
static void choose_weights(benchmark *row, const properties *all) {
    const property *weight = find(all, format("%s.weight-property", row->algorithm->name));
    if (!weight)
        return;
    strings names = list_of(need(all, "edge-properties.names"));
    if (!contains(names, weight->value))
        die(EXIT_BAD_INPUT, "%s:%zu: the edges have no property '%s'", all->path, weight->line,
            weight->value);
    if (names.count > 1)
        put_value(&row->given, "columns",
                  format("1,2,%d", 3 + choice_among("", weight->value, names)));
}

void apply_properties(benchmark *row, const dataset *entry) {
    const properties *all = entry->properties;
    if (!is_listed(row, all)) {
        row->left_out = format("%s does not list %s", base_name(all->path), row->algorithm->name);
        return;
    }
    EACH (pair, row->algorithm->parameters) {
        const wg_parameter *parameter = parameter_of_pair(row, *pair);
        const property *given =
            need(all, format("%s.%s", row->algorithm->name, strchr(*pair, '=') + 1));
        wg_error error;
        if (wg_parse_parameter(parameter, given->key, given->value, NULL, &error) != WG_OK)
            die(EXIT_BAD_INPUT, "%s:%zu: %s", all->path, given->line, error.message);
        put_value(&row->given, parameter->name, given->value);
    }
    choose_weights(row, all);
    char *ending = format("%s", row->algorithm->name);
    for (char *at = ending; *at; at++)
        *at = (char)toupper((unsigned char)*at);
    const char *path = format("%s/%s-%s", folder_of(all->path), all->graph, ending);
    row->reference_output = exists(path) ? path : NULL;
}

static void check_row(benchmark row, const dataset *entry) {
    EACH (pair, row.algorithm->parameters)
        EACH (given, row.given)
            if (same(given->name, parameter_of_pair(&row, *pair)->name))
                die(EXIT_BAD_INPUT, "this study takes --%s from %s", given->name,
                    entry->properties->path);
    apply_properties(&row, entry);
}

void read_properties(dataset *entry, benchmarks rows) {
    locate_source(entry);
    properties *all = NEW(properties);
    all->path = properties_path(entry);
    const char *text = read_text(all->path, MOST_SETTINGS_BYTES);
    if (!text)
        die(EXIT_BAD_INPUT, "%s: %s; this study takes its parameters from there", all->path,
            strerror(errno));
    parse_lines(all, text);
    all->graph = choose_graph(all);
    entry->properties = all;
    if (all->path == entry->path) {
        const char *edges =
            find(all, "edge-file") ? find(all, "edge-file")->value : format("%s.e", all->graph);
        entry->path = *edges == '/' ? edges : format("%s/%s", folder_of(all->path), edges);
        entry->name = replace(entry->name, ENDING, "");
    }
    const property *directed = need(all, "directed");
    if (strcasecmp(directed->value, "true") != 0 && strcasecmp(directed->value, "false") != 0)
        die(EXIT_BAD_INPUT, "%s:%zu: %s must be true or false", all->path, directed->line,
            directed->key);
    put_value(&entry->input, strcasecmp(directed->value, "true") == 0 ? "directed" : "undirected",
              "true");
    EACH (row, rows)
        if (row->algorithm)
            check_row(*row, entry);
}
