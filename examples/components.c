// Connected components as a vertex program: each vertex takes the lowest id that it receives.
#include <stdint.h>

typedef uint64_t wg_value;
typedef uint64_t wg_message;
#include <wedge/vertex_program.h>

static void compute(wg_visit *visit, uint64_t *label, const uint64_t *received, size_t count) {
    bool first = wg_overview_of(visit)->superstep == 0;
    uint64_t lowest = first ? wg_own_id(visit) : *label;
    for (size_t i = 0; i < count; i++)
        wg_min_u64(&lowest, &received[i]);
    if (first || lowest < *label) {
        *label = lowest;
        wg_send_to_neighbours(visit, lowest);
    }
    wg_vote_to_halt(visit);
}

WG_VERTEX_PROGRAM(components, compute, .combine = wg_min_u64);
