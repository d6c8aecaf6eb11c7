// wedge-filter: the steps of triangle counting as filters for Hadoop Streaming, Spark or a shell.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mapreduce/filters.h"

enum { TABLE = 1, COLOURS = 2, EDGES = 4 };

static const struct {
    const char *name;
    unsigned operands;
    filter *run;
} filters[] = {
    {"degree-map", 0, map_degrees},
    {"sum", 0, sum_values},
    {"rank-map", 0, map_ranks},
    {"rank-reduce", 0, reduce_ranks},
    {"index", TABLE, write_table},
    {"orient-map", TABLE, map_orient},
    {"orient-reduce", EDGES, reduce_orient},
    {"intersect-map", 0, map_intersect},
    {"intersect-reduce", 0, reduce_intersect},
    {"part-map", TABLE | COLOURS, map_parts},
    {"part-reduce", COLOURS | EDGES, reduce_parts},
};
enum { FILTER_COUNT = sizeof filters / sizeof *filters };

static int print_usage(FILE *to) {
    fputs("Each reads records on standard input and writes records on standard output:\n", to);
    for (size_t i = 0; i < FILTER_COUNT; i++)
        fprintf(to, "  wedge-filter %s%s%s%s\n", filters[i].name,
                filters[i].operands & TABLE ? " TABLE" : "",
                filters[i].operands & COLOURS ? " COLOURS" : "",
                filters[i].operands & EDGES ? " or|and" : "");
    return to == stdout ? 0 : 2;
}

// `words` ends with NULL.
static bool parse_operands(unsigned wanted, char **words, settings *given) {
    if (wanted & TABLE && !(given->table = *words++))
        return false;
    if (wanted & COLOURS) {
        char *end;
        unsigned long colours = *words ? strtoul(*words++, &end, 10) : 0;
        if (colours < 1 || colours > MOST_COLOURS || *end)
            return false;
        given->colours = (uint32_t)colours;
    }
    if (wanted & EDGES) {
        if (!*words || (strcmp(*words, "or") != 0 && strcmp(*words, "and") != 0))
            return false;
        given->edges = strcmp(*words++, "and") == 0 ? WG_EDGES_AND : WG_EDGES_OR;
    }
    return !*words;
}

int main(int count, char **words) {
    enum { BUFFER = 1 << 16 };
    static char buffers[2][BUFFER];
    if (count == 2 && strcmp(words[1], "--help") == 0)
        return print_usage(stdout);
    size_t chosen = 0;
    while (count > 1 && chosen < FILTER_COUNT && strcmp(words[1], filters[chosen].name) != 0)
        chosen++;
    settings given = {0};
    if (count < 2 || chosen == FILTER_COUNT ||
        !parse_operands(filters[chosen].operands, words + 2, &given))
        return print_usage(stderr);
    setvbuf(stdin, buffers[0], _IOFBF, BUFFER);
    setvbuf(stdout, buffers[1], _IOFBF, BUFFER);
    filters[chosen].run(&given);
    free_memory();
    if (fflush(stdout) == 0 && !ferror(stdout))
        return 0;
    fprintf(stderr, "wedge-filter: cannot write standard output: %s\n", strerror(errno));
    return 1;
}
