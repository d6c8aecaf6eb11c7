#include "harness/cli/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "harness/files/files.h"
#include "harness/plan/study.h"

static void parse_value(const wg_parameter *parameter, const char *label, const char *text,
                        void *base) {
    wg_error error;
    require(wg_parse_parameter(parameter, label, text, base, &error), &error);
}

// A member of wg_options gets the value at once, and so every row has it: a plugin may read any.
static void take_flag(const wg_parameter *parameter, const char *text, request *wanted) {
    parse_value(parameter, flag_of(parameter), text, &wanted->options);
    setting given = {parameter->name, .optional = parameter->size};
    APPEND(given.values, text);
    put_setting(&wanted->given, given);
    if (parameter->type == WG_PATH)
        protect_file(text);
}

// The rows check the name and the values, since kernels may declare one name differently.
static void take_setting(const command *chosen, const char *text, request *wanted) {
    const char *equals = strchr(text, '=');
    if (!equals || equals == text || !equals[1 + strspn(equals + 1, ",")])
        die(EXIT_BAD_INPUT, "--set takes NAME=VALUE, not '%s'", text);
    setting given = {format("%.*s", (int)(equals - text), text)};
    const wg_parameter *parameter = parameter_named(parameters_of(chosen->kernel), given.name);
    given.name = parameter ? parameter->name : given.name;
    strings values = split(equals + 1, ',');
    if (chosen->kernel || same(given.name, "columns"))
        APPEND(given.values, equals + 1);
    else
        EACH (value, values)
            add_once(&given.values, *value);
    put_setting(&wanted->given, given);
    if (parameter && parameter->type == WG_PATH)
        EACH (path, given.values)
            protect_file(*path);
}

static void store(const command *chosen, const option *known, const char *text, arguments *given) {
    static const wg_parameter kinds[] = {
        [FLAG] = {.type = WG_FLAG, .size = sizeof(bool)},
        [TEXT] = {.type = WG_TEXT, .size = sizeof(char *)},
        [COUNT] = {.type = WG_INTEGER, .least = 1, .size = sizeof(int)},
        [SEED] = {.type = WG_INTEGER, .size = sizeof(int64_t)},
        [REAL] = {.type = WG_REAL, .size = sizeof(double)},
        [POSITIVE] = {.type = WG_REAL, .positive = true, .size = sizeof(double)},
    };
    void *field = (char *)given + known->offset;
    strings items = split(text, ',');
    if (known->kind == SETTING)
        take_setting(chosen, text, &given->wanted);
    else if (known->kind == PATHS)
        add_once(field, text);
    else if (known->kind != LIST)
        parse_value(&kinds[known->kind], known->name, text, field);
    else if (items.count == 0)
        die(EXIT_BAD_INPUT, "%s needs a value: %s", known->name, known->value);
    else
        EACH (item, items)
            add_once(field, *item);
}

_Noreturn static void refuse_option(const command *chosen, const char *name) {
    strings names = {0};
    bool elsewhere = has_prefix(name, "--") && parameter_named(parameters_of(NULL), name + 2);
    for (const option *known = known_options; known->name; known++) {
        if (known->commands & chosen->set)
            APPEND(names, known->name);
        elsewhere |= same(known->name, name);
    }
    parameters all = parameters_for(chosen);
    EACH (each, all)
        APPEND(names, flag_of(*each));
    if (elsewhere)
        die(EXIT_BAD_INPUT, "'%s' does not take %s; see '%s --help'", title_of(chosen), name,
            title_of(chosen));
    die(EXIT_BAD_INPUT, "unknown option '%s'%s", name, suggestion(name, names));
}

static const char *last_value(strings words, const char *name) {
    const char *value = NULL;
    for (size_t i = 1; i < words.count; i++) {
        if (same(words.items[i - 1], name))
            value = words.items[i];
        else if (has_prefix(words.items[i], format("%s=", name)))
            value = words.items[i] + strlen(name) + 1;
    }
    return value;
}

