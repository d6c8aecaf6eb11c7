#include "variants/louvain/multilevel/loops.h"

static void list_outer(const wg_level *level, wg_vertex v, wg_vertex own, wg_links *links,
                       double *outer, double *inner) {
    const wg_vertex *community = level->community;
    const wg_vertex *neighbours = level->neighbours;
    const float *weights = level->weights;
    wg_links list = *links;
    uint32_t count = 0;
    double all = 0;
    double inside = 0;
    for (uint64_t e = level->starts[v], end = level->ends[v]; e < end; e++) {
        __builtin_prefetch(&community[neighbours[e + WG_LABEL_LOOKAHEAD]]);
        wg_vertex label = WG_PEEK(community[neighbours[e]]);
        list.labels[count] = label;
        list.weights[count] = weights ? weights[e] : 1;
        if (weights) {
            all += weights[e];
            inside += weights[e] * (float)(label == own);
        }
        count += label != own;
    }
    links->count = count;
    *outer = weights ? all - inside : count;
    *inner = weights ? inside : (double)(level->ends[v] - level->starts[v] - count);
}

static void list_inner(const wg_level *level, wg_vertex v, wg_links *links) {
    const wg_vertex *community = level->community;
    const wg_vertex *neighbours = level->neighbours;
    const float *weights = level->weights;
    wg_links list = *links;
    wg_vertex own = community[v];
    uint32_t count = 0;
    for (uint64_t e = level->starts[v], end = level->ends[v]; e < end; e++) {
        __builtin_prefetch(&community[neighbours[e + WG_LABEL_LOOKAHEAD]]);
        list.labels[count] = neighbours[e];
        list.weights[count] = weights ? weights[e] : 1;
        count += community[neighbours[e]] == own;
    }
    links->count = count;
}

void wg_sum_by_hashing(const wg_links *links) {
    const wg_links list = *links;
    const unsigned bits = wg_bit_width(list.count) + 1;
    const uint32_t mask = (uint32_t)((UINT64_C(1) << bits) - 1);
    for (uint32_t i = 0; i < list.count; i++) {
        wg_vertex key = list.labels[i] + 1;
        uint32_t at = wg_first_slot(key, bits);
        while (wg_min(list.table[at].key, list.table[at].key ^ key))
            at = (at + 1) & mask;
        list.table[at].key = key;
        list.weights[i] = list.table[at].sum += list.weights[i];
        list.slots[i] = at;
    }
    for (uint32_t i = 0; i < list.count; i++)
        list.table[list.slots[i]] = (struct wg_label_sum){0};
}

static wg_choice best(const wg_links *links, const int64_t *volumes, double price, wg_choice floor,
                      bool take_heaviest) {
    const wg_links list = *links;
    wg_sum_by_label(&list);
    float heaviest = 0;
    for (uint32_t i = 0; i < list.count; i++)
        heaviest = list.weights[i] > heaviest ? list.weights[i] : heaviest;
    if (list.count == 0 || heaviest <= floor.gain)
        return floor;
    uint32_t first = 0;
    while (list.weights[first] != heaviest)
        first++;
    wg_choice choice = wg_better_of(floor, list.labels[first], heaviest, volumes, price);
    if (take_heaviest && choice.gain > floor.gain)
        return choice;
    uint32_t rivals = 0;
    for (uint32_t i = 0; i < list.count; i++) {
        float sum = list.weights[i];
        list.labels[rivals] = list.labels[i];
        list.weights[rivals] = sum;
        rivals += (sum > choice.gain) & (i != first);
    }
    for (uint32_t i = 0; i < rivals; i++)
        choice = wg_better_of(choice, list.labels[i], list.weights[i], volumes, price);
    return choice;
}

const wg_move_loops wg_move_loops_scalar = {list_outer, list_inner, best};
