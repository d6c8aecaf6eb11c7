// A data set as a file that can be read again and again.
#pragma once

#include <stdio.h>

#include "harness/plan/catalogue.h"

typedef struct {
    const char *path;
    FILE *scratch; // holds a generated graph or what came through a pipe
} source;

// Ends the program if the data set cannot be had, so that a run fails before its first minute.
void check_source(const dataset *entry);

source open_source(const dataset *entry);
void close_source(source *file);
