#include "harness/files/materials.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/files/files.h"
#include "harness/files/sha256.h"

const char *const material_kinds[] = {"plugin",  "study", "peer",      "script",   "catalogue",
                                      "program", "input", "parameter", "variable", NULL};

static const shape kind_shape = {OF_CHOICE, sizeof(material_kind), .choices = material_kinds};
#define OWNER material
const shape material_shape =
    STRUCT_SHAPE(FIELD_AS("kind", kind, &kind_shape), FIELD(name), FIELD(path), FIELD(sha256),
                 FIELD(copy), FIELD(value), FIELD(built_with));

static materials used;

// Of a rerun.
static const char *source_folder;
static materials recorded;

const material *find_material(materials all, material_kind kind, const char *name) {
    name = printable(name);
    for (size_t i = all.count; i-- > 0;)
        if (all.items[i].kind == kind && same(all.items[i].name, name))
            return &all.items[i];
    return NULL;
}

// One that does not lead through other folders, which may go.
static const char *direct_path(const char *path) {
    char *folder = realpath(folder_of(path), NULL);
    path = folder ? format("%s/%s", same(folder, "/") ? "" : folder, base_name(path))
                  : absolute_path(path);
    free(folder);
    return path;
}

static material *note_use(material_kind kind, const char *name, const char *path) {
    if (!find_material(used, kind, name))
        APPEND(used, ((material){kind, printable(name), path ? direct_path(path) : NULL}));
    return &used.items[find_material(used, kind, name) - used.items];
}

static const char *digest_of(material *own) {
    if (!own->sha256 && own->text)
        own->sha256 = sha256_of_text(own->text);
    else if (!own->sha256 && own->path)
        own->sha256 = own->kind == INPUT_FILE ? sha256_of_files(files_of_graph(own->path))
                                              : sha256_of_file(own->path);
    return own->sha256;
}

// Made from the record's parts, so that no stored path can lead out of the folder.
static const char *name_copy(const material *own) {
    return format("materials/%.12s/%s", file_safe(own->sha256), file_safe(base_name(own->name)));
}

const char *checked_copy(const char *folder, const material *kept) {
    const char *path = kept->sha256 ? format("%s/%s", folder, name_copy(kept)) : NULL;
    if (!path || !is_regular_file(path))
        die(EXIT_BAD_INPUT, "%s has no copy of the %s %s", folder, material_kinds[kept->kind],
            kept->name);
    if (!same(sha256_of_file(path), kept->sha256))
        die(EXIT_BAD_INPUT, "%s is not the %s that the run used: its SHA-256 was %s", path,
            material_kinds[kept->kind], kept->sha256);
    return path;
}

static const char *locate(material_kind kind, const char *path) {
    const material *kept = find_material(recorded, kind, path);
    return source_folder ? checked_copy(source_folder, kept ? kept : &(material){kind, path})
                         : path;
}

const char *use_plugin(const char *path) {
    return note_use(PLUGIN_FILE, path, locate(PLUGIN_FILE, path))->path;
}

const char *digest_of_plugin(const char *path) {
    return digest_of(note_use(PLUGIN_FILE, path, path));
}

const char *use_description(material_kind kind, const char *path, bool built_in) {
    built_in &= !find_material(recorded, kind, path);
    const char *file = built_in ? NULL : locate(kind, path);
    material *own = note_use(kind, path, file);
    if (!own->text)
        own->text = file ? read_text(file, MOST_SETTINGS_BYTES) : embedded(path);
    return own->text;
}

const char *use_variable(const char *name) {
    const material *kept = find_material(recorded, VARIABLE, name);
    const char *value = getenv(name);
    value = value || !kept ? value : kept->value;
    if (value)
        note_use(VARIABLE, name, NULL)->value = value;
    return value;
}

static const char *show_identity(const material *own) {
    return own->sha256 ? format("SHA-256 %.12s", own->sha256) : own->value;
}

static bool is_same_material(const material *a, const material *b) {
    return a->sha256 || b->sha256 ? same(a->sha256, b->sha256)
                                  : a->value == b->value || same(a->value, b->value);
}

const char *describe_difference(const material *kept) {
    const material *own = find_material(used, kept->kind, kept->name);
    if (!own || !show_identity(own) || !show_identity(kept) || is_same_material(own, kept))
        return NULL;
    return format("the %s %s is not what it was: %s, now %s", material_kinds[kept->kind],
                  own->path ? own->path : own->name, show_identity(kept), show_identity(own));
}

const char *use_in_place(material_kind kind, const char *name, const char *path,
                         const char *value) {
    bool is_new = !find_material(used, kind, name);
    material *own = note_use(kind, name, path);
    own->value = value;
    digest_of(own);
    const material *kept = find_material(recorded, kind, name);
    const char *difference = kept && is_new ? describe_difference(kept) : NULL;
    if (difference && kind != PEER_PROGRAM)
        die(EXIT_BAD_INPUT, "%s", difference);
    if (difference)
        note("warning: %s", difference);
    return own->sha256;
}

static void add_mentions(strings *found, byte_list file, const char *start) {
    enum { MOST_MENTIONS = 4 };
    const char *end = file.items + file.count;
    for (const char *at = file.items; at && found->count < MOST_MENTIONS; at += strlen(at)) {
        at = memmem(at, (size_t)(end - at), start, strlen(start));
        if (!at)
            break;
        if (!isalpha((unsigned char)at[strlen(start)]))
            add_once(found, printable(format("%.2000s", at)));
    }
}

// A compiler names itself in the object. With -g, GCC adds its flags, as does Clang with
// -grecord-command-line.
static strings find_compilers(byte_list file) {
    strings found = {0};
    add_mentions(&found, file, "GNU C");
    add_mentions(&found, file, "clang version ");
    if (found.count == 0)
        add_mentions(&found, file, "GCC: ");
    return found;
}

static void copy_into(const char *folder, material *own) {
    byte_list content =
        own->text ? (byte_list){(char *)own->text, strlen(own->text)} : read_bytes(own->path);
    own->copy = name_copy(own);
    own->built_with = own->kind == PLUGIN_FILE ? find_compilers(content) : (strings){0};
    const char *path = format("%s/%s", folder, own->copy);
    if (same(sha256_of_file(path), own->sha256))
        return;
    make_folder(folder_of(path));
    output *out = open_output(path);
    fwrite(content.items, 1, content.count, out->file);
    close_output(out);
    if (!same(sha256_of_file(path), own->sha256))
        die(EXIT_BAD_INPUT, "%s changed as the run began; start it again", own->name);
}

void keep_materials(const char *folder, materials *kept) {
    if (why_no_sha256())
        note("warning: without Nettle, the run keeps no copies or digests: %s", why_no_sha256());
    EACH (own, used) {
        if (digest_of(own) && own->kind < PEER_PROGRAM)
            copy_into(folder, own);
        const material *last = find_material(*kept, own->kind, own->name);
        if (!last || !is_same_material(last, own))
            APPEND(*kept, *own);
    }
}

void drop_materials(const char *folder) {
    EACH (own, used) {
        if (!own->copy)
            continue;
        const char *path = format("%s/%s", folder, own->copy);
        unlink(path);
        rmdir(folder_of(path));
        rmdir(folder_of(folder_of(path)));
    }
}

const char *recorded_input(const char *name) {
    const material *kept = find_material(recorded, INPUT_FILE, name);
    return kept ? kept->path : NULL;
}

void take_materials_from(const char *folder, materials kept) {
    source_folder = folder;
    recorded = kept;
}