// Returns how many words the option took.
static int take_option(const command *chosen, arguments *given, const char *word,
                       const char *next) {
    if (same(word, "--help") || same(word, "-h")) {
        print_help(chosen, last_value(given->wanted.how.command, "--variant"));
        exit(EXIT_SUCCESS);
    }
    const char *equals = strchrnul(word, '=');
    const char *name = format("%.*s", (int)(equals - word), word);
    const option *known = known_options;
    while (known->name && !(known->commands & chosen->set && same(known->name, name)))
        known++;
    const wg_parameter *parameter = known->name || !has_prefix(name, "--")
                                        ? NULL
                                        : parameter_named(parameters_for(chosen), name + 2);
    if (!known->name && !parameter)
        refuse_option(chosen, name);
    bool is_flag = parameter ? parameter->type == WG_FLAG : known->kind == FLAG;
    if (is_flag && *equals)
        die(EXIT_BAD_INPUT, "%s takes no value", name);
    const char *value = is_flag ? "true" : *equals ? equals + 1 : next;
    const char *wanted = parameter ? parameter->values : known->value;
    if (!value || !*value || (value == next && has_prefix(next, "--")))
        die(EXIT_BAD_INPUT, "%s needs a value%s", name, wanted ? format(": %s", wanted) : "");
    if (parameter)
        take_flag(parameter, value, &given->wanted);
    else
        store(chosen, known, value, given);
    return value == next ? 2 : 1;
}

arguments parse_arguments(const command *chosen, int count, char **words) {
    arguments given = default_arguments();
    given.kernel = chosen->kernel;
    for (int i = 0; i < count; i++)
        APPEND(given.wanted.how.command, words[i]);
    bool options_ended = false;
    for (int i = *chosen->name ? 2 : 1; i < count;) {
        const char *word = words[i];
        if (!options_ended && same(word, "--")) {
            options_ended = true;
            i++;
        } else if (!options_ended && word[0] == '-' && word[1]) {
            i += take_option(chosen, &given, word, i + 1 < count ? words[i + 1] : NULL);
        } else {
            APPEND(given.operands, word);
            i++;
        }
    }
    if (given.operands.count > chosen->most_operands)
        die(EXIT_BAD_INPUT, "unexpected '%s'\n%s", given.operands.items[chosen->most_operands],
            usage_of(chosen));
    if (given.operands.count < chosen->least_operands)
        die(EXIT_BAD_INPUT, "too few arguments\n%s", usage_of(chosen));
    return given;
}

bool takes_next_word(const char *word) {
    for (const option *known = known_options; known->name; known++)
        if (same(known->name, word))
            return known->kind != FLAG;
    const wg_parameter *parameter =
        has_prefix(word, "--") ? parameter_named(parameters_of(NULL), word + 2) : NULL;
    return parameter && parameter->type != WG_FLAG;
}

// A plugin's own options are not known yet, so a path after one may be its value.
static const char *find_study_file(int count, char **words) {
    const char *found = NULL;
    for (int i = 2; i < count && same(words[1], "study"); i += 1 + takes_next_word(words[i]))
        if (*words[i] != '-' && (has_suffix(words[i], ".toml") ||
                                 (strchr(words[i], '/') && !has_prefix(words[i - 1], "--"))))
            found = found ? found : words[i];
    return found;
}

strings find_plugins(int count, char **words) {
    strings paths = {0};
    for (int i = 1; i < count && !same(words[i], "--"); i++) {
        if (has_prefix(words[i], "--plugin=") && words[i][sizeof "--plugin"])
            add_once(&paths, words[i] + sizeof "--plugin");
        else if (same(words[i - 1], "--plugin") && *words[i] && !has_prefix(words[i], "--"))
            add_once(&paths, words[i]);
    }
    const char *study = find_study_file(count, words);
    strings listed = study ? plugins_of_study(study) : (strings){0};
    EACH (path, listed) {
        bool is_given = false;
        EACH (other, paths)
            is_given |= is_same_file(use_plugin(*path), use_plugin(*other));
        if (!is_given)
            APPEND(paths, *path);
    }
    return paths;
}
