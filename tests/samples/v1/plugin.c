// A plugin as version 1 of the interface compiled it. It has that version's layouts written out,
// and does not include the header, so it shows if a later release moves anything.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    uint32_t vertex_count;
    uint64_t edge_count;
    bool directed;
    uint64_t *offsets;
    uint32_t *neighbours;
} graph_v1;

typedef struct {
    int threads;
    char other_members[920];
    char choice[160];
} run_v1;

typedef struct {
    const void *kernel;
    const char *name, *summary;
    bool serial, vector, from_file;
    const void *needs;
    int (*run)(const graph_v1 *graph, run_v1 *run, uint64_t *count);
} variant_v1;

static int count_triangles(const graph_v1 *graph, run_v1 *run, uint64_t *count) {
    const uint64_t *starts = graph->offsets;
    const uint32_t *ends = graph->neighbours;
    for (uint32_t u = 0; u < graph->vertex_count; u++)
        for (uint64_t a = starts[u]; a < starts[u + 1]; a++)
            for (uint64_t b = starts[u]; b < a && ends[a] < u; b++)
                for (uint64_t c = starts[ends[a]]; c < starts[ends[a] + 1]; c++)
                    *count += ends[c] == ends[b];
    snprintf(run->choice, sizeof run->choice, "%d threads", run->threads);
    return 0;
}

extern const char wg_triangles_kernel[];
static const variant_v1 old = {wg_triangles_kernel, "old", "", .run = count_triangles};
static const variant_v1 *const variants[] = {&old, NULL};

const struct {
    int version;
    const variant_v1 *const *variants;
} wg_plugin_entry = {1, variants};
