#include "harness/measure/reference.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "common/bits.h"
#include "common/random.h"
#include "harness/support/pinning.h"
#include "harness/support/worker.h"

// Each part takes a few milliseconds. Stored runs are compared by them, so never change these.
enum { WORDS = 1 << 14, WORD_BYTES = 8, FRESH_BYTES = 4 << 20, MOST_THREADS = 2 };

static int compare_words(const void *a, const void *b) {
    return memcmp(a, b, WORD_BYTES);
}

static void sort_words(uint64_t *words) {
    wg_random random = {1};
    for (size_t i = 0; i < WORDS; i++)
        words[i] = wg_random_next(&random);
    qsort(words, WORDS, WORD_BYTES, compare_words);
}

static void fill_fresh_pages(void) {
    char *pages =
        mmap(NULL, FRESH_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return;
    explicit_bzero(pages, FRESH_BYTES);
    munmap(pages, FRESH_BYTES);
}

static void run_parts(channel parent, const void *unused) {
    (void)unused;
    int threads = (int)wg_min(allowed_cpus().count, MOST_THREADS);
    uint64_t *words = allocate((size_t)threads * WORDS, WORD_BYTES);
    pin_threads(threads);
    double times[3];
    // The first pass is the warm-up.
    for (int pass = 0; pass < 2; pass++) {
        times[0] = wg_now();
#pragma omp parallel num_threads(threads)
        sort_words(words + (size_t)omp_get_thread_num() * WORDS);
        times[1] = wg_now();
#pragma omp parallel num_threads(threads)
        fill_fresh_pages();
        times[2] = wg_now();
    }
    send_message(parent, json_pack("{sf sf}", "compute", times[1] - times[0], "memory",
                                   times[2] - times[1]));
}

json_t *time_reference_job(void) {
    return ask_once(run_parts, NULL);
}
