// Usage: amdahl FILE CORES [JOB...]
// Prints how far Amdahl's law lets loading, and each kernel's tuned variant, speed up on that many
// cores. A job is `load`, KERNEL or KERNEL/VARIANT. Standard error gets the parallel regions that
// lose most, as addresses for addr2line. Run it with OMP_WAIT_POLICY=passive.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/tasks.h"
#include "tools/amdahl/span.h"
#include "wedge.h"

// The host's pauses look like large tasks, so the best of several tries counts.
enum { TRIES = 3 };

// Assumed, for a barrier or the start of a region on one socket.
static const double BARRIER_SECONDS = 5e-6;

static double modelled_time(const span *of) {
    return of->serial + of->least_time + BARRIER_SECONDS * (double)of->stretches;
}

static double bound_of(const span *of) {
    return (of->serial + of->parallel) / modelled_time(of);
}

static void require(wg_status status, const wg_error *error) {
    if (status == WG_OK)
        return;
    fprintf(stderr, "amdahl: %s\n", error->message);
    exit(EXIT_FAILURE);
}

static void print_row(const char *job, const span *best) {
    double work = best->serial + best->parallel;
    printf("| `%s` | %.2f s | %.2f%% | %.2f%% | %llu | %.0f× |\n", job, work,
           100 * best->serial / work, 100 * best->largest_task / work,
           (unsigned long long)best->stretches, bound_of(best));
    fflush(stdout);
    for (int r = 0; r < best->region_count; r++) {
        const region *one = &best->regions[r];
        if (one->serial_before + one->imbalance > modelled_time(best) / 25)
            fprintf(stderr, "%p: of the time, %.0f%% is serial before it and %.0f%% is imbalance\n",
                    (void *)one->code, 100 * one->serial_before / modelled_time(best),
                    100 * one->imbalance / modelled_time(best));
    }
}

// The clock stops with the last phase, ahead of the summary and of freeing.
static void end_with_phase(void *latest, wg_phase ended, wg_phase next) {
    if (next == WG_NO_PHASE && ended != WG_READ)
        *(span *)latest = *end_span();
}

static void model(const char *job, const char *path, int cores) {
    char name[64];
    snprintf(name, sizeof name, "%s", job);
    char *variant = name;
    const wg_kernel_descriptor *kernel = wg_describe_kernel(strsep(&variant, "/"));
    wg_run loading = wg_run_new(NULL);
    loading.options.threads = cores;
    wg_graph graph = {0};
    if (strcmp(name, "load") != 0) {
        require(kernel ? wg_prepare(kernel, NULL, &loading.options, &loading.error)
                       : wg_fail(&loading.error, WG_BAD_INPUT, "there is no kernel '%s'", name),
                &loading.error);
        require(wg_load(path, &loading, &graph), &loading.error);
    }
    static span best;
    static span latest;
    for (int turn = 0; turn < TRIES; turn++) {
        wg_run run = wg_run_new(&loading.options);
        run.observe = end_with_phase;
        run.observer = &latest;
        wg_result result = {0};
        if (!kernel)
            wg_graph_free(&graph);
        begin_span();
        require(kernel ? wg_run_kernel(name, variant, &graph, &run, &result)
                       : wg_load(path, &run, &graph),
                &run.error);
        wg_result_free(&result);
        if (turn == 0 || modelled_time(&latest) < modelled_time(&best))
            best = latest;
    }
    wg_graph_free(&graph);
    print_row(job, &best);
}

int main(int count, char **words) {
    long cores = count > 2 ? strtol(words[2], NULL, 10) : 0;
    if (cores < 1 || cores > 4096) {
        fputs("Usage: amdahl FILE CORES [load|KERNEL|KERNEL/VARIANT]...\n", stderr);
        return EXIT_FAILURE;
    }
    wg_cpu_count = (int)cores;
    puts("| job | work | serial | largest task | barriers | bound |\n|---|--:|--:|--:|--:|--:|");
    for (int w = 3; w < count; w++)
        model(words[w], words[1], (int)cores);
    if (count == 3)
        model("load", words[1], (int)cores);
    for (const wg_kernel_descriptor *const *k = wg_all_kernels(); count == 3 && *k; k++)
        model((*k)->kernel->name, words[1], (int)cores);
    return EXIT_SUCCESS;
}
