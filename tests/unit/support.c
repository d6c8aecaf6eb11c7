#include "tests/unit/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

// Clearing huge pages would take most of the time of thousands of runs on tiny graphs.
__attribute__((constructor)) static void use_small_pages(void) {
    prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
}

void check_near(double actual, double expected, double tolerance, const char *file, int line) {
    if (actual == expected || fabs(actual - expected) <= tolerance)
        return;
    print_error("%.17g is not within %g of %.17g\n", actual, tolerance, expected);
    _fail(file, line);
}

void check_ok(wg_status status, const wg_error *error, const char *file, int line) {
    if (status == WG_OK)
        return;
    print_error("status %d: %s\n", status, error->message);
    _fail(file, line);
}

// A serial variant runs on one thread whatever it is given. WEDGE_BRIEF, for builds that run many
// times slower, pairs the levels off with the thread counts instead of crossing them.
static bool is_spared(const wg_variant *variant, wg_isa isa, int thread_step) {
    if (variant->serial)
        return thread_step != (int)isa;
    return getenv("WEDGE_BRIEF") && thread_step % ((int)wg_isa_best() + 1) != (int)isa;
}

static size_t variant_count(void) {
    size_t count = 0;
    while (wg_all_variants()[count])
        count++;
    return count;
}

bool next_setting(const wg_kernel *kernel, setting *current) {
    static const int threads[] = {1, 2, 5};
    size_t levels = (size_t)wg_isa_best() + 1;
    for (size_t at; (at = current->next++) < variant_count() * levels * 3;) {
        current->variant = wg_all_variants()[at / 3 / levels];
        if (current->variant->kernel != kernel || current->variant->from_file)
            continue;
        current->thread_step = (int)(at % 3);
        if (is_spared(current->variant, (wg_isa)(at / 3 % levels), current->thread_step))
            continue;
        current->options = wg_default_options();
        current->options.isa = (wg_isa)(at / 3 % levels);
        current->options.threads = threads[at % 3];
        snprintf(current->name, sizeof current->name, "%s, %s, %d threads", current->variant->name,
                 wg_isa_name(current->options.isa), current->options.threads);
        return true;
    }
    return false;
}

uint32_t below(wg_random *random, uint32_t limit) {
    return (uint32_t)(wg_random_next(random) % limit);
}

const char *file_of(const char *text, size_t size) {
    static char path[64];
    static int descriptor = -1;
    if (descriptor >= 0)
        close(descriptor);
    descriptor = memfd_create("test", 0);
    assert_int_equal(write(descriptor, text, size), size);
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    return path;
}

void begin_arcs(sketch *drawing) {
    *drawing = (sketch){.writer = {.target = &drawing->arcs}};
}

void add_arc(sketch *drawing, uint32_t from, uint32_t to) {
    assert_true(wg_writer_add(&drawing->writer, from, to, NULL));
}

void add_weighted_arc(sketch *drawing, uint32_t from, uint32_t to, double weight) {
    assert_true(wg_writer_add(&drawing->writer, from, to, &weight));
}

void add_clique(sketch *drawing, uint32_t first, uint32_t count) {
    for (uint32_t u = first; u < first + count; u++)
        for (uint32_t v = first; v < u; v++)
            add_arc(drawing, u, v);
}

static wg_status add_batch(void *drawing, const wg_arc *arcs, size_t count, wg_error *error) {
    (void)error;
    for (size_t i = 0; i < count; i++)
        add_arc(drawing, arcs[i].from, arcs[i].to);
    return WG_OK;
}

void add_generated(sketch *drawing, wg_graph_kind kind, int scale, uint64_t seed) {
    wg_error error;
    assert_ok(wg_generate((wg_recipe){kind, scale, seed}, add_batch, drawing, &error), &error);
}

wg_arcs *end_arcs(sketch *drawing) {
    assert_true(wg_writer_flush(&drawing->writer));
    return &drawing->arcs;
}

static wg_graph build_plainly(wg_arcs *arcs) {
    wg_options options = wg_default_options();
    wg_run run = wg_run_new(&options);
    wg_graph graph;
    assert_ok(wg_build(wg_find_variant(&wg_build_kernel, "sort"), arcs, &run, &graph), &run.error);
    return graph;
}

wg_graph end_graph(sketch *drawing) {
    return build_plainly(end_arcs(drawing));
}

wg_graph graph_of_text(const char *text) {
    wg_options options = wg_default_options();
    options.weights = true;
    wg_run run = wg_run_new(&options);
    wg_arcs arcs;
    assert_ok(wg_read(wg_find_variant(&wg_read_kernel, "stdio"), file_of(text, strlen(text)), &run,
                      &arcs),
              &run.error);
    return build_plainly(&arcs);
}

wg_graph generated_graph(wg_graph_kind kind, int scale, uint64_t seed) {
    sketch drawing;
    begin_arcs(&drawing);
    add_generated(&drawing, kind, scale, seed);
    return end_graph(&drawing);
}

wg_graph random_graph(uint64_t seed, uint32_t most_vertices, bool weighted) {
    wg_random random = {seed};
    uint32_t vertices = 2 + below(&random, most_vertices - 1);
    uint32_t arcs = 1 + below(&random, vertices << below(&random, 6));
    sketch drawing;
    begin_arcs(&drawing);
    for (uint32_t i = 0; i < arcs; i++) {
        uint32_t from = below(&random, i % 5 ? vertices : 1 + vertices / 50) * 7 % vertices;
        uint32_t to = below(&random, vertices);
        if (weighted)
            add_weighted_arc(&drawing, from, to, below(&random, 20) * 0.3);
        else
            add_arc(&drawing, from, to);
    }
    return end_graph(&drawing);
}
