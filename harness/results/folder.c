#include "harness/results/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "harness/files/files.h"
#include "harness/files/materials.h"

// The folders that claim_folder made, innermost first.
static strings made_folders;

const char *results_file(const char *folder) {
    return format("%s/results.json", folder);
}

// Creating results.json is the claim, so two runs that start at once cannot share a folder.
static bool try_claim(const char *folder) {
    for (const char *path = folder; !exists(path) && !contains(made_folders, path);
         path = folder_of(path))
        APPEND(made_folders, path);
    make_folder(folder);
    int descriptor = open(results_file(folder), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno != EEXIST)
        die(EXIT_BAD_INPUT, "cannot write in %s: %s", folder, strerror(errno));
    return descriptor >= 0 && close(descriptor) == 0;
}

// Every report of Wedge's has one of these.
static bool holds_own_report(const char *folder) {
    const char *text = read_file(format("%s/report.md", folder));
    return text &&
           (has_prefix(text, "# Wedge comparison\n") || has_prefix(text, "# Wedge history\n") ||
            strstr(text, "\nTimes are medians of verified samples"));
}

static void spare_other_files(const char *folder) {
    strings names =
        split(holds_own_report(folder)
                  ? ""
                  : "report.md report.html results.csv summary.csv benchmark.json compare.json "
                    "junit.xml plots tables flame",
              ' ');
    EACH (name, names)
        if (exists(format("%s/%s", folder, *name)))
            die(EXIT_BAD_INPUT,
                "%s/%s is not from a run of Wedge's, and would be overwritten; give --out another "
                "folder",
                folder, *name);
}

void check_report_folder(const char *folder, bool with_paper) {
    if (exists(results_file(folder)))
        die(EXIT_BAD_INPUT, "%s holds another run, whose report this would overwrite", folder);
    spare_other_files(folder);
    const char *paper = with_paper ? read_file(format("%s/paper.tex", folder)) : NULL;
    if (paper && !has_prefix(paper, PAPER_MARK))
        die(EXIT_BAD_INPUT,
            "%s/paper.tex is not Wedge's, and would be overwritten; give --out another folder",
            folder);
}

// The processes of a run that was killed hold the lock for a moment longer.
const char *lock_folder(const char *folder) {
    enum { LOOKS = 300, MICROSECONDS_APART = 10000 };
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    for (int look = 0;
         descriptor >= 0 && flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
         look++) {
        if (look == LOOKS)
            die(EXIT_BAD_INPUT, "another run is measuring into %s", folder);
        usleep(MICROSECONDS_APART);
    }
    return folder;
}

bool holds_results(const char *folder) {
    FILE *file = fopen(results_file(folder), "re");
    bool filled = file && fgetc(file) != EOF;
    if (file)
        fclose(file);
    return filled;
}

const char *claim_folder(const char *asked) {
    if (asked && !exists(results_file(asked)))
        spare_other_files(asked);
    if (asked && !try_claim(asked))
        die(EXIT_BAD_INPUT,
            "%s already holds a run; give --out another folder, or add to it with --resume", asked);
    if (asked)
        return lock_folder(asked);
    char stamp[32];
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", localtime(&(time_t){time(NULL)}));
    const char *folder = format("results/%s", stamp);
    for (int attempt = 2; !try_claim(folder); attempt++)
        folder = format("results/%s-%d", stamp, attempt);
    return lock_folder(folder);
}

void abandon_folder(const char *folder) {
    unlink(results_file(folder));
    drop_materials(folder);
    EACH (path, made_folders)
        rmdir(*path);
}
