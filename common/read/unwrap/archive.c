// zstd, bzip2 and xz, and the graph inside a zip or tar, through libarchive. An archive is read in
// one pass, so it may come through a pipe: the first member that can be a graph is taken, and a
// second one is an error once the first has been read.
#include <archive.h>
#include <archive_entry.h>
#include <fnmatch.h>
#include <iconv.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "common/lazy.h"
#include "common/read/unwrap/stream.h"
#include "common/utf8.h"

// clang-format off
#define ARCHIVE_FUNCTIONS(X)                                                                       \
    X(archive_read_new) X(archive_read_support_filter_bzip2) X(archive_read_support_filter_xz)     \
    X(archive_read_support_filter_zstd) X(archive_read_support_format_raw)                         \
    X(archive_read_support_format_empty) X(archive_read_support_format_tar)                        \
    X(archive_read_support_format_zip_streamable) X(archive_read_open) X(archive_read_next_header) \
    X(archive_read_data) X(archive_read_free) X(archive_error_string) X(archive_entry_pathname)    \
    X(archive_entry_filetype)
// clang-format on
WG_LAZY_LIBRARY(lib, ARCHIVE_FUNCTIONS)

// What KONECT, SuiteSparse, Graphalytics and desktop archivers put beside a graph.
static const char *const companions[] = {
    ".*",    "readme*", "license*", "licence*", "copying*",  "meta.*",       "ent.*", "rel.*",
    "*.md",  "*.html",  "*.pdf",    "*.png",    "*.v",       "*.properties", "*-bfs", "*-cdlp",
    "*-lcc", "*-pr",    "*-sssp",   "*-wcc",    "thumbs.db", "citing*",
};

typedef struct {
    struct archive *archive;
    bool has_members;
    wg_status below;  // the failure of the layer below, whose message stands
    char passed[600]; // the members that were passed over, for a message
    char path[1024];  // of the member in hand
} decompressor;

static la_ssize_t read_below(struct archive *archive, void *context, const void **bytes) {
    (void)archive;
    wg_layer *layer = context;
    decompressor *state = layer->state;
    wg_span input;
    state->below = wg_layer_peek(layer->below, &input);
    wg_layer_skip(layer->below, wg_span_size(input));
    *bytes = input.begin;
    return state->below == WG_OK ? (la_ssize_t)wg_span_size(input) : ARCHIVE_FATAL;
}

// Sound files that libarchive cannot decompress, by its words for them.
static const struct {
    const char *cause, *advice;
} limits[] = {
    {"too much memory",
     "its window is too large for libarchive; pipe it through zstd -dc --long=31"},
    {"passphrase", "it is encrypted; pipe it through unzip -p"},
    {"encrypt", "it is encrypted; pipe it through unzip -p"},
    {"compression method", "libarchive lacks its method of compression; pipe it through unzip -p"},
};

static wg_status fault(const wg_layer *layer) {
    const decompressor *state = layer->state;
    const char *cause = lib.archive_error_string(state->archive);
    if (state->below != WG_OK)
        return state->below;
    for (size_t i = 0; cause && i < sizeof limits / sizeof *limits; i++)
        if (strcasestr(cause, limits[i].cause))
            return wg_stream_fault(layer->stream, "%s (%s)", limits[i].advice, cause);
    return wg_stream_fault(layer->stream, "the archive is truncated or damaged (%s)",
                           cause ? cause : "no detail");
}

static const char *base_of(const char *path) {
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

// SuiteSparse puts x/x_coord.mtx and the like beside x/x.mtx.
static bool is_side_matrix(const char *path) {
    const char *base = base_of(path);
    const char *folder = base - (base > path);
    while (folder > path && folder[-1] != '/')
        folder--;
    size_t length = base > folder ? (size_t)(base - folder) - 1 : 0;
    return length > 0 && strncmp(base, folder, length) == 0 && base[length] == '_' &&
           (wg_has_ending(base, ".mtx") || wg_has_ending(base, ".txt"));
}

static bool is_wanted(wg_stream *stream, const char *path) {
    if (stream->has_arrays)
        return true;
    if (stream->member)
        return strcmp(path, stream->member) == 0 || strcmp(base_of(path), stream->member) == 0;
    for (size_t i = 0; i < sizeof companions / sizeof *companions; i++)
        if (fnmatch(companions[i], base_of(path), FNM_CASEFOLD) == 0)
            return false;
    bool describes = wg_has_ending(path, ".json") && !stream->takes_json;
    stream->passed_json |= describes;
    return !describes && !is_side_matrix(path);
}

static locale_t utf8_locale;

static void make_utf8_locale(void) {
    utf8_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

// A name that is not UTF-8 is in the code page of DOS, by the rules of zip.
static void take_name(decompressor *state, const char *name) {
    snprintf(state->path, sizeof state->path, "%s", name);
    if (wg_is_utf8(name, strlen(name)))
        return;
    iconv_t converter = iconv_open("UTF-8", "CP437");
    if ((intptr_t)converter == -1)
        return;
    char *to = state->path;
    iconv(converter, (char **)&name, &(size_t){strlen(name)}, &to,
          &(size_t){sizeof state->path - 1});
    *to = '\0';
    iconv_close(converter);
}

// libarchive gives names in the encoding of the thread's locale, and none that this cannot spell.
static int next_header(decompressor *state, struct archive_entry **entry) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_utf8_locale);
    locale_t before = uselocale(utf8_locale);
    int code = lib.archive_read_next_header(state->archive, entry);
    if (code == ARCHIVE_OK || code == ARCHIVE_WARN) {
        const char *name = lib.archive_entry_pathname(*entry);
        take_name(state, name ? name : "?");
    }
    uselocale(before);
    return code;
}

