#include "harness/plan/peers.h"

#include <stdlib.h>
#include <string.h>

#include "harness/plan/variants.h"
#include "harness/support/files.h"
#include "harness/support/toml.h"

enum { PEER_FORMAT = 1 };

static regex_t *parse_pattern(toml table, const char *key) {
    const char *text = toml_text(table, key);
    if (!text)
        return NULL;
    regex_t *pattern = NEW(regex_t);
    if (regcomp(pattern, text, REG_EXTENDED | REG_NEWLINE) != 0 || pattern->re_nsub < 1)
        toml_fault(table, key,
                   "'%s' must be an extended regular expression with a group around the number",
                   key);
    return pattern;
}

// {env:NAME} and {env:NAME:otherwise}
static const char *expand_environment(toml table, const char *word) {
    const char *open = strstr(word, "{env:");
    const char *close = open ? strchr(open, '}') : NULL;
    if (!close)
        return word;
    strings parts = split(format("%.*s", (int)(close - open - 5), open + 5), ':');
    const char *value = parts.count ? getenv(parts.items[0]) : NULL;
    if (!value && parts.count < 2)
        toml_fault(table, "command", "set the variable %s to say where this program is",
                   parts.count ? parts.items[0] : "named here");
    return format("%.*s%s%s", (int)(open - word), word, value ? value : parts.items[1],
                  expand_environment(table, close + 1));
}

static const char *load_script(toml table) {
    const char *name = toml_text(table, "script");
    if (!name)
        return NULL;
    const char *path = format("%s/%s", folder_of(table.file), name);
    const char *text = table.built_in ? embedded(path) : read_file(*name == '/' ? name : path);
    if (!text)
        toml_fault(table, "script", "cannot read %s", path);
    return text;
}

static peer parse_peer(toml table) {
    toml_check_keys(table,
                    "name kernel input command script serial answer seconds seconds_from unit");
    peer program = {
        .name = printable(toml_required_text(table, "name")),
        .asked = kernel_named(toml_required_text(table, "kernel")),
        .serial = toml_flag(table, "serial"),
        .script = load_script(table),
        .answer = parse_pattern(table, "answer"),
        .seconds = parse_pattern(table, "seconds"),
        .seconds_from = parse_pattern(table, "seconds_from"),
        .unit = toml_number(table, "unit", 1),
    };
    if (!program.asked)
        toml_fault(table, "kernel", "there is no kernel '%s'; 'harness list' names them",
                   toml_text(table, "kernel"));
    toml_required_text(table, "answer");
    toml_required_text(table, "input");
    const wg_format formats[] = {WG_FORMAT_AUTO,  WG_FORMAT_EDGES, WG_FORMAT_MTX,
                                 WG_FORMAT_METIS, WG_FORMAT_BIN,   WG_FORMAT_SG};
    program.input =
        formats[toml_choice(table, "input", split("original edges mtx metis bin sg", ' '), 0)];
    strings words = toml_texts(table, "command");
    if (words.count < 2)
        toml_fault(table, "command", "'command' is a list: the program, then its arguments");
    EACH (word, words)
        *word = expand_environment(table, *word);
    program.command = words;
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
        toml root = toml_find("peers", "peer", *name, PEER_FORMAT);
        toml_check_keys(root, "format program");
        toml_list tables = toml_tables(root, "program");
        if (tables.count == 0)
            toml_fault(root, NULL, "there is no [[program]]");
        EACH (table, tables)
            APPEND(all, parse_peer(*table));
    }
    return all;
}
