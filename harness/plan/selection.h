// From names on the command line to variants, and from those to a plan.
#pragma once

#include "harness/plan/plan.h"

// kernel/name
const char *full_name(const wg_variant *variant);

// Takes the name with or without the kernel's.
const wg_variant *variant_of_kernel(const wg_kernel *kernel, const char *name);

int parse_threads(const char *text);

// The command line's options as they apply to one kernel.
wg_options kernel_options(const problem *asked, const arguments *given);

plan plan_benchmark(const arguments *given);
