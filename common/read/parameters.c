// The parameters that every kernel has.
#include "common/read/parameters.h"

#include "common/choices.h"
#include "common/read/formats/format.h"

wg_status wg_look_up_format(const char *label, const char *text, int64_t *format, wg_error *error) {
    *format = WG_FORMAT_AUTO;
    for (const wg_format_descriptor *const *known = wg_formats; *known; known++)
        if (wg_field_is_among(wg_field_of(text), (*known)->names))
            *format = (*known)->id;
    if (*format || strcmp(text, "auto") == 0)
        return WG_OK;
    wg_fail(error, WG_BAD_INPUT, "%s: there is no format '%.200s'", label, text);
    for (const wg_format_descriptor *const *known = wg_formats; *known; known++)
        wg_add_choice(error, known == wg_formats, (*known)->names, strcspn((*known)->names, " "));
    return WG_BAD_INPUT;
}

static const struct delimiter {
    const char *name, *text;
    char mark;
} delimiters[] = {
    {"tab", "\t", '\t'},
    {"space", " ", ' '},
    {"comma", ",", ','},
    {"semicolon", ";", ';'},
    {"pipe", "|", '|'},
    {"colon", ":", ':'},
    {"double-colon", "::", WG_DOUBLE_COLON},
    {"arrow", "->", WG_ARROW},
    {NULL},
};

static wg_status look_up_delimiter(const char *label, const char *text, int64_t *mark,
                                   wg_error *error) {
    for (const struct delimiter *known = delimiters; known->name; known++) {
        *mark = (unsigned char)known->mark;
        if (strcmp(text, known->name) == 0 || strcmp(text, known->text) == 0)
            return WG_OK;
    }
    wg_fail(error, WG_BAD_INPUT, "%s cannot be '%.200s'", label, text);
    for (const struct delimiter *known = delimiters; known->name; known++)
        wg_add_choice(error, known == delimiters, known->name, strlen(known->name));
    return WG_BAD_INPUT;
}

const char *wg_delimiter_name(char delimiter) {
    const struct delimiter *known = delimiters;
    while (known->name && known->mark != delimiter)
        known++;
    return known->name;
}

static wg_status look_up_isa(const char *label, const char *text, int64_t *isa, wg_error *error) {
    for (*isa = 0; *isa < WG_ISA_COUNT && strcmp(wg_isa_name((wg_isa)*isa), text) != 0;)
        ++*isa;
    if (*isa == WG_ISA_COUNT)
        return wg_fail(error, WG_BAD_INPUT,
                       "%s cannot be '%.200s'; choose from scalar, avx2, avx512", label, text);
    if (*isa > wg_isa_best())
        return wg_fail(error, WG_BAD_INPUT, "this processor has no %s; its best level is %s", text,
                       wg_isa_name(wg_isa_best()));
    return WG_OK;
}

#define PARAMETER(...) (&(const wg_parameter){__VA_ARGS__})

static const wg_parameter *const common[] = {
    PARAMETER("edges", WG_CHOICE, "or", "join a and b if either arc exists, or both", "or|and",
              WG_OPTION(edges)),
    PARAMETER("undirected", WG_FLAG, NULL, "each line stands for both directions",
              WG_OPTION(input.undirected)),
    PARAMETER("directed", WG_FLAG, NULL, "each line is one arc, whatever the file says",
              .excludes = "undirected", WG_OPTION(input.directed)),
    PARAMETER("bipartite", WG_FLAG, NULL, "the two columns number different vertices",
              WG_OPTION(input.bipartite)),
    PARAMETER("unweighted", WG_FLAG, NULL, "ignore the weights", WG_OPTION(unweighted)),
    PARAMETER("zero_weights", WG_CHOICE, NULL, "whether a row of weight 0 is an edge",
              "auto|keep|drop", WG_OPTION(input.zero_weights)),
    PARAMETER("missing", WG_CHOICE, NULL, "whether NA is a name, or its row is no edge",
              "auto|keep|drop", WG_OPTION(input.missing)),
    PARAMETER("comments", WG_CHOICE, NULL, "whether a line that starts like #word is a comment",
              "auto|yes|no", WG_OPTION(input.comments)),
    PARAMETER("format", WG_CHOICE, NULL, "edges, adjacency, matrix, mtx, graphml, bin, ...", "NAME",
              .look_up = wg_look_up_format, WG_OPTION(input.format)),
    PARAMETER("ids", WG_CHOICE, NULL, "take any word as an id, or go by the labels",
              "auto|text|label", WG_OPTION(input.ids)),
    PARAMETER("undeclared", WG_CHOICE, NULL, "whether an end that is not declared is a vertex",
              "refuse|add", WG_OPTION(input.undeclared)),
    PARAMETER("header", WG_CHOICE, NULL, "whether a table starts with headings", "auto|yes|no",
              WG_OPTION(input.header)),
    PARAMETER("columns", WG_TEXT, NULL, "by heading, or by number from 1", "FROM,TO[,WEIGHT]",
              WG_OPTION(input.columns)),
    PARAMETER("delimiter", WG_CHOICE, NULL, "tab, space, comma, semicolon, pipe, colon, :: or ->",
              "NAME", .look_up = look_up_delimiter, WG_OPTION(input.delimiter)),
    PARAMETER("decimal", WG_CHOICE, NULL, "the decimal mark in weights", "auto|point|comma",
              WG_OPTION(input.decimal)),
    PARAMETER("member", WG_TEXT, NULL, "the file in a zip or tar, or the network in a file",
              "NAME|NUMBER", WG_OPTION(input.member)),
    PARAMETER("isa", WG_CHOICE, NULL, "highest instruction set to use (the best)",
              "scalar|avx2|avx512", .tuning = true, .look_up = look_up_isa, WG_OPTION(isa)),
    NULL,
};

const wg_parameter *const *wg_common_parameters(void) {
    return common;
}
