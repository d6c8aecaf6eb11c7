#include "harness/files/sha256.h"

#include <fcntl.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <string.h>
#include <unistd.h>

#include "common/lazy.h"
#include "harness/files/files.h"

#define NETTLE_FUNCTIONS(X) X(nettle_sha256_init) X(nettle_sha256_update) X(nettle_sha256_digest)
WG_LAZY_LIBRARY(nettle, NETTLE_FUNCTIONS)

const char *why_no_sha256(void) {
    wg_error error;
    return load_nettle(WG_NETTLE_FILE, &error) == WG_OK ? NULL : format("%s", error.message);
}

static const char *finish(struct sha256_ctx *hash) {
    uint8_t bytes[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
    nettle.nettle_sha256_digest(hash, bytes);
#else
    nettle.nettle_sha256_digest(hash, sizeof bytes, bytes);
#endif
    const char *digits = "";
    for (size_t i = 0; i < sizeof bytes; i++)
        digits = format("%s%02x", digits, bytes[i]);
    return digits;
}

const char *sha256_of_text(const char *text) {
    if (why_no_sha256())
        return NULL;
    struct sha256_ctx hash;
    nettle.nettle_sha256_init(&hash);
    nettle.nettle_sha256_update(&hash, strlen(text), (const uint8_t *)text);
    return finish(&hash);
}

const char *sha256_of_files(strings paths) {
    if (why_no_sha256())
        return NULL;
    struct sha256_ctx hash;
    nettle.nettle_sha256_init(&hash);
    bool any = false;
    EACH (path, paths) {
        int file = is_regular_file(*path) ? open(*path, O_RDONLY | O_CLOEXEC) : -1;
        if (file < 0)
            continue;
        uint8_t bytes[1 << 16];
        for (ssize_t size; (size = read(file, bytes, sizeof bytes)) > 0;)
            nettle.nettle_sha256_update(&hash, (size_t)size, bytes);
        close(file);
        any = true;
    }
    return any ? finish(&hash) : NULL;
}

const char *sha256_of_file(const char *path) {
    return sha256_of_files((strings){&path, 1});
}
