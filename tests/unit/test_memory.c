// Fails each allocation of the library in turn: there must be an error or the right answer, no leak
// and no crash. The linker sends the library's calls to the wrappers here.
#include <dirent.h>
#include <isa-l/igzip_lib.h>
#include <limits.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/file_io.h"
#include "tests/unit/support.h"

static atomic_long countdown, mapped;
static bool for_good; // all later ones fail too

static bool is_refused(void) {
    long left = --countdown;
    return left == 0 || (left < 0 && for_good);
}

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(calloc) __real_calloc, __wrap_calloc;
__typeof__(aligned_alloc) __real_aligned_alloc, __wrap_aligned_alloc;
__typeof__(mmap) __real_mmap64, __wrap_mmap64;
__typeof__(munmap) __real_munmap, __wrap_munmap;

void *__wrap_calloc(size_t count, size_t size) {
    return is_refused() ? NULL : __real_calloc(count, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return is_refused() ? NULL : __real_aligned_alloc(alignment, size);
}

void *__wrap_mmap64(void *at, size_t size, int rights, int flags, int file, off_t offset) {
    void *map = is_refused() ? MAP_FAILED : __real_mmap64(at, size, rights, flags, file, offset);
    mapped += map == MAP_FAILED ? 0 : (long)size;
    return map;
}

int __wrap_munmap(void *at, size_t size) {
    mapped -= (long)size;
    return __real_munmap(at, size);
}
// NOLINTEND(bugprone-reserved-identifier)

static int open_files(void) {
    int count = 0;
    DIR *listing = opendir("/proc/self/fd");
    while (listing && readdir(listing))
        count++;
    if (listing)
        closedir(listing);
    return count;
}

typedef struct {
    const char *path;
    const wg_variant *variant;
    wg_options options;
} job;

// Sums up its answer in one number.
typedef wg_status worker(const job *task, wg_run *run, double *answer);

// The leak sanitizer watches the heap, and this the maps and the files.
static void fail_each_allocation(worker *work, job task) {
    double right = 0;
    countdown = LONG_MAX;
    for_good = false;
    wg_run run = wg_run_new(&task.options);
    assert_ok(work(&task, &run, &right), &run.error);
    long count = LONG_MAX - countdown;
    assert_true(count > 0);
    int files = open_files();
    long errors = 0;
    for (long turn = 0; turn < 2 * count; turn++) {
        countdown = 1 + turn / 2;
        for_good = turn % 2;
        double answer = NAN;
        run = wg_run_new(&task.options);
        wg_status status = work(&task, &run, &answer);
        errors += status != WG_OK;
        if (status == WG_OK ? fabs(answer - right) > 1e-9 * right
                            : status != WG_NO_MEMORY || !strstr(run.error.message, "out of memory"))
            fail_msg("%s, allocation %ld: status %d, %g for %g: %s", task.variant->name,
                     1 + turn / 2, status, answer, right, run.error.message);
        assert_int_equal(mapped, 0);
        assert_int_equal(open_files(), files);
    }
    assert_true(errors > 0);
    countdown = LONG_MAX;
    for_good = false;
}

static wg_status read_and_build(const job *task, wg_run *run, double *answer) {
    bool reads = task->variant->kernel == &wg_read_kernel;
    wg_arcs arcs;
    wg_graph graph = {0};
    wg_status status =
        wg_read(reads ? task->variant : wg_tuned_variant(&wg_read_kernel), task->path, run, &arcs);
    if (status == WG_OK)
        status = wg_build(reads ? wg_tuned_variant(&wg_build_kernel) : task->variant, &arcs, run,
                          &graph);
    *answer = 1000.0 * graph.vertex_count + (double)graph.edge_count;
    wg_graph_free(&graph);
    return status;
}

static wg_status count(const job *task, wg_run *run, double *answer) {
    wg_graph graph;
    wg_triangles found;
    wg_status status = wg_count_triangles_file(task->variant, task->path, run, &graph, &found);
    *answer = (double)found.count;
    if (status == WG_OK && graph.offsets)
        status = wg_recount_triangles(&graph, &found.count, NULL, &run->error);
    wg_triangles_free(&found);
    wg_graph_free(&graph);
    return status;
}

// The partition may vary, so the verifier stands in for a comparison.
static wg_status find_communities(const job *task, wg_run *run, double *answer) {
    wg_graph graph;
    wg_communities found = {0};
    wg_status status = wg_load(task->path, run, &graph);
    if (status == WG_OK)
        status = wg_find_communities(task->variant, &graph, run, &found);
    if (status == WG_OK)
        status = wg_verify_communities(&graph, 1, &found, &(wg_vertex){0}, &run->error);
    if (status == WG_OK)
        status = wg_compare_labels(found.of, found.of, graph.vertex_count, &(wg_agreement){0},
                                   &run->error);
    *answer = found.modularity > 0.3;
    wg_communities_free(&found);
    wg_graph_free(&graph);
    return status;
}

static wg_status score(const job *task, wg_run *run, double *answer) {
    wg_graph graph;
    wg_scores found;
    wg_scores right = {0};
    wg_ranks alone = {.count = 1};
    run->options.ranks = &alone;
    wg_status status = wg_score_file(task->variant, task->path, run, &graph, &found);
    *answer = 0;
    for (wg_vertex v = 0; status == WG_OK && v < graph.vertex_count; v++)
        *answer += isinf(found.of[v]) ? 0 : found.of[v] * v;
    if (status == WG_OK && graph.offsets)
        status = (task->variant->kernel == &wg_sssp_kernel ? wg_plain_sssp : wg_plain_pagerank)(
            &graph, &run->options, &right, &run->error);
    wg_scores_free(&right);
    wg_scores_free(&found);
    wg_graph_free(&graph);
    return status;
}

static wg_status solve_and_verify(const job *task, wg_run *run, double *answer) {
    const wg_kernel_descriptor *kernel = wg_describe_kernel(task->variant->kernel->name);
    wg_graph graph;
    wg_result found;
    wg_result expected = {0};
    wg_ranks alone = {.count = 1};
    run->options.ranks = &alone;
    wg_status status = wg_solve_file(kernel, task->variant, task->path, run, &graph, &found);
    *answer = wg_field_number(&found, wg_claim_of(kernel));
    if (status == WG_OK && graph.offsets)
        status = wg_expect(kernel, &graph, &run->options, &expected, &run->error);
    if (status == WG_OK && graph.offsets)
        status = wg_verify(kernel, &graph, &run->options, &expected, &found, &run->error);
    wg_result_free(&expected);
    wg_result_free(&found);
    wg_graph_free(&graph);
    return status;
}

static wg_status store_and_load(const job *task, wg_run *run, double *answer) {
    wg_arcs arcs;
    wg_graph graph = {0};
    FILE *file = fopen("g.wg", "w");
    assert_non_null(file);
    wg_status status = wg_read(task->variant, task->path, run, &arcs);
    if (status == WG_OK)
        status = wg_store(&arcs, run, file, "g.wg");
    fclose(file);
    if (status == WG_OK)
        status = wg_load("g.wg", run, &graph);
    *answer = (double)graph.edge_count;
    wg_graph_free(&graph);
    return status;
}

static wg_status count_on_one_rank(const job *task, wg_run *run, double *answer) {
    wg_ranks alone = {.count = 1};
    run->options.ranks = &alone;
    return count(task, run, answer);
}

// A ring of cliques, with ids as the pattern makes them.
static const char *write_graph(const char *path, const char *head, const char *pattern) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(head, file);
    for (int v = 0; v < 24; v++)
        for (int u = v / 4 * 4; u <= v + (v % 4 == 3); u++)
            fprintf(file, pattern, 1 + v, 1 + u % 24, 1 + (u + v) % 3);
    fclose(file);
    return path;
}

