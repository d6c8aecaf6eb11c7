#include "harness/plan/source.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/files/files.h"
#include "harness/files/formats.h"
#include "harness/plan/download.h"

// The first file with one of the names, in the folder or below it.
static const char *search_folder(const char *folder, strings names) {
    const char *found = NULL;
    FTS *walk = fts_open((char *[]){(char *)folder, NULL}, FTS_LOGICAL | FTS_NOCHDIR, NULL);
    for (FTSENT *at; walk && !found && (at = fts_read(walk));)
        if (at->fts_info == FTS_F && contains(names, at->fts_name))
            found = format("%s", at->fts_path);
    if (walk)
        fts_close(walk);
    return found;
}

static const char *cache_folder(void) {
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    return cache && *cache == '/' ? format("%s/wedge", cache)
                                  : format("%s/.cache/wedge", home ? home : ".");
}

// A file counts under its own name, and decompressed.
static const char *find_on_disk(const dataset *entry) {
    strings names = {0};
    EACH (file, entry->files) {
        APPEND(names, *file);
        if (has_suffix(*file, ".gz"))
            APPEND(names, format("%.*s", (int)strlen(*file) - 3, *file));
    }
    const char *data = use_variable("WEDGE_DATA");
    const char *found = data && *data ? search_folder(data, names) : NULL;
    return found ? found : search_folder(cache_folder(), names);
}

static void fetch(dataset *entry) {
    const char *path = format("%s/%s", cache_folder(), entry->files.items[0]);
    const char *failure = "the catalogue gives no address";
    if (entry->url) {
        make_folder(cache_folder());
        note("Downloading %s", entry->url);
        failure = download(entry->url, path, entry->sha256);
    }
    if (failure)
        die(EXIT_BAD_INPUT,
            "cannot get %s: %s.\nPut %s%s in %s, or anywhere under the folder that WEDGE_DATA "
            "names.",
            entry->name, failure, entry->files.items[0],
            entry->url ? format(", from %s,", entry->url) : "", cache_folder());
    entry->path = path;
}

// In a rerun: where it was, here, or under WEDGE_DATA. Its digest will tell whether it is the same.
static const char *find_again(const dataset *entry) {
    const char *was = recorded_input(entry->name);
    if (!was || exists(was))
        return was;
    const char *name = base_name(was);
    return exists(name) ? name : find_on_disk(&(dataset){.files = {&name, 1}});
}

void locate_source(dataset *entry) {
    if (entry->files.count)
        entry->path = find_on_disk(entry);
    if (!(entry->path && exists(entry->path)) && find_again(entry))
        entry->path = find_again(entry);
    if (entry->files.count && !entry->path)
        fetch(entry);
    if (entry->path && !same(entry->path, "-") && access(entry->path, R_OK) != 0)
        die(EXIT_BAD_INPUT, "%s: %s", entry->path, strerror(errno));
}

static bool is_pipe(const char *path) {
    struct stat about;
    return same(path, "-") ||
           (stat(path, &about) == 0 && !S_ISREG(about.st_mode) && !S_ISDIR(about.st_mode));
}

static void copy_pipe(const char *path, FILE *to) {
    FILE *from = same(path, "-") ? stdin : fopen(path, "re");
    char buffer[1 << 16];
    for (size_t size; from && (size = fread(buffer, 1, sizeof buffer, from)) > 0;)
        if (fwrite(buffer, 1, size, to) != size || fflush(to) != 0)
            die(EXIT_RUN_FAILED, "cannot keep a copy of %s: %s", path, strerror(errno));
    if (!from || ferror(from))
        die(EXIT_BAD_INPUT, "%s: %s", path, strerror(errno));
    fclose(from);
}

source open_source(const dataset *entry) {
    source file = {.path = entry->path};
    if (entry->path && !is_pipe(entry->path))
        return (source){entry->path, stamp_of_graph(entry->path)};
    file.scratch = open_scratch(&file.path);
    wg_error error;
    if (entry->path)
        copy_pipe(entry->path, file.scratch);
    else
        require(wg_write_generated(entry->recipe, false,
                                   &(wg_destination){file.scratch, "a scratch file"}, &error),
                &error);
    return file;
}

const char *describe_change_of(const source *file) {
    return file->scratch || stamp_of_graph(file->path) == file->stamp
               ? NULL
               : printable(format("%s changed during the run; measure a copy that stays as it is",
                                  file->path));
}

void close_source(source *file) {
    if (file->scratch)
        fclose(file->scratch);
    *file = (source){0};
}
