// Buckets are narrow, from a sample of the weights, and a step takes as many of them as give the
// threads enough to do. So delta is small where the front is wide, and large along a road. A thread
// follows up by itself what it brings within the step (Zhang et al., 2020).
//
// No width suits every graph, and one that is too wide relaxes a vertex again and again. So the
// arcs are counted, and a search that has gone over them several times is left to Dijkstra's.
#include <float.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/bits.h"
#include "common/random.h"
#include "common/sort/sort.h"
#include "common/tasks.h"
#include "variants/search/parents.h"
#include "variants/sssp/sssp.h"
#include "variants/sssp/tuned/search.h"

// Enough to dwarf a barrier, and no more, since a wider step relaxes more vertices twice.
const wg_parameter wg_step_work_parameter = {
    "step_work",   WG_INTEGER,
    "2048",        "arcs that a thread should relax in a step; unless given, more for long rows",
    .least = 1,    .most = INT32_MAX,
    .tuning = true};
const wg_parameter wg_delta_parameter = {
    "delta",          WG_REAL,       NULL, "a fixed width for every step (it follows the front)",
    .positive = true, .tuning = true};
const wg_parameter wg_light_arcs_parameter = {"light_arcs", WG_REAL, "4",
                                              "arcs of an average vertex on which the bulk is "
                                              "crossed; 0 for all, as under 2^23 arcs unless given",
                                              .tuning = true};

enum {
    SAMPLED_WEIGHTS = 255,
    // The bulk is near once one arc in this many has been relaxed.
    BULK_FROM = 25,
    // Over all arcs. Roads, meshes and social graphs take one, or a few percent more.
    MOST_PASSES = 2,
    // A team is woken for a step of this many vertices, and let go at a quarter of that.
    SHARED_FROM = 128,
    ARCS_PER_SHORT_ROW = 4,
    MOST_STEP_GROWTH = 8,
};

// With more light arcs than this share, copying them out saves nothing.
static const double MOST_LIGHT_SHARE = 0.4;

typedef struct {
    wg_search_state state;
    wg_searcher *searchers;
    size_t searcher_count;
    wg_run *run;
    uint64_t step_work;
    bool adaptive;         // whether a step may take several buckets
    uint64_t band_buckets; // that are sure to be crossed on light arcs alone; 0 for never
    wg_pool light_pool;
} search;

// What all threads know of the steps so far.
typedef struct {
    uint64_t count, first, work, total_work;
    double width, width_sum; // in buckets
    uint64_t band_end;       // while on light arcs; otherwise 0
    bool crossed;            // whether the bulk has been tried
    bool ended, gave_up;
    uint64_t mark; // the first bucket when an eighth of the work before the bulk was done
} steps;

