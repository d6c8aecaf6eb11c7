#include <math.h>

#include "common/checks.h"
#include "common/sort/sort.h"
#include "wedge/louvain.h"

// Of a grouping of the items.
typedef struct {
    double entropy;
    double pairs; // inside groups
} spread;

// Groups by the labels of `a` and `b` together; pass one labelling twice for its own groups.
static wg_status measure(const wg_vertex *a, const wg_vertex *b, wg_vertex count, uint64_t *keys,
                         spread *found, wg_error *error) {
    for (wg_vertex i = 0; i < count; i++)
        keys[i] = (uint64_t)a[i] << 32 | b[i];
    wg_status status = wg_sort_keys(keys, count, error);
    *found = (spread){0};
    for (wg_vertex first = 0, end = 0; first < count; first = end) {
        while (end < count && keys[end] == keys[first])
            end++;
        double size = end - first;
        found->entropy -= size / count * log(size / count);
        found->pairs += size * (size - 1) / 2;
    }
    return status;
}

wg_status wg_compare_labels(const wg_vertex *a, const wg_vertex *b, wg_vertex count,
                            wg_agreement *agreement, wg_error *error) {
    if (wg_check_present(agreement && (count == 0 || (a && b)), error) != WG_OK)
        return WG_BAD_INPUT;
    *agreement = (wg_agreement){NAN, NAN};
    wg_pool pool = {0};
    uint64_t *keys = WG_TAKE(&pool, count, uint64_t);
    const wg_vertex *sides[3][2] = {{a, a}, {b, b}, {a, b}};
    spread of[3];
    wg_status status = wg_pool_status(&pool, error);
    for (int i = 0; i < 3 && status == WG_OK; i++)
        status = measure(sides[i][0], sides[i][1], count, keys, &of[i], error);
    wg_pool_free(&pool);
    if (status != WG_OK || count == 0)
        return status;
    if (of[0].pairs == of[2].pairs && of[1].pairs == of[2].pairs) {
        *agreement = (wg_agreement){1, 1};
        return WG_OK;
    }
    double entropies = of[0].entropy + of[1].entropy;
    double by_chance = of[0].pairs * of[1].pairs / ((double)count * (count - 1) / 2);
    agreement->nmi = fmax(2 * (entropies - of[2].entropy) / entropies, 0);
    agreement->ari = (of[2].pairs - by_chance) / ((of[0].pairs + of[1].pairs) / 2 - by_chance);
    return WG_OK;
}
