#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/digest.h"
#include "common/read/parse/chunks.h"
#include "common/read/parse/decimal.h"
#include "tests/unit/support.h"

enum { NUMBER = 100 };

// As programs print numbers, and halfway between two doubles, where rounding twice would show.
static void spell_weight(wg_random *random, char text[NUMBER]) {
    uint64_t bits = wg_random_next(random);
    double value = ldexp((double)(bits >> 11), (int)below(random, 80) - 100);
    int digits = (int)below(random, 22);
    uint64_t tie = (bits >> 11 | UINT64_C(1) << 52) << 1 | 1;
    switch (below(random, 7)) {
    case 0:
        snprintf(text, NUMBER, "%" PRIu64, bits >> below(random, 64));
        break;
    case 1:
        snprintf(text, NUMBER, "%.*f", digits, value);
        break;
    case 2:
        snprintf(text, NUMBER, "%.*e", digits, value);
        break;
    case 3:
        snprintf(text, NUMBER, "%.*G", digits, value);
        break;
    case 4:
        snprintf(text, NUMBER, "%" PRIu64 ".%02u", tie, below(random, 2));
        break;
    case 5:
        snprintf(text, NUMBER, "%" PRIu64 "e-3", tie * 125 + below(random, 3) - 1);
        break;
    default:
        snprintf(text, NUMBER, "%ue%d", below(random, 1000), (int)below(random, 70) - 35);
    }
}

static void decimals_round_as_strtod_does(void **state) {
    (void)state;
    enum { TRIES = 200000 };
    wg_random random = {1};
    int taken = 0;
    for (int i = 0; i < TRIES; i++) {
        char text[NUMBER + WG_DECIMAL_REACH] = "";
        spell_weight(&random, text);
        double value;
        const char *end = wg_take_decimal(text, '.', &value);
        if (end && (*end || value != strtod(text, NULL)))
            fail_msg("%s was read as %.17g", text, value);
        taken += end != NULL;
    }
    assert_in_range(taken, TRIES * 3 / 4, TRIES - 1);
}

static void broken_numbers_are_no_weights(void **state) {
    (void)state;
    static const char *const broken[] = {"1e", "1e+", "1.2.3", "e5", "1e5x", "1,5", "1-2", "."};
    for (size_t i = 0; i < sizeof broken / sizeof *broken; i++) {
        double value;
        assert_false(wg_parse_number((wg_field){broken[i], strlen(broken[i])}, '.', &value));
    }
}

typedef struct {
    const char *header, *before_from, *before_to, *before_weight, *end;
    bool optional; // a line may lack its weight
    char mark;
} layout;

enum { LINES = 30000 };

static char *write_weighted(const layout *form, wg_random *random, double *weights, size_t *size) {
    char *text;
    FILE *file = open_memstream(&text, size);
    fputs(form->header, file);
    for (int i = 0; i < LINES; i++) {
        char weight[NUMBER] = "2.5";
        if (i > 500)
            spell_weight(random, weight);
        bool missing = form->optional && i > 500 && (i / 1000 % 3 == 2 || below(random, 40) == 0);
        weights[i] = missing ? 1 : strtod(weight, NULL);
        if (strchr(weight, '.'))
            *strchr(weight, '.') = form->mark;
        fprintf(file, "%s%u%s%u%s%s%s", form->before_from, 1 + below(random, 99), form->before_to,
                1 + below(random, 99), missing && *form->header != ',' ? "" : form->before_weight,
                missing ? "" : weight, missing ? "\n" : form->end);
    }
    fclose(file);
    return text;
}

static void every_reader_finds_each_weight(void **state) {
    (void)state;
    static const layout forms[] = {
        {"", "", " ", " ", "\n", true, '.'},
        {"", "", "\t", "\t", "\t1700000000\r\n", true, '.'},
        {"source,target,weight\n", "", ",", ",", "\n", true, '.'},
        {"source;target;weight\n", "", ";", ";", "\r\n", true, ','},
        {"source,target,weight\n", "n", ",n", ",", "\n", true, '.'},
        {",source,target,weight\n", "17,", "0000000007,", ",", "\n", true, '.'},
        {"when,source,target,weight\n", "\"May 1, 2020\",\"", "\",\"", "\",\"", "\"\n", false, '.'},
        {"p sp 99 30000\n", "a ", " ", " ", "\n", false, '.'},
        {"%%MatrixMarket matrix coordinate real general\n99 99 30000\n", "", " ", " ", "\n", false,
         '.'},
    };
    static double weights[LINES];
    wg_random random = {2};
    for (const layout *form = forms; form < forms + sizeof forms / sizeof *forms; form++) {
        size_t size;
        char *text = write_weighted(form, &random, weights, &size);
        const char *path = file_of(text, size);
        wg_digest first = {0};
        for (setting s = {0}; next_setting(&wg_read_kernel, &s);) {
            // The one list of `locked` has the lines in the order in which threads reach it.
            if (strcmp(s.variant->name, "locked") == 0 && s.options.threads > 1)
                continue;
            s.options.weights = true;
            wg_run run = wg_run_new(&s.options);
            wg_arcs arcs;
            assert_ok(wg_read(s.variant, path, &run, &arcs), &run.error);
            assert_int_equal(arcs.count, LINES);
            first = first.edges ? first : wg_digest_arcs(&arcs);
            assert_true(wg_digests_agree(first, wg_digest_arcs(&arcs)));
            const double *expected = weights;
            for (size_t b = 0; b < arcs.block_count; b++)
                for (uint32_t i = 0; i < arcs.blocks[b].count; i++, expected++)
                    if (wg_block_weight(&arcs.blocks[b], i) != *expected)
                        fail_msg("%s misread %.17g in layout %td", s.name, *expected, form - forms);
            wg_arcs_free(&arcs);
        }
        free(text);
    }
}

static void the_scanner_stops_short_of_a_guard_page(void **state) {
    (void)state;
    static const char longest[] =
        "a 123456789 123456789 00000000000000000000001.00000000000000000e+00000001\n";
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *map = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_int_equal(mprotect(map + page, page, PROT_NONE), 0);
    const wg_dialect dialect = {.delimiter = WG_BLANKS,
                                .decimal_mark = '.',
                                .from = 1,
                                .to = 2,
                                .weight = 3,
                                .dimacs = true};
    for (size_t size = 3 * strlen(longest); size < 4 * strlen(longest); size++) {
        char *text = map + page - size;
        for (size_t i = 0; i < size; i++)
            text[i] = longest[i % strlen(longest)];
        wg_cursor cursor = {.at = text, .end = map + page, .dialect = &dialect};
        wg_arc_block block = {(wg_arc[4]){0}, .weights = (double[4]){0}};
        assert_in_range(wg_scan_columns(&cursor, &block, 4), 2, 3);
        assert_true(block.weights[1] == 10);
    }
    munmap(map, 2 * page);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_round_as_strtod_does),
        cmocka_unit_test(broken_numbers_are_no_weights),
        cmocka_unit_test(every_reader_finds_each_weight),
        cmocka_unit_test(the_scanner_stops_short_of_a_guard_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
