// Names are numbered in order of first appearance. Each has a clerk, chosen by its hash, that tells
// the first rank that has it so. Those ranks number their names, and the clerks pass the numbers
// on.
#include <string.h>

#include "common/ranks/numbering.h"
#include "common/read/ids/renumber.h"

static const wg_vertex UNNUMBERED = UINT32_MAX;

typedef struct {
    wg_ranks *ranks;
    wg_share *share;
    wg_rank_buffers out, in;
    wg_vertex *numbers; // of this rank's names
    // As a clerk: for each name that the ranks sent, in order, its entry in `known`.
    uint32_t *entries;
    uint64_t *asked; // how many each rank sent
    wg_vertex *known;
    wg_pool pool;
} numbering;

static uint32_t clerk_of(const numbering *state, uint32_t name) {
    return (uint32_t)(state->share->arcs.ids[name] % (uint64_t)state->ranks->count);
}

static size_t size_of(wg_names names, uint32_t name) {
    return names.starts[name + 1] - names.starts[name];
}

static void pack_names(numbering *state) {
    const wg_arcs *arcs = &state->share->arcs;
    for (uint32_t name = 0; name < arcs->id_limit; name++)
        state->out.sizes[clerk_of(state, name)] += size_of(arcs->names, name);
    bool fits = wg_rank_buffers_lay_out(&state->out);
    for (uint32_t name = 0; fits && name < arcs->id_limit; name++)
        memcpy(wg_rank_buffers_put(&state->out, clerk_of(state, name), size_of(arcs->names, name)),
               wg_name_of(arcs->names, name), size_of(arcs->names, name));
}

static void register_names(numbering *state) {
    const wg_rank_buffers *in = &state->in;
    uint64_t count = 0;
    for (int from = 0; from < in->count; count += state->asked[from++])
        for (uint64_t i = 0; i < in->sizes[from]; i++)
            state->asked[from] += in->starts[from][i] == '\0';
    state->entries = WG_TAKE(&state->pool, count, uint32_t);
    wg_interner table;
    wg_interner_begin(&table);
    wg_number_reserve reserve = {0};
    const char *at = in->bytes;
    for (uint64_t done = 0, size; !state->pool.failed && done < count; done += size) {
        wg_span names[WG_INTERN_BATCH];
        for (size = 0; size < WG_INTERN_BATCH && done + size < count; at = names[size++].end + 1)
            names[size] = (wg_span){at, at + strlen(at)};
        state->pool.failed = !wg_intern_names(&table, &reserve, names, size, state->entries + done);
    }
    state->known = WG_TAKE(&state->pool, table.issued, wg_vertex);
    if (state->known)
        memset(state->known, 0xff, table.issued * sizeof *state->known);
    wg_interner_end(&table);
}

// Sends each rank what is known of its names. With `claim`, the first to hear that a name has no
// number is also the only one.
static wg_status answer(numbering *state, bool claim, wg_error *error) {
    for (int to = 0; to < state->out.count; to++)
        state->out.sizes[to] = state->asked[to] * sizeof(wg_vertex);
    bool fits = wg_rank_buffers_lay_out(&state->out);
    const uint32_t *entry = state->entries;
    for (int to = 0; fits && to < state->out.count; to++) {
        for (uint64_t i = 0; i < state->asked[to]; i++, entry++) {
            *(wg_vertex *)wg_rank_buffers_put(&state->out, (uint32_t)to, sizeof(wg_vertex)) =
                state->known[*entry];
            state->known[*entry] = claim ? 0 : state->known[*entry];
        }
    }
    wg_status status = wg_exchange(state->ranks, &state->out, &state->in, error);
    wg_rank_buffers_clear(&state->in);
    for (uint32_t name = 0; status == WG_OK && name < state->share->arcs.id_limit; name++)
        state->numbers[name] =
            *(wg_vertex *)wg_rank_buffers_put(&state->in, clerk_of(state, name), sizeof(wg_vertex));
    return status;
}

// Numbers and keeps the names that appear here first. The others get 0 for now.
static wg_status keep_names(numbering *state, wg_error *error) {
    const wg_arcs *arcs = &state->share->arcs;
    wg_graph *kept = &state->share->kept;
    uint64_t count = 0;
    uint64_t bytes = 0;
    for (uint32_t name = 0; name < arcs->id_limit; name++) {
        count += state->numbers[name] == UNNUMBERED;
        bytes += state->numbers[name] == UNNUMBERED ? size_of(arcs->names, name) : 0;
    }
    kept->names =
        (wg_names){WG_TAKE(&kept->pool, bytes, char), WG_TAKE(&kept->pool, count + 1, uint64_t)};
    wg_status status = wg_assign_id_ranges(state->ranks, count, state->share, error);
    for (uint32_t name = 0, v = 0; status == WG_OK && name < arcs->id_limit; name++) {
        if (state->numbers[name] != UNNUMBERED)
            continue;
        memcpy(kept->names.text + kept->names.starts[v], wg_name_of(arcs->names, name),
               size_of(arcs->names, name));
        kept->names.starts[v + 1] = kept->names.starts[v] + size_of(arcs->names, name);
        kept->ids[v] = arcs->ids[name];
        state->numbers[name] = state->share->id_ranges.starts[state->ranks->rank] + v++;
    }
    return status;
}

static wg_status tell_clerks(numbering *state, wg_error *error) {
    uint64_t count = state->share->arcs.id_limit;
    wg_rank_buffers_clear(&state->out);
    for (uint32_t name = 0; name < count; name++)
        state->out.sizes[clerk_of(state, name)] += sizeof(wg_vertex);
    bool fits = wg_rank_buffers_lay_out(&state->out);
    for (uint32_t name = 0; fits && name < count; name++)
        *(wg_vertex *)wg_rank_buffers_put(&state->out, clerk_of(state, name), sizeof(wg_vertex)) =
            state->numbers[name];
    wg_status status = wg_exchange(state->ranks, &state->out, &state->in, error);
    for (uint64_t i = 0; status == WG_OK && i < state->in.size / sizeof(wg_vertex); i++)
        state->known[state->entries[i]] |= ((const wg_vertex *)state->in.bytes)[i];
    return status;
}

wg_status wg_number_names(wg_ranks *ranks, wg_share *share, wg_error *error) {
    numbering state = {.ranks = ranks, .share = share};
    state.out = wg_rank_buffers_new(ranks, &state.pool);
    state.in = wg_rank_buffers_new(ranks, &state.pool);
    state.numbers = WG_TAKE(&state.pool, share->arcs.id_limit, wg_vertex);
    state.asked = WG_TAKE(&state.pool, (size_t)ranks->count, uint64_t);
    wg_status status = wg_ranks_check_pool(ranks, &state.pool, error);
    if (status == WG_OK) {
        pack_names(&state);
        status = wg_exchange(ranks, &state.out, &state.in, error);
    }
    if (status == WG_OK) {
        register_names(&state);
        status = answer(&state, true, error);
    }
    if (status == WG_OK)
        status = keep_names(&state, error);
    if (status == WG_OK)
        status = tell_clerks(&state, error);
    if (status == WG_OK)
        status = answer(&state, false, error);
    if (status == WG_OK)
        wg_replace_ends(&share->arcs, state.numbers);
    wg_pool_free(&state.pool);
    return status;
}
