// The verifiers of reading and building. A digest is a sum of hashes over the file's own ids, so it
// does not depend on order or on numbering, and two results agree if their digests do.
#pragma once

#include "wedge/arcs.h"
#include "wedge/run.h"

typedef struct {
    uint64_t vertices; // 0 in the digest of arcs
    uint64_t edges;    // or arcs
    uint64_t hash;
    double weight; // a sum of the weights, each scaled by a hash of its edge
} wg_digest;

// Weights may differ by rounding, since threads may sum them in any order.
bool wg_digests_agree(wg_digest a, wg_digest b);

wg_digest wg_digest_arcs(const wg_arcs *arcs);

// Gives WG_WRONG if the graph's rows or ids are not as wg_graph promises.
wg_status wg_digest_graph(const wg_graph *graph, wg_digest *digest, wg_error *error);

// The digest of the graph that the arcs should build, found with a hash table and no sorting. Also
// counts the distinct arcs, self-loops included.
wg_status wg_expected_digest(const wg_arcs *arcs, const wg_options *options, wg_digest *digest,
                             uint64_t *distinct_arcs, wg_error *error);
