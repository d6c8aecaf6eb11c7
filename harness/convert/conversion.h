// What the writers of the formats share.
#pragma once

#include "harness/convert/values.h"
#include "harness/support/files.h"
#include "wedge/arcs.h"
#include "wedge/run.h"

typedef struct {
    wg_arcs *arcs;
    wg_run *run;
    output *out;
    strings losses;
    // The ends that are vertices, in order, and the vertex of each end.
    uint32_t *ends, *vertex_of;
    uint32_t vertex_count;
    uint64_t isolated;
    int first_number;     // if the vertices are renumbered, from what; otherwise -1
    value_columns values; // by end
} conversion;

void write_edge_list(conversion *job);
void write_matrix_market(conversion *job);
void write_bin(conversion *job);
void write_graphml(conversion *job);
void write_gexf(conversion *job);

// These build the graph first.
void write_metis(conversion *job);
void write_sg(conversion *job);
void write_wsg(conversion *job);
