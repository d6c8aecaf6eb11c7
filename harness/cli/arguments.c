#include "harness/cli/arguments.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/cli/options.h"
#include "harness/support/formats.h"

uint64_t parse_integer(const char *name, const char *text, uint64_t least, uint64_t most) {
    errno = 0;
    uint64_t value = strtoull(text, NULL, 10);
    if (!*text || text[strspn(text, "0123456789")] || errno || value < least || value > most)
        die(EXIT_BAD_INPUT, "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
            name, least, most, text);
    return value;
}

int parse_choice(const char *name, const char *text, strings choices) {
    for (size_t i = 0; i < choices.count; i++)
        if (same(choices.items[i], text))
            return (int)i;
    die(EXIT_BAD_INPUT, "%s cannot be '%s'%s", name, text, suggestion(text, choices));
}

wg_format parse_format(const char *name, const char *text) {
    wg_format found;
    const char *complaint = lookup_format(text, &found);
    if (complaint)
        die(EXIT_BAD_INPUT, "%s: %s", name, complaint);
    return found;
}

static double parse_real(const option *known, const char *text) {
    char *end;
    double value = strtod(text, &end);
    bool zero_allowed = known->kind == REAL;
    if (end == text || *end || !isfinite(value) || value < 0 || (value == 0 && !zero_allowed))
        die(EXIT_BAD_INPUT, "%s takes a number %s, not '%s'", known->name,
            zero_allowed ? "that is 0 or more" : "above 0", text);
    return value;
}

static uint64_t parse_size(const option *known, const char *text) {
    static const char units[] = "KMGT";
    char *end;
    double value = strtod(text, &end);
    const char *unit = end > text && *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
    if (unit)
        value = ldexp(value, 10 * (int)(unit - units + 1));
    end += unit ? 1 + (end[1] == 'i') : 0;
    end += toupper((unsigned char)*end) == 'B';
    if (*end || !(value >= 1 && value < 0x1p62))
        die(EXIT_BAD_INPUT, "%s takes a size such as 256M or 1.5G, not '%s'", known->name, text);
    return (uint64_t)value;
}

static void store(const option *known, const char *text, void *field) {
    if (text && !*text)
        die(EXIT_BAD_INPUT, "%s needs a value: %s", known->name, known->value);
    switch (known->kind) {
    case FLAG:
        *(bool *)field = true;
        break;
    case TEXT:
        *(const char **)field = text;
        break;
    case PATHS:
        add_once(field, text);
        break;
    case LIST: {
        strings items = split(text, ',');
        if (items.count == 0)
            die(EXIT_BAD_INPUT, "%s needs a value: %s", known->name, known->value);
        EACH (item, items)
            add_once(field, *item);
        break;
    }
    case COUNT:
        *(int *)field = (int)parse_integer(known->name, text, 1, INT32_MAX);
        break;
    case SEED:
        *(uint64_t *)field = parse_integer(known->name, text, 0, INT64_MAX);
        break;
    case SIZE:
        *(uint64_t *)field = parse_size(known, text);
        break;
    case REAL:
    case POSITIVE:
        *(double *)field = parse_real(known, text);
        break;
    case FORMAT:
        *(wg_format *)field = parse_format(known->name, text);
        break;
    case DELIMITER: {
        const char *complaint = lookup_delimiter(text, field);
        if (complaint)
            die(EXIT_BAD_INPUT, "%s %s", known->name, complaint);
        break;
    }
    case ID_STYLE:
        *(bool *)field = parse_choice(known->name, text, split(known->value, '|'));
        break;
    case CHOICE:
        *(int *)field = parse_choice(known->name, text, split(known->value, '|'));
        break;
    }
}

static const char *title(const command *chosen) {
    return *chosen->name ? format("harness %s", chosen->name) : "harness";
}

static const option *find_option(const command *chosen, const char *name) {
    strings names = {0};
    bool elsewhere = false;
    for (const option *known = known_options; known->name; known++) {
        if (known->commands & chosen->set && same(known->name, name))
            return known;
        if (known->commands & chosen->set)
            APPEND(names, known->name);
        elsewhere |= same(known->name, name);
    }
    if (elsewhere)
        die(EXIT_BAD_INPUT, "'%s' does not take %s; see '%s --help'", title(chosen), name,
            title(chosen));
    die(EXIT_BAD_INPUT, "unknown option '%s'%s", name, suggestion(name, names));
}

static void print_options(const command *chosen) {
    for (const option *known = known_options; known->name; known++)
        if (known->commands & chosen->set)
            printf("  %-26s  %s\n", format("%s %s", known->name, known->value), known->help);
}

static const char *usage(const command *chosen) {
    return format("usage: %s %s", title(chosen), chosen->operands);
}

_Noreturn static void help(const command *chosen) {
    printf("%s\n\n%s\n\n", usage(chosen), chosen->summary);
    print_options(chosen);
    printf("\nExample:\n  %s\n", chosen->example);
    exit(EXIT_SUCCESS);
}

// Returns how many words the option took.
static int take_option(const command *chosen, arguments *given, const char *word,
                       const char *next) {
    if (same(word, "--help") || same(word, "-h"))
        help(chosen);
    const char *equals = strchrnul(word, '=');
    const option *known = find_option(chosen, format("%.*s", (int)(equals - word), word));
    const char *value = *equals ? equals + 1 : NULL;
    if (known->kind == FLAG && value)
        die(EXIT_BAD_INPUT, "%s takes no value", known->name);
    bool takes_next = known->kind != FLAG && !value;
    if (takes_next)
        value = next && !has_prefix(next, "--") ? next : "";
    store(known, value, (char *)given + known->offset);
    add_once(&given->given, known->name);
    return takes_next ? 2 : 1;
}

arguments parse_arguments(const command *chosen, int count, char **words) {
    arguments given = default_arguments();
    given.command = chosen->name;
    for (int i = 0; i < count; i++)
        APPEND(given.words, words[i]);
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
            usage(chosen));
    if (given.operands.count < chosen->least_operands)
        die(EXIT_BAD_INPUT, "too few arguments\n%s", usage(chosen));
    if (contains(given.given, "--iterations") && contains(given.given, "--tolerance"))
        die(EXIT_BAD_INPUT, "give --iterations or --tolerance, and not both");
    if (given.options.follow_weights && given.unweighted)
        die(EXIT_BAD_INPUT, "give --weighted or --unweighted, and not both");
    if (given.options.isa > wg_isa_best())
        die(EXIT_BAD_INPUT, "this processor has no %s; its best level is %s",
            wg_isa_name(given.options.isa), wg_isa_name(wg_isa_best()));
    return given;
}
