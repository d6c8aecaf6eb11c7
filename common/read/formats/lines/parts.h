// A graph saved as a folder with a file for each part. A line holds a vertex and then its
// out-neighbours, separated by tabs. The files' names say the rest:
//
//   part-00002-of-00004[.names][.weighted][.undirected].tsv
//
// In a weighted one each neighbour is followed by a colon and the weight. An undirected one lists
// each edge at both its ends.
#pragma once

#include "wedge/memory.h"

typedef struct {
    unsigned count;
    bool names, weighted, undirected;
} wg_part_files;

enum { WG_PART_NAME = 80 };

void wg_name_part(const wg_part_files *files, unsigned part, char name[WG_PART_NAME]);
