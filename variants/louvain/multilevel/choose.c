#include "variants/louvain/multilevel/choose.h"

#include <math.h>
#include <omp.h>

// A move must gain this share of the vertex's degree. That is more than the rounding in a sum of
// floats, so equal gains do not send a vertex back and forth.
static const double LEAST_GAIN = 1e-6;

static const wg_move_loops *loops_for(const wg_level *level, const wg_search *search) {
#ifdef __x86_64__
    // The levels round and break ties differently, and a synchronous result must not depend on
    // that.
    if (search->isa == WG_AVX512 && !search->synchronous && !wg_is_sparse(level))
        return &wg_move_loops_avx512;
#endif
    (void)level;
    (void)search;
    return &wg_move_loops_scalar;
}

wg_chooser *wg_choosers_new(const wg_level *level, const wg_search *search, wg_pool *pool) {
    size_t threads = wg_is_slight(level) ? 1 : (size_t)omp_get_max_threads();
    wg_chooser *choosers = WG_TAKE(pool, threads, wg_chooser);
    for (size_t i = 0; choosers && i < threads; i++)
        choosers[i] = (wg_chooser){
            .level = level,
            .loops = loops_for(level, search),
            .per_volume = search->per_volume,
            .beta = search->beta,
            .salt = search->random.state,
            .links = {.sums = wg_affords_arrays(level->vertex_count)
                                  ? WG_TAKE(pool, level->vertex_count, float)
                                  : NULL},
            .pool = pool,
        };
    return choosers;
}

static bool grow(wg_chooser *chooser, uint64_t count) {
    enum { LEAST_ROOM = 256 };
    wg_links *links = &chooser->links;
    uint64_t room =
        wg_min(wg_max(2 * count, LEAST_ROOM), chooser->level->longest_row + UINT64_C(1));
    links->labels = wg_pool_grow(chooser->pool, links->labels, 0, room, sizeof *links->labels);
    links->weights = wg_pool_grow(chooser->pool, links->weights, 0, room, sizeof *links->weights);
    if (!links->sums) {
        links->table = wg_pool_grow(chooser->pool, links->table, 0, 4 * room, sizeof *links->table);
        links->slots = wg_pool_grow(chooser->pool, links->slots, 0, room, sizeof *links->slots);
    }
    bool fits = links->labels && links->weights && (links->sums || (links->table && links->slots));
    chooser->room = fits ? room : 0;
    return fits;
}

// Without memory the vertex stays, and the pool's failure ends the search.
static inline bool has_room_for(wg_chooser *chooser, wg_vertex v) {
    uint64_t count = chooser->level->ends[v] - chooser->level->starts[v];
    return count < chooser->room || grow(chooser, count);
}

wg_choice wg_choose_community(wg_chooser *chooser, wg_vertex v) {
    const wg_level *level = chooser->level;
    wg_vertex own = WG_PEEK(level->community[v]);
    if (!has_room_for(chooser, v))
        return (wg_choice){own, 0};
    double outer;
    double inner;
    chooser->loops->list_outer(level, v, own, &chooser->links, &outer, &inner);
    double degree = (double)level->degrees[v];
    double price = degree * chooser->per_volume;
    double staying = inner - price * (double)(WG_PEEK(level->volumes[own]) - level->degrees[v]);
    wg_choice best = {own, staying + LEAST_GAIN * degree};
    if (outer <= best.gain)
        return (wg_choice){own, 0};
    best =
        chooser->loops->best(&chooser->links, level->volumes, price, best, chooser->take_heaviest);
    // Being alone gains 0. The vertex's own number serves as the label if nobody has it.
    if (best.gain < 0 && WG_PEEK(level->volumes[v]) == 0)
        best = (wg_choice){v, 0};
    return (wg_choice){best.community, best.community == own ? 0 : best.gain - staying};
}

// The highest of gain / beta plus Gumbel's noise is drawn with a chance in proportion to e^(gain /
// beta). The noise is a hash, so it does not depend on the threads.
static double noise_for(const wg_chooser *chooser, wg_vertex v, wg_vertex part) {
    const uint64_t hash = wg_mix(wg_mix(chooser->salt + v) + part);
    return -chooser->beta * log(-log(((double)(hash >> 12) + 0.5) * 0x1p-52));
}

// Among staying alone and the parts that lose nothing.
static wg_choice draw_part(const wg_chooser *chooser, wg_vertex v, const int64_t *volumes,
                           double price) {
    const wg_links *links = &chooser->links;
    wg_choice best = {v, noise_for(chooser, v, v)};
    wg_sum_by_label(links);
    for (uint32_t i = 0; i < links->count; i++) {
        const wg_vertex part = links->labels[i];
        const double gain = links->weights[i] - price * (double)WG_PEEK(volumes[part]);
        const double drawn = gain < 0 ? -INFINITY : gain + noise_for(chooser, v, part);
        best = drawn > best.gain ? (wg_choice){part, drawn} : best;
    }
    return best;
}

wg_choice wg_choose_part(wg_chooser *chooser, wg_vertex v, const wg_vertex *parts,
                         const int64_t *part_volumes) {
    if (!has_room_for(chooser, v))
        return (wg_choice){v, 0};
    chooser->loops->list_inner(chooser->level, v, &chooser->links);
    wg_vertex *labels = chooser->links.labels;
    for (uint32_t i = 0, count = chooser->links.count; i < count; i++)
        labels[i] = WG_PEEK(parts[labels[i]]);
    double price = (double)chooser->level->degrees[v] * chooser->per_volume;
    if (chooser->beta > 0)
        return draw_part(chooser, v, part_volumes, price);
    return chooser->loops->best(&chooser->links, part_volumes, price, (wg_choice){v, 0},
                                chooser->take_heaviest);
}
