// What a run is made from, apart from the harness. Each is noted as it is used, so that the run's
// folder can hold it and a rerun can take it from there.
#pragma once

#include "harness/files/json.h"

typedef enum {
    // The folder gets a copy of these.
    PLUGIN_FILE,
    STUDY_FILE,
    PEER_FILE,
    SCRIPT_FILE,
    CATALOGUE_FILE,
    // Of these it gets only the record.
    PEER_PROGRAM,
    INPUT_FILE,
    PARAMETER_FILE,
    VARIABLE,
} material_kind;

extern const char *const material_kinds[];

// results/README.md explains the members.
typedef struct {
    material_kind kind;
    const char *name, *path, *sha256, *copy, *value;
    strings built_with;
    const char *text; // of a description in use; not stored
} material;

typedef struct {
    material *items;
    size_t count;
} materials;

extern const shape material_shape;

// These stand in for a plugin's path, read_text or embedded, and getenv.
const char *use_plugin(const char *path);
const char *use_description(material_kind kind, const char *path, bool built_in);
const char *use_variable(const char *name);

// Notes what is not copied. An input has a path, or else its recipe as `value`. Returns the digest.
const char *use_in_place(material_kind kind, const char *name, const char *path, const char *value);

// Of a plugin in use.
const char *digest_of_plugin(const char *path);

// The last of that kind and name, or NULL.
const material *find_material(materials all, material_kind kind, const char *name);

// Whether it is in use, and is not what it was. If so, it says how; otherwise NULL.
const char *describe_difference(const material *kept);

// Copies those in use into the folder, and adds them to its list.
void keep_materials(const char *folder, materials *kept);

// Takes the copies away again.
void drop_materials(const char *folder);

// Ends the program unless the folder's copy is the one that was recorded.
const char *checked_copy(const char *folder, const material *kept);

// From now on, what the folder has a copy of comes from there, and no plugin or description comes
// from anywhere else. An input that has changed ends the program.
void take_materials_from(const char *folder, materials kept);

// Where that run found the data set's file; NULL if this is no rerun.
const char *recorded_input(const char *name);
