// A memetic search, after VieClus (Biedermann et al., 2018) and RenEEL (Guo, Singh and Bassler,
// 2019). Vertices that several good partitions keep together are merged, and Leiden starts again
// from those groups. The child then replaces the most similar member of the population that it
// beats.
#include <math.h>
#include <omp.h>
#include <string.h>

#include "variants/louvain/multilevel/cycle.h"
#include "variants/louvain/partition.h"

enum {
    MOST_MEMBERS = 64,
    LEAST_MEMBERS = 3,
    MOST_PARENTS = 6,
    // Entries up to which each thread breeds by itself. A larger graph's levels would take too much
    // memory for that, and keep all threads busy anyway.
    BREED_APART_UP_TO = 1 << 21,
};

// Of the time, for filling the population.
static const double FOUNDING_SHARE = 0.12;

typedef struct {
    wg_vertex *labels;
    double quality;
} member;

typedef struct {
    member members[MOST_MEMBERS];
    size_t count;
    double founding_ends;
} population;

// One line of work, with its own partition of the input.
typedef struct {
    wg_hierarchy state;
    wg_run run;
    wg_vertex *table; // two numbers for each vertex
    double quality;
} breeder;

static uint64_t draw(breeder *own, uint64_t count) {
    return wg_random_next(&own->state.search.random) % count;
}

// Splits the groups in `parent` along the borders of a partition. A group is named by its first
// member, and its pieces form a chain from there.
static void overlay(breeder *own, const wg_vertex *labels) {
    wg_level *input = own->state.levels;
    wg_vertex *firsts = own->table;
    wg_vertex *nexts = own->table + input->vertex_count;
    memset(firsts, 0, input->vertex_count * sizeof *firsts);
    for (wg_vertex v = 0; v < input->vertex_count; v++) {
        wg_vertex *link = &firsts[input->parent[v]];
        while (*link && labels[*link - 1] != labels[v])
            link = &nexts[*link - 1];
        if (!*link) {
            *link = v + 1;
            nexts[v] = 0;
        }
        input->parent[v] = *link - 1;
    }
}

static const member *pick_parent(breeder *own, const population *all) {
    const member *a = &all->members[draw(own, all->count)];
    const member *b = &all->members[draw(own, all->count)];
    return a->quality > b->quality ? a : b;
}

// Dissolves the communities at both ends of a few edges, so that Leiden has to find them again.
static void mutate(breeder *own, const member *parent) {
    wg_level *input = own->state.levels;
    wg_vertex *dissolved = memset(own->table, 0, input->vertex_count * sizeof *own->table);
    wg_vertex *firsts =
        memset(own->table + input->vertex_count, 0, input->vertex_count * sizeof *own->table);
    const wg_graph *graph = own->state.graph;
    const wg_vertex *labels = parent->labels;
    for (uint64_t left = 1 + draw(own, 3), tries = 0;
         left > 0 && tries < 1000 && input->entry_count; tries++) {
        uint64_t at = draw(own, input->entry_count);
        wg_vertex ends[] = {labels[wg_first_row_from(graph, at + 1) - 1],
                            labels[graph->neighbours[at]]};
        if (ends[0] != ends[1]) {
            dissolved[ends[0]] = dissolved[ends[1]] = 1;
            left--;
        }
    }
    for (wg_vertex v = 0; v < input->vertex_count; v++) {
        firsts[labels[v]] = firsts[labels[v]] ? firsts[labels[v]] : v + 1;
        input->community[v] = dissolved[labels[v]] ? v : firsts[labels[v]] - 1;
    }
}

static void recombine(breeder *own, const population *all, bool alone) {
    wg_level *input = own->state.levels;
    const member *best = pick_parent(own, all);
    wg_copy_labels(input->parent, best->labels, input);
    for (uint64_t more = 1 + draw(own, MOST_PARENTS - 1); more > 0; more--) {
        const member *other = &all->members[draw(own, all->count)];
        overlay(own, other->labels);
        best = other->quality > best->quality ? other : best;
    }
    wg_copy_labels(input->community, best->labels, input);
    wg_run_cycle_on_groups(&own->state, alone);
}

static void breed(breeder *own, const population *all, bool founding) {
    wg_level *input = own->state.levels;
    uint64_t way = draw(own, 4);
    if (founding)
        for (wg_vertex v = 0; v < input->vertex_count; v++)
            input->community[v] = v;
    else if (way < 2)
        recombine(own, all, way);
    else
        mutate(own, pick_parent(own, all));
    wg_iterate_leiden(&own->state, 1, WG_MOST_ROUNDS);
    own->quality = input->pool.failed ? -INFINITY : wg_rate_input(&own->state);
}

