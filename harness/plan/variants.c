#include "harness/plan/variants.h"

#include <dlfcn.h>
#include <string.h>

#include "harness/measure/worker.h"
#include "harness/support/program.h"
#include "wedge/plugin.h"
#include "wedge/registry.h"

typedef struct {
    wg_variant *descriptor;
    const char *path;
    size_t index; // among the plugin's variants
} stand_in;

// How long opening a plugin may take.
enum { OPENING_SECONDS = 20 };

static struct {
    stand_in *items;
    size_t count;
} stand_ins;

variants known_variants(void) {
    variants all = {0};
    for (size_t i = 0; i < wg_variant_count; i++) {
        const wg_kernel *kernel = wg_variants[i]->kernel;
        APPEND(all, wg_variants[i]);
        if (i + 1 < wg_variant_count && wg_variants[i + 1]->kernel == kernel)
            continue;
        EACH (plugin, stand_ins)
            if (plugin->descriptor->kernel == kernel)
                APPEND(all, plugin->descriptor);
    }
    return all;
}

// Returns NULL with the cause in `fault`.
static const wg_plugin *open_plugin(const char *path, const char **fault) {
    // Without a slash, dlopen would search the library path.
    void *object = dlopen(strchr(path, '/') ? path : format("./%s", path), RTLD_NOW);
    const wg_plugin *plugin = object ? dlsym(object, "wg_plugin_entry") : NULL;
    if (!object)
        *fault = dlerror();
    else if (!plugin)
        *fault = "it is not a Wedge plugin: WG_PLUGIN(...) is missing";
    else if (plugin->version != WG_PLUGIN_VERSION)
        *fault = format("it was built for plugin version %d, and this Wedge has version %d",
                        plugin->version, WG_PLUGIN_VERSION);
    else
        return plugin;
    return NULL;
}

static void inspect(channel parent, const void *context) {
    set_deadline(OPENING_SECONDS);
    const char *fault = NULL;
    const wg_plugin *plugin = open_plugin(context, &fault);
    json_t *reply = json_object();
    for (size_t i = 0; plugin && plugin->variants[i] && !fault; i++) {
        const wg_variant *variant = plugin->variants[i];
        if (!variant->kernel || wg_find_kernel(variant->kernel->name) != variant->kernel ||
            !variant->name || !*variant->name || !variant->run.read)
            fault = format(
                "its variant %zu needs one of Wedge's kernels, a name and an entry point", i + 1);
        else if (variant->from_file || variant->needs)
            fault = format("its variant %s must start from a graph, and need nothing outside",
                           variant->name);
        else
            json_push(reply, "variants",
                      json_pack("{ss so so* sb}", "kernel", variant->kernel->name, "name",
                                json_text(variant->name), "summary", json_text(variant->summary),
                                "serial", variant->serial));
    }
    json_put(reply, "fault", json_text(fault));
    send_message(parent, reply);
}

static void add_plugin(const char *path) {
    worker child = start_worker(inspect, path);
    json_t *reply = receive_message(child.link);
    int ending = end_worker(&child);
    if (!reply)
        die(EXIT_BAD_INPUT, "%s: the process that opened it %s", path, describe_ending(ending));
    if (text_at(reply, "fault"))
        die(EXIT_BAD_INPUT, "%s: %s", path, text_at(reply, "fault"));
    size_t index;
    json_t *about;
    json_array_foreach (json_object_get(reply, "variants"), index, about) {
        wg_variant *descriptor = NEW(wg_variant);
        *descriptor = (wg_variant){
            .kernel = wg_find_kernel(text_at(about, "kernel")),
            .name = text_at(about, "name"),
            .summary = text_at(about, "summary"),
            .serial = json_is_true(json_object_get(about, "serial")),
        };
        const char *complaint;
        if (same(descriptor->name, "all") ||
            lookup_variant(descriptor->kernel, descriptor->name, &complaint))
            die(EXIT_BAD_INPUT, "%s: the name %s is taken", path, full_name(descriptor));
        APPEND(stand_ins, ((stand_in){descriptor, path, index}));
    }
    json_decref(reply);
}

void add_plugins(strings paths) {
    EACH (path, paths)
        add_plugin(*path);
}

void load_variant(const wg_variant *variant) {
    EACH (plugin, stand_ins) {
        if (plugin->descriptor != variant)
            continue;
        const char *fault;
        const wg_plugin *opened = open_plugin(plugin->path, &fault);
        if (!opened)
            die(EXIT_BAD_INPUT, "%s: %s", plugin->path, fault);
        plugin->descriptor->run = opened->variants[plugin->index]->run;
    }
}

const char *full_name(const wg_variant *variant) {
    return format("%s/%s", variant->kernel->name, variant->name);
}

bool is_called(const wg_variant *variant, const char *name) {
    return same(variant->name, name) || same(full_name(variant), name);
}

const wg_variant *lookup_variant(const wg_kernel *kernel, const char *name,
                                 const char **complaint) {
    variants all = known_variants();
    strings names = {0};
    EACH (variant, all) {
        if ((*variant)->kernel != kernel)
            continue;
        if (is_called(*variant, name))
            return *variant;
        APPEND(names, (*variant)->name);
    }
    *complaint = format("%s has no variant '%s'%s", kernel->name, name, suggestion(name, names));
    return NULL;
}

const wg_variant *variant_of_kernel(const wg_kernel *kernel, const char *name) {
    const char *complaint;
    const wg_variant *variant = lookup_variant(kernel, name, &complaint);
    if (!variant)
        die(EXIT_BAD_INPUT, "%s", complaint);
    return variant;
}
