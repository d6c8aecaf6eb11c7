// Repeats a run: its commands again, with the plugins and descriptions that its folder holds.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/cli/commands.h"
#include "harness/files/files.h"
#include "harness/process/program.h"
#include "harness/report/compare.h"
#include "harness/results/folder.h"

#define FOLDER_VARIABLE "WEDGE_RERUN"

void follow_rerun(void) {
    const char *folder = getenv(FOLDER_VARIABLE);
    if (folder)
        take_materials_from(folder, load_results(folder)->materials);
}

// Without the program, and without what concerns the old folder or another build.
static strings words_of(const results *old, const sitting *part) {
    strings dropped = split("--out --resume --plots --against --strict", ' ');
    strings typed = part->command;
    const char *first = typed.count > 1 ? typed.items[1] : "";
    if (!same(first, "study") &&
        (!has_prefix(first, "--") || same(first, "--run-program") || same(first, "--take-turns")))
        die(EXIT_BAD_INPUT, "%s does not have the command of a run", results_file(old->folder));
    strings words = {0};
    for (size_t i = 1; i < typed.count; i++) {
        const char *word = typed.items[i];
        if (contains(dropped, format("%.*s", (int)strcspn(word, "="), word)))
            i += takes_next_word(word);
        else if (!same(word, "--"))
            APPEND(words, word);
    }
    return words;
}

static void announce_code(const results *old) {
    EACH (kept, old->materials) {
        if (kept != find_material(old->materials, kept->kind, kept->name))
            continue;
        const char *copy = kept->kind < PEER_PROGRAM ? checked_copy(old->folder, kept) : NULL;
        if (kept->kind == PLUGIN_FILE)
            note("It loads the plugin %s (SHA-256 %s).", copy, kept->sha256);
        else if (kept->kind == PEER_FILE || kept->kind == SCRIPT_FILE)
            note("It runs what %s says (SHA-256 %s).", copy, kept->sha256);
    }
}

static bool has_rows_of(const results *new, const results *old, const sitting *part) {
    EACH (row, old->rows)
        if (row->sitting == part - old->sittings.items && !counterpart(new, row))
            return false;
    return true;
}

static int repeat_sitting(const results *old, const sitting *part, strings options) {
    strings words = words_of(old, part);
    const char *home = absolute_path(".");
    // Inputs and peers' programs are not in the folder, and may have relative paths.
    const char *directory = part->directory && exists(part->directory) ? part->directory : ".";
    EACH (kept, old->materials)
        if (kept->kind == INPUT_FILE && kept->path && !exists(kept->path))
            directory = ".";
    note("Running in %s: harness %s", directory, join(words, " "));
    words = concatenate(concatenate((strings){(const char *[]){own_path()}, 1}, words), options);
    if (chdir(directory) != 0)
        die(EXIT_BAD_INPUT, "cannot enter %s", directory);
    program_result result = run_in_foreground(words);
    if (chdir(home) != 0 || result.exit_status < 0)
        die(EXIT_RUN_FAILED, "%s", result.failure ? result.failure : "its directory has gone");
    return result.exit_status;
}

int run_rerun(const arguments *given) {
    const method *how = &given->wanted.how;
    if (!how->out)
        die(EXIT_BAD_INPUT, "give --out, with a folder for the new run");
    const results *old = load_results(given->operands.items[0]);
    if (is_same_file(old->folder, how->out))
        die(EXIT_BAD_INPUT, "%s is the run to repeat; give --out another folder", how->out);
    announce_code(old);
    if (old->paired)
        note("That run took turns with another build; only its own side is repeated.");
    setenv(FOLDER_VARIABLE, absolute_path(old->folder), 1);
    strings options = {0};
    APPEND(options, format("--out=%s", absolute_path(how->out)));
    if (given->plots.count)
        APPEND(options, format("--plots=%s", join(given->plots, ",")));
    const results *new = NULL;
    int status = EXIT_SUCCESS;
    // The last command has usually grown to take in the others.
    for (const sitting *part = old->sittings.items + old->sittings.count;
         part-- > old->sittings.items;) {
        if (new &&has_rows_of(new, old, part))
            continue;
        if (new || how->resume)
            add_once(&options, "--resume");
        int own = repeat_sitting(old, part, options);
        if (own == EXIT_BAD_INPUT || !holds_results(how->out) || interrupted())
            return own;
        status = own ? own : status;
        new = load_results(how->out);
    }
    compare_options gate = {given->noise / 100, given->strict};
    return new &&compare_runs(old, new, gate) ? EXIT_RUN_FAILED : status;
}
