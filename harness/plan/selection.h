// From names on the command line to variants, and from those to a plan.
#pragma once

#include "harness/plan/plan.h"
#include "harness/plan/variants.h"

int parse_threads(const char *text);

// The command line's options as they apply to one kernel.
wg_options kernel_options(const problem *asked, const arguments *given);

plan plan_benchmark(const arguments *given);
