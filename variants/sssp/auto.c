// Delta-stepping (Meyer and Sanders, 2003), without the vertex model. Buckets are narrow, from a
// sample of the weights, and a step takes as many of them as give the threads enough to do. So
// delta is small where the front is wide and large along a road. A thread follows up by itself what
// it brings within the step (Zhang et al., 2020), and prefetches in stages, since the open vertices
// are known long before they are relaxed.
#include <float.h>
#include <math.h>
#include <omp.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/bits.h"
#include "common/random.h"
#include "common/sort/sort.h"
#include "variants/scores.h"
#include "variants/sssp/buckets.h"

enum {
    SAMPLED_WEIGHTS = 255,
    AHEAD = 8,    // open vertices between asking for a row and reading it
    RUN = 256,    // open vertices that a thread claims at a time
    BATCH = 1024, // offers whose targets are fetched together
    // A thread with more than this to follow up shares it out.
    MOST_FOLLOWED = 1024,
};

// Enough to dwarf a barrier, and no more, since a wider step relaxes more vertices twice.
static const wg_parameter step_work = {
    "step_work", WG_INTEGER,        "2048",        "arcs that a thread should relax in a step",
    .least = 1,  .most = INT32_MAX, .tuning = true};
static const wg_parameter delta = {
    "delta",          WG_REAL,       NULL, "a fixed width for every step (it follows the front)",
    .positive = true, .tuning = true};

typedef struct {
    _Alignas(WG_CACHE_LINE) atomic_size_t claimed;
    wg_open_list offered; // to all threads, in this step
    _Alignas(WG_CACHE_LINE) uint64_t first_bucket, work;
    bool stopped;
    wg_open_list near, following; // brought within the step: still to relax, and being relaxed
    wg_open_vertex fresh[RUN], batch[BATCH];
    wg_buckets open;
} worker;

typedef struct {
    wg_graph graph;
    double *distances;
    worker *workers;
    wg_run *run;
    uint64_t step_work;
    bool adaptive; // whether a step may take several buckets
} search;

static inline double distance_of(const double *distances, wg_vertex v) {
    double distance;
    __atomic_load(&distances[v], &distance, __ATOMIC_RELAXED);
    return distance;
}

static void make_offers(const search *all, worker *own, size_t count, uint64_t end) {
    double *distances = all->distances;
    own->work += count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        wg_open_vertex offer = own->batch[i];
        own->batch[kept] = offer;
        kept += offer.distance < distance_of(distances, offer.vertex);
    }
    for (size_t i = 0; i < kept; i++) {
        wg_open_vertex offer = own->batch[i];
        double known = distance_of(distances, offer.vertex);
        while (offer.distance < known &&
               !__atomic_compare_exchange(&distances[offer.vertex], &known, &offer.distance, true,
                                          __ATOMIC_RELAXED, __ATOMIC_RELAXED))
            continue;
        if (offer.distance >= known)
            continue;
        uint64_t bucket = wg_bucket_of(&own->open, offer.distance);
        if (bucket < end)
            wg_append_open(&own->open, &own->near, offer);
        else
            wg_add_open(&own->open, bucket, offer);
    }
}

// Copies those that are not stale, and asks for their rows.
static size_t pick_fresh(const search *all, const wg_open_vertex *items, size_t count,
                         wg_open_vertex *fresh) {
    const wg_graph *graph = &all->graph;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&all->distances[items[i].vertex], 0, 2);
        __builtin_prefetch(&graph->offsets[items[i].vertex], 0, 2);
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        wg_open_vertex entry = items[i];
        fresh[kept] = entry;
        kept += entry.distance == distance_of(all->distances, entry.vertex);
    }
    return kept;
}

static inline void prefetch_row(const wg_graph *graph, wg_vertex v) {
    uint64_t first = graph->offsets[v];
    uint64_t last = wg_min(graph->offsets[v + 1], first + 16);
    __builtin_prefetch(graph->neighbours + first, 0, 2);
    __builtin_prefetch(graph->neighbours + last, 0, 2);
    if (graph->weights) {
        __builtin_prefetch(graph->weights + first, 0, 2);
        __builtin_prefetch(graph->weights + (first + last) / 2, 0, 2);
        __builtin_prefetch(graph->weights + last, 0, 2);
    }
}

// At most RUN of them. `end` is the first bucket after the step.
static void relax_run(const search *all, worker *own, const wg_open_vertex *items, size_t count,
                      uint64_t end) {
    const wg_graph graph = all->graph;
    const double *distances = all->distances;
    wg_open_vertex *fresh = own->fresh;
    count = pick_fresh(all, items, count, fresh);
    for (size_t i = 0; i < count && i < AHEAD; i++)
        prefetch_row(&graph, fresh[i].vertex);
    size_t offers = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count)
            prefetch_row(&graph, fresh[i + AHEAD].vertex);
        for (uint64_t at = graph.offsets[fresh[i].vertex],
                      stop = graph.offsets[fresh[i].vertex + 1];
             at < stop; at++) {
            __builtin_prefetch(&distances[graph.neighbours[at]], 0, 2);
            own->batch[offers++] =
                (wg_open_vertex){fresh[i].distance + wg_weight(&graph, at), graph.neighbours[at]};
            if (offers == BATCH) {
                make_offers(all, own, offers, end);
                offers = 0;
            }
        }
    }
    make_offers(all, own, offers, end);
}

