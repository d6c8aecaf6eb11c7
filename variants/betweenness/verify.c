// The verifier sends a unit of flow from each target back to the source. A vertex splits what it
// has among the arcs into it, by the paths that come along each. Its counts keep a binary exponent
// of their own. The flows are then checked as a whole: a target k hops away must have passed k - 1
// vertices.
#include <math.h>

#include "variants/betweenness/betweenness.h"

typedef struct {
    double fraction; // of the count of paths
    int64_t exponent;
    double flow;
    uint32_t level; // from 1; 0 if it has not been reached
} place;

static double shifted(double fraction, int64_t by) {
    return by == 0 ? fraction : ldexp(fraction, by < -4000 ? -4000 : (int)by);
}

static void add_count(place *to, const place *from) {
    int64_t higher =
        to->fraction > 0 && to->exponent > from->exponent ? to->exponent : from->exponent;
    to->fraction = (to->fraction > 0 ? shifted(to->fraction, to->exponent - higher) : 0) +
                   shifted(from->fraction, from->exponent - higher);
    to->exponent = higher;
}

// Returns how many vertices it has put in the queue.
static wg_vertex count_paths(const wg_graph *graph, wg_vertex source, place *places,
                             wg_vertex *queue) {
    places[queue[0] = source] = (place){1, .level = 1};
    wg_vertex count = 1;
    for (wg_vertex next = 0; next < count; next++) {
        place *own = &places[queue[next]];
        int excess;
        own->fraction = frexp(own->fraction, &excess);
        own->exponent += excess;
        wg_list row = wg_neighbours(graph, queue[next]);
        for (uint32_t i = 0; i < row.count; i++) {
            if (!places[row.items[i]].level)
                places[queue[count++] = row.items[i]].level = own->level + 1;
            if (places[row.items[i]].level > own->level)
                add_count(&places[row.items[i]], own);
        }
    }
    return count;
}

// `places` is clear before and after. Returns whether the flows add up.
static bool add_flows(const wg_graph *graph, wg_vertex source, place *places, wg_vertex *queue,
                      double *scores) {
    double passed = 0;
    double due = 0;
    for (wg_vertex left = count_paths(graph, source, places, queue); left > 1; left--) {
        wg_vertex v = queue[left - 1];
        const place own = places[v];
        wg_list row = wg_row(wg_in_rows(graph), v);
        for (uint32_t i = 0; i < row.count; i++) {
            place *tail = &places[row.items[i]];
            if (tail->level == own.level - 1)
                tail->flow += (own.flow + 1) *
                              shifted(tail->fraction / own.fraction, tail->exponent - own.exponent);
        }
        scores[v] += own.flow;
        passed += own.flow;
        due += own.level - 2;
        places[v] = (place){0};
    }
    places[source] = (place){0};
    return fabs(passed - due) <= 1e-7 * due;
}

wg_status wg_plain_betweenness(const wg_graph *graph, wg_result *result, wg_error *error) {
    wg_vertex n = graph->vertex_count;
    double *total = result->columns->items;
    wg_pool pool = {0};
    bool holds = true;
#pragma omp parallel reduction(&& : holds)
    {
        place *places = WG_TAKE(&pool, n, place);
        wg_vertex *queue = WG_TAKE(&pool, n, wg_vertex);
        double *scores = WG_TAKE(&pool, n, double);
        bool worked = false;
#pragma omp for schedule(dynamic) nowait
        for (uint32_t i = 0; i < result->sources.count; i++)
            if ((worked = places && queue && scores))
                holds = add_flows(graph, result->sources.items[i], places, queue, scores) && holds;
        for (wg_vertex v = 0; worked && v < n; v++) {
#pragma omp atomic
            total[v] += scores[v];
        }
    }
    wg_status status = wg_pool_finish(&pool, error);
    return holds ? status : wg_fail(error, WG_FAILED, "the verifier's own flows do not add up");
}
