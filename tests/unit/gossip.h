// A vertex program that uses the whole model, and what it must come to.
#pragma once

#include "wedge.h"

enum { GOSSIP_STEPS = 6, GOSSIP_TOP = 5 };
enum { GOSSIP_VISITS, GOSSIP_SUM, GOSSIP_HIGHEST, GOSSIP_BITS };

typedef struct {
    uint64_t heard;
    uint32_t visits;
} gossip_value;

wg_job gossip_job(wg_delivery delivery);

// Runs it in the plainest way, and tells whether the outcome is the same.
bool gossip_agrees(const wg_graph *graph, const wg_outcome *outcome);
