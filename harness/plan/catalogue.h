// The data sets that a run can name: those built in, and those of a user's datasets.toml.
#pragma once

#include "common/generate.h"
#include "harness/support/base.h"
#include "wedge/run.h"

typedef enum {
    VERTICES,
    ARCS, // distinct ones, self-loops included
    EDGES,
    TRIANGLES,
    MUTUAL_EDGES, // with --edges and
    MUTUAL_TRIANGLES,
    COUNT_KINDS,
} count_kind;

typedef struct {
    const char *name;
    const char *origin;       // the catalogue that lists it, or NULL
    bool usual;               // part of a run that names no data set
    const char *url, *sha256; // of a download
    strings files; // the names that it goes by under WEDGE_DATA; the cache uses the first
    wg_input_options input;
    const char *path; // NULL for a generated graph, and for a download that is not located yet
    wg_recipe recipe;
    double counts[COUNT_KINDS]; // NaN where not known
} dataset;

typedef struct {
    dataset *items;
    size_t count;
} datasets;

const char *count_name(count_kind kind);

// `path`, or if that is NULL WEDGE_CATALOGUE, may name a user's catalogue. Its entries are added to
// the built-in ones and replace those of the same name.
datasets load_catalogue(const char *path);

// Also takes a name such as kron-20, for that generator and scale with seed 1.
dataset find_dataset(datasets known, const char *name);

// The same, but returns NULL or what is wrong.
const char *lookup_dataset(datasets known, const char *name, dataset *found);

// Named after the file.
dataset dataset_from_file(const char *path);

const char *describe_source(const dataset *entry);

// The command line's options, with the catalogue's where those leave something open.
wg_input_options input_options_for(const dataset *entry, wg_input_options given);
