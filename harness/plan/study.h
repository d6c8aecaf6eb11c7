// A study: a TOML file that names pipelines, their parameters and a baseline.
#pragma once

#include "harness/plan/plan.h"

// `name` is that of a study built in, or a file's. Ends the program if it is bad.
plan plan_study(const char *name, const request *wanted);

// The files that it names, which have to be loaded before it is planned.
strings plugins_of_study(const char *name);
