#include "harness/plan/download.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <unistd.h>

// Its type checks are macros in place of the functions that are loaded here.
#define CURL_DISABLE_TYPECHECK
#include <curl/curl.h>
#undef curl_easy_setopt
#undef curl_easy_getinfo

#include "common/lazy.h"
#include "config.h"
#include "harness/base/progress.h"
#include "harness/base/units.h"
#include "harness/files/files.h"
#include "harness/files/sha256.h"
#include "wedge/run.h"

// clang-format off
#define CURL_FUNCTIONS(X)                                                                          \
    X(curl_easy_init) X(curl_easy_setopt) X(curl_easy_perform) X(curl_easy_getinfo)                \
    X(curl_easy_cleanup) X(curl_easy_strerror) X(curl_slist_append) X(curl_slist_free_all)
// clang-format on
WG_LAZY_LIBRARY(curl, CURL_FUNCTIONS)

enum {
    MOST_TRIES = 4,
    FIRST_PAUSE_MICROSECONDS = 250000,
    CONNECT_SECONDS = 20,
    STALL_SECONDS = 60,
    MOST_REDIRECTS = 10
};

typedef struct {
    const char *address, *name;
    int part;             // the descriptor of the unfinished file
    const char *tag_path; // holds the server's ETag or date for what `part` has
    const char *tag;      // of the response in hand
    CURL *handle;
    off_t start;
    off_t sent_from; // as the response in hand says; -1 if it does not
    bool begun;
    int write_error;
    double shown_at;
} transfer;

static size_t take_header(char *bytes, size_t size, size_t count, void *context) {
    transfer *state = context;
    const char *line = format("%.*s", (int)(size * count), bytes);
    const char *value = strchr(line, ':');
    if (has_prefix(line, "HTTP/")) {
        state->tag = NULL;
        state->sent_from = -1;
    }
    if (strncasecmp(line, "content-range:", 14) == 0 && strpbrk(line, "0123456789"))
        state->sent_from = strtoll(strpbrk(line, "0123456789"), NULL, 10);
    bool strong_tag = strncasecmp(line, "etag:", 5) == 0 && !strstr(line, "W/");
    if (strong_tag || (strncasecmp(line, "last-modified:", 14) == 0 && !state->tag))
        state->tag = format("%.*s", (int)strcspn(value + 1, "\r\n"), value + 1);
    return size * count;
}

static long response_code(const transfer *state) {
    long code = 0;
    curl.curl_easy_getinfo(state->handle, CURLINFO_RESPONSE_CODE, &code);
    return code;
}

// A server that cannot resume, or whose file has changed, sends it from the start. libcurl does not
// check that a range is the one asked for; after another, the next try starts anew.
static size_t take_bytes(char *bytes, size_t size, size_t count, void *context) {
    transfer *state = context;
    if (!state->begun && response_code(state) == 206 && state->sent_from != state->start) {
        state->write_error = ftruncate(state->part, 0) == 0 ? 0 : errno;
        return 0;
    }
    if (!state->begun && response_code(state) != 206) {
        state->start = 0;
        state->write_error = ftruncate(state->part, 0) == 0 ? 0 : errno;
        write_file(state->tag_path, state->tag ? state->tag : "");
    }
    state->begun = true;
    for (size_t done = 0; done < size * count && !state->write_error;) {
        ssize_t step = write(state->part, bytes + done, size * count - done);
        state->write_error = step < 0 ? errno : 0;
        done += (size_t)step;
    }
    return state->write_error ? 0 : size * count;
}

static int show(void *context, curl_off_t total, curl_off_t now, curl_off_t to_send,
                curl_off_t sent) {
    (void)to_send;
    (void)sent;
    transfer *state = context;
    if (wg_now() - state->shown_at > 0.1) {
        state->shown_at = wg_now();
        show_progress("%s: %s%s", state->name, show_bytes((double)(state->start + now)),
                      total ? format(" of %s", show_bytes((double)(state->start + total))) : "");
    }
    return 0;
}

