#include "harness/plan/peers.h"

#include <stdlib.h>
#include <string.h>

#include "harness/files/files.h"
#include "harness/files/toml.h"
#include "harness/plan/parameters.h"
#include "harness/plan/variants.h"
#include "harness/results/settings.h"

enum { PEER_FORMAT = 1 };

static const peer_input inputs[] = {
    {"original", "original.el", WG_FORMAT_AUTO, -1},
    {"arcs", "arcs.el", WG_FORMAT_EDGES},
    {"edges", "el", WG_FORMAT_EDGES},
    {"mtx", "mtx", WG_FORMAT_MTX, 1},
    {"metis", "graph", WG_FORMAT_METIS, 1},
    {"bin", "bin", WG_FORMAT_BIN},
    {"sg", "sg", .layout = WG_SG_ROWS},
    {"wsg", "wsg", .layout = WG_WSG_ROWS},
    {"csr", "csr", .layout = WG_CSR_ROWS},
    {"gbbs", "gbbs.bin", .layout = WG_GBBS_ROWS},
};

static pattern *parse_pattern(toml table, const char *key) {
    const char *text = toml_text(table, key);
    if (!text)
        return NULL;
    pattern *made = NEW(pattern);
    made->text = text;
    if (regcomp(&made->compiled, text, REG_EXTENDED | REG_NEWLINE) != 0 ||
        made->compiled.re_nsub < 1)
        toml_fault(table, key,
                   "'%s' must be an extended regular expression with a group around the number",
                   key);
    return made;
}

// {env:NAME} and {env:NAME:otherwise}
static const char *expand_environment(peer *program, const char *word) {
    const char *open = strstr(word, "{env:");
    const char *close = open ? strchr(open, '}') : NULL;
    if (!close)
        return word;
    strings parts = split(format("%.*s", (int)(close - open - 5), open + 5), ':');
    const char *value = parts.count ? use_variable(parts.items[0]) : NULL;
    if (!value && parts.count < 2) {
        program->lack = format("set the variable %s to say where this program is",
                               parts.count ? parts.items[0] : "that it names");
        return word;
    }
    return format("%.*s%s%s", (int)(open - word), word, value ? value : parts.items[1],
                  expand_environment(program, close + 1));
}

static const char *load_script(toml table) {
    const char *name = toml_text(table, "script");
    if (!name)
        return NULL;
    const char *path = path_beside(table.file, name);
    const char *text = use_description(SCRIPT_FILE, path, table.built_in);
    if (!text)
        toml_fault(table, "script", "cannot read %s", path);
    return text;
}

static const wg_parameter *parameter_of_need(const peer *program, const char *need) {
    return wg_parameter_of(program->asked, NULL, format("%.*s", (int)strcspn(need, "="), need));
}

static peer parse_peer(toml table) {
    toml_check_keys(table, "name kernel input command script serial warm differs only answer "
                           "seconds seconds_from unit");
    peer program = {
        .name = printable(toml_required_text(table, "name")),
        .file = table.file,
        .only = toml_texts(table, "only"),
        .asked = kernel_named(toml_required_text(table, "kernel")),
        .serial = toml_flag(table, "serial"),
        .warm = toml_flag(table, "warm"),
        .differences = toml_texts(table, "differs"),
        .script = load_script(table),
        .answer = parse_pattern(table, "answer"),
        .seconds = parse_pattern(table, "seconds"),
        .seconds_from = parse_pattern(table, "seconds_from"),
        .unit = toml_number(table, "unit", 1),
    };
    if (!program.asked)
        toml_fault(table, "kernel", "there is no kernel '%s'; 'harness list' names them",
                   toml_text(table, "kernel"));
    EACH (need, program.only)
        if (!parameter_of_need(&program, *need))
            toml_fault(table, "only", "'%s' names no parameter of %s", *need,
                       program.asked->kernel->name);
    toml_required_text(table, "input");
    strings names = {0};
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        APPEND(names, inputs[i].name);
    program.input = &inputs[toml_choice(table, "input", names, 0)];
    strings words = toml_texts(table, "command");
    if (words.count < 2)
        toml_fault(table, "command", "'command' is a list: the program, then its arguments");
    EACH (word, words)
        *word = expand_environment(&program, *word);
    program.command = words;
    if (passes_on(&program, "trials") && !program.seconds)
        toml_fault(table, "command", "a program that takes {trials} needs 'seconds', to time each");
    // It will run in a scratch folder.
    char *absolute = strchr(program.command.items[0], '/')
                         ? realpath(folder_of(program.command.items[0]), NULL)
                         : NULL;
    if (absolute)
        program.command.items[0] = format("%s/%s", absolute, base_name(program.command.items[0]));
    free(absolute);
    return program;
}

peers load_peers(strings names) {
    peers all = {0};
    EACH (name, names) {
        toml root = toml_find("peers", PEER_FILE, *name, PEER_FORMAT);
        toml_check_keys(root, "format program");
        toml_list tables = toml_tables(root, "program");
        if (tables.count == 0)
            toml_fault(root, NULL, "there is no [[program]]");
        EACH (table, tables)
            APPEND(all, parse_peer(*table));
    }
    return all;
}

bool passes_on(const peer *program, const char *parameter) {
    const char *words = join(program->command, " ");
    return strstr(words, format("{%s}", parameter)) || strstr(words, format("{%s:", parameter));
}

const char *why_peer_cannot(const benchmark *row) {
    EACH (need, row->program->only) {
        const wg_parameter *parameter = parameter_of_need(row->program, *need);
        const char *value = value_for(row->given, parameter);
        const char *wanted = strchr(*need, '=');
        if (wanted && !wanted[1] && value && !is_default(parameter, value))
            return format("it cannot follow --%s", parameter->name);
        if (wanted ? wanted[1] && !same(value, wanted + 1) : !value)
            return format("it runs only with --%s", replace(*need, "=", " "));
    }
    return NULL;
}