static wg_chunk *claim_chunk(wg_searcher *from) {
    // A chunk is offered once in a step, so one that is still at the head has not been used again.
    wg_chunk *chunk = __atomic_load_n(&from->offered, __ATOMIC_ACQUIRE);
    while (chunk && !__atomic_compare_exchange_n(&from->offered, &chunk,
                                                 __atomic_load_n(&chunk->next, __ATOMIC_RELAXED),
                                                 true, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
        continue;
    return chunk;
}

static void relax(const search *all, wg_searcher *own, wg_chunk *chunk, bool alone) {
    if (alone && chunk->count <= WG_THIN_FRONT && !own->light && !own->near)
        wg_relax_in_order(&all->state, own, chunk);
    else
        wg_relax_chunk(&all->state, own, chunk);
}

static void follow_up(const search *all, wg_searcher *own) {
    while (own->near && own->work < 4 * all->step_work) {
        wg_chunk *next = own->near;
        own->near = NULL;
        bool alone = !next->next;
        for (wg_chunk *chunk; (chunk = next);) {
            next = chunk->next;
            relax(all, own, chunk, alone);
        }
    }
}

// What a thread has left of the step goes back into its buckets, since the next may be narrower.
static void put_back(const search *all, wg_searcher *own) {
    for (wg_chunk *chunk; (chunk = own->near);) {
        own->near = chunk->next;
        for (const wg_open_vertex *at = chunk->items; at < chunk->items + chunk->count; at++) {
            double distance = wg_distance_of(all->state.distances, at->vertex);
            if (wg_tag_of(distance) == at->tag)
                wg_add_open(&own->open, wg_bucket_of(&own->open, distance), at->vertex, distance);
        }
        wg_reuse_chunk(&own->open, chunk);
    }
    own->first_bucket = wg_first_bucket(&own->open);
}

// The work must have grown quickly, as it does not along a road or across a mesh.
static void enter_band_if_due(search *all, steps *past) {
    const wg_graph *graph = &all->state.graph;
    uint64_t due = graph->offsets[graph->vertex_count] / BULK_FROM;
    past->mark = past->total_work - past->work < due / 8 ? past->first : past->mark;
    if (past->crossed || past->total_work < due)
        return;
    past->crossed = true;
    if (past->first - past->mark >= all->band_buckets || past->first > UINT64_C(1) << 40)
        return;
#pragma omp single
    {
        all->state.light.rows = WG_TAKE(&all->light_pool, graph->vertex_count, uint64_t);
        all->state.light.arcs =
            WG_TAKE(&all->light_pool, wg_light_room(graph, omp_get_num_threads()), wg_light_arc);
    }
    if (all->light_pool.failed)
        return;
    wg_copy_light_arcs(&all->state);
    past->band_end = past->first + all->band_buckets;
}

// A thread that works alone stands in for every searcher.
#define EACH_OWN(other, all, own)                                                                  \
    for (wg_searcher * (other) = (own); (other) < (all)->searchers + (all)->searcher_count;        \
         (other) += omp_get_num_threads())

static inline void wait_for_team(const search *all) {
    if (all->state.shared) {
#pragma omp barrier
    }
}

// Returns how many vertices the step began with.
static uint64_t take_step(const search *all, wg_searcher *own, steps *past) {
    size_t threads = (size_t)omp_get_num_threads();
    double wanted =
        fmin(fmax((double)(all->step_work * threads) / (double)(past->work + 1), 0.5), 1.5);
    past->width = past->count++ && all->adaptive ? fmin(fmax(past->width * wanted, 1), 0x1p52) : 1;
    past->width_sum += floor(past->width);
    own->light = past->band_end;
    own->end =
        wg_min(past->first + (uint64_t)past->width, own->light ? past->band_end : UINT64_MAX);
    EACH_OWN(each, all, own) {
        each->offered = wg_take_buckets(&each->open, past->first, own->end);
        each->offered_count = 0;
        for (const wg_chunk *at = each->offered; at && each->offered_count < SHARED_FROM;
             at = at->next)
            each->offered_count += at->count;
    }
    wait_for_team(all);
    uint64_t offered = 0;
    for (size_t t = 0; t < all->searcher_count; t++)
        offered += all->searchers[t].offered_count;
    EACH_OWN(each, all, own)
    each->work = 0;
    // A few neighbours to take from even out the load, and all of them would cost threads².
    enum { MOST_VICTIMS = 8 };
    const bool helps = threads == all->searcher_count;
    const size_t self = (size_t)(own - all->searchers);
    for (size_t t = 0; t < (helps ? wg_min(threads, MOST_VICTIMS) : all->searcher_count); t++) {
        wg_searcher *victim = &all->searchers[(self + (helps ? t * t : t)) % all->searcher_count];
        for (wg_chunk *chunk; (chunk = claim_chunk(victim));)
            relax(all, own, chunk, offered <= WG_THIN_FRONT);
        follow_up(all, own);
    }
    return offered;
}

static bool wants_other_team(const search *all, uint64_t offered) {
    if (all->state.shared)
        return offered < SHARED_FROM / 4 || all->searchers->too_busy;
    return offered >= SHARED_FROM && all->searcher_count > 1 && !all->searchers->too_busy;
}

// Every thread of the team runs this, and all come to the same steps. It returns at the end of the
// search, or when that should go on with a team in place of one thread, or the other way round.
static steps walk(search *all, wg_searcher *own, steps past) {
    const uint64_t arcs = all->state.graph.offsets[all->state.graph.vertex_count];
    for (uint64_t offered = all->state.shared ? SHARED_FROM : 0;;) {
        EACH_OWN(each, all, own)
        put_back(all, each);
        if (own == all->searchers) {
            own->stopped = past.count % 16 == 0 && !wg_keep_going(all->run, "relaxing", NAN);
            wg_watch_machine();
            own->too_busy = wg_is_too_busy_for(past.work);
        }
        wait_for_team(all);
        if (wants_other_team(all, offered) && !all->searchers->stopped)
            return past;
        past.first = UINT64_MAX;
        past.work = 0;
        for (size_t t = 0; t < all->searcher_count; t++) {
            past.first = wg_min(past.first, all->searchers[t].first_bucket);
            past.work += all->searchers[t].work;
        }
        if (past.band_end && past.first >= past.band_end) {
            wg_pull_beyond(&all->state, own, past.band_end);
            past.band_end = 0;
            continue;
        }
        past.total_work += past.work;
        past.gave_up = past.first != UINT64_MAX && past.total_work > MOST_PASSES * arcs;
        past.ended = past.first == UINT64_MAX || past.gave_up || all->searchers->stopped;
        if (past.ended)
            return past;
        enter_band_if_due(all, &past);
        offered = take_step(all, own, &past);
    }
}

static void clear_paths(void *context, uint64_t first, uint64_t end) {
    const wg_search_state *all = context;
    for (uint64_t v = first; v < end; v++)
        all->distances[v] = INFINITY;
    for (uint64_t v = first; all->parents && v < end; v++)
        all->parents[v] = WG_UNREACHED;
}

// Sets the light arcs' limit, and returns a width of buckets: about the lightest weight at a
// vertex, so that few arcs end in the bucket where they start.
static double sample_weights(const wg_graph *graph, double light_arcs, double *limit) {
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
    double place = light_arcs / degree * SAMPLED_WEIGHTS - (double)(SAMPLED_WEIGHTS - count);
    // The rows' places and lengths have to fit one word.
    bool fits = graph->vertex_count < UINT64_C(1) << (64 - WG_ROW_SHIFT) &&
                arcs < UINT64_C(1) << (WG_ROW_SHIFT - 2);
    if (place > 0 && light_arcs < MOST_LIGHT_SHARE * degree && fits)
        *limit = sample[(size_t)place];
    return fmax(sample[count / 2] / degree / 4, DBL_MIN);
}

wg_status wg_step_by_delta(double light_arcs, const wg_graph *graph, wg_run *run,
                           wg_result *result) {
    double *distances = result->columns->items;
    wg_pool pool = {0};
    search all = {{*graph, distances, wg_add_parents(graph, &run->options, result)},
                  WG_TAKE(&pool, (size_t)omp_get_max_threads(), wg_searcher),
                  1,
                  run,
                  (uint64_t)wg_get_integer(&run->options, &wg_step_work_parameter),
                  !wg_is_set(&run->options, wg_delta_parameter.name)};
    // Threads share a step by chunks of vertices, so longer rows need more arcs for an even load.
    if (!wg_is_set(&run->options, wg_step_work_parameter.name))
        all.step_work *= wg_min(
            wg_max(graph->offsets[graph->vertex_count] / graph->vertex_count / ARCS_PER_SHORT_ROW,
                   1),
            MOST_STEP_GROWTH);
    if (!all.searchers)
        return wg_pool_finish(&pool, &run->error);
    double bucket_width = sample_weights(graph, light_arcs, &all.state.light.limit);
    if (!all.adaptive)
        bucket_width = fmax(wg_get_real(&run->options, &wg_delta_parameter), DBL_MIN);
    // Rounding may put a sum one bucket lower than its parts.
    all.band_buckets = (uint64_t)fmax(fmin(all.state.light.limit / bucket_width, 0x1p40) - 1, 0);
    if (graph->edge_count > 8 * (uint64_t)wg_get_integer(&run->options, &wg_step_work_parameter) &&
        wg_has_threads())
        all.searcher_count = (size_t)omp_get_max_threads();
    wg_for_ranges(graph->vertex_count, wg_filling_grain(graph->vertex_count, sizeof(double)),
                  clear_paths, &all.state);
    distances[result->source] = 0;
    for (size_t t = 0; t < all.searcher_count; t++)
        all.searchers[t].open.per_width = 1 / bucket_width;
    wg_add_open(&all.searchers->open, 0, result->source, 0);
    steps taken = {0};
    for (; !taken.ended; all.state.shared = !all.state.shared) {
        const steps before = taken;
#pragma omp parallel if (all.state.shared)
        {
            steps past = walk(&all, &all.searchers[omp_get_thread_num()], before);
            if (omp_get_thread_num() == 0)
                taken = past;
        }
    }
    for (size_t t = 0; t < all.searcher_count; t++)
        wg_pool_free_into(&all.searchers[t].open.pool, &pool);
    wg_add_figure(run, "relaxations_per_arc",
                  (double)taken.total_work /
                      (double)wg_max(graph->offsets[graph->vertex_count], 1));
    snprintf(run->choice, sizeof run->choice, "delta-stepping, with a mean delta of %.3g%s",
             (taken.count ? taken.width_sum / (double)taken.count : 1) * bucket_width,
             all.state.light.arcs ? ", and light arcs through the bulk" : "");
    wg_pool_free_into(&all.light_pool, &pool);
    wg_status status = wg_pool_finish(&pool, &run->error);
    if (status != WG_OK || !taken.gave_up)
        return status;
    snprintf(run->choice, sizeof run->choice, "dijkstra, as delta-stepping relaxed too much again");
    clear_paths(&all.state, 0, graph->vertex_count);
    return wg_sssp_dijkstra.run.solve(graph, run, result);
}
