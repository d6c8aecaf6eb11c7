#include "harness/plan/source.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/plan/synthetic.h"
#include "harness/support/files.h"

void check_source(const dataset *entry) {
    if (entry->path && access(entry->path, R_OK) != 0)
        die(EXIT_BAD_INPUT, "%s: %s", entry->path, strerror(errno));
}

static bool is_pipe(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && !S_ISREG(about.st_mode) && !S_ISDIR(about.st_mode);
}

static void copy_pipe(const char *path, FILE *to) {
    FILE *from = fopen(path, "re");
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
        return file;
    file.scratch = open_scratch(&file.path);
    wg_error error;
    if (entry->path)
        copy_pipe(entry->path, file.scratch);
    else
        require(write_synthetic(entry->recipe, file.scratch, "a scratch file", &error), &error);
    return file;
}

void close_source(source *file) {
    if (file->scratch)
        fclose(file->scratch);
    *file = (source){0};
}
