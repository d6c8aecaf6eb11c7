#include <sched.h>

#include "harness/support/pinning.h"
#include "tests/unit/support.h"

static void assert_order(const char *allowed_list, const unsigned *expected, size_t count) {
    hwloc_topology_t topology;
    hwloc_topology_init(&topology);
    assert_int_equal(hwloc_topology_set_synthetic(topology, "package:2 core:2 pu:2"), 0);
    assert_int_equal(hwloc_topology_load(topology), 0);
    hwloc_bitmap_t allowed = hwloc_bitmap_alloc();
    hwloc_bitmap_list_sscanf(allowed, allowed_list);
    cpu_list cpus = order_cpus(topology, allowed);
    assert_int_equal(cpus.count, count);
    assert_memory_equal(cpus.items, expected, count * sizeof *expected);
    hwloc_bitmap_free(allowed);
    hwloc_topology_destroy(topology);
}

static void cores_come_before_hyperthreads(void **state) {
    (void)state;
    assert_order("0-7", (unsigned[]){0, 2, 4, 6, 1, 3, 5, 7}, 8);
}

static void only_allowed_cpus_are_used(void **state) {
    (void)state;
    assert_order("1,2,3,7", (unsigned[]){1, 2, 7, 3}, 4);
}

static void threads_run_where_they_are_pinned(void **state) {
    (void)state;
    cpu_list cpus = allowed_cpus();
    assert_true(pin_threads(5));
    json_t *places = thread_places(5);
    assert_int_equal(json_array_size(places), 5);
    for (size_t i = 0; i < 5; i++)
        assert_int_equal(json_integer_value(json_array_get(places, i)), cpus.items[i % cpus.count]);
    assert_int_equal(sched_getcpu(), cpus.items[0]);
    json_decref(places);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cores_come_before_hyperthreads),
        cmocka_unit_test(only_allowed_cpus_are_used),
        cmocka_unit_test(threads_run_where_they_are_pinned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