static void relax_offered(const search *all, worker *own, worker *from, uint64_t end) {
    const wg_open_list list = from->offered;
    while (atomic_load_explicit(&from->claimed, memory_order_relaxed) < list.count) {
        size_t first = atomic_fetch_add_explicit(&from->claimed, RUN, memory_order_relaxed);
        if (first < list.count)
            relax_run(all, own, list.items + first, wg_min(RUN, list.count - first), end);
    }
}

static void swap_lists(wg_open_list *a, wg_open_list *b) {
    wg_open_list held = *a;
    *a = *b;
    *b = held;
}

static void follow_up(const search *all, worker *own, uint64_t end) {
    while (own->near.count > 0 && own->near.count <= MOST_FOLLOWED &&
           own->work < 4 * all->step_work) {
        swap_lists(&own->near, &own->following);
        own->near.count = 0;
        for (size_t first = 0; first < own->following.count; first += RUN)
            relax_run(all, own, own->following.items + first,
                      wg_min(RUN, own->following.count - first), end);
    }
}

// What a thread has left of the step goes back into its buckets, since the next may be narrower.
static void put_back(worker *own) {
    for (size_t i = 0; i < own->near.count; i++)
        wg_add_open(&own->open, wg_bucket_of(&own->open, own->near.items[i].distance),
                    own->near.items[i]);
    own->near.count = 0;
    own->first_bucket = wg_first_bucket(&own->open);
}

// Every thread runs this, and all come to the same steps. Returns their mean width, in buckets.
static double walk(const search *all) {
    size_t threads = (size_t)omp_get_num_threads();
    size_t self = (size_t)omp_get_thread_num();
    worker *own = &all->workers[self];
    double width = 1;
    double width_sum = 0;
    for (uint64_t steps = 0;; steps++) {
        put_back(own);
        own->stopped = self == 0 && steps % 16 == 0 && !wg_keep_going(all->run, "relaxing", NAN);
#pragma omp barrier
        uint64_t first = UINT64_MAX;
        uint64_t work = 1;
        for (size_t t = 0; t < threads; t++) {
            first = wg_min(first, all->workers[t].first_bucket);
            work += all->workers[t].work;
        }
        if (first == UINT64_MAX || all->workers->stopped)
            return steps ? width_sum / (double)steps : 1;
        double wanted = fmin(fmax((double)(all->step_work * threads) / (double)work, 0.5), 1.5);
        width = steps && all->adaptive ? fmin(fmax(width * wanted, 1), 0x1p52) : 1;
        width_sum += floor(width);
        uint64_t end = first + (uint64_t)width;
        own->offered.count = 0;
        wg_take_buckets(&own->open, first, end, &own->offered);
        atomic_store_explicit(&own->claimed, 0, memory_order_relaxed);
#pragma omp barrier
        own->work = 0;
        for (size_t t = 0; t < threads; t++) {
            relax_offered(all, own, &all->workers[(self + t) % threads], end);
            follow_up(all, own, end);
        }
    }
}

// About the lightest weight at a vertex, so that few arcs end in the bucket where they start.
static double choose_bucket_width(const wg_graph *graph) {
    uint64_t arcs = graph->offsets[graph->vertex_count];
    double sample[SAMPLED_WEIGHTS];
    size_t count = 0;
    for (uint64_t i = 0; graph->weights && arcs && i < SAMPLED_WEIGHTS; i++) {
        sample[count] = graph->weights[wg_mix(i + 1) % arcs];
        count += sample[count] > 0;
    }
    if (count == 0)
        return 1;
    qsort(sample, count, sizeof *sample, wg_compare_doubles);
    double degree = fmax((double)arcs / graph->vertex_count, 1);
    return fmax(sample[count / 2] / degree / 4, DBL_MIN);
}

static wg_status score(const wg_graph *graph, wg_run *run, wg_scores *answer) {
    wg_status status = wg_check_direct_options("auto", run);
    if (status != WG_OK)
        return status;
    wg_pool pool = {0};
    search all = {*graph,
                  answer->of,
                  WG_TAKE(&pool, (size_t)omp_get_max_threads(), worker),
                  run,
                  (uint64_t)wg_get_integer(&run->options, &step_work),
                  !wg_is_set(&run->options, delta.name)};
    if (!all.workers)
        return wg_pool_finish(&pool, &run->error);
    double bucket_width = all.adaptive ? choose_bucket_width(graph)
                                       : fmax(wg_get_real(&run->options, &delta), DBL_MIN);
    double buckets = 1;
#pragma omp parallel if (graph->edge_count > 8 * all.step_work)
    {
        worker *own = &all.workers[omp_get_thread_num()];
        own->open.per_width = 1 / bucket_width;
#pragma omp for schedule(static) nowait
        for (wg_vertex v = 0; v < graph->vertex_count; v++)
            answer->of[v] = v == answer->source ? 0 : INFINITY;
        if (own == all.workers)
            wg_append_open(&own->open, &own->near, (wg_open_vertex){0, answer->source});
        double mean = walk(&all);
        if (own == all.workers)
            buckets = mean;
        wg_pool_free_into(&own->open.pool, &pool);
    }
    snprintf(run->choice, sizeof run->choice, "delta-stepping, with a mean delta of %.3g",
             buckets * bucket_width);
    return wg_pool_finish(&pool, &run->error);
}

const wg_variant wg_sssp_auto = {
    .kernel = &wg_sssp_kernel,
    .name = "auto",
    .summary = "no messages: delta-stepping, with a delta that follows the front",
    .run.score = score,
    .parameters = WG_PARAMETERS(&delta, &step_work),
};
