#include "common/read/formats/lines/parts.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/bits.h"
#include "common/read/formats/format.h"

void wg_name_part(const wg_part_files *files, unsigned part, char name[WG_PART_NAME]) {
    snprintf(name, WG_PART_NAME, "part-%05u-of-%05u%s%s%s.tsv", part, files->count,
             files->names ? ".names" : "", files->weighted ? ".weighted" : "",
             files->undirected ? ".undirected" : "");
}

static bool parse_name(const char *name, wg_part_files *files) {
    const char *of = strstr(name, "-of-");
    if (strncmp(name, "part-", strlen("part-")) != 0 || !of)
        return false;
    *files =
        (wg_part_files){(unsigned)strtoul(of + strlen("-of-"), NULL, 10), strstr(name, ".names"),
                        strstr(name, ".weighted"), strstr(name, ".undirected")};
    unsigned part = (unsigned)strtoul(name + strlen("part-"), NULL, 10);
    char expected[WG_PART_NAME];
    wg_name_part(files, part, expected);
    return part < files->count && strcmp(name, expected) == 0;
}

// Fails unless the folder holds all the parts of one graph, and of no other.
static wg_status find_parts(const char *folder, wg_part_files *files, wg_error *error) {
    DIR *listing = opendir(folder);
    if (!listing)
        return wg_fail(error, WG_BAD_INPUT, "%s: %s", folder, strerror(errno));
    unsigned found = 0;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        wg_part_files told;
        if (parse_name(entry->d_name, &told) && found++ == 0)
            *files = told;
    }
    wg_status status = found ? WG_OK
                             : wg_fail(error, WG_BAD_INPUT,
                                       "%s: Is a directory, and not one that 'harness partition' "
                                       "wrote",
                                       folder);
    for (unsigned part = 0; status == WG_OK && part < files->count; part++) {
        char name[WG_PART_NAME];
        wg_name_part(files, part, name);
        if (faccessat(dirfd(listing), name, F_OK, 0) != 0)
            status = wg_fail(error, WG_BAD_INPUT, "%s: %s is missing", folder, name);
    }
    if (status == WG_OK && found > files->count)
        status = wg_fail(error, WG_BAD_INPUT, "%s: it holds the parts of several graphs", folder);
    closedir(listing);
    return status;
}

static wg_status read_parts(wg_reader *reader) {
    wg_dialect *dialect = &reader->dialect;
    wg_part_files files = {0};
    wg_status status = find_parts(reader->path, &files, &reader->run->error);
    *dialect = (wg_dialect){
        .layout = WG_PART,
        .decimal_mark = '.',
        .weight = dialect->weight,
        .any_weight = dialect->any_weight,
        .ids = files.names || reader->input->ids == WG_IDS_TEXT ? WG_NAMES : WG_NUMERIC,
        .list_weights = files.weighted,
        .both_ways = files.undirected,
    };
    reader->metadata.undirected = reader->metadata.lists_both_ends = files.undirected;
    reader->metadata.any_encoding = true;
    if (files.weighted)
        wg_name_weights(&reader->metadata, "weight");
    for (unsigned part = 0; status == WG_OK && part < files.count; part++) {
        char path[PATH_MAX + WG_PART_NAME];
        int length = snprintf(path, PATH_MAX, "%s/", reader->path);
        wg_name_part(&files, part, path + wg_min((size_t)length, PATH_MAX));
        status = wg_parse_file(reader, path, NULL);
    }
    return status;
}

const wg_format_descriptor wg_format_parts = {
    .id = WG_FORMAT_PARTS,
    .names = "parts",
    .title = "a folder of parts",
    .keeps_zeros = true,
    .read = read_parts,
};
