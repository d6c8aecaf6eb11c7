// Numbers in what an outside program printed.
#pragma once

#include "harness/plan/peers.h"

// NaN if the pattern is NULL or finds no number. If it finds only part of one, such as the 1 of
// 1,75, or none at all, `fault` says so, unless it holds an earlier fault.
double find_number(const pattern *sought, const char *what, const char *printed,
                   const char **fault);
