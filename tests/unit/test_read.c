#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/digest.h"
#include "common/dispatch.h"
#include "common/read/parse/chunks.h"
#include "tests/unit/support.h"

typedef struct {
    char *text;
    size_t size;
    uint64_t lines;
    uint64_t arcs, hash; // of what was written, in any order
    double weight;
} sample;

static uint64_t hash_arc(uint64_t from, uint64_t to) {
    return wg_mix(from * 31 + wg_mix(to));
}

static const char *pick(wg_random *random, uint32_t rarity, const char *const *choices,
                        uint32_t count) {
    return choices[below(random, rarity) ? 0 : below(random, count)];
}

static uint64_t random_id(wg_random *random, unsigned bits) {
    static const uint64_t edges[] = {0,          99999999,   100000000, 4199999999,
                                     UINT32_MAX, 1ULL << 32, UINT64_MAX};
    if (bits > 20 && below(random, 50) == 0)
        return edges[below(random, bits > 32 ? 7 : 5)];
    return wg_random_next(random) >> (64 - bits + below(random, bits) / 3);
}

// Mostly plain lines, with each kind of variation now and then.
static sample write_sample(uint64_t seed, uint32_t lines) {
    static const unsigned widths[] = {4, 13, 20, 27, 32, 64};
    wg_random random = {seed};
    unsigned bits = widths[seed % 6];
    uint32_t rarity = 1 + below(&random, 40);
    sample made = {.lines = lines};
    FILE *file = open_memstream(&made.text, &made.size);
    for (uint32_t line = 0; line < lines; line++) {
        const char *lead = pick(&random, rarity, (const char *[]){"", " ", "\t ", "\t"}, 4);
        const char *gap =
            pick(&random, rarity, (const char *[]){seed % 2 ? " " : "\t", "  ", " \t"}, 3);
        const char *tail =
            pick(&random, rarity, (const char *[]){"", " ", " # c", " 2.5", "\t25e-1 x"}, 5);
        const char *end =
            pick(&random, rarity, (const char *[]){seed % 5 ? "\n" : "\r\n", "\r\n", " \r"}, 3);
        if (below(&random, 4 * rarity) == 0) {
            fprintf(file, "%s%s", (const char *[]){" ", "# 1 2", "%1 2", " \t#"}[below(&random, 4)],
                    end);
            continue;
        }
        uint64_t from = random_id(&random, bits);
        uint64_t to = random_id(&random, bits);
        fprintf(file, "%s%" PRIu64 "%s%" PRIu64 "%s%s", lead, from, gap, to, tail,
                line + 1 == lines && seed % 3 == 0 ? "" : end);
        made.arcs++;
        made.hash += hash_arc(from, to);
        made.weight += strchr(tail, '2') ? 2.5 : 1;
    }
    fclose(file);
    return made;
}

static void assert_holds(const wg_arcs *arcs, const sample *written, const setting *s) {
    uint64_t hash = 0;
    double weight = 0;
    for (size_t b = 0; b < arcs->block_count; b++) {
        const wg_arc_block *block = &arcs->blocks[b];
        for (uint32_t i = 0; i < block->count; i++) {
            assert_true(block->arcs[i].from < arcs->id_limit && block->arcs[i].to < arcs->id_limit);
            hash += hash_arc(wg_arcs_id(arcs, block->arcs[i].from),
                             wg_arcs_id(arcs, block->arcs[i].to));
            weight += wg_block_weight(block, i);
        }
    }
    if (arcs->count != written->arcs || hash != written->hash ||
        weight != (s->options.weights ? written->weight : (double)written->arcs))
        fail_msg("%s misread the file", s->name);
}

static void every_reader_finds_the_arcs_that_were_written(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 36; seed++) {
        sample written = write_sample(seed, seed < 24 ? (uint32_t)(seed * seed) : 25000);
        const char *path = file_of(written.text, written.size);
        for (setting s = {0}; next_setting(&wg_read_kernel, &s);) {
            s.options.weights = seed / 6 % 2;
            s.options.input.format = WG_FORMAT_EDGES; // or rows of other lengths would be refused
            wg_run run = wg_run_new(&s.options);
            wg_arcs arcs;
            assert_ok(wg_read(s.variant, path, &run, &arcs), &run.error);
            assert_holds(&arcs, &written, &s);
            wg_arcs_free(&arcs);
        }
        free(written.text);
    }
}

static void readers_agree_on_damaged_files(void **state) {
    (void)state;
    static const char damage[] = "x-+.,;\0\xff\n\r #\"/:9";
    int refused = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        sample written = write_sample(seed, seed % 30 ? 60 : 20000);
        wg_random random = {seed};
        for (uint32_t left = 1 + below(&random, 3); left > 0; left--)
            written.text[below(&random, (uint32_t)written.size)] =
                damage[below(&random, sizeof damage - 1)];
        const char *path = file_of(written.text, written.size);
        char first[sizeof(wg_error) + 40] = "";
        for (setting s = {0}; next_setting(&wg_read_kernel, &s);) {
            s.options.weights = seed % 4 == 0;
            wg_run run = wg_run_new(&s.options);
            wg_arcs arcs;
            wg_status status = wg_read(s.variant, path, &run, &arcs);
            char outcome[sizeof first];
            snprintf(outcome, sizeof outcome, "%d %" PRIx64 " %s", status,
                     wg_digest_arcs(&arcs).hash, run.error.message);
            wg_arcs_free(&arcs);
            if (!*first) {
                memcpy(first, outcome, sizeof first);
                refused += status == WG_BAD_INPUT;
            }
            if (strcmp(first, outcome) != 0)
                fail_msg("seed %" PRIu64 ", %s: %s, not %s", seed, s.name, outcome, first);
        }
        free(written.text);
    }
    assert_in_range(refused, 50, 149);
}

