#include "harness/plan/plugins.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "compat/compat.h"
#include "harness/files/files.h"
#include "harness/files/materials.h"
#include "harness/process/crash.h"
#include "harness/process/process.h"
#include "wedge/plugin.h"
#include "wedge/registry.h"

enum { OPENING_SECONDS = 20 };

static plugins loaded;
static strings origins; // the file of each variant

const plugins *plugged_in(void) {
    return &loaded;
}

const char *plugin_of(const wg_variant *variant) {
    for (size_t i = 0; i < origins.count; i++)
        if (loaded.own_variants.items[i] == variant)
            return origins.items[i];
    return NULL;
}

static void check_parameters(const char *owner, const wg_parameter *const *list) {
    wg_error error;
    for (; list && *list; list++) {
        if (!(*list)->name || !(*list)->help)
            die(EXIT_BAD_INPUT, "a parameter of %s needs a name and a line of help", owner);
        if ((*list)->default_value)
            require(wg_parse_parameter(*list, (*list)->name, (*list)->default_value, NULL, &error),
                    &error);
    }
}

// A second build of a kernel only adds its variants to the first's.
static void add_kernel(const wg_kernel_descriptor *given) {
    wg_options options = wg_default_options();
    wg_error error;
    require(wg_prepare(given, NULL, &options, &error), &error);
    const char *name = given->kernel->name;
    if (!*name || *name == '-' || !same(file_safe(name), name))
        die(EXIT_BAD_INPUT, "a kernel's name has only letters, digits, '_' and '-'");
    if (wg_find_kernel(name) && !wg_is_newer_than_plugins(wg_find_kernel(name)))
        die(EXIT_BAD_INPUT, "the name %s is taken", name);
    check_parameters(name, given->parameters);
    const wg_kernel_descriptor *first = plugged_kernel_named(name);
    if (first && (first->kernel->directed != given->kernel->directed ||
                  first->kernel->weighted != given->kernel->weighted ||
                  !first->values != !given->values || first->per_edge != given->per_edge ||
                  (first->values && first->values->type != given->values->type)))
        die(EXIT_BAD_INPUT, "another plugin defines the kernel %s differently", name);
    if (first)
        return;
    wg_kernel_descriptor *copy = memcpy(NEW(wg_kernel_descriptor), given, sizeof *given);
    copy->kernel = memcpy(NEW(wg_kernel), given->kernel, sizeof(wg_kernel));
    APPEND(loaded.own_kernels, copy);
}

static bool has_entry_point(const wg_variant *variant) {
    return kernel_named(variant->kernel->name)
               ? variant->run.solve || wg_is_released_variant(variant)
               : variant->run.read != NULL;
}

static void add_variant(const char *path, const wg_variant *given, int version) {
    wg_variant *copy = NEW(wg_variant);
    *copy = wg_upgrade_variant(given, version);
    const char *kernel = copy->kernel ? copy->kernel->name : NULL;
    copy->kernel = kernel_named(kernel) ? kernel_named(kernel)->kernel : wg_find_kernel(kernel);
    if (!copy->kernel || !copy->name || !*copy->name || !has_entry_point(copy))
        die(EXIT_BAD_INPUT, "each variant needs a kernel of Wedge's or the plugin's, a name and an "
                            "entry point");
    copy->name = printable(copy->name);
    copy->summary = copy->summary ? printable(copy->summary) : NULL;
    if (copy->from_file || copy->needs)
        die(EXIT_BAD_INPUT, "its variant %s must start from a graph, and need nothing outside",
            copy->name);
    check_parameters(copy->name, copy->parameters);
    const wg_variant *built_in = wg_find_variant(copy->kernel, copy->name);
    bool taken = same(copy->name, "all") || (built_in && has_seniority(built_in));
    for (size_t i = 0; i < origins.count; i++)
        taken |=
            origins.items[i] == path && is_called(loaded.own_variants.items[i], full_name(copy));
    if (taken)
        die(EXIT_BAD_INPUT, "the name %s is taken", full_name(copy));
    APPEND(loaded.own_variants, copy);
    APPEND(origins, path);
}

