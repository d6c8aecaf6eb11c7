#include "variants/louvain/serial.h"

#include <math.h>

#include "common/random.h"
#include "common/scan.h"
#include "common/vertex_set.h"

// A move must gain this share of the vertex's degree. Rounding makes equal gains differ by less,
// and a vertex would otherwise go back and forth between them for ever.
static const double LEAST_GAIN = 1e-12;

// A level ends with a sweep that raises modularity by less than this.
static const double LEAST_SWEEP_GAIN = 1e-7;

typedef struct {
    wg_run *run;
    wg_result *result;
    wg_vertex *labels; // of the input
    wg_gain_loop *gain_loop;
    bool prune;
    const wg_graph *input; // under CPM, where a "degree" is how many of its vertices one stands for
    double total_volume;
    wg_random random;
    uint32_t depth;
    wg_serial_level level;
    double *degrees;
    wg_vertex *order;
    bool *settled;
    wg_pool pool; // of the level
} search;

static void start_level(search *s, const wg_graph *graph) {
    wg_vertex n = graph->vertex_count;
    uint32_t longest = 0;
    for (wg_vertex v = 0; v < n; v++)
        longest = (uint32_t)wg_max(longest, wg_degree(graph, v));
    s->level = (wg_serial_level){
        .graph = graph,
        .community = WG_TAKE(&s->pool, n, wg_vertex),
        .volumes = WG_TAKE(&s->pool, n, double),
        .per_volume = wg_resolution(&s->run->options) / (s->input ? 1 : s->total_volume),
        .links = WG_TAKE(&s->pool, n, double),
        .listed = WG_TAKE(&s->pool, wg_set_slots(longest), wg_vertex),
    };
    s->degrees = WG_TAKE(&s->pool, n, double);
    s->order = WG_TAKE(&s->pool, n, wg_vertex);
    s->settled = WG_TAKE(&s->pool, n, bool);
    if (s->pool.failed)
        return;
    wg_random_permutation(&s->random, s->order, n, 0);
    // The input's labels are where its vertices start, and from here on their vertices in this
    // level.
    for (wg_vertex v = 0; v < n; v++) {
        s->level.community[v] = s->depth ? v : s->labels[v];
        s->labels[v] = s->depth ? s->labels[v] : v;
    }
    for (wg_vertex v = 0; s->input && v < s->input->vertex_count; v++)
        s->degrees[s->labels[v]]++;
    for (wg_vertex v = 0; v < n; v++)
        s->level.volumes[s->level.community[v]] += s->degrees[v] =
            s->input ? s->degrees[v] : wg_weighted_degree(graph, v);
}

// Returns the gain in modularity, which is 0 if v stays.
static double place(const search *s, wg_vertex v) {
    const wg_serial_level *level = &s->level;
    wg_offer offer = {.own = level->community[v], .degree = s->degrees[v], .gain = -INFINITY};
    level->volumes[offer.own] -= offer.degree;
    wg_consider(level, &offer, offer.own, 0);
    s->gain_loop(level, v, &offer);
    bool moves =
        offer.gain > offer.own_gain + LEAST_GAIN * (s->input ? fabs(offer.own_gain) : offer.degree);
    level->community[v] = moves ? offer.community : offer.own;
    level->volumes[level->community[v]] += offer.degree;
    return moves ? 2 * ((offer.gain - offer.own_gain) / s->total_volume) : 0;
}

// A neighbour inside v's new community has only gained a reason to stay.
static void wake_neighbours(const search *s, wg_vertex v) {
    wg_list row = wg_neighbours(s->level.graph, v);
    for (uint32_t i = 0; i < row.count; i++)
        s->settled[row.items[i]] &= s->level.community[row.items[i]] == s->level.community[v];
}

static double sweep(search *s) {
    const wg_graph *graph = s->level.graph;
    wg_sweep record = {.level = s->depth};
    double gained = 0;
    for (wg_vertex i = 0; i < graph->vertex_count; i++) {
        s->pool.failed |= i % 256 == 0 && !wg_keep_going(s->run, "moving vertices", NAN);
        if (s->pool.failed)
            return 0;
        wg_vertex v = s->order[i];
        if (s->settled[v])
            continue;
        s->settled[v] = s->prune;
        double gain = place(s, v);
        if (gain > 0 && s->prune)
            wake_neighbours(s, v);
        record.moves += gain > 0;
        gained += gain;
    }
    if (s->result->sweeps) {
        record.quality =
            wg_modularity(graph, s->level.community, wg_resolution(&s->run->options), &s->pool);
        wg_trace_sweep(s->result, record);
    }
    return gained;
}

