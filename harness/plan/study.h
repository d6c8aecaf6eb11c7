// A study: a TOML file that names pipelines, their parameters and a baseline.
#pragma once

#include "harness/plan/plan.h"

// The first operand is the name of a study built in, or a file. Ends the program if it is bad.
plan plan_study(const arguments *given);
