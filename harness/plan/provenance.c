#include "harness/plan/provenance.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/files/files.h"
#include "harness/files/sha256.h"
#include "harness/plan/parameters.h"
#include "harness/plan/peers.h"
#include "harness/plan/plugins.h"

static void add_digest(strings *code, const char *digest) {
    if (digest)
        add_once(code, digest);
}

static const char *find_program(const char *name) {
    const char *search = getenv("PATH");
    strings folders = split(search && !strchr(name, '/') ? search : "", ':');
    EACH (folder, folders)
        if (access(format("%s/%s", *folder, name), X_OK) == 0)
            return format("%s/%s", *folder, name);
    return name;
}

// The binary may be an argument, of a shell or of a script.
static strings code_of_peer(const peer *about) {
    strings code = {0};
    strings words = about->command;
    add_digest(&code, sha256_of_text(
                          format("%s\n%s", join(words, "\n"), about->script ? about->script : "")));
    EACH (word, words) {
        const char *path = word == words.items ? find_program(*word) : *word;
        if (*path == '/' && is_regular_file(path))
            add_digest(&code, use_in_place(PEER_PROGRAM, path, path, NULL));
    }
    return code;
}

static strings code_of_stages(const benchmark *row) {
    strings code = {0};
    enum { STAGE_COUNT = 4 };
    const wg_variant *stages[STAGE_COUNT] = {row->reader, row->builder, row->solver,
                                             row->asked->ordered ? row->options.order : NULL};
    for (size_t i = 0; i < STAGE_COUNT; i++)
        if (plugin_of(stages[i]))
            add_digest(&code, digest_of_plugin(plugin_of(stages[i])));
    return code;
}

static void trace_parameters(const benchmark *row) {
    EACH (given, row->given) {
        const wg_parameter *parameter = wg_parameter_of(row->asked, row->solver, given->name);
        EACH (path, given->values)
            if (parameter && parameter->type == WG_PATH && is_regular_file(*path))
                use_in_place(PARAMETER_FILE, *path, *path, NULL);
    }
}

void trace_materials(const plan *chosen) {
    EACH (entry, chosen->graphs)
        use_in_place(INPUT_FILE, entry->name, same(entry->path, "-") ? NULL : entry->path,
                     entry->path
                         ? NULL
                         : format("%s, scale %d, seed %" PRIu64, wg_kind_name(entry->recipe.kind),
                                  entry->recipe.scale, entry->recipe.seed));
    EACH (row, chosen->rows) {
        if (!row->left_out)
            row->code = row->program ? code_of_peer(row->program) : code_of_stages(row);
        trace_parameters(row);
    }
}