static void configure(transfer *state, char *message) {
    CURL *handle = state->handle;
    curl.curl_easy_setopt(handle, CURLOPT_URL, state->address);
    curl.curl_easy_setopt(handle, CURLOPT_USERAGENT, "Wedge/" WEDGE_VERSION);
    curl.curl_easy_setopt(handle, CURLOPT_FOLLOWLOCATION, 1L);
    curl.curl_easy_setopt(handle, CURLOPT_MAXREDIRS, (long)MOST_REDIRECTS);
    curl.curl_easy_setopt(handle, CURLOPT_FAILONERROR, 1L);
    curl.curl_easy_setopt(handle, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl.curl_easy_setopt(handle, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl.curl_easy_setopt(handle, CURLOPT_LOW_SPEED_TIME, (long)STALL_SECONDS);
    curl.curl_easy_setopt(handle, CURLOPT_ERRORBUFFER, message);
    curl.curl_easy_setopt(handle, CURLOPT_HEADERFUNCTION, take_header);
    curl.curl_easy_setopt(handle, CURLOPT_HEADERDATA, state);
    curl.curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, take_bytes);
    curl.curl_easy_setopt(handle, CURLOPT_WRITEDATA, state);
    curl.curl_easy_setopt(handle, CURLOPT_XFERINFOFUNCTION, show);
    curl.curl_easy_setopt(handle, CURLOPT_XFERINFODATA, state);
    curl.curl_easy_setopt(handle, CURLOPT_NOPROGRESS, 0L);
}

// Returns NULL, or why it failed and whether another try could help.
static const char *try_once(transfer *state, bool *passing) {
    char message[CURL_ERROR_SIZE] = "";
    state->handle = curl.curl_easy_init();
    if (!state->handle)
        return "libcurl does not start";
    configure(state, message);
    state->start = lseek(state->part, 0, SEEK_END);
    state->begun = false;
    const char *tag = read_file(state->tag_path);
    struct curl_slist *headers = state->start && tag && *tag
                                     ? curl.curl_slist_append(NULL, format("If-Range:%s", tag))
                                     : NULL;
    curl.curl_easy_setopt(state->handle, CURLOPT_HTTPHEADER, headers);
    if (state->start)
        curl.curl_easy_setopt(state->handle, CURLOPT_RANGE,
                              format("%lld-", (long long)state->start));
    CURLcode code = curl.curl_easy_perform(state->handle);
    long response = response_code(state);
    curl.curl_easy_cleanup(state->handle);
    curl.curl_slist_free_all(headers);
    if (response == 416 || (code == CURLE_OK && !state->begun))
        state->write_error = ftruncate(state->part, 0) == 0 ? 0 : errno;
    if (state->write_error)
        return format("cannot write it: %s", strerror(state->write_error));
    *passing = code == CURLE_HTTP_RETURNED_ERROR
                   ? response >= 500 || response == 408 || response == 416 || response == 429
                   : code != CURLE_COULDNT_RESOLVE_HOST && code != CURLE_TOO_MANY_REDIRECTS;
    return code == CURLE_OK && response != 416
               ? NULL
               : format("%s", *message ? message : curl.curl_easy_strerror(code));
}

static const char *check_content(int part, const char *path, const char *sha256) {
    char bytes[64];
    ssize_t size = pread(part, bytes, sizeof bytes, 0);
    const char *start = format("%.*s", size > 0 ? (int)size : 0, bytes);
    start += strspn(start, " \t\r\n");
    if (size <= 0 || strncasecmp(start, "<!doctype html", 14) == 0 ||
        strncasecmp(start, "<html", 5) == 0)
        return size <= 0 ? "the server sent nothing" : "the server sent an HTML page and no graph";
    if (!sha256)
        return NULL;
    const char *found = sha256_of_file(path);
    if (!found)
        return format("checking it needs Nettle: %s", why_no_sha256());
    return strcasecmp(found, sha256) == 0 ? NULL
                                          : format("its SHA-256 is %s, not %s", found, sha256);
}

static const char *fetch_whole(transfer *state) {
    const char *failure = NULL;
    for (int try = 0; try < MOST_TRIES; try++) {
        bool passing = false;
        failure = try_once(state, &passing);
        if (!failure || !passing || try + 1 == MOST_TRIES)
            break;
        note("%s: %s; trying again", state->name, failure);
        usleep((useconds_t)FIRST_PAUSE_MICROSECONDS << try);
    }
    clear_progress();
    return failure;
}

const char *download(const char *address, const char *path, const char *sha256) {
    wg_error error;
    if (load_curl(WG_CURL_FILE, &error) != WG_OK)
        return format("downloads need libcurl: %s", error.message);
    const char *part_path = format("%s/.%s.part", folder_of(path), base_name(path));
    transfer state = {address, base_name(path), .tag_path = format("%s.tag", part_path)};
    state.part = open(part_path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    // Another run may be fetching the same file; this one then waits for it.
    if (state.part < 0 || flock(state.part, LOCK_EX) != 0)
        return format("cannot write %s: %s", part_path, strerror(errno));
    bool present = exists(path);
    const char *failure = present ? NULL : fetch_whole(&state);
    bool resumable = failure && lseek(state.part, 0, SEEK_END) > 0;
    if (!failure && !present)
        failure = check_content(state.part, part_path, sha256);
    if (!failure && !present && (fsync(state.part) != 0 || rename(part_path, path) != 0))
        failure = format("cannot write %s: %s", path, strerror(errno));
    if (!resumable) {
        unlink(part_path);
        unlink(state.tag_path);
    }
    close(state.part);
    return failure;
}
