// The reader that most programs start with: getline and sscanf on one thread.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/bits.h"
#include "common/read/parse/body.h"
#include "wedge/read.h"

typedef struct {
    wg_text *text;
    wg_status status;
} source;

static ssize_t read_source(void *cookie, char *buffer, size_t room) {
    source *from = cookie;
    if (from->status == WG_OK)
        from->status = wg_text_extend(from->text, 1);
    if (from->status != WG_OK)
        return -1;
    size_t count = wg_min(wg_span_size(from->text->window), room);
    memcpy(buffer, from->text->window.begin, count);
    from->text->window.begin += count;
    return (ssize_t)count;
}

static bool fit_padding(int padding, const char *ids) {
    for (int i = 0; i < 2; i++) {
        const char *id = ids + strspn(ids, " \t");
        ids = id + strspn(id, "0123456789");
        if (!wg_fits_padding(padding, id, ids))
            return false;
    }
    return true;
}

// sscanf takes signs and gives its largest value on overflow, so it only decides plain lines.
static bool scan_pair(const wg_cursor *cursor, wg_end *from, wg_end *to) {
    const wg_dialect *dialect = cursor->dialect;
    const char *text = cursor->at;
    uint64_t last = dialect->declared ? dialect->last_id : UINT64_MAX - 1;
    int used = 0;
    return wg_can_scan(dialect) && wg_has_bare_pairs(dialect) && dialect->ids == WG_NUMERIC &&
           dialect->delimiter == WG_BLANKS &&
           sscanf(text, "%" SCNu64 "%" SCNu64 "%n", &from->id, &to->id, &used) == 2 &&
           strspn(text, "0123456789 \t") == (size_t)used && wg_max(from->id, to->id) <= last &&
           wg_min(from->id, to->id) >= dialect->declared && cursor->end[-1] == '\n' &&
           cursor->end - text == used + (text[used] == '\r') + 1 &&
           fit_padding(dialect->padding, text);
}

static wg_status take_text(wg_cursor *cursor, wg_sink *sink) {
    wg_end from;
    wg_end to;
    if (scan_pair(cursor, &from, &to)) {
        cursor->lines++;
        return wg_sink_arc(sink, &from, &to, NULL) ? WG_OK : WG_NO_MEMORY;
    }
    wg_status status = WG_OK;
    while (status == WG_OK && cursor->at < cursor->end)
        status = wg_take_line(cursor, sink);
    return status == WG_OK && !wg_sink_settle(sink) ? WG_NO_MEMORY : status;
}

static wg_status read_lines(wg_body *body, void *unused) {
    (void)unused;
    source from = {.text = body->text};
    FILE *file = fopencookie(&from, "r", (cookie_io_functions_t){.read = read_source});
    if (!file)
        return wg_out_of_memory(body->text->stream->error);
    wg_cursor cursor = {.dialect = body->dialect};
    wg_status status = WG_OK;
    char *text = NULL;
    size_t room = 0;
    for (ssize_t size; status == WG_OK && (size = getline(&text, &room, file)) > 0;) {
        cursor.at = text;
        cursor.end = text + size;
        status = take_text(&cursor, body->sinks);
    }
    if (status == WG_OK && from.status == WG_OK && (!feof(file) || !wg_sink_flush(body->sinks)))
        status = WG_NO_MEMORY;
    free(text);
    fclose(file);
    return from.status != WG_OK ? from.status : wg_account_for(body, &cursor, status);
}

static wg_status read_stdio(const char *path, wg_run *run, wg_arcs *arcs) {
    return wg_read_file(path, run, arcs, (wg_body_parser){.parse = read_lines, .unmapped = true});
}

const wg_variant wg_read_stdio = {
    .kernel = &wg_read_kernel,
    .name = "stdio",
    .summary = "getline and sscanf",
    .serial = true,
    .run.read = read_stdio,
};
