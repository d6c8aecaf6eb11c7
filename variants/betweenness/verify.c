// The verifier sends a unit of flow from each target back to the source. A vertex splits what it
// has among the arcs into it, by the paths that come along each. Its counts keep a binary exponent
// of their own. The flows are then checked as a whole: each unit must have gone its target's
// distance. With weights, the distances are the proved ones of the verifier of shortest paths.
#include <math.h>
#include <stdlib.h>

#include "variants/betweenness/betweenness.h"
#include "variants/sssp/sssp.h"

typedef struct {
    double fraction; // of the count of paths
    int64_t exponent;
    double flow;
    double distance;
    bool reached;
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

typedef struct {
    const wg_graph *graph;
    bool per_edge;
    place *places; // clear between sources
    wg_vertex *queue;
    double *distances, *scores;
    bool vanished, failed;
} walker;

static int by_distance(const void *a, const void *b, void *distances) {
    const double x = ((const double *)distances)[*(const wg_vertex *)a];
    const double y = ((const double *)distances)[*(const wg_vertex *)b];
    return (x > y) - (x < y);
}

// Returns how many vertices it has put in the queue, the nearest first.
static wg_vertex list_reached(walker *own, wg_vertex source) {
    const wg_graph *graph = own->graph;
    place *places = own->places;
    wg_vertex count = 0;
    if (graph->weights) {
        wg_result paths = {.columns = {{"distance", WG_NUMBER, own->distances}},
                           .column_count = 1,
                           .source = source};
        own->failed |= wg_expect_distances(graph, NULL, &paths, &(wg_error){0}) != WG_OK;
        for (wg_vertex v = 0; !own->failed && v < graph->vertex_count; v++)
            if (own->distances[v] < INFINITY)
                places[own->queue[count++] = v] =
                    (place){.distance = own->distances[v], .reached = true};
        qsort_r(own->queue, count, sizeof *own->queue, by_distance, own->distances);
        return count;
    }
    places[own->queue[count++] = source].reached = true;
    for (wg_vertex next = 0; next < count; next++) {
        wg_list row = wg_neighbours(graph, own->queue[next]);
        for (uint32_t i = 0; i < row.count; i++)
            if (!places[row.items[i]].reached)
                places[own->queue[count++] = row.items[i]] =
                    (place){.distance = places[own->queue[next]].distance + 1, .reached = true};
    }
    return count;
}

static double length_into(const wg_graph *graph, uint64_t e) {
    return graph->in_weights ? graph->in_weights[e] : 1;
}

// The tail of an arc into `head`, if the arc ends a shortest path.
static place *predecessor(const walker *own, const place *head, uint64_t e) {
    place *tail = &own->places[own->graph->in_neighbours[e]];
    return tail->reached && tail->distance < head->distance &&
                   tail->distance + length_into(own->graph, e) == head->distance
               ? tail
               : NULL;
}

// Returns whether the flows add up.
static bool add_flows(walker *own, wg_vertex source) {
    const wg_graph *graph = own->graph;
    const wg_vertex count = list_reached(own, source);
    own->places[source].fraction = 1;
    for (wg_vertex next = 1; next < count; next++) {
        const wg_vertex v = own->queue[next];
        place *head = &own->places[v];
        for (uint64_t e = graph->in_offsets[v]; e < graph->in_offsets[v + 1]; e++)
            if (predecessor(own, head, e))
                add_count(head, predecessor(own, head, e));
        int excess;
        head->fraction = frexp(head->fraction, &excess);
        head->exponent += excess;
        own->vanished |= head->fraction == 0;
    }
    double gone = 0;
    double due = 0;
    for (wg_vertex left = count; left > 1; left--) {
        const wg_vertex v = own->queue[left - 1];
        const place head = own->places[v];
        for (uint64_t e = graph->in_offsets[v]; e < graph->in_offsets[v + 1]; e++) {
            place *tail = predecessor(own, &head, e);
            if (!tail)
                continue;
            const wg_vertex u = graph->in_neighbours[e];
            const double flow = (head.flow + 1) * shifted(tail->fraction / head.fraction,
                                                          tail->exponent - head.exponent);
            tail->flow += flow;
            gone += flow * length_into(graph, e);
            if (own->per_edge)
                own->scores[graph->offsets[u] + wg_count_below(wg_neighbours(graph, u), v)] += flow;
        }
        if (!own->per_edge)
            own->scores[v] += head.flow;
        due += head.distance;
        own->places[v] = (place){0};
    }
    own->places[source] = (place){0};
    return fabs(gone - due) <= 1e-7 * due;
}

wg_status wg_plain_betweenness(const wg_graph *graph, bool per_edge, wg_result *result,
                               wg_error *error) {
    const wg_vertex n = graph->vertex_count;
    const uint64_t count = per_edge ? graph->offsets[n] : n;
    double *total = result->columns->items;
    wg_pool pool = {0};
    bool holds = true;
    bool vanished = false;
#pragma omp parallel reduction(&& : holds) reduction(|| : vanished)
    {
        walker own = {graph,
                      per_edge,
                      WG_TAKE(&pool, n, place),
                      WG_TAKE(&pool, n, wg_vertex),
                      WG_TAKE(&pool, graph->weights ? n : 0, double),
                      WG_TAKE(&pool, count, double)};
        bool worked = false;
#pragma omp for schedule(dynamic) nowait
        for (uint32_t i = 0; i < result->sources.count; i++)
            if ((worked = own.places && own.queue && own.distances && own.scores))
                holds = add_flows(&own, result->sources.items[i]) && !own.failed && holds;
        for (uint64_t i = 0; worked && i < count; i++) {
#pragma omp atomic
            total[i] += own.scores[i];
        }
        vanished = own.vanished;
    }
    wg_status status = wg_pool_finish(&pool, error);
    return vanished ? wg_refuse_vanishing(error)
           : holds  ? status
                    : wg_fail(error, WG_FAILED, "the verifier's own flows do not add up");
}
