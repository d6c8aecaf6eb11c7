#include "harness/results/speedup.h"

#include <math.h>

#include "harness/base/units.h"
#include "harness/results/student.h"

bool has_same_code(strings a, strings b) {
    bool equal = a.count == b.count;
    for (size_t i = 0; equal && i < a.count; i++)
        equal = same(a.items[i], b.items[i]);
    return equal;
}

const char *reference_key(const char *dataset, int sitting_number) {
    return sitting_number ? format("%s, sitting %d", dataset, sitting_number) : dataset;
}

static bool are_apart(const result_row *a, const result_row *b) {
    return a->run && a->run == b->run && a->sitting != b->sitting;
}

static bool is_twin(const result_row *a, const result_row *b) {
    return a->ok && b->ok && is_same_row(a, b) && a->sources == b->sources &&
           (!a->digest || same(a->digest, b->digest)) && has_same_code(a->code, b->code);
}

// All that were timed at the row's job, in any sitting.
static row_list measurements_like(const result_row *row) {
    row_list all = {0};
    const result_rows lists[] = {row->run->rows, row->run->bridges};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        EACH (other, lists[i])
            if (other->ok && other->source_number == row->source_number &&
                same(other->dataset, row->dataset) && same(other->contest, row->contest))
                APPEND(all, other);
    return all;
}

// One row as it was measured in two sittings.
typedef struct {
    const result_row *here, *there;
    int ratios; // in the whole chain, each of which adds its error
} bridge;

// The first link of the chain of fewest ratios from `from` to the sitting of `to`.
static bridge find_bridge(row_list all, const result_row *from, const result_row *to, int links) {
    bridge best = {.ratios = INT32_MAX / 2};
    EACH (here, all) {
        for (size_t i = 0; (*here)->sitting == from->sitting && i < all.count; i++) {
            const result_row *there = all.items[i];
            if (there->sitting == from->sitting || !is_twin(*here, there) ||
                (there->sitting != to->sitting && links == 1))
                continue;
            int ratios = !is_twin(*here, from) + (there->sitting == to->sitting
                                                      ? !is_twin(there, to)
                                                      : find_bridge(all, there, to, 1).ratios);
            if (ratios < best.ratios)
                best = (bridge){*here, there, ratios};
        }
    }
    return best;
}

static bridge bridge_between(const result_row *from, const result_row *to) {
    row_list all = measurements_like(from);
    bridge direct = find_bridge(all, from, to, 1);
    return direct.here ? direct : find_bridge(all, from, to, 2);
}

// `sides` are the two rows of the whole comparison, which decide how warm the times are.
static statistic log_speedup(const result_row *before, const result_row *after,
                             const result_row *const sides[2]) {
    const result_row *coldest = sides[sides[1]->first_calls_only];
    samples over = times_beside(before, coldest);
    if (!are_apart(before, after))
        return is_twin(before, after) ? (statistic){0, 0, 1}
                                      : log_ratio(over, times_beside(after, coldest));
    bridge link = bridge_between(before, after);
    if (link.here)
        return add_statistics(log_speedup(before, link.here, sides),
                              log_speedup(link.there, after, sides));
    over = round_medians(over);
    over.rounds = NULL;
    return log_ratio(over, times_beside(after, coldest));
}

estimate speedup_over(const result_row *before, const result_row *after) {
    if (!are_apart(before, after))
        return estimate_speedup(times_beside(before, after), times_beside(after, before));
    if (before->sources != after->sources)
        return (estimate){NAN, NAN, NAN};
    return for_the_long_run(log_speedup(before, after, (const result_row *[]){before, after}));
}

bool is_faster(const result_row *row, const result_row *other) {
    estimate lead = speedup_over(other, row);
    return is_clear(lead) || are_apart(row, other)
               ? lead.value > 1
               : median(times_beside(row, other)) < median(times_beside(other, row));
}

const result_row *as_met_by(const result_row *row, const result_row *other) {
    row_list all = are_apart(row, other) ? measurements_like(row) : (row_list){0};
    EACH (twin, all)
        if ((*twin)->sitting == other->sitting && is_twin(*twin, row))
            return *twin;
    return row;
}

const char *describe_bridge(const result_row *row, const result_row *other) {
    if (!are_apart(row, other))
        return NULL;
    bridge link = bridge_between(row, other);
    if (!link.here)
        return format("was measured at another time than %s, with no row in common, so the "
                      "machine's drift is in their ratio",
                      other->variant);
    return format("was measured at another time, when %s took %s as long, and is compared through "
                  "that row",
                  link.here->variant,
                  show_ratio(median(link.here->total) / median(link.there->total)));
}
