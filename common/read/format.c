#include "common/read/format.h"

#include <stdbool.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *mark, *format;
} sign;

static wg_status refuse(const char *path, const char *format, wg_error *error) {
    return wg_fail(error, WG_BAD_INPUT,
                   "%s:1: this looks like %s; Wedge reads edge lists, plain or gzip", path, format);
}

static bool ends_with(const char *text, size_t length, const char *ending) {
    size_t size = strlen(ending);
    return length >= size && strncasecmp(text + length - size, ending, size) == 0;
}

wg_status wg_check_file_name(const char *path, wg_error *error) {
    static const sign endings[] = {
        {".mtx", "Matrix Market"}, {".graph", "METIS"},           {".metis", "METIS"},
        {".gr", "DIMACS"},         {".adj", "an adjacency list"}, {".adjlist", "an adjacency list"},
        {".tar", "a tar archive"}, {".tgz", "a tar archive"},
    };
    size_t length = strlen(path);
    if (ends_with(path, length, ".gz"))
        length -= strlen(".gz");
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (ends_with(path, length, endings[i].mark))
            return refuse(path, endings[i].format, error);
    return WG_OK;
}

wg_status wg_check_file_start(const char *path, const char *text, size_t size, wg_error *error) {
    static const sign starts[] = {
        {"%%MatrixMarket", "Matrix Market"},
        {"%MatrixMarket", "Matrix Market"},
        {"% bip", "a bipartite KONECT graph, whose two columns number different vertices"},
        {"<", "HTML or XML"},
        {"\xff\xfe", "UTF-16"},
        {"\xfe\xff", "UTF-16"},
        {"PK\3\4", "a zip archive"},
        {"BZh", "bzip2"},
        {"\3757zXZ", "xz"},
        {"\x28\xb5\x2f\xfd", "zstd"},
    };
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        size_t length = strlen(starts[i].mark);
        if (size >= length && strncasecmp(text, starts[i].mark, length) == 0)
            return refuse(path, starts[i].format, error);
    }
    return WG_OK;
}