static void add_plugin(const char *path) {
    void *object = dlopen(use_plugin(path), RTLD_NOW);
    const wg_plugin *plugin = object ? dlsym(object, "wg_plugin_entry") : NULL;
    if (!plugin)
        die(EXIT_BAD_INPUT, "%s",
            object ? "it is not a Wedge plugin: WG_PLUGIN(...) is missing" : dlerror());
    if (plugin->version < 1 || plugin->version > WG_PLUGIN_VERSION)
        die(EXIT_BAD_INPUT,
            "it was built for plugin version %d, and this Wedge has plugin version %d",
            plugin->version, WG_PLUGIN_VERSION);
    if (plugin->version > 2 && plugin->watch_exceptions)
        plugin->watch_exceptions(record_exception);
    for (size_t i = 0; plugin->version > 1 && plugin->kernels && plugin->kernels[i]; i++)
        add_kernel(plugin->kernels[i]);
    for (size_t i = 0; plugin->variants[i]; i++)
        add_variant(path, plugin->variants[i], plugin->version);
}

static process to_parent;

static int tell_parent(int exit_status, const char *message) {
    send_message(to_parent, &text_shape, &message);
    return exit_status;
}

static void try_plugin(process parent, const void *path) {
    to_parent = parent;
    take_over_dying(tell_parent);
    set_deadline(OPENING_SECONDS);
    add_plugin(path);
    tell_parent(EXIT_SUCCESS, "");
}

// The file's name without its ending, or its whole path if another has that name too.
static const char *tag_of(const char *path, strings paths) {
    const char *tag = base_name(path);
    EACH (other, paths)
        if (*other != path && same(base_name(*other), base_name(path)))
            tag = replace(path + strspn(path, "./"), "/", "-");
    return has_suffix(tag, ".so") ? format("%.*s", (int)strlen(tag) - 3, tag) : printable(tag);
}

// Its baseline and its tuned variant are those of the first plugin; failing that, its first
// variant.
static void settle_kernel(wg_kernel *kernel, strings names) {
    const wg_variant *ends[2] = {NULL, NULL};
    const char *wanted[2] = {kernel->baseline, kernel->tuned ? kernel->tuned->name : NULL};
    for (size_t pass = 0; pass < 4; pass++)
        for (size_t i = 0; i < names.count && !ends[pass % 2]; i++)
            if (loaded.own_variants.items[i]->kernel == kernel &&
                (pass >= 2 || same(names.items[i], wanted[pass])))
                ends[pass % 2] = loaded.own_variants.items[i];
    if (!ends[0] || !ends[1])
        die(EXIT_BAD_INPUT, "the kernel %s has no variant", kernel->name);
    kernel->baseline = ends[0]->name;
    kernel->tuned = ends[1];
}

void load_plugins(strings paths) {
    EACH (path, paths) {
        process probe = start_process(try_plugin, *path);
        const char *fault;
        receive_message(probe, &text_shape, &fault);
        int ending = end_process(&probe);
        if (!fault || *fault)
            die(EXIT_BAD_INPUT, "%s: %s", *path,
                fault ? fault : format("the process that opened it %s", describe_ending(ending)));
        add_plugin(*path);
    }
    strings names = {0};
    EACH (variant, loaded.own_variants)
        APPEND(names, (*variant)->name);
    for (size_t i = 0; i < names.count; i++) {
        wg_variant *variant = (wg_variant *)loaded.own_variants.items[i];
        for (size_t j = 0; j < names.count; j++)
            if (j != i && loaded.own_variants.items[j]->kernel == variant->kernel &&
                same(names.items[j], names.items[i]))
                variant->name = format("%s@%s", names.items[i], tag_of(origins.items[i], paths));
    }
    EACH (kernel, loaded.own_kernels)
        settle_kernel((wg_kernel *)(*kernel)->kernel, names);
}
