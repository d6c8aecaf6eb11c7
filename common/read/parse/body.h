// What a reader variant does: it parses the body of a text file, once the header has been dealt
// with.
#pragma once

#include "common/read/parse/line.h"

typedef struct {
    wg_text *text;
    const wg_dialect *dialect;
    wg_sink *sinks; // one for each thread
    wg_interner *table;
    struct wg_pieces *pieces; // NULL if the file is read whole
    uint64_t chunks;          // parsed so far, in this file and any before it
    uint64_t rows;            // as in wg_cursor
    wg_tally *tally;
    wg_remedy remedy;
    wg_run *run;
} wg_body;

typedef struct {
    wg_status (*parse)(wg_body *body, void *context); // all of the text
    void *context;
    bool unmapped;            // it wants the text from read(), as stdio would get it
    struct wg_pieces *pieces; // if not NULL, the arcs go there
} wg_body_parser;

// Reads a file of any format. Binary formats do not use the parser.
wg_status wg_read_file(const char *path, wg_run *run, wg_arcs *arcs, wg_body_parser parser);

// Books a cursor that started where the text's line count stands, or makes its failure's message.
wg_status wg_account_for(wg_body *body, const wg_cursor *cursor, wg_status status);
