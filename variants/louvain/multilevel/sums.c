#include "variants/louvain/multilevel/sums.h"

#include <float.h>
#include <string.h>

wg_group_sums wg_new_group_sums(wg_vertex group_count) {
    wg_group_sums sums = {.bits = !wg_affords_arrays(group_count)};
    if (!sums.bits) {
        sums.sums = WG_TAKE(&sums.pool, group_count, double);
        sums.touched = WG_TAKE(&sums.pool, group_count, wg_vertex);
    }
    return sums;
}

// An edge of weight 0 must not leave its group looking untouched.
static inline double weight_of(const float *weights, uint32_t i) {
    return weights ? weights[i] + DBL_MIN : 1;
}

// New groups are listed in a pass of their own, for the reason given at WG_EACH_WHERE.
static void add_by_array(wg_group_sums *own, wg_list groups, const float *weights) {
    enum { PASS = 256 };
    double *sums = own->sums;
    wg_vertex *touched = own->touched;
    size_t size = own->size;
    for (uint32_t first = 0; first < groups.count; first += PASS) {
        const uint32_t end = (uint32_t)wg_min(first + PASS, groups.count);
        double before[PASS];
        for (uint32_t i = first; i < end; i++) {
            before[i - first] = sums[groups.items[i]];
            sums[groups.items[i]] = before[i - first] + weight_of(weights, i);
        }
        for (uint32_t i = first; i < end; i++) {
            uint64_t bits;
            memcpy(&bits, &before[i - first], sizeof bits);
            touched[size] = groups.items[i];
            size += bits == 0;
        }
    }
    own->size = (uint32_t)size;
}

static inline uint32_t *find_slot(const wg_group_sums *own, wg_vertex group) {
    uint64_t at = wg_first_slot(group, own->bits);
    while (own->table[at] && own->touched[own->table[at] - 1] != group)
        at = (at + 1) & ((UINT64_C(1) << own->bits) - 1);
    return &own->table[at];
}

static void grow(wg_group_sums *own, uint64_t size) {
    own->bits = (unsigned)wg_min(wg_bit_width(size) + 1, 32);
    size_t slots = (size_t)1 << own->bits;
    own->table = wg_pool_grow(&own->pool, own->table, 0, slots, sizeof *own->table);
    own->touched =
        wg_pool_grow(&own->pool, own->touched, own->size, slots / 2, sizeof *own->touched);
    own->sums = wg_pool_grow(&own->pool, own->sums, own->size, slots / 2, sizeof *own->sums);
    for (uint32_t i = 0; !own->pool.failed && i < own->size; i++)
        *find_slot(own, own->touched[i]) = i + 1;
}

static void add_by_table(wg_group_sums *own, wg_list groups, const float *weights) {
    uint64_t most = (uint64_t)own->size + groups.count;
    if (!own->table || most > UINT64_C(1) << (own->bits - 1))
        grow(own, most);
    for (uint32_t i = 0; !own->pool.failed && i < groups.count; i++) {
        uint32_t *slot = find_slot(own, groups.items[i]);
        own->touched[own->size] = groups.items[i];
        own->size += !*slot;
        *slot = *slot ? *slot : own->size;
        own->sums[*slot - 1] += weight_of(weights, i);
    }
}

void wg_add_to_groups(wg_group_sums *sums, wg_list groups, const float *weights) {
    if (!sums->pool.failed)
        (sums->bits ? add_by_table : add_by_array)(sums, groups, weights);
    if (sums->pool.failed)
        sums->size = 0;
}

// The slots are cleared in the reverse of the order in which they were filled, so that each search
// still finds its way.
void wg_take_group_sums(wg_group_sums *sums, wg_vertex *groups, float *weights) {
    for (uint32_t i = sums->size; i-- > 0;) {
        double *sum = &sums->sums[sums->bits ? i : sums->touched[i]];
        groups[i] = sums->touched[i];
        weights[i] = (float)*sum;
        *sum = 0;
        if (sums->bits)
            *find_slot(sums, groups[i]) = 0;
    }
    sums->size = 0;
}
