// Connected components: weak ones, as LDBC Graphalytics' WCC, or strong ones.
#include "variants/components/components.h"

extern const wg_variant wg_components_auto;

const wg_kernel wg_components_kernel = {
    .name = "components",
    .summary = "find the connected components",
    .baseline = "serial",
    .tuned = &wg_components_auto,
    .directed = true,
};

static const wg_parameter strong = {"strong", WG_FLAG, NULL,
                                    "join vertices only if each has a path to the other"};

bool wg_asks_for_strong(const wg_options *options) {
    return wg_get_integer(options, &strong);
}

wg_status wg_decline_strong(const char *variant, wg_error *error) {
    return wg_fail(
        error, WG_DECLINED,
        "%s finds only weak components; serial, forward-backward and auto find strong ones",
        variant);
}

static wg_status prepare(wg_options *options, wg_error *error) {
    (void)error;
    options->directed = wg_asks_for_strong(options);
    options->edges = WG_EDGES_OR;
    return WG_OK;
}

// Numbers the components from 0 by their first vertex, so that every variant writes the same file.
static wg_status summarise(const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_vertex n = graph->vertex_count;
    uint32_t *labels = result->columns->items;
    wg_pool pool = {0};
    struct component {
        uint32_t number, size;
    } *by_label = WG_TAKE(&pool, n, struct component);
    wg_status status = wg_pool_status(&pool, &run->error);
    uint32_t count = 0;
    uint64_t largest = 0;
    for (wg_vertex v = 0; status == WG_OK && v < n; v++) {
        if (labels[v] >= n) {
            status = wg_fail(&run->error, WG_WRONG, "its label %u is not below %u", labels[v], n);
            break;
        }
        struct component *own = &by_label[labels[v]];
        if (own->size++ == 0)
            own->number = count++;
        labels[v] = own->number;
        largest = wg_max(largest, own->size);
    }
    wg_set_count(result, "components", count);
    wg_set_count(result, "largest", largest);
    wg_pool_free(&pool);
    return status;
}

const wg_kernel_descriptor wg_components_descriptor = {
    .kernel = &wg_components_kernel,
    .parameters = WG_PARAMETERS(&strong),
    .fields = WG_QUANTITIES({"components", WG_COUNT, "how many there are"},
                            {"largest", WG_COUNT, "the vertices in the largest"}),
    .values =
        WG_QUANTITIES({"component", WG_LABEL, "from 0, in the order of their first vertices"}),
    .example = "graph.txt --output components.tsv",
    .exact = true,
    .traces = true,
    .expect = wg_expect_components,
    .prepare = prepare,
    .summarise = summarise,
};