// The edges, of a sample, that one partition cuts and the other does not.
static uint64_t distance_between(const wg_graph *graph, const wg_vertex *a, const wg_vertex *b) {
    uint64_t count = 0;
    for (wg_vertex u = 0; u < graph->vertex_count; u += graph->vertex_count / 2048 + 1)
        for (uint64_t e = graph->offsets[u];
             e < wg_min(graph->offsets[u + 1], graph->offsets[u] + 8); e++)
            count += (a[u] == a[graph->neighbours[e]]) != (b[u] == b[graph->neighbours[e]]);
    return count;
}

static void admit(population *all, wg_hierarchy *child, double quality, bool founding,
                  wg_pool *pool) {
    const wg_level *input = child->levels;
    member *place = NULL;
    uint64_t nearest = UINT64_MAX;
    for (member *other = all->members; other < all->members + all->count; other++) {
        if (fabs(other->quality - quality) < 1e-13 && !(founding && all->count < LEAST_MEMBERS))
            return;
        uint64_t distance = !founding && other->quality < quality
                                ? distance_between(child->graph, other->labels, input->community)
                                : UINT64_MAX;
        place = distance < nearest ? other : place;
        nearest = wg_min(distance, nearest);
    }
    if (founding && all->count < MOST_MEMBERS &&
        (all->members[all->count].labels = WG_TAKE(pool, input->vertex_count, wg_vertex)))
        place = &all->members[all->count++];
    if (!place)
        return;
    wg_copy_labels(place->labels, input->community, input);
    place->quality = quality;
}

static void start_breeder(breeder *own, wg_hierarchy *state) {
    wg_options options = state->run->options;
    options.progress = NULL;
    own->run = wg_run_new(&options);
    own->state =
        (wg_hierarchy){state->graph, &own->run, NULL, state->search, .deadline = state->deadline};
    own->state.search.run = &own->run;
    own->state.search.swept = NULL;
    own->state.search.random.state = wg_random_next(&state->search.random);
    wg_level *input = own->state.levels;
    *input = *state->levels;
    input->pool = (wg_pool){0};
    input->volumes = NULL;
    input->community = WG_TAKE(&input->pool, input->vertex_count, wg_vertex);
    input->parent = WG_TAKE(&input->pool, input->vertex_count, wg_vertex);
    own->table = WG_TAKE(&input->pool, 2 * (size_t)input->vertex_count, wg_vertex);
}

static bool have_failed(const breeder *breeders, size_t count) {
    bool failed = false;
    for (size_t i = 0; i < count; i++)
        failed |= breeders[i].state.levels->pool.failed;
    return failed;
}

static void run_generations(wg_hierarchy *state, population *all, breeder *breeders, size_t count,
                            wg_pool *pool) {
    double start = wg_now();
    while (
        wg_now() < state->deadline && !pool->failed && !have_failed(breeders, count) &&
        wg_keep_going(state->run, "recombining", (wg_now() - start) / (state->deadline - start))) {
        bool founding = all->count < LEAST_MEMBERS ||
                        (all->count < MOST_MEMBERS && wg_now() < all->founding_ends);
        if (count == 1) {
            breed(breeders, all, founding);
        } else {
#pragma omp parallel for schedule(static, 1)
            for (size_t i = 0; i < count; i++) {
                omp_set_num_threads(1);
                breed(&breeders[i], all, founding);
            }
        }
        for (size_t i = 0; i < count && !have_failed(breeders, count); i++)
            admit(all, &breeders[i].state, breeders[i].quality, founding, pool);
    }
}

void wg_evolve(wg_hierarchy *state) {
    wg_level *input = state->levels;
    wg_enter_step(state->run, "recombine");
    wg_pool pool = {0};
    size_t count = input->entry_count > BREED_APART_UP_TO ? 1 : (size_t)omp_get_max_threads();
    breeder *breeders = WG_TAKE(&pool, count, breeder);
    population all = {.founding_ends = wg_now() + FOUNDING_SHARE * (state->deadline - wg_now())};
    admit(&all, state, wg_rate_input(state), true, &pool);
    if (breeders && !pool.failed) {
        for (size_t i = 0; i < count; i++)
            start_breeder(&breeders[i], state);
        run_generations(state, &all, breeders, count, &pool);
        for (size_t i = 0; i < count; i++)
            wg_pool_free_into(&breeders[i].state.levels->pool, &pool);
    }
    const member *best = all.members;
    for (size_t i = 1; i < all.count; i++)
        best = all.members[i].quality > best->quality ? &all.members[i] : best;
    if (best->labels)
        wg_copy_labels(input->community, best->labels, input);
    wg_pool_free_into(&pool, &input->pool);
}
