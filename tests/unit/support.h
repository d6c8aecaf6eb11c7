// What the unit tests share: cmocka, small graphs, and the settings to try each variant in.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "common/generate.h"
#include "common/random.h"
#include "wedge.h"

#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, __FILE__, __LINE__)
void check_near(double actual, double expected, double tolerance, const char *file, int line);

#define assert_ok(status, error) check_ok(status, error, __FILE__, __LINE__)
void check_ok(wg_status status, const wg_error *error, const char *file, int line);

// A variant at one instruction-set level and one of 1, 2 and 5 threads.
typedef struct {
    const wg_variant *variant;
    wg_options options;
    int thread_step;
    char name[100];
    size_t next;
} setting;

// for (setting s = {0}; next_setting(&kernel, &s);) visits all that start from a graph.
bool next_setting(const wg_kernel *kernel, setting *current);

uint32_t below(wg_random *random, uint32_t limit);

// The path of a new file with this content. It stays valid until the next call.
const char *file_of(const char *text, size_t size);

// Arcs under construction; they must stay where begin_arcs found them.
typedef struct {
    wg_arcs arcs;
    wg_arc_writer writer;
} sketch;

void begin_arcs(sketch *drawing);
void add_arc(sketch *drawing, uint32_t from, uint32_t to);
void add_weighted_arc(sketch *drawing, uint32_t from, uint32_t to, double weight);
void add_clique(sketch *drawing, uint32_t first, uint32_t count);
void add_generated(sketch *drawing, wg_graph_kind kind, int scale, uint64_t seed);
wg_arcs *end_arcs(sketch *drawing);

// These use the plain reader and builder.
wg_graph end_graph(sketch *drawing);
wg_graph graph_of_text(const char *text);
wg_graph generated_graph(wg_graph_kind kind, int scale, uint64_t seed);

// Of a random size and density, with a few hubs.
wg_graph random_graph(uint64_t seed, uint32_t most_vertices, bool weighted);