// Moves to the next member that is wanted. *path is NULL at the end of the archive.
static wg_status seek_member(wg_layer *layer, const char **path) {
    decompressor *state = layer->state;
    for (;;) {
        struct archive_entry *entry;
        int code = next_header(state, &entry);
        *path = NULL;
        if (code == ARCHIVE_EOF)
            return WG_OK;
        if (code != ARCHIVE_OK && code != ARCHIVE_WARN)
            return fault(layer);
        *path = state->path;
        if (!state->has_members)
            return WG_OK;
        if (lib.archive_entry_filetype(entry) != AE_IFREG)
            continue;
        if (strcmp(*path, "[Content_Types].xml") == 0 || strcmp(*path, "mimetype") == 0 ||
            strncmp(*path, "xl/", 3) == 0 || strncmp(*path, "docProps/", 9) == 0 ||
            strncmp(*path, "_rels/", 6) == 0)
            return wg_stream_fault(
                layer->stream,
                "this is a spreadsheet, such as xlsx, or a document; save it as CSV");
        if (wg_has_ending(*path, "/data.pkl"))
            return wg_stream_fault(layer->stream,
                                   "this is a PyTorch file, which Wedge does not read; save its "
                                   "edge_index with numpy.save");
        if (is_wanted(layer->stream, *path))
            return WG_OK;
        size_t used = strlen(state->passed);
        snprintf(state->passed + used, sizeof state->passed - used, "%s%s", used ? ", " : "",
                 *path);
    }
}

// Reading to the end also makes the layers below check their sums.
static wg_status check_the_rest(wg_layer *layer) {
    const decompressor *state = layer->state;
    const char *other;
    wg_status status = seek_member(layer, &other);
    if (status == WG_OK && other)
        return wg_stream_fault(layer->stream, "the archive also holds %s; choose one with --member",
                               other);
    for (wg_span rest; status == WG_OK; wg_layer_skip(layer->below, wg_span_size(rest))) {
        status = wg_layer_peek(layer->below, &rest);
        if (rest.begin == rest.end)
            break;
    }
    return status == WG_OK ? state->below : status;
}

static wg_status produce(wg_layer *layer, char *buffer, size_t room, size_t *count) {
    const decompressor *state = layer->state;
    la_ssize_t got = lib.archive_read_data(state->archive, buffer, room);
    if (got < 0)
        return fault(layer);
    *count = (size_t)got;
    return got == 0 && state->has_members && !layer->stream->has_arrays ? check_the_rest(layer)
                                                                        : WG_OK;
}

static void close_archive(wg_layer *layer) {
    lib.archive_read_free(((decompressor *)layer->state)->archive);
}

static wg_status open_archive(wg_layer *layer) {
    const decompressor *state = layer->state;
    if (state->has_members) {
        lib.archive_read_support_format_tar(state->archive);
        lib.archive_read_support_format_zip_streamable(state->archive);
    } else {
        lib.archive_read_support_filter_bzip2(state->archive);
        lib.archive_read_support_filter_xz(state->archive);
        lib.archive_read_support_filter_zstd(state->archive);
        lib.archive_read_support_format_raw(state->archive);
        lib.archive_read_support_format_empty(state->archive);
    }
    return lib.archive_read_open(state->archive, layer, NULL, read_below, NULL) == ARCHIVE_OK
               ? WG_OK
               : fault(layer);
}

static void enter_member(wg_stream *stream, const char *path) {
    snprintf(stream->name, sizeof stream->name, "%s", path);
    stream->in_archive = true;
    if (stream->has_arrays)
        return;
    size_t used = strlen(stream->label);
    snprintf(stream->label + used, sizeof stream->label - used, "(%s)", path);
    for (char *at = stream->label + used; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = '?';
}

wg_status wg_push_archive(wg_stream *stream, bool has_members) {
    wg_error missing;
    if (load_lib(WG_ARCHIVE_FILE, &missing) != WG_OK)
        return wg_stream_fault(stream, "decompressing it needs libarchive: %s", missing.message);
    wg_layer *layer = wg_push_layer(stream, sizeof(decompressor));
    struct archive *archive = layer ? lib.archive_read_new() : NULL;
    if (!archive)
        return wg_out_of_memory(stream->error);
    decompressor *state = layer->state;
    *state = (decompressor){.archive = archive, .has_members = has_members};
    layer->produce = produce;
    layer->close = close_archive;
    const char *path = NULL;
    wg_status status = open_archive(layer);
    if (status == WG_OK)
        status = seek_member(layer, &path);
    layer->ended = !path;
    if (status != WG_OK || !has_members)
        return status;
    if (!path)
        return wg_stream_fault(stream, "the archive holds no %s; it has: %s",
                               stream->member
                                   ? stream->member
                                   : "graph that can be told by its name, so give --member",
                               *state->passed ? state->passed : "nothing");
    stream->has_arrays = !stream->member && wg_has_ending(path, ".npy");
    enter_member(stream, path);
    return WG_OK;
}

wg_status wg_next_member(wg_stream *stream, bool *found) {
    wg_layer *layer = stream->top;
    const char *path;
    wg_status status = seek_member(layer, &path);
    *found = status == WG_OK && path;
    layer->ended = !*found;
    layer->ahead_next = layer->ahead_end = 0;
    if (*found)
        enter_member(stream, path);
    return status;
}