static void a_fault_far_into_a_file_gets_its_line(void **state) {
    (void)state;
    enum { LINES = 300000 };
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    for (int line = 1; line <= LINES; line++)
        fprintf(file,
                line == 123456 || line == 290000 ? "%d\n"
                : line % 1000                    ? "%d 5\n"
                                                 : "# %d\n",
                line);
    fclose(file);
    const char *path = file_of(text, size);
    for (setting s = {0}; next_setting(&wg_read_kernel, &s);) {
        wg_run run = wg_run_new(&s.options);
        wg_arcs arcs;
        assert_int_equal(wg_read(s.variant, path, &run, &arcs), WG_BAD_INPUT);
        assert_non_null(strstr(run.error.message, ":123456: '123456' stands alone"));
        assert_int_equal(arcs.count, 0);
    }
    free(text);
}

static void scanners_stop_short_of_a_guard_page(void **state) {
    (void)state;
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *map = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_int_equal(mprotect(map + page, page, PROT_NONE), 0);
    static wg_arc arcs[1024];
    static wg_sink sink;
    wg_arcs slow = {0};
    sink.arcs.target = &slow;
    uint32_t taken = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        sample written = write_sample(seed, 20);
        size_t size = written.size - seed % 20;
        memcpy(map + page - size, written.text, size);
        for (wg_isa isa = WG_SCALAR; isa <= wg_isa_best(); isa++) {
            wg_dialect dialect = {
                .delimiter = seed % 2 ? WG_BLANKS : '\t', .to = 1, .weight = WG_NO_COLUMN};
            wg_cursor cursor = {.at = map + page - size, .end = map + page, .dialect = &dialect};
            do
                taken += WG_FOR_ISA(isa, wg_scan_lines)(&cursor, arcs, 1024);
            while (cursor.at < cursor.end && wg_take_line(&cursor, &sink) == WG_OK);
            assert_true(cursor.at <= cursor.end);
        }
        free(written.text);
    }
    assert_true(taken > 10000);
    wg_arcs_free(&slow);
    munmap(map, 2 * page);
}

static void many_sparse_ids_get_their_places(void **state) {
    (void)state;
    enum { LINES = 150000 };
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    for (uint64_t i = 0; i < LINES; i++)
        fprintf(file, "%" PRIu64 " %" PRIu64 "\n", 2 * i << 40, (2 * i + 1) << 40);
    fclose(file);
    wg_options options = wg_default_options();
    wg_run run = wg_run_new(&options);
    wg_arcs arcs;
    assert_ok(wg_read(wg_tuned_variant(&wg_read_kernel), file_of(text, size), &run, &arcs),
              &run.error);
    assert_int_equal(arcs.id_limit, 2 * LINES);
    uint32_t next = 0;
    for (size_t b = 0; b < arcs.block_count; b++) {
        for (uint32_t i = 0; i < arcs.blocks[b].count; i++, next += 2) {
            assert_int_equal(arcs.blocks[b].arcs[i].from, next);
            assert_int_equal(arcs.ids[arcs.blocks[b].arcs[i].to], (uint64_t)(next + 1) << 40);
        }
    }
    wg_arcs_free(&arcs);
    free(text);
}

// Comma-separated, with a header, quotes now and then, and ids that are numbers, long numbers or
// names.
static void readers_agree_on_tables(void **state) {
    (void)state;
    static const char *const prefixes[] = {"", "100000000000000000000", "n", "Łukasz, \"\"C#\"\" "};
    for (uint64_t seed = 0; seed < 8; seed++) {
        wg_random random = {seed};
        const char *prefix = prefixes[seed % 4];
        char *text;
        size_t size;
        FILE *file = open_memstream(&text, &size);
        fputs("source,target,weight\n", file);
        uint32_t lines = seed < 4 ? 50 : 40000;
        for (uint32_t i = 0; i < lines; i++) {
            const char *quote = seed % 4 == 3 || below(&random, 30) == 0 ? "\"" : "";
            fprintf(file, "%s%s%u%s,%s%s%s%u%s,%u\n", quote, prefix, i % 997, quote,
                    i % 50 ? "" : " ", quote, prefix, below(&random, 997), quote, i % 9);
        }
        fclose(file);
        const char *path = file_of(text, size);
        wg_digest first = {0};
        for (setting s = {0}; next_setting(&wg_read_kernel, &s);) {
            wg_run run = wg_run_new(&s.options);
            wg_arcs arcs;
            assert_ok(wg_read(s.variant, path, &run, &arcs), &run.error);
            assert_int_equal(arcs.count, lines);
            assert_true(lines < 1000 || arcs.id_limit == 997);
            first = first.edges ? first : wg_digest_arcs(&arcs);
            assert_true(wg_digests_agree(first, wg_digest_arcs(&arcs)));
            wg_arcs_free(&arcs);
        }
        free(text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reader_finds_the_arcs_that_were_written),
        cmocka_unit_test(readers_agree_on_damaged_files),
        cmocka_unit_test(a_fault_far_into_a_file_gets_its_line),
        cmocka_unit_test(scanners_stop_short_of_a_guard_page),
        cmocka_unit_test(many_sparse_ids_get_their_places),
        cmocka_unit_test(readers_agree_on_tables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
