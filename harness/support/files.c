#include "harness/support/files.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/file_io.h"

// The temporary files that are open, so that an early end can take them away.
enum { MOST_OUTPUTS = 8 };
static const char *volatile unfinished[MOST_OUTPUTS];
static pid_t owner;

void remove_unfinished(void) {
    for (int i = 0; i < MOST_OUTPUTS && getpid() == owner; i++)
        if (unfinished[i])
            unlink(unfinished[i]);
}

static void track(const char *from, const char *to) {
    if (owner != getpid()) {
        owner = getpid();
        for (int i = 0; i < MOST_OUTPUTS; i++)
            unfinished[i] = NULL;
        atexit(remove_unfinished);
    }
    for (int i = 0; i < MOST_OUTPUTS; i++) {
        if (unfinished[i] == from) {
            unfinished[i] = to;
            return;
        }
    }
}

_Noreturn static void cannot_write(int exit_status, const char *path) {
    die(exit_status, "cannot write %s: %s", path, strerror(errno));
}

static struct {
    struct stat *items;
    size_t count;
} inputs;

void protect_file(const char *path) {
    struct stat about;
    if (path && (same(path, "-") ? fstat(STDIN_FILENO, &about) : stat(path, &about)) == 0 &&
        S_ISREG(about.st_mode))
        APPEND(inputs, about);
}

void protect_graph(const char *path) {
    protect_file(path);
    const char *ending = strstr(base_name(path), ".e");
    if (ending) {
        protect_file(format("%.*s.v%s", (int)(ending - path), path, ending + 2));
        protect_file(format("%.*s.properties", (int)(ending - path), path));
    }
    DIR *folder = opendir(path);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (has_prefix(entry->d_name, "part-"))
            protect_file(format("%s/%s", path, entry->d_name));
    if (folder)
        closedir(folder);
}

output *open_output(const char *path) {
    output *out = NEW(output);
    *out = (output){.path = path};
    struct stat about;
    bool present = stat(path, &about) == 0;
    EACH (input, inputs)
        if (present && input->st_dev == about.st_dev && input->st_ino == about.st_ino)
            die(EXIT_BAD_INPUT, "%s would overwrite the input; name another file", path);
    if (same(path, "-") || same(path, "/dev/stdout")) {
        *out = (output){.file = stdout, .path = "standard output"};
    } else if (present && !S_ISREG(about.st_mode)) {
        out->file = fopen(path, "we");
    } else {
        char *target = realpath(path, NULL); // a link keeps pointing at the file
        out->final = format("%s", target ? target : path);
        free(target);
        out->temporary = format("%s/.%.200s.%d.part", folder_of(out->final), base_name(out->final),
                                (int)getpid());
        track(NULL, out->temporary);
        out->file = fopen(out->temporary, "we");
        if (out->file && present)
            fchmod(fileno(out->file), about.st_mode & ALLPERMS);
    }
    if (!out->file)
        cannot_write(errno == ENOSPC ? EXIT_RUN_FAILED : EXIT_BAD_INPUT, path);
    return out;
}

void close_output(output *out) {
    if (fflush(out->file) != 0 || ferror(out->file) ||
        (out->file != stdout && fclose(out->file) != 0) ||
        (out->temporary && rename(out->temporary, out->final) != 0))
        cannot_write(EXIT_RUN_FAILED, out->path);
    if (out->temporary)
        track(out->temporary, NULL);
}

void write_file(const char *path, const char *text) {
    output *out = open_output(path);
    fputs(text, out->file);
    close_output(out);
}

char *read_file(const char *path) {
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    char *buffer = NULL;
    size_t room = 0;
    ssize_t size = getdelim(&buffer, &room, '\0', file);
    char *text = ferror(file) ? NULL : format("%s", size > 0 ? buffer : "");
    int cause = errno;
    free(buffer);
    fclose(file);
    errno = cause;
    return text;
}

bool exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool is_same_file(const char *a, const char *b) {
    struct stat about[2];
    return stat(a, &about[0]) == 0 && stat(b, &about[1]) == 0 &&
           about[0].st_dev == about[1].st_dev && about[0].st_ino == about[1].st_ino;
}

void make_folder(const char *path) {
    if (!wg_make_folder(path))
        die(EXIT_BAD_INPUT, "cannot make the folder %s: %s", path, strerror(errno));
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? format("%.*s", slash == path ? 1 : (int)(slash - path), path) : ".";
}

const char *absolute_path(const char *path) {
    char here[4096];
    return *path == '/' || !getcwd(here, sizeof here) ? path : format("%s/%s", here, path);
}

const char *file_safe(const char *text) {
    enum { LONGEST = 60 };
    char *name = format("%.*s", LONGEST, text);
    for (char *at = name; *at; at++)
        if (!isalnum((unsigned char)*at) && (at == name || !strchr("._-", *at)))
            *at = '_';
    if (same(name, text))
        return name;
    return format("%s-%06x", name, (unsigned)(hash_text(text) >> 40));
}

FILE *open_scratch(const char **path) {
    const char *folder = wg_scratch_folder(NULL);
    char *name = format("%s/wedge-XXXXXX", folder);
    int descriptor = mkstemp(name);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (!file)
        cannot_write(EXIT_RUN_FAILED, format("a scratch file in %s", folder));
    unlink(name);
    *path = format("/proc/%d/fd/%d", (int)getpid(), descriptor);
    return file;
}

const char *embedded(const char *path) {
    for (const embedded_file *file = embedded_files; file->path; file++)
        if (same(file->path, path))
            return file->text;
    return NULL;
}

strings embedded_names(const char *folder) {
    strings names = {0};
    for (const embedded_file *file = embedded_files; file->path; file++)
        if (same(folder_of(file->path), folder) && has_suffix(file->path, ".toml"))
            APPEND(names, replace(base_name(file->path), ".toml", ""));
    return names;
}
