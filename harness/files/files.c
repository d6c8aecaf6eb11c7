#include "harness/files/files.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/file_io.h"
#include "harness/files/leftovers.h"

// The temporary files that are open, so that an early end can take them away.
enum { MOST_OUTPUTS = 8 };
static const char *volatile unfinished[MOST_OUTPUTS];
static pid_t owner;

// The files that are written, and wait for their names.
typedef struct held_output {
    const output *out;
    const struct held_output *next;
} held_output;
static const held_output *volatile held;
static bool holding;

void remove_unfinished(void) {
    for (const held_output *at = held; at && getpid() == owner; at = at->next)
        unlink(at->out->temporary);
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

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

strings files_of_graph(const char *path) {
    strings files = {0};
    APPEND(files, path);
    const char *ending = strstr(base_name(path), ".e");
    if (ending) {
        APPEND(files, format("%.*s.v%s", (int)(ending - path), path, ending + 2));
        APPEND(files, format("%.*s.properties", (int)(ending - path), path));
    }
    DIR *folder = opendir(path);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (has_prefix(entry->d_name, "part-"))
            APPEND(files, format("%s/%s", path, entry->d_name));
    if (folder)
        closedir(folder);
    qsort((void *)files.items, files.count, sizeof *files.items, by_name);
    return files;
}

void protect_graph(const char *path) {
    strings files = files_of_graph(path);
    EACH (file, files)
        protect_file(*file);
}

uint64_t stamp_of_graph(const char *path) {
    strings files = files_of_graph(path);
    uint64_t stamp = 0;
    struct stat about;
    EACH (file, files)
        if (stat(*file, &about) == 0 && S_ISREG(about.st_mode))
            stamp += hash_text(format("%ju %jd %jd.%ld", (uintmax_t)about.st_ino,
                                      (intmax_t)about.st_size, (intmax_t)about.st_ctim.tv_sec,
                                      about.st_ctim.tv_nsec));
    return stamp;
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
        *out = (output){standard_output()->file, "standard output", .written = standard_output()};
        return out;
    }
    if (!present || S_ISREG(about.st_mode)) {
        char *target = realpath(path, NULL); // a link keeps pointing at the file
        out->final = format("%s", target ? target : path);
        free(target);
        out->temporary = name_unfinished(out->final);
        track(NULL, out->temporary);
    }
    int descriptor = open(out->temporary ? out->temporary : path,
                          O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0)
        cannot_write(errno == ENOSPC ? EXIT_RUN_FAILED : EXIT_BAD_INPUT, path);
    if (out->temporary)
        mark_in_use(descriptor);
    if (out->temporary && present)
        fchmod(descriptor, about.st_mode & ALLPERMS);
    out->written = open_stream(descriptor);
    out->file = out->written->file;
    return out;
}

void check_output(const output *out) {
    errno = out->written->failure;
    if (errno)
        cannot_write(EXIT_RUN_FAILED, out->path);
}

static void give_name(const output *out) {
    if (rename(out->temporary, out->final) != 0)
        cannot_write(EXIT_RUN_FAILED, out->path);
}

void close_output(output *out) {
    fflush(out->file);
    check_output(out);
    if (out->file != stdout && fclose(out->file) != 0)
        cannot_write(EXIT_RUN_FAILED, out->path);
    if (!out->temporary)
        return;
    if (holding) {
        held_output *entry = NEW(held_output);
        *entry = (held_output){out, held};
        held = entry;
    } else {
        give_name(out);
    }
    track(out->temporary, NULL);
}

void hold_outputs(void) {
    holding = true;
}

void release_outputs(void) {
    for (; held; held = held->next)
        give_name(held->out);
    holding = false;
}

void discard_output(output *out) {
    if (out->file != stdout)
        fclose(out->file);
    if (out->temporary) {
        unlink(out->temporary);
        track(out->temporary, NULL);
    }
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

char *read_text(const char *path, size_t most_bytes) {
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    struct stat about;
    bool too_large = fstat(fileno(file), &about) == 0 && (size_t)about.st_size > most_bytes;
    char *text = NULL;
    size_t size = 0;
    FILE *copy = open_memstream(&text, &size);
    char buffer[1 << 14];
    for (size_t got, total = 0;
         copy && !too_large && (got = fread(buffer, 1, sizeof buffer, file)) > 0;) {
        if (memchr(buffer, '\0', got))
            die(EXIT_BAD_INPUT, "%s: it has a NUL byte, so it is not text in UTF-8", path);
        too_large = (total += got) > most_bytes;
        fwrite(buffer, 1, got, copy);
    }
    int cause = ferror(file) ? errno : 0;
    fclose(file);
    if (too_large)
        die(EXIT_BAD_INPUT, "%s: a file of this kind may have up to %zu MB", path,
            most_bytes >> 20);
    if (!copy || ferror(copy) || fclose(copy) != 0)
        die(EXIT_RUN_FAILED, "out of memory");
    char *kept = cause ? NULL : format("%s", text);
    free(text);
    errno = cause;
    return kept;
}

byte_list read_bytes(const char *path) {
    FILE *file = is_regular_file(path) ? fopen(path, "re") : NULL;
    struct stat about;
    byte_list all = {0};
    if (file && fstat(fileno(file), &about) == 0) {
        all.items = allocate((size_t)about.st_size + 1, 1);
        all.count = fread(all.items, 1, (size_t)about.st_size, file);
    }
    if (file)
        fclose(file);
    return all;
}

bool exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool is_regular_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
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

const char *path_beside(const char *file, const char *path) {
    return *path == '/' ? path : format("%s/%s", folder_of(file), path);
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
    int descriptor = wg_open_nameless(folder);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (!file)
        cannot_write(EXIT_RUN_FAILED, format("a scratch file in %s", folder));
    *path = format("/proc/%d/fd/%d", (int)getpid(), descriptor);
    return file;
}

const char *own_path(void) {
    char path[4096] = "";
    if (readlink("/proc/self/exe", path, sizeof path - 1) < 0)
        die(EXIT_RUN_FAILED, "cannot find this program: %s", strerror(errno));
    return format("%s", path);
}

double memory_figure(const char *key) {
    const char *text = read_file("/proc/self/status");
    const char *line = text ? strstr(text, key) : NULL;
    return line ? 1024 * strtod(line + strlen(key), NULL) : NAN;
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