static const char *pack(const char *plain, const char *path) {
    static uint8_t text[4096];
    static uint8_t packed[8192];
    static struct isal_zstream stream;
    FILE *file = fopen(plain, "r");
    assert_non_null(file);
    isal_deflate_stateless_init(&stream);
    stream.gzip_flag = IGZIP_GZIP;
    stream.next_in = text;
    stream.avail_in = (uint32_t)fread(text, 1, sizeof text, file);
    stream.next_out = packed;
    stream.avail_out = sizeof packed;
    assert_int_equal(isal_deflate_stateless(&stream), COMP_OK);
    file = freopen(path, "w", file);
    assert_non_null(file);
    fwrite(packed, 1, stream.total_out, file);
    fclose(file);
    return path;
}

static void every_variant_survives(void **state) {
    (void)state;
    char folder[] = "wedge-XXXXXX";
    assert_true(chdir(wg_scratch_folder(NULL)) == 0 && mkdtemp(folder) && chdir(folder) == 0);
    const char *const paths[] = {
        write_graph("g.txt", "", "%d %d %d\n"),
        write_graph("names.csv", "from,to,weight\n", "vertex-%d,\"vertex-%d\",%d\n"),
        write_graph("sparse.txt", "", "%d00000000000 %d00000000000 %d\n"),
        write_graph("g.gr", "p sp 30 66\n", "a %d %d %d\n"),
        pack("g.txt", "g.txt.gz"),
    };
    for (size_t i = 0; i < wg_variant_count; i++) {
        const wg_kernel *kernel = wg_variants[i]->kernel;
        job task = {paths[0], wg_variants[i], wg_default_options()};
        task.options.threads = 2;
        task.options.weights = task.options.hierarchy = task.options.trace = true;
        task.options.iterations = 2;
        task.options.partitioner = (wg_partitioner)(i % 3);
        task.options.per_vertex = i % 4 == 0 && !task.variant->from_file;
        if (task.variant->needs && task.variant->needs != &wg_needs_mpi)
            continue;
        if (kernel == &wg_order_kernel) {
            task.options.order = task.variant;
            task.variant = wg_find_variant(&wg_triangles_kernel, "merge");
        }
        worker *work = kernel == &wg_read_kernel || kernel == &wg_build_kernel ? read_and_build
                       : kernel == &wg_louvain_kernel                          ? find_communities
                       : kernel->directed                                      ? score
                       : task.variant->needs                                   ? count_on_one_rank
                                                                               : count;
        bool reads = kernel == &wg_read_kernel || task.variant->from_file;
        for (size_t p = 0; p < (reads ? sizeof paths / sizeof *paths : 1); p++) {
            task.path = paths[p];
            fail_each_allocation(work, task);
        }
    }
    for (const wg_variant *const *at = wg_all_variants(); *at; at++) {
        job task = {paths[0], *at, wg_default_options()};
        task.options.threads = 2;
        bool covered = false;
        for (size_t i = 0; i < wg_variant_count; i++)
            covered |= wg_variants[i]->kernel == (*at)->kernel;
        if (!covered)
            fail_each_allocation(solve_and_verify, task);
    }
    fail_each_allocation(store_and_load,
                         (job){paths[1], wg_tuned_variant(&wg_read_kernel), wg_default_options()});
    for (size_t p = 0; p < sizeof paths / sizeof *paths; p++)
        unlink(paths[p]);
    assert_true(unlink("g.wg") == 0 && chdir("..") == 0 && rmdir(folder) == 0);
}

int main(void) {
    countdown = LONG_MAX;
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_variant_survives)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