// Appends the row of community c. `place_of` holds 1 + the latest position of an edge to each.
static void merge_rows(const wg_serial_level *level, wg_vertex c, wg_list members,
                       uint64_t *place_of, wg_graph *coarse) {
    const wg_graph *graph = level->graph;
    uint64_t next = coarse->offsets[c];
    for (uint32_t i = 0; i < members.count; i++) {
        wg_vertex v = members.items[i];
        coarse->loops[c] += wg_loop_weight(graph, v);
        for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++) {
            wg_vertex other = level->community[graph->neighbours[e]];
            if (other == c) {
                coarse->loops[c] += wg_weight(graph, e) / 2;
                continue;
            }
            if (place_of[other] <= coarse->offsets[c]) {
                coarse->neighbours[next++] = other;
                place_of[other] = next;
            }
            coarse->weights[place_of[other] - 1] += wg_weight(graph, e);
        }
    }
    coarse->offsets[c + 1] = next;
}

// The coarse graph has a vertex for each community. Its rows are not sorted.
static wg_graph aggregate(search *s, wg_vertex count) {
    const wg_graph *graph = s->level.graph;
    wg_graph coarse = {.vertex_count = count};
    coarse.offsets = WG_TAKE(&coarse.pool, (size_t)count + 1, uint64_t);
    coarse.neighbours = WG_TAKE(&coarse.pool, 2 * graph->edge_count, wg_vertex);
    coarse.weights = WG_TAKE(&coarse.pool, 2 * graph->edge_count, double);
    coarse.loops = WG_TAKE(&coarse.pool, count, double);
    uint32_t *ends = WG_TAKE(&s->pool, count, uint32_t);
    uint64_t *place_of = WG_TAKE(&s->pool, count, uint64_t);
    s->pool.failed |= coarse.pool.failed;
    if (s->pool.failed)
        return coarse;

    wg_vertex *members = s->order;
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        ends[s->level.community[v]]++;
    wg_scan_counts(ends, count);
    for (wg_vertex v = 0; v < graph->vertex_count; v++)
        members[ends[s->level.community[v]]++] = v;
    for (wg_vertex c = 0, first = 0; c < count; first = ends[c++])
        merge_rows(&s->level, c, (wg_list){members + first, ends[c] - first}, place_of, &coarse);
    coarse.edge_count = coarse.offsets[count] / 2;
    return coarse;
}

// Moves a level's vertices and returns how many communities are left.
static wg_vertex move_level(search *s, const wg_graph *graph) {
    wg_enter_step(s->run, "move");
    start_level(s, graph);
    while (!s->pool.failed && sweep(s) >= LEAST_SWEEP_GAIN)
        continue;
    return s->pool.failed ? 0 : wg_number_labels(s->level.community, graph->vertex_count, &s->pool);
}

wg_status wg_serial_louvain(const wg_graph *graph, wg_run *run, wg_gain_loop *gain_loop, bool prune,
                            wg_result *result) {
    search s = {
        .run = run,
        .result = result,
        .labels = result->columns->items,
        .gain_loop = gain_loop,
        .prune = prune,
        .input = wg_optimises_cpm(&run->options) ? graph : NULL,
        .total_volume = wg_total_volume(graph),
        .random = {(uint64_t)wg_get_integer(&run->options, &wg_seed_parameter)},
    };
    wg_graph coarse = {0};
    for (const wg_graph *current = graph; !s.pool.failed; current = &coarse, s.depth++) {
        wg_pool_free(&s.pool);
        wg_vertex count = move_level(&s, current);
        if (s.pool.failed)
            break;
        if (count == current->vertex_count) {
            wg_set_number(
                result, "modularity",
                wg_modularity(current, s.level.community, wg_resolution(&run->options), &s.pool));
            break;
        }
        wg_enter_step(run, "aggregate");
        for (wg_vertex v = 0; v < graph->vertex_count; v++)
            s.labels[v] = s.level.community[s.labels[v]];
        if (wg_get_integer(&run->options, &wg_hierarchy_parameter))
            wg_keep_level(graph, result);
        wg_graph next = aggregate(&s, count);
        wg_graph_free(&coarse);
        coarse = next;
    }
    wg_graph_free(&coarse);
    return wg_pool_finish(&s.pool, &run->error);
}
