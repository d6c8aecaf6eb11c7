// No ordinary file is refused or misread: random graphs, from one edge up, in every plain dialect.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/unit/support.h"

enum { MOST_ARCS = 600, ID_BYTES = 32 };

typedef enum { FROM_ZERO, FROM_ONE, SPARSE, NUMBERED_NAMES, WORDS, ID_STYLES } id_style;
typedef enum { UNWEIGHTED, WHOLE, SMALL, FRACTIONS, WEIGHT_STYLES } weight_style;

typedef struct {
    id_style ids;
    weight_style weights;
    bool headed;
    uint32_t vertex_count, count;
    struct {
        uint32_t from, to;
        double weight;
    } arcs[MOST_ARCS];
} drawing;

static uint64_t number_of(const drawing *graph, uint32_t v) {
    return graph->ids == SPARSE
               ? wg_mix(v + graph->vertex_count) >> (64 - 16 - graph->count % 40) << 10 | v
               : v + (graph->ids == FROM_ONE);
}

static const char *spell_id(const drawing *graph, uint32_t v, char text[ID_BYTES]) {
    static const char *const syllables[] = {"ka", "lo", "mi", "ren", "tu", "vas", "zo", "bel"};
    if (graph->ids == WORDS)
        snprintf(text, ID_BYTES, "%s%s%s", syllables[v % 8], syllables[v / 8 % 8],
                 syllables[v / 64 % 8]);
    else
        snprintf(text, ID_BYTES, "%s%" PRIu64, graph->ids == NUMBERED_NAMES ? "n" : "",
                 number_of(graph, v));
    return text;
}

static int by_ends(const void *a, const void *b) {
    const uint32_t *x = a;
    const uint32_t *y = b;
    return x[0] != y[0] ? (x[0] > y[0]) - (x[0] < y[0]) : (x[1] > y[1]) - (x[1] < y[1]);
}

// Random, or a path, a star or a tree; in a random order, or sorted.
static void draw(wg_random *random, drawing *graph) {
    uint32_t most = below(random, 20) ? 1U << below(random, 6) : MOST_ARCS;
    *graph = (drawing){(id_style)below(random, ID_STYLES),
                       (weight_style)below(random, WEIGHT_STYLES), below(random, 4) == 0,
                       2 + below(random, most < 500 ? 2 * most : 500), 1 + below(random, most)};
    uint32_t shape = below(random, 8);
    for (uint32_t i = 0; i < graph->count; i++) {
        uint32_t from =
            shape < 3 ? i % (graph->vertex_count - 1) + 1 : below(random, graph->vertex_count);
        uint32_t to = shape == 0   ? from - 1
                      : shape == 1 ? 0
                                   : below(random, shape == 2 ? from : graph->vertex_count);
        graph->arcs[i].from = graph->count % 2 ? from : to;
        graph->arcs[i].to = graph->count % 2 ? to : from;
        graph->arcs[i].weight = graph->weights == UNWEIGHTED
                                    ? 1
                                    : (1 + below(random, graph->weights == SMALL ? 3 : 99)) *
                                          (graph->weights == FRACTIONS ? 0.25 : 1);
    }
    if (below(random, 2))
        qsort(graph->arcs, graph->count, sizeof *graph->arcs, by_ends);
}

static char *write_text(wg_random *random, const drawing *graph, size_t *size) {
    static const char *const delimiters[] = {" ", "\t", ",", ";", "|", ", ", "  "};
    const char *gap = delimiters[below(random, 7)];
    const char *end = below(random, 3) ? "\n" : "\r\n";
    char *text;
    FILE *file = open_memstream(&text, size);
    if (below(random, 4) == 0)
        fprintf(file, "%c A random graph%s", below(random, 2) ? '#' : '%', end);
    if (graph->headed)
        fprintf(file, "source%starget%s%s%s", gap, graph->weights ? gap : "",
                graph->weights ? "weight" : "", end);
    for (uint32_t i = 0; i < graph->count; i++) {
        fprintf(file, "%s%s%s", spell_id(graph, graph->arcs[i].from, (char[ID_BYTES]){0}), gap,
                spell_id(graph, graph->arcs[i].to, (char[ID_BYTES]){0}));
        if (graph->weights)
            fprintf(file, "%s%g", gap, graph->arcs[i].weight);
        fputs(i + 1 < graph->count || below(random, 4) ? end : "", file);
    }
    fclose(file);
    return text;
}

// The other readings that such a file can fit, each with what its refusal says.
static bool fits_another_reading(const drawing *graph, const char *message) {
    if (graph->headed)
        return false;
    uint64_t first = number_of(graph, graph->arcs->from);
    uint64_t last =
        graph->weights ? (uint64_t)graph->arcs->weight : number_of(graph, graph->arcs->to);
    uint64_t rest = graph->count - 1;
    if (strstr(message, "may be the numbers of vertices and edges"))
        return graph->ids <= SPARSE && (last == rest || 2 * last == rest || first == rest);
    if (strstr(message, "adjacency matrix"))
        return graph->ids <= SPARSE && graph->weights && graph->count == 3;
    bool recurs = graph->arcs->from == graph->arcs->to;
    for (uint32_t i = 1; i < graph->count; i++)
        recurs |= graph->arcs[i].from == graph->arcs->from ||
                  graph->arcs[i].from == graph->arcs->to ||
                  graph->arcs[i].to == graph->arcs->from || graph->arcs[i].to == graph->arcs->to;
    return strstr(message, "may be a header") && graph->ids == WORDS && !graph->weights && !recurs;
}

static bool holds(const wg_arcs *arcs, const drawing *graph, bool weighted) {
    bool same = arcs->count == graph->count;
    for (uint32_t i = 0; same && i < graph->count; i++) {
        for (int side = 0; side < 2; side++) {
            uint32_t end = side ? arcs->blocks->arcs[i].to : arcs->blocks->arcs[i].from;
            uint32_t v = side ? graph->arcs[i].to : graph->arcs[i].from;
            same &= arcs->names.text ? strcmp(wg_name_of(arcs->names, end),
                                              spell_id(graph, v, (char[ID_BYTES]){0})) == 0
                                     : wg_arcs_id(arcs, end) == number_of(graph, v);
        }
        same &= wg_block_weight(arcs->blocks, i) == (weighted ? graph->arcs[i].weight : 1);
    }
    return same;
}

static void a_plain_file_is_read_as_it_was_written(void **state) {
    (void)state;
    const uint64_t files = getenv("WEDGE_BRIEF") ? 1000 : 12000;
    static drawing graph;
    uint64_t refused = 0;
    for (uint64_t seed = 0; seed < files; seed++) {
        wg_random random = {seed};
        draw(&random, &graph);
        size_t size;
        char *text = write_text(&random, &graph, &size);
        wg_options options = wg_default_options();
        options.threads = 1;
        options.weights = below(&random, 2);
        wg_run run = wg_run_new(&options);
        wg_arcs arcs;
        wg_status status = wg_read(wg_read_kernel.tuned, file_of(text, size), &run, &arcs);
        refused += status != WG_OK;
        if (status == WG_OK ? !holds(&arcs, &graph, options.weights)
                            : !fits_another_reading(&graph, run.error.message))
            fail_msg("seed %" PRIu64 ": %s%s\n%.200s", seed, run.error.message, run.remark, text);
        wg_arcs_free(&arcs);
        free(text);
    }
    assert_in_range(refused, 0, files / 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_file_is_read_as_it_was_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
