// Vertices tell strangers and neighbours what they have heard, in messages of an odd size, and fall
// asleep and are woken.
#include "tests/unit/gossip.h"

#include <stdlib.h>

#include "common/random.h"

typedef gossip_value wg_value;
typedef struct {
    uint32_t sum, count, most;
} wg_message;
#include "wedge/vertex_program.h"

typedef struct {
    wg_message message;
    wg_vertex stranger;
    int to_neighbours; // how often
    bool by_hand, halts;
} deed;

static void combine(void *total, const void *item) {
    wg_message *a = total;
    const wg_message *b = item;
    *a = (wg_message){a->sum + b->sum, a->count + b->count, a->most > b->most ? a->most : b->most};
}

static void along(void *message, double weight) {
    ((wg_message *)message)->sum += (uint32_t)(10 * weight);
}

static void join_bits(void *total, const void *item) {
    *(uint64_t *)total ^= *(const uint64_t *)item;
}

static deed listen_to(gossip_value *value, wg_message all, uint64_t id, uint64_t bits,
                      wg_vertex n) {
    value->visits++;
    uint64_t heard = value->heard =
        wg_mix(value->heard + id + bits + all.sum + wg_mix(all.count) + 3 * (uint64_t)all.most);
    return (deed){{(uint32_t)heard, 1, (uint32_t)(heard >> 8)},
                  (wg_vertex)((heard >> 40) % n / 2),
                  value->visits == 1 ? 1
                  : heard % 8 < 3    ? (int)(heard % 8)
                                     : 0,
                  heard % 5 == 0,
                  heard % 7 > 0};
}

static void compute(wg_visit *visit, gossip_value *value, const wg_message *messages,
                    size_t count) {
    const wg_overview *all = wg_overview_of(visit);
    wg_message heard = {0};
    for (size_t i = 0; i < count; i++)
        combine(&heard, &messages[i]);
    deed done = listen_to(value, heard, wg_own_id(visit),
                          *(const uint64_t *)all->totals[GOSSIP_BITS], all->vertex_count);
    wg_send(visit, done.stranger, done.message);
    for (int i = 0; i < done.to_neighbours; i++) {
        for (uint32_t e = 0; done.by_hand && e < wg_out_degree(visit); e++) {
            wg_message carried = done.message;
            along(&carried, wg_out_edge(visit, e).weight);
            wg_send(visit, wg_out_edge(visit, e).to, carried);
        }
        if (!done.by_hand)
            wg_send_to_neighbours(visit, done.message);
    }
    if (done.halts)
        wg_vote_to_halt(visit);
    wg_aggregate(visit, GOSSIP_VISITS, NULL);
    wg_aggregate(visit, GOSSIP_SUM, &(double){value->visits});
    wg_aggregate(visit, GOSSIP_HIGHEST, &(wg_scored){done.message.sum % 50, wg_own_vertex(visit)});
    wg_aggregate(visit, GOSSIP_BITS, &value->heard);
}

static bool is_done(const wg_overview *all) {
    return all->superstep + 1 == GOSSIP_STEPS;
}

WG_VERTEX_PROGRAM(gossip, compute, .combine = combine, .along = along, .master = is_done);

wg_job gossip_job(wg_delivery delivery) {
    return (wg_job){&gossip, delivery,
                    .aggregators = {wg_count_aggregator(),
                                    wg_sum_aggregator(),
                                    wg_top_aggregator(GOSSIP_TOP),
                                    {sizeof(uint64_t), join_bits}}};
}

typedef struct {
    gossip_value value;
    wg_message mail[2];
    bool halted;
    double score; // in the last superstep, or -1
} plain_vertex;

static void tell(plain_vertex *to, int step, wg_message message, double weight) {
    along(&message, weight);
    combine(&to->mail[(step + 1) % 2], &message);
}

// Returns the bits that it aggregated.
static uint64_t step_plainly(const wg_graph *graph, plain_vertex *all, int step, uint64_t bits) {
    uint64_t next_bits = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        wg_message mail = all[v].mail[step % 2];
        all[v].mail[step % 2] = (wg_message){0};
        all[v].score = -1;
        if (all[v].halted && mail.count == 0)
            continue;
        deed done = listen_to(&all[v].value, mail, graph->ids[v], bits, graph->vertex_count);
        tell(&all[done.stranger], step, done.message, 0);
        for (int i = 0; i < done.to_neighbours; i++) {
            for (uint64_t e = graph->offsets[v]; e < graph->offsets[v + 1]; e++)
                tell(&all[graph->neighbours[e]], step, done.message, wg_weight(graph, e));
            if (wg_has_loop(graph, v))
                tell(&all[v], step, done.message, graph->loops[v]);
        }
        all[v].halted = done.halts;
        all[v].score = done.message.sum % 50;
        next_bits ^= all[v].value.heard;
    }
    return next_bits;
}

static bool top_agrees(plain_vertex *all, wg_vertex n, uint64_t visits, const wg_top *top) {
    wg_scored listed[GOSSIP_TOP];
    wg_list_top(top, listed);
    bool agrees = top->count == (visits < GOSSIP_TOP ? visits : GOSSIP_TOP);
    for (uint32_t i = 0; i < top->count; i++) {
        wg_vertex best = 0;
        for (wg_vertex v = 0; v < n; v++)
            best = all[v].score > all[best].score ? v : best;
        agrees &= listed[i].vertex == best && listed[i].score == all[best].score;
        all[best].score = -1;
    }
    return agrees;
}

bool gossip_agrees(const wg_graph *graph, const wg_outcome *outcome) {
    plain_vertex *all = calloc(graph->vertex_count + 1, sizeof *all);
    if (!all)
        return false;
    uint64_t bits = 0;
    for (int step = 0; step < GOSSIP_STEPS; step++)
        bits = step_plainly(graph, all, step, bits);
    uint64_t visits = 0;
    double sum = 0;
    bool agrees = outcome->superstep_count == GOSSIP_STEPS;
    const gossip_value *values = outcome->values;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        agrees &= values[v].heard == all[v].value.heard && values[v].visits == all[v].value.visits;
        visits += all[v].score >= 0;
        sum += all[v].score >= 0 ? all[v].value.visits : 0;
    }
    agrees &= *(uint64_t *)outcome->totals[GOSSIP_VISITS] == visits &&
              *(double *)outcome->totals[GOSSIP_SUM] == sum &&
              *(uint64_t *)outcome->totals[GOSSIP_BITS] == bits &&
              top_agrees(all, graph->vertex_count, visits, outcome->totals[GOSSIP_HIGHEST]);
    free(all);
    return agrees;
}
