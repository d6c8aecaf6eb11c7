#include "common/dispatch.h"
#include "common/scan.h"
#include "common/sort/sort.h"
#include "tests/unit/support.h"

static void rows_of_every_length_are_sorted_in_place(void **state) {
    (void)state;
    static uint32_t row[5002];
    wg_random random = {1};
    for (wg_isa isa = WG_SCALAR; isa <= wg_isa_best(); isa++) {
        for (uint32_t turn = 0, count = 0; count < 5000;
             count += ++turn % 3 ? 0 : 1 + count / 150 * 37) {
            uint32_t repeats = (uint32_t[]){1, 3, 1000}[turn % 3];
            row[0] = row[count + 1] = 7;
            wg_random_permutation(&random, row + 1, count, 100);
            for (uint32_t i = 0; i < count; i++)
                row[1 + i] /= repeats;
            WG_FOR_ISA(isa, wg_sort_row)(row + 1, count);
            for (uint32_t i = 0; i < count; i++)
                assert_int_equal(row[1 + i], (100 + i) / repeats);
            assert_int_equal(row[0], 7);
            assert_int_equal(row[count + 1], 7);
        }
    }
}

static void keys_are_sorted_and_kept(void **state) {
    (void)state;
    enum { COUNT = 50000 };
    static uint64_t keys[COUNT];
    const uint64_t masks[] = {UINT64_MAX, 0xff, 0xf00000000000f00f, 0};
    wg_random random = {2};
    for (size_t m = 0; m < sizeof masks / sizeof *masks; m++) {
        uint64_t sum = 0;
        for (size_t i = 0; i < COUNT; i++) {
            keys[i] = wg_random_next(&random) & masks[m];
            sum += wg_mix(keys[i]);
        }
        wg_error error;
        assert_ok(wg_sort_keys(keys, COUNT, &error), &error);
        for (size_t i = 0; i < COUNT; i++) {
            assert_true(i == 0 || keys[i - 1] <= keys[i]);
            sum -= wg_mix(keys[i]);
        }
        assert_int_equal(sum, 0);
    }
}

static void prefix_sums_pass_32_bits(void **state) {
    (void)state;
    enum { COUNT = 100003 };
    static uint64_t values[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        values[i] = 100000;
    assert_int_equal(wg_scan(values, COUNT), 100000ULL * COUNT);
    for (size_t i = 0; i < COUNT; i++)
        assert_int_equal(values[i], 100000 * i);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_of_every_length_are_sorted_in_place),
        cmocka_unit_test(keys_are_sorted_and_kept),
        cmocka_unit_test(prefix_sums_pass_32_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
