// The smallest clique with more than 2^32 triangles, which overflows any 32-bit counter.
#include <inttypes.h>

#include "tests/unit/support.h"

static void every_counter_passes_32_bits(void **state) {
    (void)state;
    const uint64_t expected = 4296157285;
    sketch drawing;
    begin_arcs(&drawing);
    add_clique(&drawing, 0, 2955);
    wg_graph graph = end_graph(&drawing);
    uint64_t count;
    wg_error error;
    assert_ok(wg_recount_triangles(&graph, &count, NULL, &error), &error);
    assert_int_equal(count, expected);

    for (setting s = {0}; next_setting(&wg_triangles_kernel, &s);) {
        // A run takes seconds. One thread is the case in which a single counter must hold it all,
        // so each counting loop runs on one; and the vector variants' best level also runs on the
        // most threads.
        bool best = s.options.isa == wg_isa_best();
        if (!(s.thread_step == 0 && (s.variant->vector || best)) &&
            !(s.thread_step == 2 && best && s.variant->vector) && !(s.variant->serial && best))
            continue;
        wg_run run = wg_run_new(&s.options);
        wg_triangles answer;
        assert_ok(wg_count_triangles(s.variant, &graph, &run, &answer), &run.error);
        if (answer.count != expected)
            fail_msg("%s: %" PRIu64, s.name, answer.count);
    }
    wg_graph_free(&graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_counter_passes_32_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
