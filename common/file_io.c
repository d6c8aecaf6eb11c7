#include "common/file_io.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

static bool transfer(int file, char *bytes, uint64_t size, uint64_t offset, bool writing) {
    for (uint64_t done = 0; done < size;) {
        errno = 0;
        ssize_t step = writing ? pwrite(file, bytes + done, size - done, (off_t)(offset + done))
                               : pread(file, bytes + done, size - done, (off_t)(offset + done));
        if (step <= 0 && errno != EINTR)
            return false;
        done += step < 0 ? 0 : (uint64_t)step;
    }
    return true;
}

bool wg_read_at(int file, void *bytes, uint64_t size, uint64_t offset) {
    return transfer(file, bytes, size, offset, false);
}

bool wg_write_at(int file, const void *bytes, uint64_t size, uint64_t offset) {
    return transfer(file, (char *)bytes, size, offset, true);
}

bool wg_make_folder(const char *path) {
    char part[PATH_MAX];
    errno = ENAMETOOLONG;
    if (strlen(path) >= sizeof part)
        return false;
    for (const char *end = path; *end;) {
        end = strchrnul(end + 1, '/');
        snprintf(part, sizeof part, "%.*s", (int)(end - path), path);
        if (mkdir(part, 0777) != 0 && errno != EEXIST)
            return false;
    }
    struct stat about;
    if (stat(path, &about) != 0)
        return false;
    errno = ENOTDIR;
    return S_ISDIR(about.st_mode);
}

bool wg_is_in_memory(const char *folder) {
    struct statfs about;
    return statfs(folder, &about) == 0 &&
           (about.f_type == TMPFS_MAGIC || about.f_type == RAMFS_MAGIC);
}

const char *wg_scratch_folder(const char *asked) {
    const char *folder = asked ? asked : getenv("TMPDIR");
    if (folder && *folder)
        return folder;
    return wg_is_in_memory("/tmp") && access("/var/tmp", W_OK) == 0 && !wg_is_in_memory("/var/tmp")
               ? "/var/tmp"
               : "/tmp";
}

int wg_open_nameless(const char *folder) {
    int descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    if (descriptor >= 0 || (errno != EOPNOTSUPP && errno != EISDIR))
        return descriptor;
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%s/wedge-XXXXXX", folder);
    descriptor = mkostemp(name, O_CLOEXEC);
    if (descriptor >= 0)
        unlink(name);
    return descriptor;
}
